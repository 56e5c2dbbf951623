"""A roster's identical figures, which its lists show once. `briefing.alike` decides which are identical."""

import sys
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from rules.briefing import Line, alike
from rules.game import Game
from rules.roster import Figure, Placed, Roster, Unit


class Identical(NamedTuple):
    """One figure or more."""

    numbers: list[int]
    unit: Unit  # the first one's
    figure: Figure  # the first


class Section(NamedTuple):
    """One unit's part of a list."""

    position: int
    unit: Unit
    headed: bool
    groups: list[Identical]


def grouped(figures: Iterable[Placed]) -> list[Identical]:
    """In the order of each group's first. Figures of different units must also match in what those give them."""
    by_number = {placed.number: placed for placed in figures}
    groups = []
    for lines in alike(_as_line(*placed) for placed in by_number.values()):
        first = by_number[lines[0].number]
        groups.append(Identical([line.number for line in lines], first.unit, first.figure))
    return groups


def _as_line(number: int, unit: Unit, figure: Figure) -> Line:
    if unit.gear:
        figure = figure.but(gear=figure.gear + unit.gear)
    return Line(number=number, figure=figure, role=unit.role)


def sections(roster: Roster, game: Game, shown: range | None = None) -> list[Section]:
    """The figures with these numbers, or all. A unit with a heading keeps its own, and the rest are pooled."""
    if shown is None:
        shown = range(1, sys.maxsize)
    found: list[Section] = []
    pooled: list[Placed] = []
    pooled_under: dict[int, Section] = {}  # by the figure's number
    last_number = 0
    placed = roster.placed()
    for position, unit in enumerate(roster.units):
        members = [each for each in islice(placed, len(unit.figures)) if each.number in shown]
        last_number += len(unit.figures)
        if not needs_heading(unit, game):
            found.append(Section(position, unit, headed=False, groups=[]))
            pooled += members
            pooled_under |= {member.number: found[-1] for member in members}
        elif members or (not unit.figures and max(last_number, 1) in shown):  # beside the figure before it
            found.append(Section(position, unit, headed=True, groups=grouped(members)))
    for group in grouped(pooled):
        pooled_under[group.numbers[0]].groups.append(group)
    return [section for section in found if section.headed or section.groups]


def needs_heading(unit: Unit, game: Game) -> bool:
    """Not in a game where a unit is only a wrapper round one figure, with no price of its own."""
    if game.has_lists:
        return False
    return not game.one_per_unit or len(unit.figures) != 1 or unit.points != 0
