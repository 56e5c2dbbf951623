"""A solo mission on the companion: its own rolls as taps, and what the taps say for the debrief.

A mission's roll changes the campaign's state, and is also a `play` event in the game's log. `tap` and
`take_back` always do both, so the two cannot come apart.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

from rules.companion import TURNED, Event, GameInProgress, figure_id
from rules.dice import Dice
from rules.ien.fight.combatants import ARRIVING, POSSESSED
from rules.ien.fight.taps import any_tap
from rules.ien.solo import plays
from rules.ien.solo.behaviour import conduct_in, conduct_of
from rules.ien.solo.catalogue import Answer, PlaySpec, Question
from rules.ien.solo.state import Solo, Sortie
from rules.kit import OUT
from rules.values import RuleError

NEXT_TURN = "turn"
PLAY = "play"


class PlayTap(NamedTuple):
    """A tap that makes one of the mission's own rolls. It is sent as `play:key` or `play:key:member`."""

    key: str
    member: int | None = None  # who makes the roll, where there is a choice

    @classmethod
    def parse(cls, tap: str) -> Self | None:
        """None for any other tap."""
        verb, _, arguments = tap.partition(":")
        if verb != PLAY:
            return None
        key, _, member = arguments.partition(":")
        return cls(key, int(member) if member.isdecimal() and len(member) < 9 else None)

    def __str__(self) -> str:
        if self.member is None:
            return f"{PLAY}:{self.key}"
        return f"{PLAY}:{self.key}:{self.member}"


class Tapped(NamedTuple):
    solo: Solo
    events: list[Event]


def tap(solo: Solo, game: GameInProgress, text: str, dice: Dice) -> Tapped:
    purpose = f"mission/{solo.sortie.number}/table"
    play = PlayTap.parse(text)
    if play:
        if not can_roll(solo.sortie, game, plays.spec_of(solo.sortie, play.key)):
            raise RuleError("That roll cannot be made now.")
        solo, events = make_roll(solo, game, play, dice)
    elif text == NEXT_TURN and not game.over:
        solo, events = _next_turn(solo, game, dice, purpose)
    else:
        events = any_tap(game, text, dice, purpose)
    if _raises_the_alarm(game, events):
        events += game.alert(on=True)
    elif deploy := _deployment_for(solo.sortie, game, events):
        solo, deployed = make_roll(solo, game, deploy, dice)
        events += deployed
    return Tapped(solo, events)


def take_back(solo: Solo, events: Sequence[Event]) -> Solo:
    """The campaign without the rolls that one tap made."""
    for event in reversed(events):
        made = solo.sortie.plays
        if event.kind == "play" and made and made[-1].key == event.key:
            solo = plays.take_back(solo)
    return solo


def make_roll(solo: Solo, game: GameInProgress, tap: PlayTap, dice: Dice) -> Tapped:
    solo = plays.play(solo, tap.key, dice, tap.member)
    play = solo.sortie.plays[-1]
    spec = plays.spec_of(solo.sortie, tap.key)
    text = f"{spec.label}: {play.text}"
    events = [Event(kind="play", key=play.key, value=int(play.success), text=text, rolls=play.rolls)]
    own = game.sides[0]
    for line in own.lines:
        if line.number in play.members:
            events.append(Event(kind="effect", key=figure_id(own, line), value=TURNED))
    if spec.losses or spec.ambush:  # those whom it brings on act from the next turn
        for figure in solo.sortie.party(spec.force).known:
            id = f"{spec.force}-{figure.key}"
            if id not in game.placed:
                events.append(Event(kind="effect", key=id, value=ARRIVING, until=game.turn))
    if spec.from_turn and play.success:
        events.append(Event(kind="end"))
    return Tapped(solo, events)


def _next_turn(solo: Solo, game: GameInProgress, dice: Dice, purpose: str) -> Tapped:
    """Make the rolls that are due, and begin the next turn unless one of them ends the game."""
    sortie = solo.sortie
    timed = [spec for spec in due_at_turn_end(sortie, game.turn) if can_roll(sortie, game, spec)]
    owed = [spec for spec in sortie.spec.plays if is_owed(sortie, game, spec)]
    events: list[Event] = []
    for spec in timed + owed:
        solo, rolled = make_roll(solo, game, PlayTap(spec.key), dice)
        events += rolled
        if rolled[-1].kind == "end":
            return Tapped(solo, events)
    return Tapped(solo, events + game.tap(NEXT_TURN, dice, purpose))


def due_at_turn_end(sortie: Sortie, turn: int) -> list[PlaySpec]:
    """The rolls that the companion makes unasked when this turn ends."""
    timed = [spec for spec in sortie.spec.plays if spec.from_turn]
    return [spec for spec in timed if turn >= spec.from_turn and plays.is_open(sortie, spec)]


