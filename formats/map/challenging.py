"""Making and answering challenges (rulings M2, M3, M4 and M6)."""

from dataclasses import replace
from datetime import timedelta

from django.http import Http404
from django.shortcuts import get_object_or_404

from campaigns.access import Access, Request, participant
from campaigns.door import Action, act, journal_time
from campaigns.matches.services import new_match, on_match
from campaigns.models import Match, Seat
from formats.map import refusals
from formats.map.facts import Benefit, MatchFacts, settings_of
from formats.map.models import Challenge, Territory
from formats.map.state import MapState, state_of
from rules.map_campaign.challenges import Choices, benefits, choices
from rules.map_campaign.standings import is_over
from rules.values import RuleError
from rules.words import counted, listed


def challenge(request: Request, challenger: int, territory: int | None, defender: int | None = None) -> Match:
    """All by id. With no territory it is a friendly. `defender` is needed only where there is a choice."""
    with act(request, participant, scope=f"challenger:{challenger}") as action:
        state = state_of(action.campaign)
        if challenger not in state.board.players:
            raise RuleError("Only a player can challenge. An organiser can make you one.")
        seat = state.seats[challenger]
        action.require(action.access.acts_for(seat))
        if territory is not None and territory not in state.territories:
            raise Http404
        prize = state.territories[territory] if territory else None

        open_to = opponents(state, seat, prize, choices(state.board, challenger))
        if defender is None and len(open_to) == 1:
            defender = open_to[0].pk
        if defender is None or state.seats.get(defender) not in open_to:
            raise RuleError(f"Choose whom to play: {listed(map(str, open_to), 'or')}.", "defender")
        return _make(action, state, seat, state.seats[defender], prize)


def opponents(state: MapState, seat: Seat, prize: Territory | None, open_to: Choices) -> list[Seat]:
    """Whom the seat may challenge for it, or to a friendly. If there is no one, it raises the reason."""
    if prize is None:
        if not open_to.friendlies:
            raise RuleError(refusals.no_friendly(state, seat))
        return [state.seats[rival] for rival in open_to.friendlies]
    if prize.removed:
        raise RuleError(f"{prize} is no longer on the map. Choose another territory.")
    if prize.pk in open_to.barred:
        raise RuleError(refusals.why_not(state, seat, prize, open_to.barred[prize.pk]))
    return [state.seats[rival] for rival in open_to.targets[prize.pk].opponents]


def _make(
    action: Action, state: MapState, challenger: Seat, defender: Seat, prize: Territory | None
) -> Match:
    assert state.round
    kind = state.kinds[prize.kind] if prize else None
    mission = kind.mission if kind and kind.mission in action.play.scenarios else ""
    match = new_match(action, state.round, state.round.next_table(), challenger, defender, mission)
    facts = MatchFacts(benefits=_benefits(state, match))
    if prize and kind:
        match.setup = match.prepared.but(terrain=kind.terrain).plain()
        defender_held = state.board.holders.get(prize.pk) == defender.pk
        facts = facts.but(territory=prize.name, kind=kind.name, defender_held=defender_held)
    match.facts = facts.plain()
    action.create(match)

    now = journal_time()
    deadline = now + timedelta(days=state.settings.challenge_days)
    action.create(
        Challenge(campaign=action.campaign, match=match, territory=prize, made=now, deadline=deadline)
    )
    action.say(f"{challenger} challenged {defender} {f'for {prize}' if prize else 'to a friendly'}.")
    return match


def _benefits(state: MapState, match: Match) -> tuple[Benefit, ...]:
    held = [benefits(state.board, seat.pk) for seat in match.seats]
    found = []
    for kind in state.settings.kinds:
        if sides := tuple(side for side, keys in enumerate(held) if kind.key in keys):
            found.append(Benefit(name=kind.name, text=kind.benefit, sides=sides))
    return tuple(found)


def named(challenge: Challenge) -> str:
    """Within a sentence, such as `Bo's challenge for Ash Gate`."""
    match = challenge.match
    if challenge.territory:
        return f"{match.home}'s challenge for {challenge.territory}"
    return f"{match.home}'s friendly with {match.away}"


def _unplayed(match: Match) -> Challenge:
    challenge = get_object_or_404(Challenge, match=match)
    challenge.match = match
    if match.status == Match.Status.VOID:
        raise RuleError("This challenge has lapsed or been called off. Make another from the map.")
    if match.status != Match.Status.OPEN:
        raise RuleError("This game has been played. Confirm or correct its result instead.")
    return challenge


