"""Finding a layout that keeps a mission's stated distances. They run from edge to edge.

Spots start at seeded places and are nudged, one broken distance at a time, until none is broken.
"""

from collections.abc import Callable, Iterator
from itertools import combinations, count, product
from math import dist, hypot
from typing import Literal

from rules.dice import Dice
from rules.maps.shapes import LARGE, SMALL, Kind, Map, Measure, Point, Shape, box
from rules.values import Value

TOLERANCE = 0.02
TRIES, NUDGES = 25, 160
Size = tuple[int, int]
Random = Callable[[], float]


class Spot(Value):
    key: str
    kind: Kind
    label: str = ""
    r: float = 3
    count: int = 1
    centre: float | None = None  # its middle is this near the table's
    edge: float | None = None  # it is exactly this far from the bottom edge
    margin: float = 0  # it is at least this far from every edge
    size: Point | None = None  # drawn as this rectangle, which must fit inside `r`


class Gap(Value):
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
    terrain: Literal["light", "medium", "heavy", "maze"] = "medium"
    note: str = ""


def smallest_table(plan: Plan) -> tuple[Size, float]:
    """The table, and the share of each distance that fits on it: 1 unless the book's fit neither."""
    options = [(SMALL, 1.0), *((LARGE, tenths / 10) for tenths in range(10, 0, -1))]
    return next((size, share) for size, share in options if _solve(plan, size, share, _stream(Dice("probe"))))


def lay_out(plan: Plan, table: tuple[Size, float], dice: Dice) -> Map:
    size, share = table
    random = _stream(dice)
    placed = _solve(plan, size, share, random) or _solve(plan, size, share, _stream(Dice("probe")))
    assert placed is not None
    shapes = [*plan.fixed]
    for spot in plan.spots:
        for number, at in enumerate(placed[spot.key], 1):
            label = f"{spot.label}{number}" if spot.count > 1 else spot.label
            shape = Shape(kind=spot.kind, key=spot.key, label=label, at=at, r=spot.r)
            if spot.size:
                shape = box(
                    spot.kind, at[0] - spot.size[0] / 2, at[1] - spot.size[1] / 2, *spot.size, label, spot.key
                )
            shapes.append(shape.but(r=spot.r))
    measures = [*plan.measures, *(_measure(gap, shapes, share) for gap in plan.gaps if gap.stated)]
    screens = [screen for gap in plan.gaps if gap.hidden for screen in _screens(gap, shapes)]
    short = f"The book's distances fit neither table, so these are {share:.0%} of them." if share < 1 else ""
    terrain = _terrain(plan, size, [*shapes, *screens], measures, random)
    return Map(
        size=size,
        shapes=(*terrain, *screens, *shapes),
        measures=tuple(measures),
        note=f"{short} {plan.note}".strip(),
    )


def _stream(dice: Dice) -> Random:
    numbers = count()
    return lambda: dice.lot(f"map/{next(numbers)}", 10**6) / 10**6


def _solve(plan: Plan, size: Size, share: float, random: Random) -> dict[str, list[Point]] | None:
    spots = [spot for spot in plan.spots for _ in range(spot.count)]
    rules: dict[tuple[int, int], tuple[float, bool]] = {
        (a, b): (spots[a].r + spots[b].r + 1, False) for a, b in combinations(range(len(spots)), 2)
    }
    for gap, (a, b) in product(plan.gaps, list(rules)):
        if {spots[a].key, spots[b].key} == {gap.a, gap.b}:
            rules[a, b] = (
                spots[a].r + spots[b].r + gap.inches * share + (0 if gap.exact else TOLERANCE),
                gap.exact,
            )
    for _ in range(TRIES):
        places = [_confined(spot, (random() * size[0], random() * size[1]), size) for spot in spots]
        for _ in range(NUDGES):
            settled = True
            for (a, b), (wanted, exact) in rules.items():
                (ax, ay), (bx, by) = places[a], places[b]
                apart = hypot(bx - ax, by - ay) or 0.001
                if (error := wanted - apart) > TOLERANCE or (exact and -error > TOLERANCE):
                    settled, push = False, (error * 0.6 + (0 if exact else 0.05)) / apart
                    dx, dy = (bx - ax or 0.001) * push, (by - ay) * push
                    places[a] = _confined(spots[a], (ax - dx, ay - dy), size)
                    places[b] = _confined(spots[b], (bx + dx, by + dy), size)
            if settled:
                return {
                    s.key: [at for at, spot in zip(places, spots, strict=True) if spot is s]
                    for s in plan.spots
                } or {"": []}
    return None


