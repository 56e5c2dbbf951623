"""Finding a layout that keeps a mission's stated distances. They run from edge to edge.

Spots start at seeded places and are nudged, one broken distance at a time, until none is broken. A start
that does not settle is given up for another. Measures, screens and terrain are then added round the spots.

A seed must always put the spots in the same places, so the order in which random numbers are drawn must not change.
"""

from dataclasses import dataclass
from itertools import combinations, count
from math import dist
from typing import Literal

from rules.dice import Dice
from rules.maps.shapes import LARGE, SMALL, Kind, Map, Measure, Point, Shape, Theme, along, centred_box
from rules.maps.shapes import Size as Size  # released name
from rules.maps.terrain import Density, Random, enclosure, scatter
from rules.values import Value

TRIES = 25  # fresh starts
NUDGES = 160  # passes over every distance, from one start
PUSH = 0.6  # the share of an error that each of two spots moves; over a half, so that they settle sooner
PROBE_SEED = "probe"
# In inches:
TOLERANCE = 0.02
OVERSHOOT = 0.05  # added to a push, where further apart will do
HAIR = 0.001  # stands in for no distance at all, which has no direction to push in
USUAL_GAP = 1  # between spots that the plan says nothing about
CORNER_MARGIN = 4  # keeps a spot that is placed by the bottom edge out of the corners
SCREEN_DISTANCE = 2  # from the spot that it hides
SCREEN_OVERHANG = 0.6  # beyond each side of that spot
SCREEN_HALF_DEPTH = 0.6


class Spot(Value):
    """Something round that needs a place, such as a deployment zone or an objective."""

    key: str
    kind: Kind
    label: str = ""
    r: float = 3  # radius
    count: int = 1
    centre: float | None = None  # its middle is this near the table's
    edge: float | None = None  # it is exactly this far from the bottom edge
    margin: float = 0  # it is at least this far from every edge
    size: Point | None = None  # drawn as this rectangle, which must fit inside `r`
    walls: Literal["", "hard", "block"] = ""  # low or high ones stand round it


class Gap(Value):
    """The distance between the spots with keys `a` and `b`: at least `inches`, unless it is `exact`."""

    a: str
    b: str
    inches: float
    exact: bool = False
    stated: bool = True  # False: only to make a good game, and not drawn
    hidden: bool = False  # something blocks the line of sight


class Plan(Value):
    spots: tuple[Spot, ...] = ()
    gaps: tuple[Gap, ...] = ()
    fixed: tuple[Shape, ...] = ()
    measures: tuple[Measure, ...] = ()
    terrain: Density = "medium"
    note: str = ""


# Two spots by index, how far apart their middles must be, and whether exactly. Python unpacks a plain
# tuple several times faster than a named one, and a hard map unpacks these tens of thousands of times.
_Spacing = tuple[int, int, float, bool]


@dataclass(frozen=True, slots=True)
class _Room:
    """Where the middle of a spot may be. Worked out once, since a spot is confined thousands of times."""

    left: float
    right: float
    top: float
    bottom: float
    middle: Point  # of the table
    reach: float | None  # how far from there


def smallest_table(plan: Plan) -> tuple[Size, float]:
    """The table, and the share of each distance that fits on it: 1 unless the book's fit neither."""
    if _probe(plan, SMALL, 1.0) is not None:
        return SMALL, 1.0
    for tenths in range(10, 0, -1):
        share = tenths / 10
        if _probe(plan, LARGE, share) is not None:
            return LARGE, share
    raise ValueError("the plan's spots fit no table, however close together they are")


def lay_out(plan: Plan, table: tuple[Size, float], dice: Dice, style: Theme = "") -> Map:
    """One map for the plan, on the table that `smallest_table` chose."""
    size, _ = table
    random = _stream(dice)
    settled = _settle(plan, table, random)
    terrain = scatter(plan.terrain, size, list(settled.fixed), list(settled.measures), random, style)
    shapes = (*terrain, *settled.fixed)
    return Map(size=size, shapes=shapes, measures=settled.measures, note=settled.note, style=style)


