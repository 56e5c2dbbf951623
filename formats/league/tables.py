"""The standings, as rows to show and to export."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from formats.league.knock_out import stages
from formats.league.state import League
from rosters.files.tables import Cell
from rules.colours import PALETTE
from rules.news import team_name
from rules.play import Play
from rules.standings import TIEBREAKERS, Standing

HEADINGS = {"sos": "SoS", "defeated": "Defeated", "vp": "VP", "margin": "Margin", "wins": "Wins"}
TALLY_OF = {"defeated": "defeated", "vp": "vp", "margin": "vp"}  # what a game must count, to have each


class StandingsRow(NamedTuple):
    rank: int
    seat: int
    name: str
    dropped: bool
    points: int
    wins: int
    draws: int
    losses: int
    tiebreakers: dict[str, int | float]  # those that the league uses, in its order
    why: str  # what keeps the player above the next, on the same points
    by_round: dict[int, int]  # the points gained in each
    stage: str = ""  # Champion, or the furthest round of the knock-out
    colour: str = PALETTE[0].name  # its name
    places: tuple[int, ...] = ()  # at each of the league's checkpoints
    split_by: str = ""  # the tie-breaker that `why` tells of
    team: str = ""  # the name of the enlisted roster, unless it only repeats the player's

    @property
    def record(self) -> str:
        return f"{self.wins}–{self.draws}–{self.losses}"

    @property
    def notes(self) -> str:
        notes = (self.stage, "Dropped" if self.dropped else "", self.why)
        return ". ".join(note for note in notes if note)


def rows(league: League) -> list[StandingsRow]:
    reached = stages(league)
    return [_row_of(league, standing, reached.get(standing.player, "")) for standing in league.standings]


def _row_of(league: League, standing: Standing, stage: str) -> StandingsRow:
    seat = league.snapshot.seats[standing.player]
    is_last = standing.rank == len(league.standings)
    below = None if is_last else league.standings[standing.rank]  # ranks count from 1
    return StandingsRow(
        rank=standing.rank,
        seat=standing.player,
        name=seat.name,
        dropped=seat.dropped,
        points=standing.points,
        wins=standing.wins,
        draws=standing.draws,
        losses=standing.losses,
        tiebreakers={name: _tiebreaker(name, standing) for name in league.settings.scoring.tiebreakers},
        why=_why_above(standing, below),
        by_round=standing.by_round,
        stage=stage,
        colour=seat.shown_colour.name,
        places=tuple(league.places[seat.pk]),
        split_by=standing.split_by,
        team=team_name(seat.name, str(seat.enlisted or "")),
    )


def _tiebreaker(name: str, standing: Standing) -> int | float:
    """For showing. The order was settled with exact fractions."""
    value = TIEBREAKERS[name].of(standing)
    return value if isinstance(value, int) else float(value)


def _why_above(standing: Standing, below: Standing | None) -> str:
    if not standing.split_by:
        return ""
    if standing.split_by not in TIEBREAKERS or below is None:
        return "Level on everything, so by a random draw"
    higher = tiebreaker_text(_tiebreaker(standing.split_by, standing))
    lower = tiebreaker_text(_tiebreaker(standing.split_by, below))
    return f"{TIEBREAKERS[standing.split_by].label}, {higher} to {lower}"


def shown_tiebreakers(play: Play, names: Iterable[str], standings: list[StandingsRow]) -> tuple[str, ...]:
    """Those of a league's tie-breakers that are worth a column. Exports and the API have them all."""
    return tuple(name for name in names if _is_in_use(play, name, standings))


def _is_in_use(play: Play, name: str, standings: list[StandingsRow]) -> bool:
    if name not in TALLY_OF or TALLY_OF[name] in (*play.tallies, *play.tiebreakers):
        return True
    if play.tiebreakers:  # the game has set it aside, but the order would look wrong without what decides it
        return any(row.split_by == name for row in standings)
    return any(row.tiebreakers.get(name) for row in standings)


def tiebreaker_text(value: int | float) -> str:
    return f"{value:.3f}" if isinstance(value, float) else str(value)


def standings_rows(league: League) -> Iterator[list[Cell]]:
    """For a spreadsheet, headings first."""
    names = league.settings.scoring.tiebreakers
    yield ["rank", "player", "points", "wins", "draws", "losses", *names, "dropped", "roster"]
    for row in rows(league):
        record = [row.wins, row.draws, row.losses]
        tiebreakers = [round(row.tiebreakers[name], 4) for name in names]
        dropped = "yes" if row.dropped else ""
        roster = str(league.snapshot.seats[row.seat].enlisted or "")
        yield [row.rank, row.name, row.points, *record, *tiebreakers, dropped, roster]
