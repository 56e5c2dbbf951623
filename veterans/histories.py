"""One figure's history across campaigns, as far as one viewer may see it.

A figure is known by its player and its key. Someone who imports a roster has its keys, and so none of its past.
"""

from collections import defaultdict
from typing import NamedTuple

from campaigns.models import Campaign, Seat, Visibility
from campaigns.models.campaigns import lot_seed_of
from campaigns.registry import PACKAGES
from players.models import NO_ONE, Player
from rules.service import Engagement
from ui.rows import Parameter, tuples
from veterans import keeping
from veterans.records import Entry, Record, Totals, totals_of, with_games

NO_CAMPAIGN = 0  # as an id

# What is the same for a game in an imported copy of its campaign. None is the time before any game.
Origin = tuple[object, ...] | None

# Only a seat that mentions the key is worth reading. One with nothing kept gives NULL.
_SEATS = f"""
    SELECT seat.id, seat.name, campaign.id, campaign."key", campaign.name, campaign.lots, campaign.seed,
        epitaph.text, kept.service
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
        campaign.id = %s
        OR campaign.visibility = '{Visibility.PUBLIC.value}'
            AND NOT (SELECT hides_page FROM players_player WHERE id = seat.player_id)
        OR EXISTS (SELECT 1 FROM campaigns_seat own WHERE own.campaign_id = campaign.id AND own.player_id = %s)
    )
"""
_FORTUNES = f"""
    SELECT seat.id, campaign."key", campaign.name, campaign.experience, seat.source, named.figure_key
    FROM campaigns_seat seat
    JOIN campaigns_campaign campaign ON campaign.id = seat.campaign_id
    LEFT JOIN veterans_keptname named ON named.seat_id = seat.id AND named.died IS NOT NULL
    WHERE {_SEEN_BY} AND (seat.source = %s OR named.id IS NOT NULL)
    ORDER BY campaign.created DESC, campaign.id DESC
"""


class _Row(NamedTuple):
    """What `_SEATS` selects."""

    seat: int
    seat_name: str
    campaign: int
    campaign_key: str
    campaign_name: str
    lots: str
    seed: str
    epitaph: str | None
    service: str | None

    @property
    def lot_seed(self) -> str:
        """An imported copy shares it with its original."""
        return lot_seed_of(self.lots, self.seed)


class Tour(NamedTuple):
    """A figure's time in one campaign."""

    seat: int
    seat_name: str
    campaign_key: str
    campaign_name: str
    record: Record
    entries: list[
        tuple[Entry, Engagement | None]
    ]  # in order of play, less any that a copy of the campaign tells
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
    owner: int, game: str, key: str, viewer: Player | None, through: int = NO_CAMPAIGN
) -> History:
    """In the viewer's own campaigns, and the one that they came `through`, which they must be able to see.

    Public ones count too, unless the owner hides their page, since this would list them just as that does.
    """
    return _history(key, through, _SEEN_BY, owner, game, through, viewer.pk if viewer else NO_ONE)


def of_seats_figure(campaign: Campaign, seat: Seat, key: str, viewer: Player | None) -> History:
    """A seat with no account has a history only in its own campaign."""
    if seat.player_id is None:
        return _history(key, campaign.pk, "seat.id = %s", seat.pk)
    return of_players_figure(seat.player_id, campaign.game, key, viewer, through=campaign.pk)


class Posting(NamedTuple):
    """A seat that a roster has been enlisted in."""

    seat: int
    campaign_key: str
    campaign_name: str


class Fortunes(NamedTuple):
    """What campaigns have done to a roster, whose own figures never change."""

    deaths: dict[str, Posting]  # the latest of each figure's, by its key
    seasoned_in: Posting | None  # the latest with experience on


def fortunes_of(owner: int, game: str, roster_key: str, viewer: Player | None) -> Fortunes:
    """In one query, of the campaigns that `of_players_figure` would show."""
    deaths: dict[str, Posting] = {}
    seasoned_in = None
    found = tuples(_FORTUNES, owner, game, NO_CAMPAIGN, viewer.pk if viewer else NO_ONE, roster_key)
    for seat, key, name, has_experience, source, dead in found:
        posting = Posting(seat, key, name)
        if dead:
            deaths.setdefault(dead, posting)
        if has_experience and source == roster_key:
            seasoned_in = seasoned_in or posting
    return Fortunes(deaths, seasoned_in)


def _history(key: str, through: int, whose: str, *values: Parameter) -> History:
    found = tuples(_SEATS.format(whose=whose), key, *values, list(PACKAGES), f'%"{key}"%', through)
    rows = [_Row(*each) for each in found]
    keeping.hand_over_if_many(sum(row.service is None for row in rows))

    # A game that copies of a campaign share counts once: as the one being looked at has it, or else the oldest.
    told: dict[str, set[Origin]] = defaultdict(set)  # by lot seed
    tours = {}
    damaged = False
    for row in sorted(rows, key=lambda row: (row.campaign != through, row.campaign)):
        text = row.service or keeping.make_again(row.campaign, [row.seat]).get(row.seat)
        if text is None:  # it was deleted a moment ago
            continue
        service = keeping.parse_record(text, key)
        damaged |= service.damaged and row.campaign == through
        in_copies = told[row.lot_seed]
        if record := service.records.get(key):
            tours[row.seat] = _tour(row, record, service.games, in_copies)
            in_copies.add(None)
        in_copies.update(map(_origin, service.games))
    return History([tours[row.seat] for row in rows if row.seat in tours], damaged)


def _tour(row: _Row, record: Record, games: list[Engagement], told: set[Origin]) -> Tour:
    entries = [(entry, game) for entry, game in with_games(record, games) if _origin(game) not in told]
    epitaph = row.epitaph if row.epitaph and record.death else ""
    return Tour(row.seat, row.seat_name, row.campaign_key, row.campaign_name, record, entries, epitaph)


def _origin(game: Engagement | None) -> Origin:
    if game is None:
        return None
    return (game.label, game.when) if game.when else (game.label, game.title, game.opponent)
