"""What dropping out, ending the campaign or withdrawing will do, to be said before it is done."""

from campaigns.models import Match, Seat
from formats.map.challenging import is_off_if_one_leaves, named
from formats.map.models import Challenge
from formats.map.state import MapState
from rules.map_campaign.standings import is_closing
from rules.words import counted


def of_dropping_out(state: MapState, seat: Seat) -> list[str]:
    """Empty if nothing is at stake."""
    own = [challenge for challenge in state.waiting if seat in challenge.match.seats]
    sentences = [_left_by(state, seat, challenge) for challenge in own]
    sides_left = {player.side for player in state.board.active if player.id != seat.pk}
    called_off = [challenge for challenge in own if is_off_if_one_leaves(challenge.match)]
    if is_closing(state.board):
        if called_off and called_off == state.waiting:
            sentences.append("No other game is waiting, so the campaign will end.")
    elif state.round and len(sides_left) < 2:
        sentences.append("Only one side will be left, so the campaign will end.")
    return sentences


def _left_by(state: MapState, seat: Seat, challenge: Challenge) -> str:
    match = challenge.match
    if not is_off_if_one_leaves(match):
        return f"{named(challenge)} has been played or begun, so its result will still count."
    sentence = f"{named(challenge)} will be called off."
    is_this_rounds = challenge.territory is not None and match.round == state.round
    if seat == match.home and challenge.accepted and is_this_rounds:
        sentence += f" It was accepted, so {seat} will not get it back by rejoining."
    return sentence


def for_the_standings(state: MapState, seat: Seat) -> str:
    """Of a player's dropping out."""
    side = state.board.side_of(seat.pk)
    if any(player.side == side and player.id != seat.pk for player in state.board.active):
        return f"{state.side_name(side)} plays on, and {seat}'s land still counts for it."
    return f"{state.side_name(side)} ranks last until {seat} rejoins."


def of_ending(state: MapState) -> str:
    if state.waiting:
        games = counted(len(state.waiting), "waiting game")
        return f"Challenges will close, and the players will be told. It will end after its {games}."
    return "No game is waiting, so it will end at once, with the standings as they are."


def is_the_last_game(state: MapState, match: Match) -> bool:
    """Whether the campaign waits only for this one."""
    return is_closing(state.board) and [game.game for game in state.board.waiting] == [match.pk]