def settle(plan: Plan, table: tuple[Size, float], dice: Dice) -> Plan:
    """The plan with every spot in its place, which is the slow part. Only its terrain is left to scatter."""
    return _settle(plan, table, _stream(dice))


def _settle(plan: Plan, table: tuple[Size, float], random: Random) -> Plan:
    size, share = table
    places = _solve(plan, size, share, random)
    if places is None:  # an unlucky seed gets the layout that proved the table big enough
        places = _probe(plan, size, share)
    assert places is not None

    shapes = list(plan.fixed)
    walls = []
    for spot in plan.spots:
        for number, place in enumerate(places[spot.key], 1):
            shape = _shape_of(spot, number, place)
            shapes.append(shape)
            if spot.walls:
                walls += enclosure(spot.walls, shape, size)

    measures = list(plan.measures)
    screens = []
    for gap in plan.gaps:
        if gap.stated:
            measures.append(_measure(gap, shapes, share))
        if gap.hidden:
            screens += _screens(gap, shapes)

    note = plan.note
    if share < 1:
        note = f"The book's distances fit neither table, so these are {share:.0%} of them. {note}"
    fixed = (*screens, *walls, *shapes)
    return Plan(fixed=fixed, measures=tuple(measures), terrain=plan.terrain, note=note.strip())


# Finding places for the spots


def _stream(dice: Dice) -> Random:
    numbers = count()
    return lambda: dice.lot(f"map/{next(numbers)}", 10**6) / 10**6


def _probe(plan: Plan, size: Size, share: float) -> dict[str, list[Point]] | None:
    """Solve from a fixed seed, so that a mission's table is the same whatever the player's seed."""
    return _solve(plan, size, share, _stream(Dice(PROBE_SEED)))


def _solve(plan: Plan, size: Size, share: float, random: Random) -> dict[str, list[Point]] | None:
    """The places of the spots, by key, or None if no start settles."""
    spots = []
    for spot in plan.spots:
        spots += [spot] * spot.count
    spacings = _spacings(spots, plan.gaps, share)
    rooms = [_room_for(spot, size) for spot in spots]
    width, height = size
    for _ in range(TRIES):
        places = [_confined(room, random() * width, random() * height) for room in rooms]
        for _ in range(NUDGES):
            before = places.copy()
            moved = _nudge(rooms, places, spacings)
            if not moved:
                return _by_key(plan, spots, places)
            if places == before:  # the pushes cancel out, and so they always will
                break
    return None


def _by_key(plan: Plan, spots: list[Spot], places: list[Point]) -> dict[str, list[Point]]:
    by_key: dict[str, list[Point]] = {spot.key: [] for spot in plan.spots}
    for spot, place in zip(spots, places, strict=True):
        by_key[spot.key].append(place)
    return by_key


def _spacings(spots: list[Spot], gaps: tuple[Gap, ...], share: float) -> list[_Spacing]:
    gap_between = {frozenset((gap.a, gap.b)): gap for gap in gaps}
    spacings = []
    for first, second in combinations(range(len(spots)), 2):
        touching = spots[first].r + spots[second].r
        gap = gap_between.get(frozenset((spots[first].key, spots[second].key)))
        if gap is None:
            spacings.append((first, second, touching + USUAL_GAP, False))
            continue
        inches = touching + gap.inches * share
        if not gap.exact:
            inches += TOLERANCE  # so that even a near miss is far enough
        spacings.append((first, second, inches, gap.exact))
    return spacings


def _nudge(rooms: list[_Room], places: list[Point], spacings: list[_Spacing]) -> bool:
    """Push apart, or pull together, each two spots at a wrong distance. True if any `places` needed it."""
    moved = False
    for first, second, inches, exact in spacings:
        apart = dist(places[first], places[second]) or HAIR
        if apart > inches and not exact:  # most pairs, on most passes
            continue
        shortfall = inches - apart
        if -TOLERANCE <= shortfall <= TOLERANCE:
            continue

        first_x, first_y = places[first]
        second_x, second_y = places[second]
        across = second_x - first_x
        down = second_y - first_y
        push = shortfall * PUSH
        if not exact:
            push += OVERSHOOT
        push_x = (across or HAIR) * (push / apart)
        push_y = down * (push / apart)
        places[first] = _confined(rooms[first], first_x - push_x, first_y - push_y)
        places[second] = _confined(rooms[second], second_x + push_x, second_y + push_y)
        moved = True
    return moved


