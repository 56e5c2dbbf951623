"""What a map campaign says on Discord."""

from campaigns.formats import ONCE
from campaigns.matches.occasions import occasion
from campaigns.models import Campaign, Match
from formats.map import games, telling
from formats.map.models import Challenge
from formats.map.state import state_of


def announcements(campaign: Campaign) -> dict[str, str]:
    """A line that changes is posted again, so a game's keeps the name that its territory had at the challenge."""
    state = state_of(campaign)
    lines = {}
    if state.round:
        lines["round"] = f"{state.round} has begun."
    for challenge in state.challenges.values():
        if line := _challenge_line(challenge):
            lines[f"game/{challenge.match_id}"] = f"{occasion(challenge.match)}: {line}"
    for event in state.board_with_removed_land().history:
        if event.challenge:
            match = state.matches[event.challenge.game]
            headline = telling.headline(state, event, games.venue(match))
            lines[f"game/{match.pk}"] = f"{occasion(match)}: {headline}. {match}: {match.verdict}."
        else:
            subject = f"{ONCE}land/{event.territory}/{event.when.timestamp()}"
            lines[subject] = f"{telling.headline(state, event)}."

    if verdict := telling.verdict(state):
        lines["ending"] = f"The campaign is over. {verdict}."
    elif takeovers := list(telling.takeovers(state.board, telling.moments(state)).values()):
        lines["leader"] = f"{telling.takeover_headline(state, *takeovers[-1])}."
    return lines


def _challenge_line(challenge: Challenge) -> str:
    """Empty once it has a result."""
    challenger, defender = challenge.match.seats
    what = telling.for_what(challenge, games.venue(challenge.match))
    if fate := games.unplayed_fate(challenge):
        return f"{challenger}'s challenge {what} {fate}."
    if challenge.match.status != Match.Status.OPEN:
        return ""
    if challenge.accepted:
        return f"{defender} accepted {challenger}'s challenge {what}."
    return f"{challenger} challenged {defender} {what}."
