"""The standings, as rows to show and to export."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from campaigns.models import Seat
from formats.league.state import League
from rosters.files.tables import Cell
from rules.standings import TIEBREAKERS, Standing

HEADINGS = {"sos": "SoS", "defeated": "Defeated", "vp": "VP", "margin": "Margin", "wins": "Wins"}


class Record(NamedTuple):
    wins: int
    draws: int
    losses: int

    def __str__(self) -> str:
        return f"{self.wins}–{self.draws}–{self.losses}"


@dataclass(frozen=True)
class StandingsRow:
    rank: int
    seat: Seat
    points: int
    record: Record
    tiebreakers: dict[str, Fraction | int]  # those that the league uses, in its order
    why: str  # what keeps the player above the next, on the same points


def rows(league: League) -> list[StandingsRow]:
    return [row_of(league, standing) for standing in league.standings]


def row_of(league: League, standing: Standing) -> StandingsRow:
    is_last = standing.rank == len(league.standings)
    below = None if is_last else league.standings[standing.rank]  # ranks count from 1
    return StandingsRow(
        rank=standing.rank,
        seat=league.snapshot.seats[standing.player],
        points=standing.points,
        record=Record(standing.wins, standing.draws, standing.losses),
        tiebreakers={name: TIEBREAKERS[name].of(standing) for name in league.settings.scoring.tiebreakers},
        why=_why_above(standing, below),
    )


def _why_above(standing: Standing, below: Standing | None) -> str:
    if not standing.split_by:
        return ""
    if standing.split_by not in TIEBREAKERS or below is None:
        return "Level on everything: by lot"
    tiebreaker = TIEBREAKERS[standing.split_by]
    higher = tiebreaker_text(tiebreaker.of(standing))
    lower = tiebreaker_text(tiebreaker.of(below))
    return f"{tiebreaker.label}, {higher} to {lower}"


def tiebreaker_text(value: Fraction | int) -> str:
    return f"{float(value):.3f}" if isinstance(value, Fraction) else str(value)


def standings_rows(league: League) -> Iterator[list[Cell]]:
    """For a spreadsheet, headings first."""
    names = league.settings.scoring.tiebreakers
    yield ["rank", "player", "points", "wins", "draws", "losses", *names, "dropped", "roster"]
    for row in rows(league):
        tiebreakers = [_cell(row.tiebreakers[name]) for name in names]
        dropped = "yes" if row.seat.dropped else ""
        roster = str(row.seat.enlisted or "")
        yield [row.rank, row.seat.name, row.points, *row.record, *tiebreakers, dropped, roster]


def _cell(value: Fraction | int) -> Cell:
    return round(float(value), 4) if isinstance(value, Fraction) else value
