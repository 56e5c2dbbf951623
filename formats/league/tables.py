"""The standings, as a table to sort and as rows to export."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any
from weakref import WeakKeyDictionary

import django_tables2 as tables
from django.utils.html import format_html

from formats.league.state import League
from rosters.files.tables import Cell
from rules.standings import TIEBREAKERS, Standing

SHORT = {"sos": "SoS", "defeated": "Defeated", "vp": "VP", "margin": "Margin", "wins": "Wins"}
NUMBER = {"th": {"class": "num"}, "td": {"class": "num"}}
_made: WeakKeyDictionary[League, list[dict[str, Any]]] = WeakKeyDictionary()  # kept as long as the league is


def figure(value: Fraction | int) -> str:
    return f"{float(value):.3f}" if isinstance(value, Fraction) else str(value)


def why(row: Standing, below: Standing | None) -> str:
    """What keeps a player above the next, on the same points."""
    if row.split_by not in TIEBREAKERS or below is None:
        return "Level on everything: by lot" if row.split_by else ""
    test = TIEBREAKERS[row.split_by]
    return f"{test.label}, {figure(test.of(row))} to {figure(test.of(below))}"


def rows(league: League) -> list[dict[str, Any]]:
    """A new list each time, since a table sorts in place."""
    if league not in _made:
        _made[league] = _rows(league)
    return list(_made[league])


def _rows(league: League) -> list[dict[str, Any]]:
    ranked, base = league.standings, league.snapshot.campaign.get_absolute_url()
    return [
        {
            "rank": row.rank,
            "seat": (seat := league.snapshot.seats[row.player]),
            "name": seat.name.casefold(),
            "url": f"{base}people/{seat.pk}/",
            "points": row.points,
            "record": (row.wins, row.draws, row.losses),
            "why": why(row, below),
            **{name: TIEBREAKERS[name].of(row) for name in league.settings.scoring.tiebreakers},
        }
        for row, below in zip(ranked, [*ranked[1:], None], strict=False)
    ]


class Figure(tables.Column):  # type: ignore[misc]
    def render(self, value: Fraction | int) -> str:
        return figure(value)


class Standings(tables.Table):  # type: ignore[misc]
    rank = tables.Column("#", attrs=NUMBER)
    name = tables.Column("Player")
    points = tables.Column("Pts", attrs=NUMBER, initial_sort_descending=True)
    record = tables.Column("W–D–L", attrs=NUMBER, initial_sort_descending=True)

    class Meta:
        template_name = "league/table.html"

    def render_name(self, record: dict[str, Any]) -> str:
        note = ". ".join(filter(None, ["Dropped" if record["seat"].dropped else "", record["why"]]))
        return format_html('<a href="{}">{}</a><small>{}</small>', record["url"], record["seat"].name, note)

    def render_record(self, value: tuple[int, int, int]) -> str:
        return "–".join(map(str, value))


def standings_table(league: League) -> Standings:
    extra = [
        (name, Figure(SHORT[name], attrs=NUMBER, initial_sort_descending=True))
        for name in league.settings.scoring.tiebreakers
    ]
    return Standings(rows(league), extra_columns=extra)


def standings_rows(league: League) -> Iterator[list[Cell]]:
    names = league.settings.scoring.tiebreakers
    yield ["rank", "player", "points", "wins", "draws", "losses", *names, "dropped", "roster"]
    for row in rows(league):
        seat = row["seat"]
        breaks = (round(float(row[n]), 4) if isinstance(row[n], Fraction) else row[n] for n in names)
        yield [
            row["rank"],
            seat.name,
            row["points"],
            *row["record"],
            *breaks,
            "yes" * seat.dropped,
            str(seat.enlisted or ""),
        ]
