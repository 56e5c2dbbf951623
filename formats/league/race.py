"""Which players and rounds the chart of a league's race shows. It draws places, since points are often level."""

from formats.league.progress import Progress
from formats.league.tables import StandingsRow
from rules.colours import COLOURS
from ui.templatetags.place_chart import Race, Runner

EVERYONE_UP_TO = 10  # players
LEADERS = 5  # in a bigger league
MOST_STEPS = 7  # that fit across a phone
KNOCK_OUT = "Cut"


def race_of(
    progress: Progress, standings: list[StandingsRow], viewer: int | None, is_open: bool
) -> Race | None:
    """None until there are two steps to join. `viewer` is the id of a seat."""
    labels = [str(number) for number in progress.checkpoints]
    if progress.cut_begun:
        labels.append(KNOCK_OUT)
    if len(labels) < 2:
        return None
    steps = _spread(len(labels))
    most = LEADERS if len(standings) > EVERYONE_UP_TO else EVERYONE_UP_TO
    runners = []
    for row in standings:
        if row.rank <= most or row.seat == viewer:
            places = (*row.places, row.rank)  # the last is used only after the cut
            shown = [places[step] for step in steps]
            runners.append(Runner(row.name, COLOURS[row.colour], shown, is_viewer=row.seat == viewer))
    unit = "game" if is_open else "round"
    return Race(unit, [labels[step] for step in steps], runners, field=len(standings))


def _spread(count: int) -> list[int]:
    """As many indexes as fit, evenly from the first to the last."""
    shown = min(count, MOST_STEPS)
    return [index * (count - 1) // (shown - 1) for index in range(shown)]