def accept(request: Request, pk: int) -> None:
    """`pk` is the game's, here and below. More time, or a new mission, does not make an answer stale."""
    with on_match(replace(request, version=None), pk) as (action, match):
        action.require(action.access.acts_for(match.away))
        challenge = _unplayed(match)
        if not challenge.accepted:
            action.update(challenge, accepted=True)
            action.say(f"{match.away} accepted {named(challenge)}.")


def may_withdraw(access: Access, challenge: Challenge) -> bool:
    """A challenger may until it is accepted or begun, so that no one can take back a game that they lost."""
    is_on = challenge.accepted or challenge.match.mission_id is not None
    return access.organises or (access.acts_for(challenge.match.home) and not is_on)


def withdraw(request: Request, pk: int) -> None:
    with on_match(request, pk) as (action, match):
        action.require(action.access.acts_for(match.home))
        challenge = _unplayed(match)
        if not may_withdraw(action.access, challenge):
            why = f"{match.away} has accepted" if challenge.accepted else "It has begun on the companion"
            raise RuleError(f"{why}, so this game stands. Report it, or ask an organiser to call it off.")
        action.update(match, status=Match.Status.VOID)
        if action.access.speaks_for(match.home):
            action.update(challenge, called_off=Challenge.Cause.WITHDRAWN)
        action.say(f"Withdrew {named(challenge)}.")
        if is_over(state_of(action.campaign).board):
            action.say("That ended the campaign.")


def may_extend(access: Access, challenge: Challenge) -> bool:
    """A challenger may do it once, so that no one can tie up a territory, or hold up the end, for ever."""
    usual = timedelta(days=settings_of(access.campaign).challenge_days)
    has_had_more = challenge.deadline - challenge.made >= 2 * usual
    return access.organises or (access.acts_for(challenge.match.home) and not has_had_more)


def extend(request: Request, pk: int) -> None:
    with on_match(request, pk) as (action, match):
        action.require(action.access.acts_for(match.home))
        challenge = _unplayed(match)
        if not may_extend(action.access, challenge):
            raise RuleError("You have given this game more time already. An organiser can give it more.")
        days = settings_of(action.campaign).challenge_days
        action.update(challenge, deadline=challenge.deadline + timedelta(days=days))
        action.say(f"Gave {named(challenge)} {counted(days, 'more day')}.")


def takes_late_result(match: Match) -> bool:
    """Its players may report a lapsed challenge, if they did play, until the campaign is over."""
    has_lapsed = Challenge.objects.filter(match=match).exclude(lapsed=None).exists()
    return has_lapsed and not is_over(state_of(match.campaign).board)


def follow_games(action: Action, state: MapState) -> None:
    """What an action on a game or a seat, made by the core, means for the challenges."""
    for pk, challenge in state.challenges.items():
        match = challenge.match
        is_defending = action.scope == f"match:{pk}" and action.access.seat == match.away
        if is_defending and match.status != Match.Status.VOID:
            action.update(challenge, accepted=True)
        if match.status != Match.Status.VOID:
            action.update(challenge, lapsed=None, called_off="")
    for challenge in call_off_for_dropouts(action, state):
        action.say(f"{named(challenge)} is off.")


def is_off_if_one_leaves(match: Match) -> bool:
    """One that is on the companion is left to be reported, or to lapse."""
    return match.status == Match.Status.OPEN and not match.mission_id


def call_off_for_dropouts(action: Action, state: MapState) -> list[Challenge]:
    """Dropping out escapes nothing: a defender has ignored the challenge, and a late result still counts."""
    now = journal_time()
    called_off = []
    for challenge in state.challenges.values():
        match = challenge.match
        challenger, defender = match.seats
        if not is_off_if_one_leaves(match) or not (challenger.dropped or defender.dropped):
            continue
        action.update(match, status=Match.Status.VOID)
        cause = Challenge.Cause.DEFENDER_LEFT if defender.dropped else Challenge.Cause.CHALLENGER_LEFT
        action.update(challenge, called_off=cause)
        if defender.dropped or challenge.accepted:
            action.update(challenge, lapsed=now, deadline=now, accepted=not defender.dropped)
        called_off.append(challenge)
    return called_off
