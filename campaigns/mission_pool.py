"""A campaign's mission pool: its game's missions but for any that it leaves out, and those from the workshop."""

from collections.abc import Callable

from campaigns.models import Campaign
from rules.play import Play, Scenario

sources: list[Callable[[Campaign], list[Scenario]]] = []  # filled by `WorkshopConfig.ready`


def play_of(campaign: Campaign) -> Play:
    """For setting a game up. Once it is, it has its own copy of its mission, and `campaign.rules.play` will do."""
    whole = campaign.rules.play.adding(scenario for source in sources for scenario in source(campaign))
    pool = whole.leaving_out(campaign.missions_left_out)
    return pool if pool.for_two else whole  # no page can empty a pool, but an edited file can
