"""Facts that a check needs and a roster may lack. They are asked for, never assumed."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Literal

from rules.editing import each_figure
from rules.roster import Fact, Figure, Problem, Roster, Unit
from rules.values import RuleError, Value

YES, NO = ("yes", "y", "true", "x", "1"), ("no", "n", "false", "0")


class Ask(Value):
    key: str
    label: str
    scope: Literal["roster", "unit", "figure"]
    kind: Literal["yes", "number", "choice", "span", "text"]
    choices: tuple[str, ...] = ()
    usual: Fact | None = None  # what one click answers, when the player says that nothing is unusual
    stat: bool = False  # kept in the stat line, under `key`
    help: str = ""

    def read(self, text: str) -> Fact:
        """An answer as typed."""
        text = text.strip()
        folded = text.casefold()
        if self.kind == "text":
            return text
        if self.kind == "yes" and folded in YES + NO:
            return folded in YES
        if self.kind == "number" and re.fullmatch(r"[0-9]{1,5}", text):
            return int(text)
        if self.kind == "span" and (span := read_span(text)):
            return f"{span[0]}-{span[1]}"
        for choice in self.choices:
            if folded == choice.casefold():
                return choice
        wanted = {"yes": "yes or no", "number": "a whole number", "span": "a number or a range such as 0-3"}
        raise RuleError(
            f"{self.label}: give {wanted.get(self.kind, ' or '.join(self.choices))}, not “{text[:40]}”."
        )

    def fits(self, fact: Fact) -> bool:
        try:
            found = self.read(str(fact))
        except RuleError:
            return False
        return found == fact and type(found) is type(fact)


POINTS = Ask(key="points", label="Points, with upgrades", scope="unit", kind="number")


def role_ask(roles: tuple[str, ...]) -> Ask:
    return Ask(key="role", label="Role", scope="unit", kind="choice", choices=roles)


def read_span(text: str) -> tuple[int, int] | None:
    found = re.fullmatch(r"([0-9]{1,4})(?:\s*[-–]\s*([0-9]{1,4}))?", text.strip())
    if not found or int(found[1]) > int(found[2] or found[1]):
        return None
    return int(found[1]), int(found[2] or found[1])


def unknown(ask: Ask, about: str, figures: tuple[int, ...] = (), units: tuple[int, ...] = ()) -> Problem:
    message = f"{about}: “{ask.label}” is not known, and a rule depends on it. Fill it in."
    code = f"unknown-{ask.key.lower().replace('_', '-')}"
    return Problem(code=code, message=message, figures=figures, units=units, ask=ask.key, about=about)


def unknown_for_figures(roster: Roster, ask: Ask, lacks: Callable[[Figure], bool]) -> list[Problem]:
    """One question for all the figures of one name."""
    numbers = defaultdict(list)
    for number, _, figure in roster.placed():
        if lacks(figure):
            numbers[figure.name].append(number)
    return [unknown(ask, name, figures=tuple(found)) for name, found in numbers.items()]


def unknown_for_units(roster: Roster, ask: Ask, lacks: Callable[[Unit], bool]) -> list[Problem]:
    """One question for all the units with one name and the same wargear."""
    indexes = defaultdict(list)
    for index, unit in enumerate(roster.units):
        if lacks(unit):
            gear = (item.name for item in (*unit.gear, *(g for figure in unit.figures for g in figure.gear)))
            kit = ", ".join(dict.fromkeys(gear)) if ask.key == "points" else ""
            indexes[f"{unit.name} ({kit})" if kit else unit.name, len(unit.figures)].append(index)
    return [unknown(ask, name, units=tuple(found)) for (name, _), found in indexes.items()]


def answer(roster: Roster, ask: Ask, problem: Problem, fact: Fact) -> Roster:
    if ask.scope == "roster":
        return roster.but(facts=roster.facts | {ask.key: fact})
    numbers = set(problem.figures)
    roster = each_figure(
        roster, lambda n, figure: _told_figure(figure, ask, fact) if n in numbers else figure
    )
    units = (
        _told_unit(unit, ask, fact) if at in problem.units else unit for at, unit in enumerate(roster.units)
    )
    return roster.but(units=tuple(units))


def priced(unit: Unit) -> Unit:
    return unit.but(facts={key: fact for key, fact in unit.facts.items() if key != "unpriced"})


def _told_figure(figure: Figure, ask: Ask, fact: Fact) -> Figure:
    if ask.stat:
        return figure.but(stats=figure.stats | {ask.key: str(fact)})
    return figure.but(facts=figure.facts | {ask.key: fact})


def _told_unit(unit: Unit, ask: Ask, fact: Fact) -> Unit:
    if ask.key == "role":
        return unit.but(role=fact)
    if ask.key != "points":
        return unit.but(facts=unit.facts | {ask.key: fact})
    if len(unit.figures) == 1:
        return priced(unit).but(points=0, figures=(unit.figures[0].but(points=fact),))
    return priced(unit).but(points=int(fact) - sum(figure.points for figure in unit.figures))
