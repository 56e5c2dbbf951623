"""The briefing for a game between two seats."""

from campaigns.formats import format_of
from campaigns.matches.fielding import fielded
from campaigns.matches.occasions import occasion_and_table
from campaigns.models import Match
from rules.briefing import Briefing
from rules.versus import Contender, brief


def briefing_of(match: Match) -> Briefing:
    campaign = match.campaign
    format = format_of(campaign)
    contenders = [Contender(name=seat.name, roster=fielded(match, seat)) for seat in match.seats]
    kicker = f"{campaign} · {occasion_and_table(match, ' · Table')}"
    briefing = brief(campaign.rules, match.prepared, contenders, kicker)
    return briefing.but(details=format.details(match) | briefing.details)
