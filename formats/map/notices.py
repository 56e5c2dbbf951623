"""What a map campaign's players should know now, for their alerts and calendars."""

from collections.abc import Iterator
from datetime import datetime

from campaigns.formats import Notice, RoundToCome, Stake
from campaigns.models import Campaign, Match, Seat
from formats.map import games, telling
from formats.map.brief import brief_state_of
from formats.map.models import Challenge
from formats.map.state import MapState, state_of
from rules.map_campaign.board import Event
from rules.map_campaign.challenges import clear_leader, is_far_behind
from rules.map_campaign.standings import is_closing, is_over

Status = Match.Status
OVER = "The campaign is over"
AT_GOAL = "The goal has been reached"
CLOSED = "Challenges have closed"


def stakes(campaign: Campaign) -> dict[int, Stake]:
    found = {}
    for challenge in campaign.challenges.select_related("territory", "match__home", "match__away"):
        match = challenge.match
        what = telling.for_what(challenge)
        headlines = f"You challenged {match.away} {what}", f"{match.home} challenged you {what}"
        prize = challenge.territory.name if challenge.territory else ""
        found[match.pk] = Stake(prize, challenge.deadline, headlines, to_accept=not challenge.accepted)
    return found


def round_to_end(campaign: Campaign, seat: Seat | None) -> list[RoundToCome]:
    """For a player's own calendar, which would otherwise have it only if they had a game waiting."""
    if seat is None:
        return []
    state = brief_state_of(campaign)
    if state.round is None or is_closing(state.board):
        return []
    return [RoundToCome(state.round.number, None, state.round.deadline)]


def notices(campaign: Campaign) -> list[Notice]:
    state = state_of(campaign)
    kinds = (
        _of_the_end,
        _of_closing,
        _of_going_on,
        _of_catching_up,
        _of_challenges,
        _of_land,
        _of_voids,
        _of_land_at_stake,
    )
    return [notice for of_kind in kinds for notice in of_kind(state)]


def _about_the_map(state: MapState, seat: int, facts: tuple[object, ...], title: str, detail: str) -> Notice:
    return Notice(state.seats[seat], facts, title, detail, "See the map", state.campaign.get_absolute_url())


def _of_the_end(state: MapState) -> Iterator[Notice]:
    """A new round needs no notice, since it gives each player a new step."""
    if not is_over(state.board) and not telling.goal_reached(state):
        return
    title = OVER if is_over(state.board) else AT_GOAL
    winners = [row.side for row in telling.leaders(state.board)]
    facts = (title, *sorted(winners), len(state.challenges))  # the same ending after more games is news again
    for player in state.board.active:
        reader = state.seats[player.id]
        words = telling.verdict(state, reader) or telling.goal_reached(state, reader)
        yield _about_the_map(state, player.id, facts, title, f"{words}.")


def _of_closing(state: MapState) -> Iterator[Notice]:
    """While games are waiting, unless the goal says it."""
    board = state.board
    if not is_closing(board) or is_over(board) or telling.goal_reached(state):
        return
    facts = (CLOSED, board.round, len(state.challenges))
    detail = "The campaign ends once the waiting games are settled."
    for player in board.active:
        yield _about_the_map(state, player.id, facts, CLOSED, detail)


def _of_going_on(state: MapState) -> Iterator[Notice]:
    """For each who was told of an ending that was then taken back, until they have a new game.

    The map keeps no trace of such an ending, so this reads what they were told.
    """
    if state.round is None or is_over(state.board) or telling.goal_reached(state):
        return
    taken_back = (OVER, AT_GOAL) if is_closing(state.board) else (OVER, AT_GOAL, CLOSED)
    endings = state.campaign.alerts.filter(title__in=taken_back).order_by("pk")
    latest = {ending.player_id: ending for ending in endings}
    for player in state.board.active:
        seat = state.seats[player.id]
        ending = latest.get(seat.player_id or 0)
        if ending and not _has_a_game_since(state, seat, ending.created):
            detail = f"This no longer stands: “{ending.detail}”"
            yield _about_the_map(state, seat.pk, ("goes on", ending.pk), "The campaign goes on", detail)


def _has_a_game_since(state: MapState, seat: Seat, time: datetime) -> bool:
    return any(each.made > time and seat in each.match.seats for each in state.challenges.values())


