"""BattleScribe's text export: `++ force ++`, `+ role +`, then units with their parts under dots."""

import re
from dataclasses import dataclass, field

from rosters.files import gear
from rosters.files.limits import CUT_OFF, MAX_DEPTH, TOO_DEEP, check_figures
from rules.roster import Fact, Figure, Gear, Roster, Unit
from rules.values import RuleError

COSTS = re.compile(r" ?\[[^\[\]]*[0-9] ?(?:pts?|points|PL|CP)[^\[\]]*\]", re.IGNORECASE)
POINTS = re.compile(
    r"(-?[0-9]{1,3}(?:[,. ][0-9]{3})+|-?[0-9]{1,6})(?:[.,][0-9]{1,2})? ?(?:pts?|points)\b", re.IGNORECASE
)
DETAILS = ("selections", "categories", "rules", "abilities", "unit", "weapon", "profiles")
SET_UP = ("configuration", "stratagems", "army composition")


@dataclass
class Entry:
    name: str
    count: int
    points: int | None
    items: list[str]
    parts: list["Entry"] = field(default_factory=list)


def recognises(content: str) -> bool:
    return bool(re.search(r"^[ \t]*\+\+ .*\+\+[ \t]*$", content[:5000], re.MULTILINE))


def _points(line: str) -> int | None:
    """From the brackets that end a name: `[5 PL, 1,990pts]`."""
    costs = COSTS.search(line)
    found = POINTS.search(costs[0]) if costs else None
    return int(re.sub(r"[,. ]", "", found[1])) if found else None


def read(content: str) -> Roster:
    name, role, factions = "", "", [""]
    stated: int | None = None
    entries: list[tuple[Entry, str, str]] = []
    trail: list[Entry] = []
    for raw in content.splitlines():
        line = " ".join(raw[:4000].split())
        if line.startswith("+++"):
            name, stated = COSTS.sub("", line.strip("+ ")), _points(line)
        elif line.startswith("++ Total"):
            stated = _points(line)
        elif line.startswith("++"):
            found = re.search(r"\((.*)\)", COSTS.sub("", line))
            factions.append(found[1] if found else "")
            role = ""
        elif line.startswith("+"):
            role = COSTS.sub("", line.strip("+ "))
        elif line and len(factions) > 1 and not line.startswith("Created with"):
            dots = re.match(r"(?:\. )*", line)
            depth = len(dots[0]) // 2 if dots else 0
            if depth > MAX_DEPTH:
                raise RuleError(TOO_DEEP)
            entry = _entry(line[2 * depth :])
            if depth == 0:
                entries.append((entry, role, factions[-1]))
                check_figures(len(entries))
            elif trail:
                trail[min(depth, len(trail)) - 1].parts.append(entry)
            trail[depth:] = [entry]
    if stated is None and "Created with" not in content and not any(entry.points for entry, _, _ in entries):
        raise RuleError(f"This looks like BattleScribe's text, but it has no points. {CUT_OFF}")
    if stated is None:  # an export with no last line still states each force's cost
        stated = (
            sum(_points(line) or 0 for line in content.splitlines() if re.match(r"\s*\+\+ ", line[:50]))
            or None
        )
    home = next(filter(None, factions), "")
    units, figures = [], 0
    for entry, role, faction in entries:
        if entry.points or (role.casefold() not in SET_UP and role and entry.parts):
            facts: dict[str, Fact] = {"faction": faction} if faction != home else {}
            units.append(_unit(entry).but(role=role, facts=facts))
            check_figures(figures := figures + len(units[-1].figures))
    return Roster(game="", name=name or home, faction=home, units=tuple(units), stated_total=stated)


def _entry(line: str) -> Entry:
    head, _, tail = line.partition(": ")
    count, name = gear.counted_name(COSTS.sub("", head))
    return Entry(name.strip(), count, _points(head), gear.split(tail, ","))


def _gear(entry: Entry, among: int) -> list[Gear]:
    items = [gear.counted_name(COSTS.sub("", item)) for item in entry.items[: gear.MAX_ITEMS]]
    return [Gear(name=name, count=max(1, count // among)) for count, name in items]


def _is_model(entry: Entry, unit: Entry) -> bool:
    """The text does not say. A model comes several at a time, carries something, or is named like one."""
    if entry.name.casefold() in DETAILS:
        return False
    stems = {word.removesuffix("s") for word in unit.name.casefold().split()}
    named = any(word.removesuffix("s") in stems for word in entry.name.casefold().split())
    return entry.count > 1 or " w/" in entry.name or named or (bool(entry.items) and _has_troops(unit))


def _has_troops(entry: Entry) -> bool:
    return any(part.count > 1 or _has_troops(part) for part in entry.parts)


def _models(entry: Entry, unit: Entry) -> list[Entry]:
    found = []
    for part in entry.parts:
        inner = [model for model in _models(part, unit) if model.count > part.count]
        found += inner or ([part] if _is_model(part, unit) else [])
    return found


def _unit(entry: Entry) -> Unit:
    models = _models(entry, entry)
    check_figures(sum(model.count for model in models or [entry]))
    figures: list[Figure] = []
    for model in models or [entry]:
        carried = _gear(model, max(1, model.count))
        for part in model.parts:
            if part.name.casefold() not in DETAILS:
                carried += _gear(part, max(1, model.count)) or [Gear(name=part.name)]
        each = (model.points or 0) // max(1, model.count)
        figures += [Figure(name=model.name, points=each, gear=tuple(carried))] * model.count
    points = (entry.points or 0) - sum(figure.points for figure in figures)
    return Unit(
        name=entry.name, points=points, gear=tuple(_gear(entry, 1)) if models else (), figures=tuple(figures)
    )
