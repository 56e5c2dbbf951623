"""What happens next in a map campaign."""

from campaigns.access import Access
from campaigns.formats import Step
from campaigns.matches.steps import match_step, own_game
from formats.map.state import MapState


def next_step(access: Access, state: MapState) -> Step:
    if match := own_game(access, state.snapshot.unsettled):
        return match_step(access, match)
    return Step(f"Round {state.board.round}")