def can_roll(sortie: Sortie, game: GameInProgress, spec: PlaySpec) -> bool:
    """A roll for the end of a turn is made once in each, starting the turn after the roll that it follows."""
    if game.over or not plays.is_open(sortie, spec):
        return False
    if not spec.from_turn:
        return True
    return game.turn >= spec.from_turn and not {spec.key, spec.after} & _rolled_this_turn(game)


def is_owed(sortie: Sortie, game: GameInProgress, spec: PlaySpec) -> bool:
    """Whether a turn must not end without this roll: for traitors, or for reinforcements after losses."""
    if spec.kind == "traitors":
        return game.turn > 0 and can_roll(sortie, game, spec)
    if not spec.losses or spec.key in _rolled_this_turn(game):
        return False
    return game.lost_this_turn() >= spec.losses and can_roll(sortie, game, spec)


def _rolled_this_turn(game: GameInProgress) -> set[str]:
    return {event.key for event in game.this_turn if event.kind == "play"}


def _raises_the_alarm(game: GameInProgress, events: Sequence[Event]) -> bool:
    if not game.briefing.alarm:
        return False
    conduct = conduct_of(game)
    for event in events:
        if event.kind == "turn" and game.turn + 1 == conduct.alarm_on_turn:
            return True
        if event.kind == "play" and event.key == conduct.alarm_on_play and event.value:
            return True
        is_attack = event.kind in ("hit", "miss")
        if is_attack and game.team(event.by) == "own" and game.team(event.key) != "own":
            role = game.placed[event.key].line.role
            return "everyone" in conduct.alarm_on_attack or role in conduct.alarm_on_attack
    return False


def _deployment_for(sortie: Sortie, game: GameInProgress, events: Sequence[Event]) -> PlayTap | None:
    """The force that an alarm brings on, if these events raise one."""
    if not any(event.kind == "alert" and event.value for event in events):
        return None
    waiting = [spec for spec in sortie.spec.plays if spec.kind == "reveal" and can_roll(sortie, game, spec)]
    return PlayTap(waiting[0].key) if waiting else None


def goal_now(sortie: Sortie) -> str:
    """The objective in a line, as the mission's rolls have moved it on. Empty if it has no short form."""
    original = sortie.spec.original
    is_unchanged_copy = original and original.objective == sortie.spec.objective
    conduct = conduct_in(sortie.spec.origin if is_unchanged_copy else sortie.slug)
    for play in reversed(sortie.plays):
        if play.success and play.key in conduct.goal_after:
            return conduct.goal_after[play.key]
    return conduct.goal


def suggested_answers(sortie: Sortie, game: GameInProgress) -> dict[str, Answer]:
    """A first draft of the debrief."""
    answers = plays.suggested_answers(sortie)
    if not game.events:
        return answers
    own = game.sides[0]
    possessed = [line for line in own.lines if POSSESSED in game.effects(figure_id(own, line))]
    answers["fallen"] = tuple(sorted({line.number for line in game.lost(own) + possessed}))  # ruling C12
    for counter in game.kit.counters:
        answers[counter.key] = game.count(counter.key)
        if game.to_go(counter) == 0:
            answers[counter.settles] = True
    for question in sortie.spec.questions:
        if question.when_out and _all_out(game, question.when_out):
            answers[question.key] = _yes(question)
    if _has_no_one_to_relieve(sortie, game):
        answers |= {spec.answers: False for spec in sortie.spec.plays if spec.after and spec.answers}
    return answers


def is_decided(sortie: Sortie, game: GameInProgress) -> bool:
    """Whether the losses settle the mission: its quarry is out, or all of the player's figures are."""
    if any(question.when_out and _all_out(game, question.when_out) for question in sortie.spec.questions):
        return True
    is_wiped_out = all(game.mark_of(id) == OUT for id in game.placed if game.team(id) == "own")
    return is_wiped_out or _has_no_one_to_relieve(sortie, game)


def _has_no_one_to_relieve(sortie: Sortie, game: GameInProgress) -> bool:
    """A mission in which a leader calls for help is lost with its last leader."""
    own = game.sides[0]
    has_leader = any(line.figure.leader and game.mark(own, line) != OUT for line in own.lines)
    return not has_leader and any(spec.kind == "grit" for spec in sortie.spec.plays)


def _all_out(game: GameInProgress, role: str) -> bool:
    """Whether there are enemies with this role, and every one is out."""
    marks = []
    for side in game.sides:
        if not side.friendly:
            marks += [game.mark(side, line) for line in side.lines if role in ("everyone", line.role)]
    return set(marks) == {OUT}


def _yes(question: Question) -> Answer:
    """A question with options lists its "yes" first."""
    options = list(question.options)
    return options[0] if options else True
