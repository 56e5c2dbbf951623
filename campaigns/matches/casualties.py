"""The figures that each side lost in a game. Like the score sheet they are facts, but they score nothing."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from campaigns.access import Access, Request
from campaigns.door import Action
from campaigns.matches import lineups
from campaigns.matches.briefings import briefing_of
from campaigns.matches.services import label, on_match
from campaigns.models import Casualty, Match, Seat
from campaigns.models.figures import Figures
from missions.companion import game_of
from rules import deeds
from rules.deeds import Logged
from rules.values import RuleError
from rules.words import counted, in_runs, times
from ui.rows import select

LONGEST_NAME = 200


class Losses(NamedTuple):
    seat: Seat
    fallen: int
    figures: str  # in words


def of_game(match: Match) -> list[Casualty]:
    return select(Casualty, "match_id = %s ORDER BY number", match.pk)


def losses(match: Match) -> list[Losses]:
    """For the game's page. A side with none on record is left out."""
    rows = of_game(match)
    found = []
    for seat in match.seats:
        numbers: dict[str, list[int]] = {}  # by name
        for row in rows:
            if row.seat_id == seat.pk:
                numbers.setdefault(row.name, []).append(row.number)
        groups = [f"{times(len(each), name)} (no. {in_runs(each)})" for name, each in numbers.items()]
        if groups:
            found.append(Losses(seat, sum(map(len, numbers.values())), ", ".join(groups)))
    return found


def logged(match: Match) -> list[set[str]]:
    """The keys of each side's figures that the table companion has as out."""
    return [side.fallen for side in logged_sides(match)]


def logged_sides(match: Match) -> list[Logged]:
    """All that the companion's log says of each side's figures."""
    if match.mission_id is None:
        return [Logged({}, set()), Logged({}, set())]
    table = game_of(match.mission, briefing_of(match))
    names = {id: placed.line.figure.title for id, placed in table.placed.items()}
    return [deeds.logged(table.events, side.key, names) for side in table.sides[:2]]


def may_record(access: Access, match: Match, seat: Seat) -> bool:
    """A player's own at any time, and the opponent's too while their own report waits for an answer."""
    side = match.side_of(access.seat)
    is_reporter = match.status == Match.Status.REPORTED and side is not None and side == match.reporter
    return is_reporter or access.acts_for(seat)


def record(request: Request, pk: int, fallen: Mapping[int, Collection[str]]) -> None:
    """Set the casualties of one side or both, as figure keys by side."""
    with on_match(request, pk, ":casualties") as (action, match):
        if match.away is None or match.status in (Match.Status.OPEN, Match.Status.VOID):
            raise RuleError("Only a game with a result has casualties.")
        counts = []
        for side, keys in fallen.items():
            seat = match.seats[side]
            action.require(may_record(action.access, match, seat))
            if _replace(action, match, seat, set(keys)):
                counts.append(f"{seat} lost {counted(len(set(keys)), action.campaign.rules.figure_word)}.")
        if counts:
            action.say(f"Casualties in {label(match)}: {' '.join(counts)}")


def _replace(action: Action, match: Match, seat: Seat, keys: set[str]) -> bool:
    """Returns whether anything changed."""
    stored = list(match.casualties.filter(seat=seat))
    wanted = keys - {row.figure_key for row in stored}
    fielded = lineups.turnout_for(action, match, seat).lineup.names if wanted else Figures()
    added = [
        Casualty(match=match, seat=seat, figure_key=key, number=number, name=name[:LONGEST_NAME])
        for number, key, name in fielded.numbered()
        if key in wanted
    ]
    if len(added) < len(wanted):
        raise RuleError(f"One of those is not in {seat}'s roster. Mark them again.")
    removed = [row for row in stored if row.figure_key not in keys]
    action.delete(*removed)
    action.create(*added)
    return bool(added or removed)
