"""The columns of the standings, and the order that an address asks for, such as `?sort=-points`."""

from collections.abc import Callable
from typing import Any, NamedTuple

from formats.league.state import League
from formats.league.tables import HEADINGS
from rules.standings import TIEBREAKERS, Standing
from rules.words import plain


class Column(NamedTuple):
    name: str
    heading: str
    value: Callable[[Standing], Any]
    highest_first: bool = True  # at the first tap on its heading


def columns_of(league: League) -> list[Column]:
    seats = league.snapshot.seats
    columns = [
        Column("rank", "#", lambda row: row.rank, highest_first=False),
        Column("name", "Player", lambda row: plain(seats[row.player].name), highest_first=False),
        Column("points", "Pts", lambda row: row.points),
        Column("record", "W–D–L", lambda row: (row.wins, row.draws, row.losses)),
    ]
    for name in league.settings.scoring.tiebreakers:
        columns.append(Column(name, HEADINGS[name], TIEBREAKERS[name].of))
    return columns


def in_order(league: League, sort: str) -> list[Standing]:
    """Players who are level in that column stay in order of rank, as all do if there is no such column."""
    for column in columns_of(league):
        if column.name == sort.removeprefix("-"):
            return sorted(league.standings, key=column.value, reverse=sort.startswith("-"))
    return league.standings
