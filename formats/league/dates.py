"""When each round starts and when its results are due, whether or not it has been paired."""

from datetime import datetime, timedelta

from django.utils import timezone

from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.matches.occasions import round_or_league
from campaigns.models import Campaign
from formats.league.models import PlannedRound
from formats.league.state import League, league_of
from rules.times import require_plausible
from rules.values import RuleError
from rules.words import counted
from ui.times import when

MOST_ROUNDS = 600  # more than a round robin of the largest league


def set_dates(request: Request, number: int, starts: datetime | None, deadline: datetime | None) -> None:
    """One round's dates. None clears one."""
    with act(request, organiser, scope=f"round:{number}") as action:
        change_dates(action, number, starts, deadline)


def change_dates(action: Action, number: int, starts: datetime | None, deadline: datetime | None) -> None:
    if not 1 <= number <= MOST_ROUNDS:
        raise RuleError(f"There can be no round {number}.")
    require_plausible(starts, "starts")
    require_plausible(deadline, "deadline")
    if starts and deadline and deadline <= starts:
        raise RuleError("The deadline must be after the round starts.", "deadline")
    require_in_order(action.campaign, number, starts)
    _write(action, number, starts, deadline)
    if action.changes:
        verb = "Set" if starts or deadline else "Cleared"
        action.say(f"{verb} the dates of {round_in_words(action.campaign, number)}.")


def round_in_words(campaign: Campaign, number: int) -> str:
    """As `round_or_league`, for a round that may be yet to come."""
    round = campaign.rounds.filter(number=number).first()
    return round_or_league(round) if round else f"round {number}"


def require_in_order(
    campaign: Campaign, number: int, starts: datetime | None, *, later_too: bool = True
) -> None:
    """No round starts before an earlier one. A start that it has already is let be."""
    if starts is None:
        return
    dated = dict(PlannedRound.objects.filter(campaign=campaign).values_list("number", "starts"))
    dated.update(campaign.rounds.values_list("number", "starts"))
    if dated.get(number) == starts:
        return
    for other, time in sorted(dated.items(), reverse=True):
        if time and other < number and starts < time:
            raise RuleError(f"Round {number} cannot start before round {other}, on {when(time)}.", "starts")
        if time and later_too and other > number and starts > time:
            raise RuleError(
                f"Round {number} cannot start after round {other}, on {when(time)}. Move that first.",
                "starts",
            )


def plan(request: Request, starts: datetime, every: int, rounds: int, due_after: int | None = None) -> None:
    """Date every round that is not yet published: the first at `starts`, and then one `every` so many days.

    `rounds` is how many the league has before its cut, and sets that for a Swiss league. The cut's rounds take
    the dates that follow. Results are due at the end of the day, `due_after` days after a round starts.
    """
    with act(request, organiser, scope="options") as action:
        league = league_of(action.campaign)
        if league.settings.kind == "open":
            raise RuleError("An open league has no rounds: its members log their own games.")
        if every < 1 or not 1 <= rounds <= MOST_ROUNDS or (due_after or 0) < 0:
            raise RuleError(f"Plan from 1 to {MOST_ROUNDS} rounds, at least a day apart.")
        require_plausible(starts, "starts")
        numbers = _numbers_to_plan(league, rounds)
        require_in_order(action.campaign, numbers[0], starts, later_too=False)

        first = timezone.localtime(starts)  # so that 19:00 stays 19:00 when the clocks change
        for index, number in enumerate(numbers):
            day = first + timedelta(days=every * index)
            _write(action, number, day, _deadline(day, due_after))
        action.delete(*PlannedRound.objects.filter(campaign=action.campaign, number__gt=numbers[-1]))
        if league.settings.kind == "swiss":
            action.update(action.campaign, options=league.settings.but(rounds=rounds).plain())
        if action.changes:
            action.say(f"Planned the dates of {counted(len(numbers), 'round')}, from round {numbers[0]}.")


def _numbers_to_plan(league: League, rounds: int) -> range:
    played = len(league.published) - len(league.cut_rounds)
    if rounds < played or (league.cut_rounds and rounds != played):
        raise RuleError(f"The league has had {counted(played, 'round')} already.", "rounds")
    knock_outs = max(league.cut - 1, 0).bit_length()  # each halves the field
    numbers = range(league.coming, league.coming + rounds + knock_outs - len(league.published))
    if not numbers:
        raise RuleError("Every one of those rounds has been published.", "rounds")
    return numbers


def _deadline(starts: datetime, days: int | None) -> datetime | None:
    if days is None:
        return None
    return (starts + timedelta(days=days)).replace(hour=23, minute=59, second=0, microsecond=0)


def _write(action: Action, number: int, starts: datetime | None, deadline: datetime | None) -> None:
    """A draft may be discarded, so its dates go in the plan as well."""
    round = action.campaign.rounds.filter(number=number).first()
    if round:
        action.update(round, starts=starts, deadline=deadline)
        if round.published:
            return
    planned = PlannedRound.objects.filter(campaign=action.campaign, number=number).first()
    if planned:
        action.update(planned, starts=starts, deadline=deadline)
    elif starts or deadline:
        action.create(PlannedRound(campaign=action.campaign, number=number, starts=starts, deadline=deadline))