def _confined(spot: Spot, at: Point, size: Size) -> Point:
    inset = spot.r + spot.margin
    x, y = (min(max(value, inset), side - inset) for value, side in zip(at, size, strict=True))
    if spot.edge is not None:
        return min(max(x, 4), size[0] - 4), size[1] - spot.edge - spot.r
    if spot.centre is not None and (away := hypot(x - size[0] / 2, y - size[1] / 2)) > spot.centre:
        return _along((size[0] / 2, size[1] / 2), (x, y), spot.centre / away)
    return x, y


def _along(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _pairs(gap: Gap, shapes: list[Shape]) -> list[tuple[Shape, Shape]]:
    return [(a, b) for a, b in combinations(shapes, 2) if {a.key, b.key} == {gap.a, gap.b}]


def _measure(gap: Gap, shapes: list[Shape], share: float) -> Measure:
    """Drawn across the tightest of the gap's pairs."""
    a, b = min(_pairs(gap, shapes), key=lambda pair: dist(pair[0].at, pair[1].at))
    apart = dist(a.at, b.at)
    text = f"{gap.inches * share:.0f}″{'' if gap.exact else '+'}"
    return Measure(start=_along(a.at, b.at, a.r / apart), end=_along(b.at, a.at, b.r / apart), text=text)


def _screens(gap: Gap, shapes: list[Shape]) -> Iterator[Shape]:
    for a, b in _pairs(gap, shapes):
        apart = dist(a.at, b.at)
        own, other = (a, b) if a.key == gap.a else (b, a)
        x, y = _along(own.at, other.at, (own.r + 2) / apart)
        ux, uy = (other.at[0] - own.at[0]) / apart, (other.at[1] - own.at[1]) / apart
        wide = own.r + 0.6
        corners = ((-0.6, -wide), (0.6, -wide), (0.6, wide), (-0.6, wide))
        yield Shape(
            kind="block",
            at=(x, y),
            r=wide,
            points=tuple((x + f * ux - s * uy, y + f * uy + s * ux) for f, s in corners),
        )


def _terrain(
    plan: Plan, size: Size, taken: list[Shape], measures: list[Measure], random: Random
) -> list[Shape]:
    wanted = {"light": 9, "medium": 15, "heavy": 22, "maze": 40}[plan.terrain] * size[0] // 48
    kinds: tuple[Kind, ...] = (
        ("block", "block", "hard") if plan.terrain == "maze" else ("soft", "hard", "block")
    )
    discs = [(shape.at, max(shape.r, len(shape.label) * 0.55)) for shape in taken if shape.r or shape.label]
    discs += [(_along(measure.start, measure.end, 0.5), 2.2) for measure in measures]
    boxes = [shape.points for shape in taken if shape.points and not shape.r and shape.kind != "band"]
    pieces: list[Shape] = []
    for _ in range(wanted * 8):
        kind, r = kinds[len(pieces) % 3], 1.6 + random() * 1.3
        x, y = (r + random() * (side - 2 * r) for side in size)
        clear = all(dist((x, y), at) > r + other + 0.3 for at, other in discs)
        if not clear or any(b[0][0] - r < x < b[2][0] + r and b[0][1] - r < y < b[2][1] + r for b in boxes):
            continue
        discs.append(((x, y), r))
        long, short = (
            (1.9 * r, 0.7)
            if kind == "hard"
            else (1.85 * r, 0.9)
            if plan.terrain == "maze"
            else (1.5 * r, 1.2 * r)
        )
        width, height = (long, short) if random() < 0.5 else (short, long)
        pieces.append(
            Shape(kind=kind, at=(x, y), r=r)
            if kind == "soft"
            else box(kind, x - width / 2, y - height / 2, width, height)
        )
        if len(pieces) == wanted:
            break
    return pieces
