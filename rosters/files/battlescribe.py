"""BattleScribe and New Recruit rosters, schemas 1.14 to 2.03.

A file is a tree of selections whose `number` and cost are already multiplied by their parents'. Its
`type` attribute is unreliable, so figures are mostly told by their stat profiles.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from rosters.files import profiles
from rosters.files.limits import MAX_NUMBER, check_figures
from rosters.files.nodes import Node, children, string
from rosters.files.profiles import Profile
from rules.roster import Fact, Figure, Gear, GearKind, Roster, Unit
from rules.values import RuleError


@dataclass
class Selection:
    node: Node
    name: str
    number: int
    cost: float
    profiles: list[Profile]
    kids: list["Selection"]
    is_figure: bool = False
    figures_below: list["Selection"] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return string(self.node, "type")

    @property
    def holds_figures(self) -> bool:
        return self.is_figure or bool(self.figures_below)


def read(root: Node) -> Roster:
    stated = _cost(root)
    units, factions, figures = [], [], 0
    found = list(_top_level(root, "", "", _old_categories(root)))
    priced = stated is not None or any(_cost(node) is not None for node, _, _ in found)
    for node, role, faction in found:
        top = _selection(node, None, [])
        figures += sum(each.number for each in (top, *top.figures_below) if each.is_figure)
        check_figures(figures)
        unit = _unit(top, role)
        if unit.figures or unit.total:
            factions.append(faction)
            facts: dict[str, Fact] = {"faction": faction} if faction != factions[0] else {}
            units.append(unit.but(facts=facts | ({} if priced else {"unpriced": True})))
    return Roster(
        game="",
        name=string(root, "customName", "name"),
        faction=factions[0] if factions else "",
        facts={"system": system} if (system := string(root, "gameSystemName")) else {},
        units=tuple(units),
        notes=string(root, "customNotes"),
        stated_total=None if stated is None else round(stated),
    )


def _old_categories(node: Node) -> dict[str, str]:
    """Schema 1.14 keeps its selections beside the categories, which they name by id."""
    names = {string(each, "categoryId"): string(each, "name") for each in children(node, "categories")}
    for link in children(node, "catalogueLinks"):
        names |= _old_categories(link)
    return names


def _top_level(node: Node, role: str, faction: str, old: dict[str, str]) -> Iterator[tuple[Node, str, str]]:
    for selection in children(node, "selections"):
        primary = (c for c in children(selection, "categories") if string(c, "primary").lower() == "true")
        named = (
            string(next(primary, {}), "name") or role or old.get(string(selection, "categoryId") or "?", "")
        )
        yield selection, named, faction
    for category in children(node, "categories"):
        yield from _top_level(category, string(category, "name"), faction, old)
    for force in children(node, "forces"):
        yield from _top_level(force, "", string(force, "catalogueName") or faction, old)


def _number(written: str) -> float:
    try:
        number = float(written or 0)
    except ValueError:
        number = math.nan
    if not abs(number) <= MAX_NUMBER:
        raise RuleError(f"This roster has “{written[:30]}” where a number belongs. Export it again.")
    return number


def _cost(node: Node) -> float | None:
    if "points" in node:
        return _number(string(node, "points"))
    for cost in children(node, "costs"):
        if string(cost, "name").casefold().rstrip(".") in ("pts", "pt", "points", "point"):
            return _number(string(cost, "value"))
    return None


def _selection(node: Node, parent: Selection | None, inherited: list[Profile]) -> Selection:
    number = max(0, int(_number(string(node, "number") or "1")))
    me = Selection(node, string(node, "name"), number, _cost(node) or 0, profiles.stat_profiles(node), [])
    me.kids = [_selection(kid, me, me.profiles + inherited) for kid in children(node, "selections")]
    me.figures_below = [f for kid in me.kids for f in ([kid] if kid.is_figure else []) + kid.figures_below]
    me.is_figure = number > 0 and _is_figure(me, parent, inherited)
    return me


def _is_figure(me: Selection, parent: Selection | None, inherited: list[Profile]) -> bool:
    if me.figures_below:
        # A character who brings others, rather than a squad that holds its members' profiles.
        spare = [p for p in me.profiles if not any(_uses(each, p) for each in me.figures_below)]
        return bool(spare) and (me.kind == "model" or any(profiles.alike(me.name, p.name) for p in spare))
    if me.kind == "model":
        return True
    if parent is None:
        return bool(me.profiles) or (me.kind == "unit" and _total(me) > 0)
    if not me.profiles:
        bare = not children(me.node, "profiles") and parent.kind != "model"
        return bare and any(profiles.same(me.name, profile.name) for profile in inherited)
    if parent.kind == "model":  # its own alternative profile, unless it is a drone or a transport
        return bool(parent.profiles) and not any(profiles.alike(parent.name, p.name) for p in me.profiles)
    return True


def _uses(figure: Selection, profile: Profile) -> bool:
    return not _own_profiles(figure) or any(profiles.same(p.name, profile.name) for p in figure.profiles)


def _own_profiles(me: Selection) -> list[Profile]:
    return me.profiles or [p for kid in me.kids if not kid.holds_figures for p in _own_profiles(kid)]


def _total(me: Selection) -> float:
    return me.cost + sum(map(_total, me.kids))


def _unit(top: Selection, role: str) -> Unit:
    figures = tuple(_figures(top, [], []))
    gear = () if top.is_figure else tuple(_loose_gear(top))
    points = round(_total(top)) - sum(figure.points for figure in figures)
    name = top.name if top.is_figure else string(top.node, "customName", "name")
    return Unit(name=name, role=role, points=points, gear=gear, figures=figures)


def _loose_gear(me: Selection) -> Iterator[Gear]:
    yield from _gear(me, "wargear")
    for kid in me.kids:
        if kid.figures_below and not kid.is_figure:
            yield from _loose_gear(kid)


def _figures(me: Selection, inherited: list[Profile], words: list[str]) -> Iterator[Figure]:
    own_words = [string(category, "name") for category in children(me.node, "categories")]
    if me.is_figure:
        profile = profiles.best(me.name, _own_profiles(me) or inherited)
        keywords = ", ".join(dict.fromkeys(filter(None, [profile.unit_type, *own_words, *words])))
        gear = list(_gear(me, "wargear"))
        cost = round(me.cost + sum(_total(kid) for kid in me.kids if not kid.holds_figures))
        for at in range(me.number):
            yield Figure(
                name=me.name,
                nickname=string(me.node, "customName"),
                points=_share(cost, me.number, at),
                stats=profile.stats,
                gear=tuple(
                    _portion(item, me.number, at) for item in gear if _share(item.count, me.number, at)
                ),
                facts={"keywords": keywords} if keywords else {},
            )
    for kid in me.kids:
        if kid.holds_figures:
            yield from _figures(kid, _own_profiles(me) + inherited, [] if me.is_figure else own_words + words)


def _share(total: int, among: int, at: int) -> int:
    return total // among + (at < total % among)


def _portion(item: Gear, among: int, at: int) -> Gear:
    count = _share(item.count, among, at)
    return item if among == 1 else item.but(count=count, points=item.points * count // item.count)


def _gear(me: Selection, kind: GearKind) -> Iterator[Gear]:
    for kid in me.kids:
        if kid.holds_figures or not kid.number:
            continue
        heading = f"{kid.name if kid.kids else ''} {string(kid.node, 'group')}"
        inner: GearKind = "armoury" if re.search("armou?ry", heading, re.IGNORECASE) else kind
        if kid.cost or not kid.kids or children(kid.node, "profiles"):
            line = profiles.weapon_line(kid.node)
            shown: GearKind = "weapon" if line and inner == "wargear" else inner
            yield Gear(name=kid.name, kind=shown, count=kid.number, points=round(kid.cost), profile=line)
        yield from _gear(kid, inner)
