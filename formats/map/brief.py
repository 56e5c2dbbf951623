"""A map campaign's state for its pages, which cannot afford to make rows of all its settled games."""

from copy import copy

from pydantic import TypeAdapter

from campaigns.kept import Keeper, locked
from campaigns.models import Campaign, Match, Stamp
from campaigns.shapes import Change, Columns
from formats.map.models import Challenge, KeptPast
from formats.map.state import MapState, Past, state_of, state_of_waiting_games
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
    """Its `board` is whole, but count on its `matches` and `challenges` only for those that are waiting.

    Requests share it until the next action, so do not change it, or ask for it inside an action.
    """
    if state := _recent.get(campaign.stamp):
        return state

    state = state_of_waiting_games(campaign)
    # Every action renews the kept row. It is read last, so its version shows whether one came between the queries.
    [(version, past)] = KEEPER.read([campaign], _parse)
    if version != campaign.version:
        with locked(campaign.pk) as latest:
            return state_of(latest)

    state.past = past
    if len(_recent) >= REMEMBERED:
        _recent.clear()
    _recent[campaign.stamp] = state
    return state


def _parse(kept: KeptPast) -> tuple[int, Past]:
    return kept.version, AS_JSON.validate_json(kept.past)


def challenge_for(match: Match, state: MapState) -> Challenge:
    """With this very `match`, since the companion changes a game without an action."""
    if match.pk in state.challenges:
        challenge = copy(state.challenges[match.pk])
    else:
        challenge = select_or_404(Challenge, "match_id = %s", match.pk)
    attach(challenge, match=match, territory=state.territories.get(challenge.territory_id or 0))
    return challenge
