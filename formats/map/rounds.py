"""Beginning a map campaign, and moving it on from round to round (ruling M9)."""

from datetime import timedelta

from campaigns.access import Request, organiser
from campaigns.door import Action, act, journal_time
from campaigns.models import Round
from formats.map.state import MapState, state_of
from rules.map_campaign.standings import is_last_round, members
from rules.values import RuleError


def begin(request: Request) -> None:
    with act(request, organiser, scope="round") as action:
        state = state_of(action.campaign)
        if state.round:
            raise RuleError("The campaign has begun already.")
        if len(members(state.board)) < 2:
            raise RuleError("It takes two sides to begin. Invite or add another player.")
        _move_on(action, state)


def end_round(request: Request) -> None:
    with act(request, organiser, scope="round") as action:
        _move_on(action, state_of(action.campaign))


def _move_on(action: Action, state: MapState) -> None:
    if is_last_round(state.board):
        action.update(action.campaign, options=state.settings.but(closed=True).plain())
        action.say("The last round ended.")
        return
    now = journal_time()
    number = state.board.round + 1
    deadline = now + timedelta(days=state.settings.round_days)
    action.create(Round(campaign=action.campaign, number=number, starts=now, deadline=deadline))
    action.say(f"Round {number} began.")
