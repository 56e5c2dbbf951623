"""Why a challenge cannot be made, and what to do instead."""

from campaigns.models import Seat
from formats.map.models import Territory
from formats.map.state import MapState
from rules.map_campaign.challenges import MOST_DEFENCES, Bar
from rules.map_campaign.standings import is_closing, is_last_round

NOT_BEGUN = "The campaign has not begun. Challenges open when an organiser begins it."
CLOSING = "The fighting is over, so there are no new challenges."


def why_not(state: MapState, seat: Seat, territory: Territory, bar: Bar) -> str:
    holder = state.seats.get(state.board.holders.get(territory.pk, 0))
    match bar:
        case "not begun":
            return NOT_BEGUN
        case "closing":
            return CLOSING
        case "dropped":
            return _dropped(seat)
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
        case "spent":
            later = "" if is_last_round(state.board) else "Wait for the next round, or play a friendly."
            return f"{seat} has no challenge left in this round. {later or 'There are still friendlies.'}"
        case "busy":
            who = f"{holder} is" if holder and holder.pk not in state.board.away else "Every rival is"
            return (
                f"{who} defending {MOST_DEFENCES} territories already. Wait for a result, or play a friendly."
            )
        case "too far":
            return f"{territory} is out of reach. Choose a territory next to {seat}'s land."


def no_friendly(state: MapState, seat: Seat) -> str:
    if state.round is None:
        return NOT_BEGUN
    if is_closing(state.board):
        return CLOSING
    if seat.dropped:
        return _dropped(seat)
    return f"{seat} has a friendly waiting already. Play it or withdraw it first."


def _dropped(seat: Seat) -> str:
    return f"{seat} has dropped out. To rejoin, open {seat}'s page under People."
