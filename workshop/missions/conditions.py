"""An outcome's conditions, from the words that an author types and back again."""

import re
from typing import NamedTuple

from rules.ien.solo.catalogue import MissionSpec, Outcome, Question
from rules.roster import Fact
from rules.values import RuleError
from rules.words import listed, plain

COUNTED = ("count", "several", "members", "figures")  # the kinds of question whose answer is a number
YES_OR_NO = {"yes": True, "y": True, "no": False, "n": False}
NUMBER = re.compile(r"(?P<least>at least )?(?P<number>[0-9]{1,3}) ?(?P<more>\+|or more)?")


class Condition(NamedTuple):
    wanted: Fact
    at_least: bool = False


def read(question: Question, typed: str) -> Condition:
    words = _loosely(typed)
    if question.kind == "yes":
        if words not in YES_OR_NO:
            raise RuleError("That question is answered yes or no. Write one of those.")
        return Condition(YES_OR_NO[words])
    if question.kind == "one":
        return Condition(_option(question, typed))

    found = NUMBER.fullmatch(words)
    if not found:
        raise RuleError("That question's answer is a number. Write one, such as 2, or 2 or more.")
    most = question.most or len(question.options)
    if most and int(found["number"]) > most:
        raise RuleError(f"That question's answer is {most} at most.")
    return Condition(int(found["number"]), at_least=bool(found["least"] or found["more"]))


def _option(question: Question, typed: str) -> str:
    exact = [key for key, text in question.options.items() if text == typed]
    loose = [key for key, text in question.options.items() if _loosely(text) == _loosely(typed)]
    if not (exact or loose):
        options = listed((f"“{text}”" for text in question.options.values()), "or")
        raise RuleError(f"Write a line of that question's list: {options}.")
    return (exact or loose)[0]


def _loosely(text: str) -> str:
    return plain(text).strip(' ."“”')


def written(spec: MissionSpec, outcome: Outcome, key: str) -> str:
    wanted = outcome.when[key]
    if isinstance(wanted, bool):
        return "yes" if wanted else "no"
    if isinstance(wanted, str):
        return _question(spec, key).options.get(wanted, wanted)
    return f"{wanted} or more" if key in outcome.at_least else str(wanted)


def _question(spec: MissionSpec, key: str) -> Question:
    return next(question for question in spec.questions if question.key == key)


def described(spec: MissionSpec) -> tuple[str, ...]:
    """The outcomes, as lines of a briefing. Each asks its questions, unless the line before just has."""
    lines: list[str] = []
    just_asked: list[str] = []
    for outcome in spec.outcomes:
        keys = list(outcome.when)
        asking = "" if keys == just_asked else " ".join(_asking(spec, key) for key in keys)
        if not keys:
            start = "Otherwise" if lines else "Whatever happens"
        elif not asking:
            start = f"Or if {_answers(spec, outcome)}"
        else:
            start = f"{'Failing that: ' if lines else ''}{asking} If {_answers(spec, outcome)}"
        lines.append(f"{start}, {_effects(spec, outcome)}")
        just_asked = [] if outcome.per and [outcome.per] != keys else keys
    return tuple(lines)


def _asking(spec: MissionSpec, key: str) -> str:
    text = _question(spec, key).text
    return text if "?" in text or text.endswith((".", "!")) else f"{text}?"


def _answers(spec: MissionSpec, outcome: Outcome) -> str:
    answers = []
    for key, wanted in outcome.when.items():
        answer = written(spec, outcome, key)
        answers.append(f"“{answer}”" if isinstance(wanted, str) else answer)
    if len(answers) > 1:
        return f"the first is {answers[0]} and the second is {answers[1]}"
    return {"yes": "so", "no": "not", "0": "none"}.get(answers[0], answers[0])


def _effects(spec: MissionSpec, outcome: Outcome) -> str:
    if spec.phase == "endgame":
        return "you win the campaign." if outcome.won else "you lose the campaign."
    effects = []
    if outcome.vp:
        effects.append(f"you {'gain' if outcome.vp > 0 else 'lose'} {abs(outcome.vp)} VP")
    if outcome.forfeit:
        effects.append(f"you give up {outcome.forfeit} points of figures")
    if outcome.lose_leader:
        effects.append("your leader is lost for good")
    if not outcome.per:
        return f"{listed(effects or ['you gain no VP'])}."
    limit = "" if outcome.most is None else f", up to {outcome.most} in all"
    if list(outcome.when) == [outcome.per]:
        return f"{listed([*effects, f'you gain 1 VP for each{limit}'])}."
    more = " more" if outcome.vp > 0 else ""
    return f"{listed(effects or ['count up'])}. {_asking(spec, outcome.per)} Gain 1{more} VP for each{limit}."
