"""A map, in inches from the table's top left corner."""

from math import cos, radians, sin
from typing import Literal

from rules.values import Value

Point = tuple[float, float]
Kind = Literal[
    "own", "enemy", "band", "objective", "building", "ring", "exit", "entry", "wall", "block", "hard", "soft"
]
SMALL, LARGE = (48, 48), (72, 48)


class Shape(Value):
    """A polygon if it has `points`; otherwise a circle, which a `building` is drawn inside."""

    kind: Kind
    key: str = ""
    label: str = ""
    at: Point = (0, 0)  # a circle's centre, or where a polygon's label goes
    r: float = 0
    points: tuple[Point, ...] = ()


class Measure(Value):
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
        return f"{self.size[0] // 12}′ × {self.size[1] // 12}′, in 12″ squares. {self.note}".strip()


def box(kind: Kind, x: float, y: float, width: float, height: float, label: str = "", key: str = "") -> Shape:
    corners = ((x, y), (x + width, y), (x + width, y + height), (x, y + height))
    return Shape(kind=kind, key=key, label=label, points=corners, at=(x + width / 2, y + height / 2))


def arc(centre: Point, radius: float, start: int, end: int) -> list[Point]:
    step = 5 if end > start else -5
    angles = map(radians, range(start, end + step, step))
    return [(centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)) for angle in angles]


def opposite(shape: Shape, kind: Kind, label: str) -> Shape:
    """The same shape, turned half-way round a 4′ table."""
    points = tuple((48 - x, 48 - y) for x, y in shape.points)
    return shape.but(kind=kind, label=label, points=points, at=(48 - shape.at[0], 48 - shape.at[1]))


def strips(depth: int, labels: tuple[str, str]) -> Map:
    near = box("own", 0, 48 - depth, 48, depth, labels[0])
    depths = (
        Measure(start=(5, 48), end=(5, 48 - depth), text=f"{depth}″"),
        Measure(start=(5, 0), end=(5, depth), text=f"{depth}″"),
    )
    return Map(shapes=(near, opposite(near, "enemy", labels[1])), measures=depths)
