"""BattleScribe's text export, which looks like this:

    +++ Dawn patrol [150pts] +++            the roster, if it is named
    ++ Patrol (Wardens) [9 PL, 150pts] ++   a force, and its faction
    + Troops +                              a role
    Wardens [4 PL, 150pts]: Banner          a unit, and its wargear
    . 4x Warden: 4x Rifle                   its parts, with a dot for each level down
    ++ Total: [9 PL, 150pts] ++
    Created with BattleScribe

The text is read into an `Outline` first. Which of its entries are models is then a matter of guessing.
"""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rosters.files import gear
from rosters.files.limits import CUT_OFF, MAX_DEPTH, ONE_LIST, TOO_DEEP, ItemCount, check_figures
from rosters.files.text import squeezed_lines
from rules.roster import Fact, Figure, Gear, Roster, Unit
from rules.values import RuleError

FORCE_HEADING = re.compile(r"^[ \t]*\+\+ .*\+\+[ \t]*$", re.MULTILINE)  # `++ Patrol (Wardens) ++`
FORCE_HEADING_WITHIN = 5000  # characters from the start
FORCE_HEADING_START = re.compile(r"\s{0,47}\+\+ ")  # `++ `, perhaps indented
DOTS = re.compile(r"(?:\. )*")  # `. . ` is two levels down
COSTS = re.compile(
    r"""
    [ ]? \[                              # the brackets after a name: `[5 PL, 1,990pts]`
    (?= [^\[\]]* \] )                    # they must close, or the search would start over at every cost
    [^\[\]]*
    [0-9] [ ]? (?:pts?|points|PL|CP)     # one cost, which tells them from other brackets
    [^\[\]]*
    \]
    """,
    re.IGNORECASE | re.VERBOSE,
)
POINTS = re.compile(
    r"""
    (?P<whole>
        -? [0-9]{1,3} (?:[,. ][0-9]{3})+   # `1,990`, `1.990` or `1 990`
      | -? [0-9]{1,6}                      # `1990`
    )
    (?:[.,][0-9]{1,2})?                    # decimals, which are dropped
    [ ]? (?:pts?|points) \b
    """,
    re.IGNORECASE | re.VERBOSE,
)
THOUSANDS_SEPARATOR = re.compile(r"[,. ]")

LONGEST_COSTS = 200  # characters in one pair of brackets
MAX_LISTED = 50_000  # things after the colons of all lines, which are rules and profiles as well as wargear

FOOTER = "Created with"
# Lines under a unit that describe it, and are neither models nor wargear.
DETAIL_LABELS = ("selections", "categories", "rules", "abilities", "unit", "weapon", "profiles")
# Roles that hold an army's settings instead of units.
SETTING_ROLES = ("configuration", "stratagems", "army composition")


@dataclass
class Entry:
    """One line, `4x Name [10pts]: item, item`, and the lines below it."""

    name: str
    count: int
    points: int | None
    items: list[str]
    parts: list["Entry"] = field(default_factory=list)

    @property
    def is_detail(self) -> bool:
        return self.name.casefold() in DETAIL_LABELS

    @property
    def singular_words(self) -> set[str]:
        return {word.removesuffix("s") for word in self.name[: gear.LONGEST_NAME].casefold().split()}

    @cached_property
    def has_troops(self) -> bool:
        return any(part.count > 1 or part.has_troops for part in self.parts)


class TopEntry(NamedTuple):
    """An entry with no dots, and the headings that it stands under."""

    entry: Entry
    role: str
    faction: str


@dataclass
class Outline:
    """The export's structure, built up a line at a time."""

    name: str = ""
    stated_total: int | None = None
    factions: list[str] = field(default_factory=list)  # one for each force so far
    tops: list[TopEntry] = field(default_factory=list)
    listed: int = 0  # the items of every entry so far
    role: str = ""  # the latest
    trail: list[Entry] = field(default_factory=list)  # from the latest top entry down to the latest line

    def add_line(self, line: str) -> None:
        if line.startswith("+++"):
            self.name = _without_costs(line.strip("+ "))
            self.stated_total = _points(line)
        elif line.startswith("++ Total"):
            self.stated_total = _points(line)
        elif line.startswith("++"):
            self.factions.append(_faction(line))
            self.role = ""
        elif line.startswith("+"):
            self.role = _without_costs(line.strip("+ "))
        elif line and self.factions and not line.startswith(FOOTER):
            self._add_entry(line)

    def _add_entry(self, line: str) -> None:
        dots = DOTS.match(line)
        assert dots  # it also matches no dots at all
        depth = dots[0].count(".")
        if depth > MAX_DEPTH:
            raise RuleError(TOO_DEEP)
        entry = _entry(line[dots.end() :])
        self.listed += len(entry.items)
        if self.listed > MAX_LISTED:
            raise RuleError(
                f"This text lists over {MAX_LISTED:,} things, the most that can be read. {ONE_LIST}"
            )
        above = self.trail[:depth]
        if depth == 0:
            self.tops.append(TopEntry(entry, self.role, self.factions[-1]))
            check_figures(len(self.tops))
        elif above:
            above[-1].parts.append(entry)
        self.trail = [*above, entry]

    def main_faction(self) -> str:
        for faction in self.factions:
            if faction:
                return faction
        return ""


