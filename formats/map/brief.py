"""A map campaign's state for its pages, which cannot afford to make rows of all its settled games."""

from copy import copy

from pydantic import TypeAdapter

from campaigns.kept import Keeper
from campaigns.models import Campaign, Match, Stamp
from campaigns.shapes import Change, Columns
from formats.map.models import Challenge, KeptPast
from formats.map.state import MapState, Past, state_after, state_of
from ui.rows import attach, select_or_404

REMEMBERED = 32  # states, in each process
AS_JSON = TypeAdapter(Past)

_recent: dict[Stamp, MapState] = {}


def _work_out(campaign: Campaign) -> Columns:
    board = state_of(campaign).board
    return {"past": AS_JSON.dump_json(Past(board.settled, list(board.gifts))).decode()}


KEEPER = Keeper(KeptPast, _work_out)


def after_action(campaign: Campaign, changes: list[Change]) -> None:
    KEEPER.after_action(campaign, altered=True)


def brief_state_of(campaign: Campaign) -> MapState:
    """Its `board` is whole, but its `matches` and `challenges` are only those that are waiting.

    Requests share it until the next action, so do not change it, or ask for it inside an action.
    """
    state = _recent.get(campaign.stamp)
    if state is None:
        # The past is read first, so that the seats and territories that it names are read too.
        [past] = KEEPER.read([campaign], lambda kept: AS_JSON.validate_json(kept.past))
        state = state_after(past, campaign)
        if len(_recent) >= REMEMBERED:
            _recent.clear()
        _recent[campaign.stamp] = state
    return state


def challenge_for(match: Match, state: MapState) -> Challenge:
    """With this very `match`, since the companion changes a game without an action."""
    if match.pk in state.challenges:
        challenge = copy(state.challenges[match.pk])
    else:
        challenge = select_or_404(Challenge, "match_id = %s", match.pk)
    attach(challenge, match=match, territory=state.territories.get(challenge.territory_id or 0))
    return challenge
