"""A map, in inches from the table's top left corner."""

from math import cos, radians, sin
from typing import Literal

from rules.values import Value

Point = tuple[float, float]
Size = tuple[int, int]  # a table's width and height
Kind = Literal[
    "own", "enemy", "band", "objective", "building", "ring", "exit", "entry", "wall", "block", "hard", "soft"
]
FOOT = 12
SIDE = 4 * FOOT  # of the usual, square table
SMALL = (SIDE, SIDE)
LARGE = (6 * FOOT, SIDE)
ARC_STEP = 5  # degrees


class Shape(Value):
    """A polygon if it has `points`; otherwise a circle, which a `building` is drawn inside."""

    kind: Kind
    key: str = ""
    label: str = ""
    at: Point = (0, 0)  # a circle's centre, or where a polygon's label goes
    r: float = 0  # radius
    points: tuple[Point, ...] = ()


class Measure(Value):
    """A line that shows a distance."""

    start: Point
    end: Point
    text: str


class Map(Value):
    size: tuple[int, int] = SMALL
    shapes: tuple[Shape, ...]
    measures: tuple[Measure, ...] = ()
    note: str = ""

    @property
    def caption(self) -> str:
        width, height = self.size
        return f"{width // FOOT}′ × {height // FOOT}′, in 12″ squares. {self.note}".strip()


def box(kind: Kind, x: float, y: float, width: float, height: float, label: str = "", key: str = "") -> Shape:
    """A rectangle with its top left corner at `x`, `y`. Its points run clockwise from there."""
    corners = ((x, y), (x + width, y), (x + width, y + height), (x, y + height))
    return Shape(kind=kind, key=key, label=label, points=corners, at=(x + width / 2, y + height / 2))


def centred_box(
    kind: Kind, centre: Point, width: float, height: float, label: str = "", key: str = ""
) -> Shape:
    x, y = centre
    return box(kind, x - width / 2, y - height / 2, width, height, label, key)


def along(start: Point, end: Point, share: float) -> Point:
    """The point that is this share of the way from `start` to `end`."""
    x = start[0] + (end[0] - start[0]) * share
    y = start[1] + (end[1] - start[1]) * share
    return x, y


def arc(centre: Point, radius: float, start: int, end: int) -> list[Point]:
    """Points round part of a circle. Angles are in degrees, clockwise from three o'clock."""
    x, y = centre
    step = ARC_STEP if end > start else -ARC_STEP
    angles = [radians(degrees) for degrees in range(start, end + step, step)]
    return [(x + radius * cos(angle), y + radius * sin(angle)) for angle in angles]


def opposite(shape: Shape, kind: Kind, label: str) -> Shape:
    """The same shape, turned half-way round a 4′ table."""
    points = tuple(_turned(point) for point in shape.points)
    return shape.but(kind=kind, label=label, points=points, at=_turned(shape.at))


def _turned(point: Point) -> Point:
    x, y = point
    return SIDE - x, SIDE - y


def strips(depth: int, labels: tuple[str, str]) -> Map:
    """A 4′ table with a deployment zone along the near edge, and another along the far one."""
    near_label, far_label = labels
    near = box("own", 0, SIDE - depth, SIDE, depth, near_label)
    depths = (
        Measure(start=(5, SIDE), end=(5, SIDE - depth), text=f"{depth}″"),
        Measure(start=(5, 0), end=(5, depth), text=f"{depth}″"),
    )
    return Map(shapes=(near, opposite(near, "enemy", far_label)), measures=depths)
