"""What the preview of a correction compares."""

from django.contrib.humanize.templatetags.humanize import ordinal

from campaigns.matches.occasions import occasion_and_table
from campaigns.models import Campaign
from formats.map import games
from formats.map.state import state_of
from formats.map.telling import territories, verdict
from rules.map_campaign.standings import standings


def digest(campaign: Campaign) -> dict[str, str]:
    state = state_of(campaign)
    lines = {"The campaign": verdict(state) or "Still being fought"}
    for challenge in state.challenges.values():
        match = challenge.match
        if warning := games.changed_hands(state, challenge):
            lines[f"Warning for {match}, at {games.venue(match)}"] = warning
    for territory in state.land:
        holder = state.holder_of(territory)
        lines[territory.name] = holder.name if holder else "Unclaimed"
    for challenge in state.challenges.values():
        match = challenge.match
        name = f"{occasion_and_table(match)}: {match}"
        while name in lines:
            name += ", again"
        lines[name] = f"{match.verdict}. {games.overtaken(state, challenge)}".strip()
    for row in standings(state.board):
        land = territories(row.territories)
        lines[f"Standing of {state.side_name(row.side)}"] = f"{ordinal(row.rank)} place with {land}"
    return lines
