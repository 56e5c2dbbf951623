"""Playing any mission through by the rules alone, with seeded choices."""

import random
from contextlib import suppress
from typing import NamedTuple

from rules.companion import GameInProgress
from rules.dice import Dice
from rules.groups import groups_of
from rules.ien.solo import behaviour, debrief, launch, parties, table
from rules.ien.solo.briefing import brief_for_companion
from rules.ien.solo.contradictions import contradictions
from rules.ien.solo.state import Options, Stage
from rules.values import RuleError
from tests.support import ready_retinue


class Played(NamedTuple):
    seen: list  # all that the companion showed
    warnings: list
    debrief: object
    members: tuple


def play_solo(spec, seed, all_fall=False):
    chance = random.Random(seed)
    dice = Dice(seed)
    solo = launch.draw(launch.start(ready_retinue(), dice, Options()), dice, spec.slug, [spec])
    if solo.stage == Stage.MUSTER:
        solo = launch.muster(solo, ())
    for party in solo.sortie.parties:
        solo = parties.roll(solo, party.key, dice)

    def game():
        return GameInProgress(brief_for_companion(solo.sortie, solo.options), events)

    events, seen = [], []
    for _ in range(12):
        now = game()
        taps = ["turn", "alert:1", f"mark:{chance.choice(list(now.figures))}:out"]
        taps += 2 * [f"play:{play.key}" for play in spec.plays] + [f"count:{key}:1" for key in now.counters()]
        with suppress(RuleError):  # a tap that does not apply just now
            solo, made = table.tap(solo, now, chance.choice(taps), dice)
            if chance.random() < 0.1:
                solo = table.take_back(solo, made)
            else:
                events += made
        now = game()
        orders = [
            behaviour.order_for(now, group, dice, "orders")
            for side in now.sides
            for group in groups_of(now, side)
        ]
        roles = [line.role for line in now.figures.values()]
        seen.append((orders, roles, table.goal_now(solo.sortie), table.suggested_answers(solo.sortie, now)))

    answers = {question.key: random_answer(solo.sortie, question, chance) for question in spec.questions}
    fallen = [member.number for member in solo.sortie.fielded if all_fall or chance.random() < 0.5]
    warnings = contradictions(solo.sortie, answers, fallen, game())
    solo = debrief.report(solo, answers, fallen)
    debrief.taken_for_good(solo.sortie)
    return Played([*seen, events], warnings, solo.sortie.debrief, solo.members)


def random_answer(sortie, question, chance):
    if question.kind == "yes":
        return chance.random() < 0.5
    if question.kind == "count":
        return chance.randint(0, question.most)
    if question.kind == "one":
        return chance.choice(list(question.options))
    among = question.options if question.kind == "several" else debrief.candidates(sortie, question)
    return tuple(each for each in among if chance.random() < 0.5)


def random_sheet(scenario, chance):
    sheet = {}
    for entry in scenario.entries:
        answers = {
            "yes": [True, False],
            "side": ["0", "1", "neither", "neither", *(["both"] if entry.both else [])],
        }.get(entry.kind, [0, 0, 1, entry.most // 2, entry.most])
        sheet |= {key: chance.choice(answers) for key in entry.keys}
    return sheet
