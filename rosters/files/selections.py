"""The tree of selections in a BattleScribe roster, and which of them are figures.

A selection is anything that the player picked: a squad, a model, a gun, or a mere heading for others. Its
`type` attribute is unreliable, so figures are mostly told by their stat profiles.
"""

import math
from dataclasses import dataclass, field

from rosters.files.limits import MAX_NUMBER, ONE_LIST
from rosters.files.nodes import Node, children, string
from rosters.files.profiles import Profile, names_alike, names_match, stat_profiles
from rules.values import RuleError

NAMES_FOR_POINTS = ("pts", "pt", "points", "point")
MAX_PARTS = 30_000  # selections and profiles, in a whole file
MAX_PROFILES = 100  # stat profiles that one figure could be using


@dataclass
class Selection:
    """`number` and `cost` come already multiplied by those of the selections above."""

    node: Node
    name: str
    number: int
    cost: float  # without its parts
    profiles: list[Profile]  # stat profiles only
    parts: list["Selection"] = field(default_factory=list)
    is_figure: bool = False
    figures_below: list["Selection"] = field(default_factory=list)  # at any depth

    @property
    def stated_type(self) -> str:
        """`unit`, `model` or `upgrade`, as the catalogue's author saw fit."""
        return string(self.node, "type")

    @property
    def holds_figures(self) -> bool:
        """Whether it is a figure or has one below it. If not, it is wargear."""
        return self.is_figure or bool(self.figures_below)

    def figure_count(self) -> int:
        count = sum(figure.number for figure in self.figures_below)
        if self.is_figure:
            count += self.number
        return count

    def total_cost(self) -> float:
        return self.cost + sum(part.total_cost() for part in self.parts)

    def own_profiles(self) -> list[Profile]:
        """Its stat profiles or, if it has none, those that come with its wargear."""
        if self.profiles:
            return self.profiles
        profiles = []
        for part in self.parts:
            if not part.holds_figures:
                profiles += part.own_profiles()
        return profiles[:MAX_PROFILES]


def check_parts(tops: list[Node]) -> None:
    """Telling figures from wargear compares these with one another, so their number is bounded first."""
    parts = 0
    waiting = list(tops)
    while waiting:
        node = waiting.pop()
        parts += 1 + len(children(node, "profiles"))
        if parts > MAX_PARTS:
            raise RuleError(
                f"This file has over {MAX_PARTS:,} selections and profiles, the most that can be read. {ONE_LIST}"
            )
        waiting += children(node, "selections")


def read_tree(node: Node) -> Selection:
    """A top-level selection, with everything below it."""
    return _read(node, parent=None, inherited=[])


def stated_points(node: Node) -> float | None:
    """What a roster or a selection says that it costs. Schema 1 has an attribute, and 2 a list of costs."""
    if "points" in node:
        return _number(string(node, "points"))
    for cost in children(node, "costs"):
        currency = string(cost, "name").casefold().rstrip(".")
        if currency in NAMES_FOR_POINTS:
            return _number(string(cost, "value"))
    return None


def _number(written: str) -> float:
    try:
        number = float(written or 0)
    except ValueError:
        number = math.nan
    if math.isnan(number) or abs(number) > MAX_NUMBER:
        raise RuleError(f"This roster has “{written[:30]}” where a number belongs. Export it again.")
    return number


def _read(node: Node, parent: Selection | None, inherited: list[Profile]) -> Selection:
    """`inherited` holds the stat profiles of the selections above, the nearest first."""
    number = int(_number(string(node, "number") or "1"))
    selection = Selection(
        node=node,
        name=string(node, "name"),
        number=max(0, number),
        cost=stated_points(node) or 0,
        profiles=stat_profiles(node),
    )
    passed_down = selection.profiles + inherited
    if len(passed_down) > MAX_PROFILES:
        raise RuleError(
            f"One unit has over {MAX_PROFILES} stat profiles, the most that can be read. Split it."
        )
    for child in children(node, "selections"):
        part = _read(child, selection, passed_down)
        selection.parts.append(part)
        if part.is_figure:
            selection.figures_below.append(part)
        selection.figures_below += part.figures_below
    selection.is_figure = selection.number > 0 and _is_figure(selection, parent, inherited)
    return selection


def _is_figure(selection: Selection, parent: Selection | None, inherited: list[Profile]) -> bool:
    if selection.figures_below:
        return _is_character_with_followers(selection)
    if selection.stated_type == "model":
        return True
    if parent is None:
        is_priced_unit = selection.stated_type == "unit" and selection.total_cost() > 0
        return bool(selection.profiles) or is_priced_unit
    if parent.stated_type == "model":
        return _accompanies(selection, parent)
    if selection.profiles:
        return True
    if children(selection.node, "profiles"):  # a weapon's or an ability's, as none has stats
        return False
    # A squad often holds the profiles, and its members only their names.
    return any(names_match(selection.name, profile.name) for profile in inherited)


def _is_character_with_followers(selection: Selection) -> bool:
    """A squad only holds its members' profiles. A character has one to spare, which is their own."""
    spare = [profile for profile in selection.profiles if not _is_for_a_member(profile, selection)]
    if not spare:
        return False
    if selection.stated_type == "model":
        return True
    return any(names_alike(selection.name, profile.name) for profile in spare)


def _is_for_a_member(profile: Profile, squad: Selection) -> bool:
    for member in squad.figures_below:
        if not member.own_profiles():  # so it must be using one of the squad's
            return True
        if any(names_match(own.name, profile.name) for own in member.profiles):
            return True
    return False


def _accompanies(selection: Selection, model: Selection) -> bool:
    """Whether a model's part is a drone or a transport, rather than a profile for the model itself."""
    if not (selection.profiles and model.profiles):
        return False
    return not any(names_alike(model.name, profile.name) for profile in selection.profiles)
