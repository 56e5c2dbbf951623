"""One figure's history across campaigns, as far as one viewer may see it.

A figure is known by its player and its key. Someone who imports a roster has its keys, and so none of its past.
"""

from typing import NamedTuple

from campaigns.models import Campaign, Seat, Visibility
from campaigns.registry import PACKAGES
from players.models import Player
from rules.service import Engagement
from ui.rows import Parameter, tuples
from veterans import keeping
from veterans.records import Entry, Record, Totals, totals_of, with_games

NO_ONE = 0  # the id of no player, and of no campaign

# Only a seat that mentions the key is worth reading. One with nothing kept gives NULL.
_SEATS = f"""
    SELECT seat.id, seat.name, campaign.id, campaign."key", campaign.name, epitaph.text, kept.service
    FROM campaigns_seat seat
    JOIN campaigns_campaign campaign ON campaign.id = seat.campaign_id
    {keeping.KEPT}
    LEFT JOIN veterans_epitaph epitaph ON epitaph.seat_id = seat.id AND epitaph.figure_key = %s
    WHERE {{whose}} AND seat.plays AND campaign.format IN %s
    AND (kept.id IS NULL OR kept.service LIKE %s OR campaign.id = %s)
    ORDER BY campaign.created DESC, campaign.id DESC
"""
_SEEN_BY = f"""
    seat.player_id = %s AND campaign.game = %s AND (
        campaign.id = %s OR campaign.visibility = '{Visibility.PUBLIC.value}'
        OR EXISTS (SELECT 1 FROM campaigns_seat own WHERE own.campaign_id = campaign.id AND own.player_id = %s)
    )
"""


class Tour(NamedTuple):
    """A figure's time in one campaign."""

    seat: int
    seat_name: str
    campaign_key: str
    campaign_name: str
    record: Record
    entries: list[tuple[Entry, Engagement | None]]  # in order of play
    epitaph: str  # empty unless it is dead


class History(NamedTuple):
    tours: list[Tour]  # the latest first
    damaged: bool = False  # some games could not be read

    @property
    def totals(self) -> Totals:
        return totals_of(each for tour in self.tours for each in tour.entries)

    def tour_with(self, seat: Seat) -> Tour | None:
        return next((tour for tour in self.tours if tour.seat == seat.pk), None)


def of_players_figure(
    owner: int, game: str, key: str, viewer: Player | None, through: int = NO_ONE
) -> History:
    """In public campaigns, the viewer's own, and the one that they came `through`, which they must be able to see."""
    return _history(key, through, _SEEN_BY, owner, game, through, viewer.pk if viewer else NO_ONE)


def of_seats_figure(campaign: Campaign, seat: Seat, key: str, viewer: Player | None) -> History:
    """A seat with no account has a history only in its own campaign."""
    if seat.player_id is None:
        return _history(key, campaign.pk, "seat.id = %s", seat.pk)
    return of_players_figure(seat.player_id, campaign.game, key, viewer, through=campaign.pk)


def _history(key: str, through: int, whose: str, *values: Parameter) -> History:
    rows = tuples(_SEATS.format(whose=whose), key, *values, list(PACKAGES), f'%"{key}"%', through)
    tours = []
    damaged = False
    for seat, seat_name, campaign, campaign_key, campaign_name, epitaph, text in rows:
        text = text or keeping.make_again(campaign, [seat]).get(seat)
        if text is None:  # it was deleted a moment ago
            continue
        service = keeping.parse_record(text, key)
        damaged |= service.damaged and campaign == through
        if record := service.records.get(key):
            entries = with_games(record, service.games)
            shown = epitaph if epitaph and record.death else ""
            tours.append(Tour(seat, seat_name, campaign_key, campaign_name, record, entries, shown))
    return History(tours, damaged)
