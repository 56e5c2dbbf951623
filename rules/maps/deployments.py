"""Ready-made deployment layouts, for a table of any size."""

from collections.abc import Callable
from typing import NamedTuple

from rules.maps.geometry import centre_of_area
from rules.maps.shapes import Kind, Point, Shape, Size, arc, box

FIRST = "Zone A"
SECOND = "Zone B"


class Deployment(NamedTuple):
    name: str
    zones: Callable[[Size], list[Shape]]


def _zone(kind: Kind, label: str, *points: Point) -> Shape:
    return Shape(kind=kind, label=label, points=points, at=centre_of_area(points))


def _with_its_opposite(size: Size, *points: Point) -> list[Shape]:
    width, depth = size
    opposite = [(width - x, depth - y) for x, y in points]
    return [_zone("own", FIRST, *points), _zone("enemy", SECOND, *opposite)]


def _top_and_bottom(size: Size) -> list[Shape]:
    width, depth = size
    strip = depth // 4
    return [box("own", 0, depth - strip, width, strip, FIRST), box("enemy", 0, 0, width, strip, SECOND)]


def _left_and_right(size: Size) -> list[Shape]:
    width, depth = size
    strip = width // 4
    return [box("own", 0, 0, strip, depth, FIRST), box("enemy", width - strip, 0, strip, depth, SECOND)]


def _corners(size: Size) -> list[Shape]:
    width, depth = size
    return _with_its_opposite(size, (0, depth), (0, depth / 2), (width / 2, depth))


def _quarters(size: Size) -> list[Shape]:
    width, depth = size
    middle = (width / 2, depth / 2)
    kept_clear = arc(middle, radius=6, start=180, end=90)
    return _with_its_opposite(size, (0, depth), (0, depth / 2), *kept_clear, (width / 2, depth))


def _ambush(size: Size) -> list[Shape]:
    width, depth = size
    strip = depth // 8
    return [
        Shape(kind="own", label=FIRST, at=(width / 2, depth / 2), r=min(size) // 8),
        box("enemy", 0, 0, width, strip, SECOND),
        box("enemy", 0, depth - strip, width, strip, SECOND),
    ]


def _three_markers(size: Size) -> list[Shape]:
    width, depth = size
    markers = [Shape(kind="objective", label=str(n), at=(width * n / 4, depth / 2), r=1.5) for n in (1, 2, 3)]
    return _top_and_bottom(size) + markers


DEPLOYMENTS = {
    "strips": Deployment("Top and bottom edges", _top_and_bottom),
    "markers": Deployment("Top and bottom, with three markers", _three_markers),
    "ends": Deployment("Left and right edges", _left_and_right),
    "corners": Deployment("Opposite corners", _corners),
    "quarters": Deployment("Opposite quarters", _quarters),
    "ambush": Deployment("One side surrounded", _ambush),
    "empty": Deployment("An empty table", lambda size: []),
}