def _room_for(spot: Spot, size: Size) -> _Room:
    """On the table, and at the spot's distance from the edge or centre."""
    width, height = size
    middle = (width / 2, height / 2)
    inset = spot.r + spot.margin
    if spot.edge is None:
        return _Room(inset, width - inset, inset, height - inset, middle, spot.centre)
    side_inset = max(inset, CORNER_MARGIN)
    y = height - spot.edge - spot.r
    return _Room(side_inset, width - side_inset, y, y, middle, None)


def _confined(room: _Room, x: float, y: float) -> Point:
    """The nearest place in the room."""
    if x < room.left:
        x = room.left
    elif x > room.right:
        x = room.right
    if y < room.top:
        y = room.top
    elif y > room.bottom:
        y = room.bottom
    if room.reach is not None:
        from_middle = dist((x, y), room.middle)
        if from_middle > room.reach:
            return along(room.middle, (x, y), room.reach / from_middle)
    return x, y


# Turning the places into shapes


def _shape_of(spot: Spot, number: int, place: Point) -> Shape:
    label = f"{spot.label}{number}" if spot.count > 1 else spot.label
    if spot.size is None:
        shape = Shape(kind=spot.kind, key=spot.key, label=label, at=place)
    else:
        width, height = spot.size
        shape = centred_box(spot.kind, place, width, height, label, spot.key)
    return shape.but(r=spot.r)


def _pairs(gap: Gap, shapes: list[Shape]) -> list[tuple[Shape, Shape]]:
    """Each two shapes that the gap is between."""
    keys = {gap.a, gap.b}
    return [(first, second) for first, second in combinations(shapes, 2) if {first.key, second.key} == keys]


def _measure(gap: Gap, shapes: list[Shape], share: float) -> Measure:
    """Drawn across the tightest of the gap's pairs."""
    first, second = min(_pairs(gap, shapes), key=lambda pair: dist(pair[0].at, pair[1].at))
    apart = dist(first.at, second.at)
    start = along(first.at, second.at, first.r / apart)
    end = along(second.at, first.at, second.r / apart)
    or_more = "" if gap.exact else "+"
    return Measure(start=start, end=end, text=f"{gap.inches * share:.0f}″{or_more}")


def _screens(gap: Gap, shapes: list[Shape]) -> list[Shape]:
    """They stand beside the spot that the gap names first."""
    screens = []
    for first, second in _pairs(gap, shapes):
        if first.key == gap.a:
            screens.append(_screen(hidden=first, watcher=second))
        else:
            screens.append(_screen(hidden=second, watcher=first))
    return screens


def _screen(hidden: Shape, watcher: Shape) -> Shape:
    """A wall just in front of one shape, square to the line of sight from the other."""
    apart = dist(hidden.at, watcher.at)
    x, y = along(hidden.at, watcher.at, (hidden.r + SCREEN_DISTANCE) / apart)
    # One inch towards the watcher.
    step_x = (watcher.at[0] - hidden.at[0]) / apart
    step_y = (watcher.at[1] - hidden.at[1]) / apart

    def corner(forwards: float, sideways: float) -> Point:
        return x + forwards * step_x - sideways * step_y, y + forwards * step_y + sideways * step_x

    half_width = hidden.r + SCREEN_OVERHANG
    corners = (
        corner(-SCREEN_HALF_DEPTH, -half_width),
        corner(SCREEN_HALF_DEPTH, -half_width),
        corner(SCREEN_HALF_DEPTH, half_width),
        corner(-SCREEN_HALF_DEPTH, half_width),
    )
    return Shape(kind="block", at=(x, y), r=half_width, points=corners)
