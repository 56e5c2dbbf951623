"""Why a challenge cannot be made, and what to do instead."""

from campaigns.models import Seat
from formats.map.models import Territory
from formats.map.state import MapState
from rules.map_campaign.challenges import (
    MOST_DEFENCES,
    Bar,
    PlayerBar,
    bar_on_player,
    challenges_left,
    is_far_behind,
)
from rules.map_campaign.standings import is_last_round


def why_not(state: MapState, seat: Seat, territory: Territory, bar: Bar) -> str:
    holder = state.holder_of(territory)
    match bar:
        case "not begun" | "closing" | "dropped":
            return _no_challenges(seat, bar)
        case "home":
            return f"{territory} is {holder}'s home, which no one can take. Choose another territory."
        case "own" if holder == seat:
            return f"{seat} holds {territory} already. Choose another territory."
        case "own":
            return f"{holder} holds {territory}, and allies never fight. Choose another territory."
        case "contested":
            game = state.matches[state.board.contested[territory.pk].game]
            return (
                f"{game.home} has challenged for {territory} already. Choose another, or wait for that game."
            )
        case "spent" if is_last_round(state.board):
            return f"{seat} has no challenge left in this round. There are still friendlies."
        case "spent":
            return f"{seat} has no challenge left in this round. Wait for the next round, or play a friendly."
        case "busy":
            who = f"{holder} is" if holder and holder.pk not in state.board.away else "Every rival is"
            return (
                f"{who} defending {MOST_DEFENCES} territories already. Wait for a result, or play a friendly."
            )
        case "too far":
            return f"{territory} is out of reach. Choose a territory next to {seat}'s land."


def nothing_to_challenge_for(state: MapState, seat: Seat) -> str:
    """To a player who is in the fight, but has no target."""
    board = state.board
    if challenges_left(board, seat.pk):
        return "You have a challenge left, but no territory is open to you now. Tap one to see why."
    for game in board.challenges:
        is_own = game.challenger == seat.pk and game.round == board.round
        if is_own and game.territory and game.state == "abandoned":
            return (
                f"You have no challenge left in this round. Yours for {state.territories[game.territory]}"
                " had been accepted when you dropped out, so it is used up."
            )
    made = "both your challenges" if is_far_behind(board, seat.pk) else "your challenge"
    more = "" if is_last_round(board) else " You get another in the next."
    return f"You have made {made} for this round.{more}"


def no_friendly(state: MapState, seat: Seat) -> str:
    if bar := bar_on_player(state.board, seat.pk):
        return _no_challenges(seat, bar)
    return f"{seat} has a friendly waiting already. Play it or withdraw it first."


def _no_challenges(seat: Seat, bar: PlayerBar) -> str:
    match bar:
        case "not begun":
            return "The campaign has not begun. Challenges open when an organiser begins it."
        case "closing":
            return "The fighting is over, so there are no new challenges."
        case "dropped":
            return f"{seat} has dropped out. To rejoin, open {seat}'s page under People."
