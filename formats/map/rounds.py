"""Beginning a map campaign, moving it on from round to round, and ending it (ruling M9)."""

from datetime import timedelta

from campaigns.access import Request, organiser
from campaigns.door import Action, act, journal_time
from campaigns.models import Round
from formats.map import founding, seating
from formats.map.state import MapState, state_of
from rules.map_campaign.settings import MOST_ROUNDS, Settings
from rules.map_campaign.standings import is_closing, is_last_round
from rules.values import RuleError

SCOPE = "round"


def begin(request: Request, *, fit: bool = False) -> None:
    """`fit` draws the map again first, for as many players as there are."""
    with act(request, organiser, scope=SCOPE) as action:
        state = state_of(action.campaign)
        settings = state.settings
        if state.round:
            raise RuleError("The campaign has begun already.")
        if not has_two_sides(state):
            raise RuleError("It takes two sides to begin. Invite or add another player, under People.")
        if settings.ends and settings.ends <= journal_time():
            raise RuleError("The campaign's last date has passed. Choose a later one in its settings.")
        if fit:
            founding.draw_again(action, len(state.board.players), settings.seed)
        seating.deal_homes(action)
        action.say("Dealt the homes.")
        _begin_round(action, settings, 1)


def has_two_sides(state: MapState) -> bool:
    return len({player.side for player in state.board.active}) >= 2


def end_round(request: Request, number: int | None = None) -> None:
    """`number` is the round that was meant, since the clock makes no form stale."""
    with act(request, organiser, scope=SCOPE) as action:
        state = _under_way(action)
        if number not in (None, state.board.round):
            raise RuleError(f"Round {number} has ended already.")
        move_on(action, state)


def end(request: Request) -> None:
    with act(request, organiser, scope=SCOPE) as action:
        close(action, _under_way(action), "Called an end to the campaign.")


def _under_way(action: Action) -> MapState:
    state = state_of(action.campaign)
    if state.round is None:
        raise RuleError("The campaign has not begun yet.")
    if is_closing(state.board):
        raise RuleError("The fighting is over already. Reopen the campaign to play on.")
    return state


def move_on(action: Action, state: MapState) -> None:
    round = state.round
    assert round
    now = journal_time()
    action.update(round, deadline=min(round.deadline or now, now))
    if is_last_round(state.board):
        close(action, state, "The last round ended.")
    else:
        _begin_round(action, state.settings, round.number + 1)


def close(action: Action, state: MapState, why: str) -> None:
    action.update(action.campaign, options=state.settings.but(closed=True).plain())
    action.say(why)


def _begin_round(action: Action, settings: Settings, number: int) -> None:
    """It has no `starts`, which the site would take for the time of each of its games."""
    deadline = journal_time() + timedelta(days=settings.round_days)
    deadline = min(deadline, settings.ends or deadline)
    action.create(Round(campaign=action.campaign, number=number, deadline=deadline))
    action.say(f"Round {number} began.")


def reopen(request: Request) -> None:
    """If its time had run out, it gets one more round."""
    with act(request, organiser, scope=SCOPE) as action:
        state = state_of(action.campaign)
        round = state.round
        if state.board.first_to_goal is not None:
            raise RuleError("The goal has been reached. To play on, raise it or clear it in the settings.")
        if round and not has_two_sides(state):
            raise RuleError("Only one side is left. To play on, someone must rejoin from their own page.")
        if round is None or not state.settings.closed:
            raise RuleError("The campaign has not ended.")

        action.say("Reopened the campaign.")
        now = journal_time()
        last_minute = now.replace(second=0, microsecond=0)  # as the settings' form would send it back
        settings = state.settings.but(closed=False)
        if settings.ends and settings.ends <= now:
            settings = settings.but(ends=last_minute + timedelta(days=settings.round_days))
        if round.deadline is None or round.deadline <= now:
            if settings.rounds == round.number == MOST_ROUNDS:
                raise RuleError(f"A campaign has at most {MOST_ROUNDS} rounds. Give it a last date instead.")
            if is_last_round(state.board):
                settings = settings.but(rounds=round.number + 1)
            _begin_round(action, settings, round.number + 1)
        action.update(action.campaign, options=settings.plain())
