"""Distances that follow what they measure: between two shapes, to a table's edge, or across one shape."""

from collections.abc import Mapping, Sequence
from math import dist

from rules.maps.geometry import SLACK, frame_of, nearest_on, sides_of
from rules.maps.shapes import Measure, Point, Shape, Size, along

EDGES = {
    "left": "the left edge",
    "right": "the right edge",
    "top": "the top edge",
    "bottom": "the bottom edge",
}
# Where a shape's own sizes are drawn, as shares of its frame: off its middle, which has the label.
OWN_SIZES = {"width": ((-0.5, 0.3), (0.5, 0.3)), "depth": ((-0.3, -0.5), (-0.3, 0.5))}
DIAMETERS = {"width": ((-0.5, 0), (0.5, 0)), "depth": ((0, -0.5), (0, 0.5))}


def in_inches(inches: float, range_inches: int = 0) -> str:
    """To the nearest half inch, and in ranges too if it is a number of whole or half ranges."""
    inches = round(inches * 2) / 2
    text = f"{_with_halves(inches)}″"
    if range_inches and inches and (2 * inches) % range_inches == 0:
        text += f" (R{_with_halves(inches / range_inches)})"
    return text


def _with_halves(number: float) -> str:
    whole, part = divmod(number, 1)
    return f"{int(whole) or ''}½" if part else str(int(whole))


def measured(
    first: str, second: str, shapes: Mapping[str, Shape], size: Size, range_inches: int = 0
) -> Measure:
    """From the shape with the first key, to another shape, to an edge, or across its own width or depth."""
    shape = shapes[first]
    if second in OWN_SIZES:
        lines = OWN_SIZES if shape.points else DIAMETERS
        start, end = frame_of(shape).place(lines[second])
    elif second in EDGES:
        start, end = _shortest_line(_outline(shape), _edge(second, size), _reach(shape), 0)
    else:
        other = shapes[second]
        start, end = _shortest_line(_outline(shape), _outline(other), _reach(shape), _reach(other))
    return Measure(
        start=start, end=end, text=in_inches(dist(start, end), range_inches), between=(first, second)
    )


def what_it_measures(measure: Measure, shapes: Mapping[str, Shape], size: Size) -> tuple[str, str] | None:
    """For a line that was drawn by itself, the keys with which `measured` gives the same distance."""
    length = dist(measure.start, measure.end)
    for start, end in ((measure.start, measure.end), (measure.end, measure.start)):
        for first in _touching(start, shapes):
            seconds = [key for key in _touching(end, shapes) if key != first]
            seconds += [edge for edge in EDGES if dist(end, nearest_on(*_edge(edge, size), end)) < SLACK]
            if first in _touching(end, shapes):
                is_upright = abs(end[1] - start[1]) > abs(end[0] - start[0])
                seconds.append("depth" if is_upright else "width")
            for second in seconds:
                again = measured(first, second, shapes, size)
                if abs(dist(again.start, again.end) - length) < SLACK:
                    return first, second
    return None


def _touching(point: Point, shapes: Mapping[str, Shape]) -> list[str]:
    keys = []
    for key, shape in shapes.items():
        away = min(dist(point, nearest_on(*side, point)) for side in sides_of(_outline(shape)))
        if abs(away - _reach(shape)) < SLACK:
            keys.append(key)
    return keys


def _edge(name: str, size: Size) -> tuple[Point, Point]:
    width, depth = size
    ends = {
        "left": ((0, 0), (0, depth)),
        "right": ((width, 0), (width, depth)),
        "top": ((0, 0), (width, 0)),
        "bottom": ((0, depth), (width, depth)),
    }
    return ends[name]


def _outline(shape: Shape) -> Sequence[Point]:
    return shape.points or (shape.at,)


def _reach(shape: Shape) -> float:
    """How far it reaches beyond its outline. A marker is measured from its middle, where it is put down."""
    return 0 if shape.points or shape.kind in ("objective", "entry", "exit") else shape.r


def _shortest_line(
    first: Sequence[Point], second: Sequence[Point], first_reach: float, second_reach: float
) -> tuple[Point, Point]:
    lines = _lines_from(first, second)
    lines += [(end, start) for start, end in _lines_from(second, first)]
    start, end = min(lines, key=lambda line: round(dist(*line), 2))
    apart = dist(start, end)
    if apart <= first_reach + second_reach:
        return start, start
    return along(start, end, first_reach / apart), along(end, start, second_reach / apart)


def _lines_from(first: Sequence[Point], second: Sequence[Point]) -> list[tuple[Point, Point]]:
    """The middles of sides come before corners, so that parallel sides are measured across the middle."""
    middles = [along(start, end, 0.5) for start, end in sides_of(first)]
    sides = sides_of(second)
    return [(point, nearest_on(start, end, point)) for point in (*middles, *first) for start, end in sides]
