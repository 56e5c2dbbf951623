"""The markers that a mission needs on the table. They follow from its data, so a player's own mission has them too."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rules.kit import Counter
from rules.maps.kinds import named_by_key
from rules.maps.shapes import Map, Shape
from rules.values import Value

MOST_OF_A_KIND = 12  # a counter that goes higher is a score, and not things on the table
MOST_SITES = 30
LONGEST_NAME = 30  # letters
LARGEST_MARKED_BUILDING = 4  # inches of radius; a bigger one is known by sight
LARGEST_CUT_OUT = 7  # inches across, which fit between a page's margins
EDITORS_KEY = re.compile(r"p\d+")  # of a piece that a player placed
PLAIN_NAMES = {"objective": "Marker", "entry": "Entry", "exit": "Exit"}


class Markers(Value):
    """Those of one kind."""

    name: str
    marks: tuple[str, ...]  # the number or letter on each, which is empty where they need not be told apart
    inches: float | None = None  # across, if the game or the mission's author says


class Search(NamedTuple):
    """A roll that is made once at each of several places."""

    label: str  # such as `Search a shed`
    sites: int
    find: str = ""  # what a success gives, if every site may have one


def markers_for(
    plan: Map | None, searches: Iterable[Search], counters: Sequence[Counter], inches: float | None = None
) -> tuple[Markers, ...]:
    """A search, the map and a counter often describe the same things, which are then given once."""
    kinds: list[Markers] = []
    for search in searches:
        if search.sites > 1:
            sites = min(search.sites, MOST_SITES)
            kinds.append(_numbered(_thing_searched(search.label), sites))
            if search.find:
                kinds.append(Markers(name=search.find.rstrip(".")[:LONGEST_NAME], marks=("",) * sites))
    placed = _on_the_map(plan)
    searched = [each.but(inches=_size_among(each, placed)) for each in kinds]
    kinds = searched + [each for each in placed if not _is_among(each, searched)]
    aids = {counter.aided_by for counter in counters}  # these count figures
    for counter in counters:
        if counter.key in aids or not _counts_things(counter):
            continue
        counted = _numbered(_thing_counted(counter.label), counter.most)
        if not _is_among(counted, kinds):
            kinds.append(counted)
    return tuple(each.but(inches=each.inches or inches) for each in kinds)


def _numbered(name: str, count: int) -> Markers:
    return Markers(name=name[:LONGEST_NAME], marks=tuple(str(number) for number in range(1, count + 1)))


def _is_among(markers: Markers, others: list[Markers]) -> bool:
    return any(other.name == markers.name or len(other.marks) == len(markers.marks) for other in others)


def _size_among(markers: Markers, placed: list[Markers]) -> float | None:
    """That of the same things on the map."""
    return next((each.inches for each in placed if _is_among(markers, [each]) and any(markers.marks)), None)


def _thing_searched(label: str) -> str:
    """`Shed`, from `Search a shed`."""
    thing = re.sub(r"^\w+ (an?|the) ", "", label)
    return thing[:1].upper() + thing[1:]


def _counts_things(counter: Counter) -> bool:
    """And not turns, work done or points."""
    is_progress = counter.goal is not None or "{turn}" in counter.key
    return not is_progress and 0 < counter.most <= MOST_OF_A_KIND


def _thing_counted(label: str) -> str:
    """`Support`, from `Supports destroyed`. A label that does not start with a plain plural is kept."""
    plural = re.fullmatch(r"(\w+[^\Wsuie]|\w+[^\Wsxhoi]e)s( \w+)?", label)
    return plural[1] if plural else label


def _on_the_map(plan: Map | None) -> list[Markers]:
    marks = defaultdict(list)
    for shape in plan.shapes if plan else ():
        if _needs_a_marker(shape):
            name, mark = _name_and_mark(shape)
            marks[name, _authors_size(shape)].append(mark)
    return [Markers(name=name, marks=tuple(each), inches=inches) for (name, inches), each in marks.items()]


def _authors_size(shape: Shape) -> float | None:
    """As it was typed in the map editor. A built-in map's markers are only symbols, of no true size."""
    across = round(2 * shape.r, 2)
    return across if EDITORS_KEY.fullmatch(shape.key) and across <= LARGEST_CUT_OUT else None


def _needs_a_marker(shape: Shape) -> bool:
    if shape.points:  # an area, or a whole edge
        return False
    if shape.kind == "building":
        return len(shape.label) > 2 and shape.r <= LARGEST_MARKED_BUILDING
    return shape.kind in PLAIN_NAMES


def _name_and_mark(shape: Shape) -> tuple[str, str]:
    """`Tower` and `2`, from the label `Tower 2`. Where the label names nothing, a key like `tower-2` does."""
    name, _, mark = shape.label.rpartition(" ")
    if not re.fullmatch(r"\d{1,2}|[A-Z]", mark):
        name, mark = shape.label, ""
    return name or named_by_key(shape) or PLAIN_NAMES[shape.kind], mark
