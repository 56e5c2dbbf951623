"""Finding the games of a league that a page shows."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from django.http import HttpRequest

from campaigns.access import Access
from campaigns.matches.reading import games_where
from campaigns.models import Campaign, Match, Round
from formats.league.paging import Paged, RowFinder, paged
from ui.rows import select, tuples

IN_ORDER = 'ORDER BY round.number, "table"'
PAIRINGS = f"""
    SELECT campaigns_match.id, round.number, "table", status, home_id, away_id,
        home.name, COALESCE(away.name, ''), reporter, reported, campaigns_match.starts,
        home.colour, COALESCE(away.colour, '')
    FROM campaigns_match
    JOIN campaigns_round round ON round.id = round_id
    JOIN campaigns_seat home ON home.id = home_id
    LEFT JOIN campaigns_seat away ON away.id = away_id
    WHERE round_id IN %s AND status IN %s {IN_ORDER}
"""


class RoundAndTable(NamedTuple):
    """Where a game is played. These sort as games are listed."""

    round: int  # its number
    table: int


class Pairing(NamedTuple):
    """Who plays whom. A whole hall of these costs less to read than a page of `Match` rows."""

    id: int
    round: int  # its number
    table: int
    status: str
    home_id: int
    away_id: int | None
    home: str
    away: str  # empty for a bye
    reporter: int | None = None
    reported: datetime | None = None  # these two are in UTC, but SQLite does not say so
    starts: datetime | None = None
    home_colour: str = ""  # as in `Seat.colour`
    away_colour: str = ""

    def __str__(self) -> str:
        return f"{self.home} v {self.away}" if self.away_id else f"{self.home} (bye)"

    @property
    def place(self) -> RoundAndTable:
        return RoundAndTable(self.round, self.table)

    @property
    def names(self) -> str:
        """For a search, which must not match across the two."""
        return f"{self.home}\n{self.away}"


def pairings_in(round_ids: Iterable[int], statuses: Iterable[str] = Match.Status.values) -> list[Pairing]:
    return [Pairing._make(found) for found in tuples(PAIRINGS, list(round_ids), list(statuses))]


def paged_pairings(request: HttpRequest, access: Access, pairings: list[Pairing]) -> Paged:
    lines = []
    own = None  # the viewer's game, or the latest if they have several
    seat = access.seat.pk if access.seat else 0
    for pairing in pairings:
        lines.append(RowFinder(pairing.id, pairing.names))
        if seat in (pairing.home_id, pairing.away_id):
            own = pairing.id
    return paged(request, lines, own)


def round_numbered(campaign: Campaign, number: int) -> Round | None:
    found = select(Round, "campaign_id = %s AND number = %s", campaign.pk, number)
    return found[0] if found else None


def games_by_id(campaign: Campaign, ids: list[int]) -> list[Match]:
    return games_where([campaign], f"campaigns_match.id IN %s {IN_ORDER}", ids)


def first_games(campaign: Campaign, round_id: int, count: int, *, from_last: bool = False) -> list[Match]:
    order = '"table" DESC' if from_last else '"table"'
    return games_where([campaign], f"round_id = %s ORDER BY {order} LIMIT %s", round_id, count)


def games_to_check(campaign: Campaign, round_id: int, first_tables: int) -> list[Match]:
    """A draft's first tables, and every other that has a note or a bye. A rematch has a note."""
    where = f"""round_id = %s AND ("table" <= %s OR note <> '' OR away_id IS NULL) {IN_ORDER}"""
    return games_where([campaign], where, round_id, first_tables)


def unsettled_games(accesses: list[Access]) -> list[Match]:
    """Those that these viewers play in."""
    seats = [access.seat.pk for access in accesses if access.seat and access.plays]
    where = f"(home_id IN %s OR away_id IN %s) AND round.published AND status IN %s {IN_ORDER}"
    return games_where([access.campaign for access in accesses], where, seats, seats, list(Match.UNSETTLED))
