"""Which of the missing results the desk has boxes for, and what its search finds.

Saving a result takes its game off the list, so a page number would soon mean other tables. A page's address
gives the round and table that it starts from instead.
"""

from typing import NamedTuple

from django.http import QueryDict

from formats.league.games import Pairing, RoundAndTable
from rules.words import plain


class Neighbours(NamedTuple):
    """Where a page of games starts, and those on either side of it. None where there is no such page."""

    previous: RoundAndTable | None
    # None for the first page, so that it gains any earlier game that is opened again.
    here: RoundAndTable | None
    next: RoundAndTable | None
    earlier: int  # how many games come before it
    later: int


def place_in(query: QueryDict) -> RoundAndTable | None:
    try:
        return RoundAndTable(int(query.get("round", "")), int(query.get("table", "")))
    except ValueError:
        return None


def page_from(start: RoundAndTable | None, games: list[Pairing], size: int) -> list[Pairing]:
    """When none is left from there on, it goes back to those that were passed over."""
    onward = [game for game in games if game.place >= start] if start else games
    return (onward or games)[:size]


def neighbours_of(page: list[Pairing], games: list[Pairing], size: int) -> Neighbours:
    if not page:
        return Neighbours(None, None, None, earlier=0, later=0)
    first = page[0].place
    last = page[-1].place
    places = [game.place for game in games]
    earlier = [place for place in places if place < first]
    later = [place for place in places if place > last]
    page_before = earlier[-size:]
    return Neighbours(
        previous=page_before[0] if earlier else None,
        here=first if earlier else None,
        next=later[0] if later else None,
        earlier=len(earlier),
        later=len(later),
    )


def matching(search: str, games: list[Pairing]) -> list[Pairing]:
    """A table's number finds that table alone, or names with digits in them would bury it."""
    wanted = plain(search)
    number = wanted.removeprefix("table").strip()
    at_table = [game for game in games if game.away_id and str(game.table) == number]
    return at_table or [game for game in games if wanted in plain(game.names)]
