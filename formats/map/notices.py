"""What a map campaign's players, and its channel, should know now."""

from collections.abc import Iterator

from campaigns.formats import Notice, RoundToCome, Stake
from campaigns.matches.occasions import occasion
from campaigns.models import Campaign, Match, Seat
from formats.map import games, telling
from formats.map.games import venue
from formats.map.models import Challenge
from formats.map.state import MapState, state_of
from rules.map_campaign.board import Event

Status = Match.Status


def stakes(campaign: Campaign) -> dict[int, Stake]:
    found = {}
    for challenge in campaign.challenges.select_related("territory", "match__home", "match__away"):
        match = challenge.match
        what = telling.for_what(challenge)
        headlines = f"You challenged {match.away} {what}", f"{match.home} challenged you {what}"
        prize = challenge.territory.name if challenge.territory else ""
        found[match.pk] = Stake(prize, challenge.deadline, headlines)
    return found


def round_to_end(campaign: Campaign, seat: Seat | None) -> list[RoundToCome]:
    """For a player's own calendar, which would otherwise have it only if they had a game waiting."""
    round = campaign.rounds.order_by("number").last() if seat else None
    return [RoundToCome(round.number, None, round.deadline)] if round else []


# Alerts


def notices(campaign: Campaign) -> list[Notice]:
    state = state_of(campaign)
    return [*_of_the_end(state), *_of_challenges(state), *_of_land(state)]


def _of_the_end(state: MapState) -> Iterator[Notice]:
    """A new round needs no notice, since it gives each player a new step."""
    if verdict := telling.verdict(state):
        path = state.campaign.get_absolute_url()
        for player in state.board.active:
            seat = state.seats[player.id]
            yield Notice(seat, ("over", verdict), "The campaign is over", f"{verdict}.", "See the map", path)


def _of_challenges(state: MapState) -> Iterator[Notice]:
    """Only one player's latest to another is news."""
    latest = {(each.match.home_id, each.match.away_id): each for each in state.challenges.values()}
    for challenge in latest.values():
        match = challenge.match
        challenger, defender = match.seats
        what = telling.for_what(challenge)
        link = "See the game", match.get_absolute_url()
        if match.status == Status.OPEN and challenge.accepted:
            title = f"{defender} accepted your challenge {what}"
            yield Notice(challenger, (match.pk, "accepted"), title, "Play it by", *link, challenge.deadline)
        elif fate := _fate(challenge):
            facts = (match.pk, challenge.called_off, challenge.lapsed is not None)
            detail = "No land changes hands."
            yield Notice(challenger, facts, f"Your challenge {what} {fate}", detail, *link)
            if challenge.lapsed and challenge.territory and defender.pk in state.board.away:
                detail += " Until you next play, any rival can be chosen to fight for your land."
            yield Notice(defender, facts, f"{challenger}'s challenge {what} {fate}", detail, *link)


def _fate(challenge: Challenge) -> str:
    """Of one that ended without being played. Empty for any other."""
    match = challenge.match
    if match.status != Status.VOID or match.first_result:
        return ""
    return games.fate(challenge)


def _of_land(state: MapState) -> Iterator[Notice]:
    """The last thing that happened to each territory, for all who had a part in it."""
    latest = {event.territory: event for event in state.board.history}
    for event in latest.values():
        territory = state.territories[event.territory]
        game = event.challenge
        involved = {event.before, event.after, *((game.challenger, game.defender) if game else ())}
        facts = (event.territory, event.when.timestamp(), event.before, event.after)
        detail = f"{telling.headline(state, event)}."
        for seat in filter(None, involved):
            title = _land_title(event, seat, territory.name)
            yield Notice(state.seats[seat], facts, title, detail, "See it", territory.get_absolute_url())


def _land_title(event: Event, seat: int, place: str) -> str:
    if seat == event.after:
        return f"You still hold {place}" if seat == event.before else f"{place} is yours"
    game = event.challenge
    if seat == event.before:
        return f"You lost {place}"
    if game and seat == game.defender:  # who did not hold it, and did not ask for it
        return f"You {'drew' if game.winner is None else 'lost'} the game for {place}"
    return f"You did not take {place}"


# Discord


def announcements(campaign: Campaign) -> dict[str, str]:
    """A line that changes is posted again, so a game's keeps the name that its territory had at the challenge."""
    state = state_of(campaign)
    lines = {}
    if state.round:
        lines["round"] = f"{state.round} has begun."
    for challenge in state.challenges.values():
        if line := _challenge_line(challenge):
            lines[f"game/{challenge.match_id}"] = f"{occasion(challenge.match)}: {line}"
    for event in state.board.history:
        if event.challenge:
            match = state.matches[event.challenge.game]
            headline = telling.headline(state, event, venue(match))
            lines[f"game/{match.pk}"] = f"{occasion(match)}: {headline}. {match}: {match.verdict}."
        else:
            lines[f"land/{event.territory}/{event.when.timestamp()}"] = f"{telling.headline(state, event)}."

    if verdict := telling.verdict(state):
        lines["ending"] = f"The campaign is over. {verdict}."
    elif takeovers := list(telling.takeovers(state.board, telling.moments(state)).values()):
        lines["leader"] = f"{telling.takeover_headline(state, *takeovers[-1])}."
    return lines


def _challenge_line(challenge: Challenge) -> str:
    """Empty once it has a result."""
    challenger, defender = challenge.match.seats
    what = telling.for_what(challenge, venue(challenge.match))
    if fate := _fate(challenge):
        return f"{challenger}'s challenge {what} {fate}."
    if challenge.match.status != Status.OPEN:
        return ""
    if challenge.accepted:
        return f"{defender} accepted {challenger}'s challenge {what}."
    return f"{challenger} challenged {defender} {what}."
