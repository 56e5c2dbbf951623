"""The lines that are added to figures' records: awards, advances, injuries, missed games and deaths."""

from collections.abc import Callable

from campaigns.formats import format_of
from campaigns.models import Campaign
from rules.service import Mention, Outing

# From a campaign, some of its seats by id, and those seats' `outings_of`.
Source = Callable[[Campaign, list[int], list[Outing]], list[Mention]]

# Beside the format's own. Add one as its app gets ready. A seat's records are worked out again after
# any action that changes a row with that seat, and every seat's after one that changes a row of this app
# that has no seat, or turns experience on or off.
sources: list[Source] = []


def mentions_of(campaign: Campaign, seats: list[int], outings: list[Outing]) -> list[Mention]:
    mentions = []
    for source in (format_of(campaign).mentions, *sources):
        mentions += source(campaign, seats, outings)
    return mentions
