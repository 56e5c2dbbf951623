"""The campaigns on the front page: the viewer's own and the public ones, under way and past."""

from dataclasses import dataclass
from typing import NamedTuple

from django.core.paginator import Page, Paginator
from django.http import QueryDict

from campaigns.access import Access
from campaigns.formats import Step
from campaigns.listing import UNREADABLE, relisted
from campaigns.models import Campaign, Seat, Visibility
from club.front import steps
from club.models import KeptStep
from club.news import famous
from players.models import NO_ONE, Player
from stored.edition import EDITION
from ui.addresses import address
from ui.rows import select, tuples

PER_PAGE = 12  # of the viewer's own, and again of the public ones
PAST_PER_PAGE = 6
INVITED = "SELECT campaign_id FROM alerts_alert WHERE player_id = %s AND kind = 'invited' AND live"
# A step that is out of date still says whether the campaign was over, which is a good guess for paging.
OPEN_TO = f"""
    SELECT campaign.id, campaign."key", campaign.name, campaign.format, campaign.game, campaign.banner_id,
        seat.id, kept.over, CASE WHEN kept.changed = campaign.changed AND kept.edition = %s
            AND (seat.id IS NULL OR kept.time_zone = %s) THEN kept.step END,
        news.standing, news.famous, campaign.visibility = %s, campaign.id IN ({INVITED})
    FROM campaigns_campaign campaign
    LEFT JOIN news_keptnews news
        ON news.campaign_id = campaign.id AND news.version >= campaign.version AND news.edition = %s
    LEFT JOIN campaigns_seat seat ON seat.campaign_id = campaign.id AND seat.player_id = %s
    LEFT JOIN club_keptstep kept ON kept.campaign_id = campaign.id AND kept.seat = COALESCE(seat.id, %s)
    WHERE campaign.visibility = %s OR seat.id IS NOT NULL OR campaign.id IN ({INVITED})
    ORDER BY campaign.changed DESC, campaign.id DESC
"""


@dataclass
class Card:
    """One campaign. All but `step` are what `OPEN_TO` selects."""

    pk: int
    key: str
    name: str
    format: str
    game: str
    banner_id: str | None
    seat: int | None  # the id of the viewer's
    was_over: bool | None
    kept: str | None
    standing: str | None  # who leads, unless the news has still to be told
    famous: str | None  # likewise: JSON
    public: bool
    invited: bool  # the viewer is
    step: Step = UNREADABLE

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return address("campaign", self.key)


class Cards(NamedTuple):
    own: list[Card]
    public: list[Card]
    past: list[Card]
    invitations: list[Card]  # of which the viewer may know only the name
    pages: dict[str, "Page[Card]"]  # by the name of each list's page number in the address
    every: dict[int, Card]  # that the viewer may see, on any page, by id

    @property
    def under_way(self) -> list[Card]:
        return self.own + self.public

    @property
    def to_do(self) -> list[tuple[Card, Step]]:
        """What waits on the viewer."""
        both = [(card, step) for card in self.own for step in (card.step, card.step.also)]
        return [(card, step) for card, step in both if step and step.mine and not step.optional]

    @property
    def veterans(self) -> list[famous.Famous]:
        """Those with most merit in the campaigns under way, or between seasons in the past ones."""
        cards = [card for card in self.under_way if card.famous] or self.past
        named = [each._replace(whose=card.name) for card in cards for each in famous.parsed(card.famous)]
        return famous.best_of(named)


def cards_for(player: Player | None, query: QueryDict) -> Cards:
    zone, pk = (player.time_zone, player.pk) if player else ("", NO_ONE)
    public = Visibility.PUBLIC.value
    rows = tuples(OPEN_TO, EDITION, zone, public, pk, EDITION, pk, KeptStep.VISITOR, public, pk)
    found = [Card(*row) for row in rows]
    every = [card for card in found if card.public or card.seat]
    under_way = [card for card in every if not card.was_over]
    lists = {
        "own": Paginator([card for card in under_way if card.seat], PER_PAGE),
        "page": Paginator([card for card in under_way if not card.seat], PER_PAGE),
        "past": Paginator([card for card in every if card.was_over], PAST_PER_PAGE),
    }
    pages = {name: paginator.get_page(query.get(name)) for name, paginator in lists.items()}
    shown = [card for page in pages.values() for card in page.object_list]
    _find_steps(shown, player)

    return Cards(
        own=[card for card in shown if card.seat and not card.step.over],
        public=[card for card in shown if not card.seat and not card.step.over],
        past=[card for card in shown if card.step.over],
        invitations=[card for card in found if card.invited and not card.seat][:PER_PAGE],
        pages=pages,
        every={card.pk: card for card in every},
    )


def _find_steps(cards: list[Card], player: Player | None) -> None:
    """Those that are not kept are worked out in one go, so that each format runs its queries once."""
    missing = {}
    for card in cards:
        if step := steps.parsed(card.kept):
            card.step = step
        else:
            missing[card.pk] = card
    own = [card.seat for card in missing.values() if card.seat]
    public = [card.pk for card in missing.values() if not card.seat]
    seats = select(Seat, "campaigns_seat.id IN %s", own, related=("campaign",))
    accesses = [Access(seat.campaign, player, seat) for seat in seats]
    accesses += [Access(campaign, None, None) for campaign in select(Campaign, "id IN %s", public)]
    for entry in relisted(accesses):
        missing[entry.campaign.pk].step = entry.step