def _of_catching_up(state: MapState) -> Iterator[Notice]:
    board = state.board
    if state.round is None or is_closing(board):
        return
    for player in board.active:
        if is_far_behind(board, player.id):
            title = "You have two challenges a round"
            yield _about_the_map(state, player.id, ("behind",), title, telling.WHY_BEHIND)
        elif player.side == clear_leader(board):
            title = "You can be challenged from anywhere"
            yield _about_the_map(state, player.id, ("ahead",), title, telling.WHY_AHEAD)


def _of_challenges(state: MapState) -> Iterator[Notice]:
    """Each is news until the same challenge is made again."""
    latest = {(*each.match.seats, each.territory): each for each in state.challenges.values()}
    for challenge in latest.values():
        match = challenge.match
        challenger, defender = match.seats
        what = telling.for_what(challenge)
        link = "See the game", match.get_absolute_url()
        if match.status == Status.OPEN and challenge.accepted:
            title = f"{defender} accepted your challenge {what}"
            yield Notice(challenger, (match.pk, "accepted"), title, "Play it by", *link, challenge.deadline)
        elif games.unplayed_fate(challenge):
            facts = (match.pk, challenge.called_off, challenge.lapsed is not None)
            for seat, whose in ((challenger, "Your"), (defender, f"{challenger}'s")):
                if seat == challenger and challenge.called_off == Challenge.Cause.WITHDRAWN:
                    continue  # they did it themselves
                title = f"{whose} challenge {what} {games.fate(challenge, seat)}"
                yield Notice(seat, facts, title, _what_follows(state, challenge, seat), *link)


def _what_follows(state: MapState, challenge: Challenge, reader: Seat) -> str:
    """From a challenge that ended without being played."""
    detail = "No land changes hands."
    if not challenge.lapsed or is_over(state.board):
        return detail
    detail += " If you did play it, you can still report the result."
    defender = challenge.match.seats[1]
    if not challenge.territory or defender.pk not in state.board.away or is_closing(state.board):
        return detail
    if reader == defender:
        return f"{detail} Until you next play, any rival can be chosen to fight for your land."
    return f"{detail} Until {defender} next plays, you can choose any rival to fight for their land."


def _of_land(state: MapState) -> Iterator[Notice]:
    """The last thing that happened to each territory, for all who had a part in it."""
    latest = {event.territory: event for event in state.board.history}
    for event in latest.values():
        territory = state.territories[event.territory]
        game = event.challenge
        involved = {event.before, event.after, *((game.challenger, game.defender) if game else ())}
        facts = (event.territory, event.when.timestamp(), event.before, event.after)
        for seat in filter(None, involved):
            title = _land_title(event, seat, territory.name)
            detail = f"{telling.headline(state, event, reader=state.seats[seat])}."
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


def _of_voids(state: MapState) -> Iterator[Notice]:
    """A voided result leaves the map's history, so `_of_land` cannot tell of it. It is news until the next game there."""
    results = [each for each in state.challenges.values() if each.match.first_result]
    for challenge in results:
        match, territory = challenge.match, challenge.territory
        if territory is None or match.status != Status.VOID:
            continue
        later = [each for each in results if each.territory == territory and each.match_id > match.pk]
        if any(each.match.counts for each in later):
            continue
        title = f"Your game for {territory} no longer counts"
        for seat in match.seats:
            detail = games.who_holds(state, territory, seat)
            yield Notice(seat, (match.pk, "voided"), title, detail, "See it", territory.get_absolute_url())


def _of_land_at_stake(state: MapState) -> Iterator[Notice]:
    """For a holder who is not in the game: they were away, or came to hold it after the challenge."""
    for territory, game in state.board.contested.items():
        holder = state.board.holders.get(territory)
        if holder is None or holder in (game.challenger, game.defender) or state.seats[holder].dropped:
            continue
        if games.overtaken(state, state.challenges[game.game]):
            continue
        match = state.matches[game.game]
        title = f"{match} will decide who holds {state.territories[territory]}"
        detail = "It is yours for now, but goes to the winner of that game. A draw changes nothing."
        link = "See the game", match.get_absolute_url()
        yield Notice(state.seats[holder], (match.pk, "at stake"), title, detail, *link)