def recognises(content: str) -> bool:
    return bool(FORCE_HEADING.search(content[:FORCE_HEADING_WITHIN]))


def read(content: str) -> Roster:
    outline = Outline()
    for line in squeezed_lines(content):
        outline.add_line(line)

    stated_total = outline.stated_total
    if stated_total is None:
        if FOOTER not in content and not any(top.entry.points for top in outline.tops):
            raise RuleError(f"This looks like BattleScribe's text, but it has no points. {CUT_OFF}")
        stated_total = _sum_of_forces(content) or None

    main_faction = outline.main_faction()
    units = []
    figure_count = 0
    items = ItemCount()
    for top in outline.tops:
        if not _is_unit(top):
            continue
        facts: dict[str, Fact] = {} if top.faction == main_faction else {"faction": top.faction}
        unit = _unit(top.entry).but(role=top.role, facts=facts)
        units.append(unit)
        figure_count += len(unit.figures)
        check_figures(figure_count)
        items.add_units(unit)
    name = outline.name or main_faction
    return Roster(game="", name=name, faction=main_faction, units=tuple(units), stated_total=stated_total)


def _without_costs(line: str) -> str:
    return COSTS.sub("", line)


def _points(line: str) -> int | None:
    costs = COSTS.search(line)
    if not costs:
        return None
    points = POINTS.search(costs[0][:LONGEST_COSTS])
    if not points:
        return None
    return int(THOUSANDS_SEPARATOR.sub("", points["whole"]))


def _faction(force_heading: str) -> str:
    """What stands between its outermost round brackets."""
    _, _, after_opening = _without_costs(force_heading).partition("(")
    faction, _, _ = after_opening.rpartition(")")
    return faction


def _sum_of_forces(content: str) -> int:
    """An export with no total still states each force's cost."""
    headings = [line for line in content.splitlines() if FORCE_HEADING_START.match(line)]
    return sum(_points(heading) or 0 for heading in headings)


def _entry(line: str) -> Entry:
    head, _, items = line.partition(": ")
    count, name = gear.counted_name(_without_costs(head))
    return Entry(name=name.strip(), count=count, points=_points(head), items=gear.split(items, ","))


def _is_unit(top: TopEntry) -> bool:
    """Anything that costs points is one. So is a free entry with parts, under a role that holds units."""
    if top.entry.points:
        return True
    if not top.role or top.role.casefold() in SETTING_ROLES:
        return False
    return bool(top.entry.parts)


def _unit(entry: Entry) -> Unit:
    members = _models(entry, unit=entry)
    models = members or [entry]  # a unit with no members is itself a model
    check_figures(sum(model.count for model in models))
    figures: list[Figure] = []
    for model in models:
        figures += [_figure(model)] * model.count
    points = (entry.points or 0) - sum(figure.points for figure in figures)
    unit_gear = _gear(entry, among=1) if members else []
    return Unit(name=entry.name, points=points, gear=tuple(unit_gear), figures=tuple(figures))


def _models(entry: Entry, unit: Entry) -> list[Entry]:
    """The models below an entry. A part that holds more models than its own count is only their heading."""
    models = []
    for part in entry.parts:
        members = [model for model in _models(part, unit) if model.count > part.count]
        if members:
            models += members
        elif _is_model(part, unit):
            models.append(part)
    return models


def _is_model(entry: Entry, unit: Entry) -> bool:
    """The text does not say. A model comes several at a time, is named like one, or carries something."""
    if entry.is_detail:
        return False
    if entry.count > 1:
        return True
    if " w/" in entry.name or entry.singular_words & unit.singular_words:
        return True
    return bool(entry.items) and unit.has_troops


def _figure(model: Entry) -> Figure:
    """One of the entry's figures. Its points and wargear are written for all of them together."""
    among = max(1, model.count)
    carried = _gear(model, among)
    for part in model.parts:
        if part.is_detail:
            continue
        if part.items:
            carried += _gear(part, among)
        else:
            carried.append(Gear(name=part.name))
    return Figure(name=model.name, points=(model.points or 0) // among, gear=tuple(carried))


def _gear(entry: Entry, among: int) -> list[Gear]:
    carried = []
    for item in entry.items[: gear.MAX_ITEMS]:
        count, name = gear.counted_name(_without_costs(item))
        carried.append(Gear(name=name, count=max(1, count // among)))
    return carried
