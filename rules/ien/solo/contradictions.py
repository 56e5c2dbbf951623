"""Debrief answers that contradict each other, or the companion. They are a warning, and the player may insist.

A mission's own checks are looked up by its slug, and are no part of its spec, so a mission that was drawn
long ago gets today's warnings.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import cache
from typing import Literal

from pydantic import Field

from rules.companion import GameInProgress
from rules.ien.solo import plays
from rules.ien.solo.catalogue import Answer, MissionSpec
from rules.ien.solo.state import Sortie
from rules.ien.solo.table import suggested_answers
from rules.values import Value, read_data
from rules.words import counted, listed

Aftermath = Literal[
    "everyone fell",
    "someone stands",
    "every leader fell",
    "a leader stands",
    "the primary leader fell",
    "everyone fell, and a leader was recovered",
]


class Contradiction(Value):
    when: dict[str, bool | str]  # the answers. For a count or a list of ticks, true is "any" and false "none"
    aftermath: Aftermath | None = Field(None, alias="while")  # how the retinue was left
    failed: str = ""  # one of the mission's rolls, which was made on the companion and never succeeded
    text: str


@cache
def by_mission() -> dict[str, list[Contradiction]]:
    written = read_data("rules.ien", "contradictions")
    return {slug: [Contradiction.model_validate(each) for each in written[slug]] for slug in written}


def contradictions(
    sortie: Sortie, answers: Mapping[str, Answer], fallen: Collection[int], game: GameInProgress | None = None
) -> list[str]:
    """Each in words. `fallen` are the numbers of the members who were taken out."""
    found = [*_by_the_missions_checks(sortie, answers, fallen), *_against_the_rolls(sortie, answers)]
    if game:
        found += _against_the_counters(game, answers)
    if game and _has_kept_the_fight(game):
        found += _against_the_enemys_marks(sortie, game, answers)
        found += _against_the_retinues_marks(sortie, game, answers, fallen)
    return found


def _by_the_missions_checks(
    sortie: Sortie, answers: Mapping[str, Answer], fallen: Collection[int]
) -> Iterator[str]:
    holds = _aftermath(sortie, answers, fallen)
    for each in _checks_of(sortie.spec):
        answered_so = all(_is(answers.get(key), wanted) for key, wanted in each.when.items())
        left_so = each.aftermath is None or holds[each.aftermath]
        rolled_so = not each.failed or _always_failed(sortie, each.failed)
        if answered_so and left_so and rolled_so:
            yield each.text


def _checks_of(spec: MissionSpec) -> list[Contradiction]:
    """A player's copy has its original's, but for those about a question that it has changed."""
    original = spec.original
    if original is None:
        return by_mission().get(spec.slug, [])
    unchanged = {question.key for question in spec.questions if question in original.questions}
    return [each for each in by_mission().get(original.slug, ()) if unchanged.issuperset(each.when)]


def _always_failed(sortie: Sortie, key: str) -> bool:
    made = plays.made(sortie, key)
    return bool(made) and not any(play.success for play in made)


def _is(answer: Answer | None, wanted: bool | str) -> bool:
    if answer is None:  # this copy of the mission does not ask it
        return False
    return answer == wanted if isinstance(wanted, str) else bool(answer) == wanted


def _aftermath(
    sortie: Sortie, answers: Mapping[str, Answer], fallen: Collection[int]
) -> dict[Aftermath, bool]:
    everyone = {member.number for member in sortie.fielded or ()}
    leaders = {member.number for member in sortie.fielded or () if member.figure.leader}
    lost = _lost_by_answer(sortie, answers)
    standing = everyone - set(fallen) - lost
    return {
        "everyone fell": not standing,
        "someone stands": bool(standing),
        "every leader fell": not leaders & standing,
        "a leader stands": bool(leaders & standing),
        "the primary leader fell": sortie.leader not in standing,
        "everyone fell, and a leader was recovered": not standing and bool(leaders - lost),
    }


def _lost_by_answer(sortie: Sortie, answers: Mapping[str, Answer]) -> set[int]:
    """A leader who was left behind is not standing, even if he is not ticked again among the fallen."""
    lost: set[int] = set()
    for question in sortie.spec.questions:
        answer = answers.get(question.key)
        if question.effect == "lose" and isinstance(answer, tuple):
            lost.update(int(number) for number in answer)
    return lost


# What the companion saw. A game may be played partly from paper, so its silence alone proves nothing.


def _against_the_rolls(sortie: Sortie, answers: Mapping[str, Answer]) -> Iterator[str]:
    for spec in sortie.spec.plays:
        made = plays.made(sortie, spec.key)
        answer = answers.get(spec.answers)
        if not made:
            continue
        if spec.kind == "traitors" and isinstance(answer, tuple):
            if set(answer) != set(made[0].members):
                yield f"On the companion, {_names(sortie, made[0].members) or 'no one'} turned traitor."
        elif spec.many and isinstance(answer, int):
            found = sum(play.success for play in made)
            unsearched = spec.sites - len(made)
            if not found <= answer <= found + unsearched:
                searches = counted(len(made), "search", "searches")
                yield f"The companion has {counted(found, 'find')} from {searches}, but you say {answer}."


def _against_the_counters(game: GameInProgress, answers: Mapping[str, Answer]) -> Iterator[str]:
    touched = game.counted()
    for counter in game.kit.counters:
        if counter.key not in touched:
            continue
        count = game.count(counter.key)
        shown = f"The companion shows “{counter.label}: {count}”"
        if answers.get(counter.key, count) != count:
            yield f"{shown}, but you say {answers[counter.key]}."
        is_done = game.to_go(counter) == 0
        if answers.get(counter.settles, is_done) != is_done:
            yield f"{shown}, which is {'enough' if is_done else 'too few'} to finish."


def _has_kept_the_fight(game: GameInProgress) -> bool:
    """Someone who only counted turns on it has left everyone standing, and means nothing by that."""
    has_attacks = any(event.kind in ("hit", "miss") for event in game.events)
    return has_attacks or any(game.lost(side) for side in game.sides)


def _against_the_enemys_marks(
    sortie: Sortie, game: GameInProgress, answers: Mapping[str, Answer]
) -> Iterator[str]:
    suggested = suggested_answers(sortie, game)
    for question in sortie.spec.questions:
        if not question.when_out or question.key not in answers:
            continue
        yes = next(iter(question.options), True)  # a question with options lists its "yes" first
        says_yes = answers[question.key] == yes
        is_out = suggested.get(question.key) == yes
        if says_yes == is_out:
            continue
        who = "every enemy" if question.when_out == "everyone" else f"the {question.when_out}"
        if is_out:
            yield f"On the companion {who} is out, but your answer says otherwise."
        else:
            yield f"You say that {who} was taken out, but the companion does not show it."


def _against_the_retinues_marks(
    sortie: Sortie, game: GameInProgress, answers: Mapping[str, Answer], fallen: Collection[int]
) -> Iterator[str]:
    own = game.sides[0]
    out = fallen_in(sortie, game)
    lost_anyway = _lost_by_answer(sortie, answers)
    if missed := out - set(fallen) - lost_anyway:
        yield f"Out on the companion, but not ticked as taken out: {_names(sortie, missed)}."
    # One who is knocked down may well have been finished off as the game ended.
    unharmed = {line.number for line in own.lines if not game.mark(own, line)} - out
    if extra := (unharmed & set(fallen)) - lost_anyway:
        yield f"Ticked as taken out, but standing on the companion: {_names(sortie, extra)}."


def fallen_in(sortie: Sortie, game: GameInProgress) -> set[int]:
    """The numbers of the members whom the companion counts among the fallen."""
    fallen = suggested_answers(sortie, game).get("fallen")
    return {int(number) for number in fallen} if isinstance(fallen, tuple) else set()


def _names(sortie: Sortie, numbers: Collection[int]) -> str:
    members = [member for member in sortie.fielded or () if member.number in numbers]
    return listed(f"{member.figure.title} (no. {member.number})" for member in members)
