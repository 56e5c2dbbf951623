"""The standings, as a table to sort and as rows to export."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple
from weakref import WeakKeyDictionary

import django_tables2 as tables
from django.urls import reverse
from django.utils.html import format_html

from campaigns.models import Seat
from formats.league.state import League
from rosters.files.tables import Cell
from rules.standings import TIEBREAKERS, Standing

HEADINGS = {"sos": "SoS", "defeated": "Defeated", "vp": "VP", "margin": "Margin", "wins": "Wins"}
NUMERIC = {"th": {"class": "num"}, "td": {"class": "num"}}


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

    @property
    def sort_name(self) -> str:
        return self.seat.name.casefold()


_rows_of: WeakKeyDictionary[League, list[StandingsRow]] = WeakKeyDictionary()  # kept as long as the league is


def rows(league: League) -> list[StandingsRow]:
    """A new list each time, since a table sorts in place."""
    if league not in _rows_of:
        neighbours = zip_longest(league.standings, league.standings[1:])
        _rows_of[league] = [_row(league, standing, below) for standing, below in neighbours]
    return list(_rows_of[league])


def _row(league: League, standing: Standing, below: Standing | None) -> StandingsRow:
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


class PlayerColumn(tables.Column):  # type: ignore[misc]
    def render(self, record: StandingsRow) -> str:
        """`record` is django-tables2's word for a row."""
        seat = record.seat
        notes = []
        if seat.dropped:
            notes.append("Dropped")
        if record.why:
            notes.append(record.why)
        # `reverse` is slow, so it is called here, only for the rows that are shown.
        url = reverse("seat", args=[seat.campaign.key, seat.pk])
        return format_html('<a href="{}">{}</a><small>{}</small>', url, seat.name, ". ".join(notes))


class TiebreakerColumn(tables.Column):  # type: ignore[misc]
    def render(self, value: Fraction | int) -> str:
        return tiebreaker_text(value)


class Standings(tables.Table):  # type: ignore[misc]
    rank = tables.Column("#", attrs=NUMERIC)
    name = PlayerColumn("Player", accessor="sort_name")
    points = tables.Column("Pts", attrs=NUMERIC, initial_sort_descending=True)
    record = tables.Column("W–D–L", attrs=NUMERIC, initial_sort_descending=True)

    class Meta:
        template_name = "league/table.html"


def standings_table(league: League) -> Standings:
    columns = []
    for name in league.settings.scoring.tiebreakers:
        column = TiebreakerColumn(
            HEADINGS[name], accessor=f"tiebreakers__{name}", attrs=NUMERIC, initial_sort_descending=True
        )
        columns.append((name, column))
    return Standings(rows(league), extra_columns=columns)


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
