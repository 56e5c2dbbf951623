"""A map, in inches from the table's top left corner."""

from math import cos, radians, sin
from typing import Literal, Self

from pydantic import Field, model_validator

from rules.values import Value

Point = tuple[float, float]
Size = tuple[int, int]  # a table's width and height
# What a mission places, and then what it suggests as terrain. `rules.maps.kinds` says what each is.
Kind = Literal[
    "own", "enemy", "band", "objective", "building", "ring", "exit", "entry", "wall",
    "block", "hard", "soft", "ruin", "wood", "crater", "road", "water", "hill", "rocks",
    "crates", "barricade", "tank", "machine", "pipe", "statue",
]  # fmt: skip
# The look of the ground and the buildings. A solo mission's map with none takes its campaign's.
Theme = Literal["", "barracks", "mine", "station", "capital", "hive", "forge", "city", "frontier"]
UNGRADED = ("city", "frontier")  # the styles of games that do not sort terrain into soft and hard cover
FOOT = 12
SIDE = 4 * FOOT  # of the usual, square table
SMALL = (SIDE, SIDE)
LARGE = (6 * FOOT, SIDE)
ARC_STEP = 5  # degrees
SMALLEST_SQUARE = 4  # inches

# A map may come from a player or a file, so these bound the work of drawing one.
SHORTEST_SIDE = 2 * FOOT
LONGEST_SIDE = 8 * FOOT
MAX_SHAPES = 100
MAX_MEASURES = 20
MAX_CORNERS = 40  # of one shape
MAX_LABEL = 30  # letters
MAX_NOTE = 200
OVERHANG = FOOT  # how far past the table's edge a shape may reach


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
    between: tuple[str, ...] = ()  # the keys of two shapes, or of a shape and an edge, if it follows them


class Map(Value):
    size: tuple[int, int] = SMALL
    shapes: tuple[Shape, ...] = Field(max_length=MAX_SHAPES)
    measures: tuple[Measure, ...] = Field((), max_length=MAX_MEASURES)
    note: str = Field("", max_length=MAX_NOTE)
    style: Theme = ""
    range_inches: int = Field(0, ge=0, le=FOOT)  # the length of one range, in a game that measures by them
    plain_cover: bool | None = None  # overrules what its style says about `grades_cover`

    @property
    def grades_cover(self) -> bool:
        """Whether its key sorts terrain into soft and hard cover."""
        if self.plain_cover is None:
            return self.style not in UNGRADED
        return not self.plain_cover

    def in_look(self, terrain: Theme) -> Self:
        """In another style, if one is given. What terrain does in the game stays as it was."""
        if not terrain:
            return self
        return self.but(style=terrain, plain_cover=not self.grades_cover)

    @model_validator(mode="after")
    def _can_be_drawn(self) -> Self:
        if not all(SHORTEST_SIDE <= side <= LONGEST_SIDE for side in self.size):
            raise ValueError(f"a table's sides are from {SHORTEST_SIDE} to {LONGEST_SIDE} inches")
        points: list[Point] = []
        for shape in self.shapes:
            _check_shape(shape)
            points += (shape.at, *shape.points)
        for measure in self.measures:
            _check_words(measure.text, *measure.between)
            if len(measure.between) not in (0, 2):
                raise ValueError("a distance is between two things")
            points += (measure.start, measure.end)
        width, height = self.size
        for x, y in points:
            if not (-OVERHANG <= x <= width + OVERHANG and -OVERHANG <= y <= height + OVERHANG):
                raise ValueError("something on the map is off the table")
        return self

    @property
    def grid(self) -> int:
        """The side of a square, in inches: one range, unless that would crowd the map."""
        return self.range_inches if self.range_inches >= SMALLEST_SQUARE else FOOT

    @property
    def caption(self) -> str:
        width, height = self.size
        is_in_feet = width % FOOT == height % FOOT == 0
        table = f"{width // FOOT}′ × {height // FOOT}′" if is_in_feet else f"{width}″ × {height}″"
        return f"{table}, in {self.grid}″ squares. {self.note}".strip()


def _check_shape(shape: Shape) -> None:
    _check_words(shape.label, shape.key)
    if not 0 <= shape.r <= LONGEST_SIDE / 2:
        raise ValueError(f"a radius is from 0 to {LONGEST_SIDE // 2} inches")
    if shape.points and not 3 <= len(shape.points) <= MAX_CORNERS:
        raise ValueError(f"a shape has from 3 to {MAX_CORNERS} corners")


def _check_words(*words: str) -> None:
    if any(len(text) > MAX_LABEL for text in words):
        raise ValueError(f"a label on a map has up to {MAX_LABEL} letters")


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
