"""Scattering suggested terrain over the parts of a table that a mission leaves free (ruling S15)."""

import random as seeded
from collections.abc import Callable, Collection, Sequence
from math import atan2, cos, degrees, dist, hypot, pi, sin, tau
from typing import Literal, NamedTuple

from rules.maps.geometry import Frame, area, bounds, frame_of, nearest_on, sides_of
from rules.maps.kinds import KINDS, ZONES
from rules.maps.shapes import SIDE, Kind, Map, Measure, Point, Shape, Size, Theme, along
from rules.maps.themes import LOOKS

Density = Literal["light", "medium", "heavy", "maze"]
Random = Callable[[], float]  # each call gives a new number from 0 up to 1

PIECES = {"light": 9, "medium": 14, "heavy": 20, "maze": 10}  # on a 4′ table, not counting a maze’s walls
TRIES_PER_PIECE = 12
ROAD_TRIES = 6
MOST_PAIRS = 14
# A piece that finds no room tries again this much smaller. A pair tries more often, and shrinks more slowly.
SHRINK = 0.94
PAIR_SHRINK = 0.985
TRIES_PER_PAIR = 36
SMALLEST_SCALE = 0.55
FURNISHED_SCALE = 1.3  # pieces that must cover a share of the table are bigger than usual
BUILDINGS: tuple[Kind, ...] = ("block", "ruin")
RING_WALLS = 8  # round a circle
WALLED_SHARE = 0.8  # of each side of an enclosure; the rest is a way in
LETTERS_PER_DISC = 3  # a letter is about an inch wide
# In inches:
CLEARANCE = 0.4
WORDS_RADIUS = 1.6  # kept clear round a label
MARKER_ROOM = 1  # and round a marker
ROOMY_ZONE = 9  # terrain may stand in a zone that is this deep
WALL_THICKNESS = 0.9
ROAD_WIDTH = 3
LANE = 6  # between the walls of a maze


class Disc(NamedTuple):
    centre: Point
    radius: float


def scatter(
    density: Density,
    size: Size,
    taken: list[Shape],
    measures: list[Measure],
    random: Random,
    style: Theme = "",
) -> list[Shape]:
    """Drop pieces at random, keeping those that land clear. A crowded table gets fewer than it wants."""
    width, _ = size
    table = _Table(size, taken, measures, style, seeded.Random(random()).random)
    mix = table.mix()
    if density == "maze":
        table.wall_in_lanes()
    else:
        table.lay_road()
    for number in range(PIECES[density] * width // SIDE):
        kind = mix[number % len(mix)]
        table.drop(kind, KINDS[kind].width, KINDS[kind].depth)
    return table.pieces


def furnish(bare: Map, cover: float, seed: str, without: Collection[Kind] = ()) -> Map:
    """The map with terrain over this share of its table, in pairs that give both sides the same ground.

    `without` names the kinds that would be mistaken for the mission's markers.
    """
    width, depth = bare.size
    table = _Table(
        bare.size, bare.shapes, bare.measures, bare.style, seeded.Random(seed).random, in_pairs=True
    )
    mix = table.mix(without)
    scale = FURNISHED_SCALE * width / SIDE
    for number in range(MOST_PAIRS):
        if sum(map(area, table.pieces)) >= cover * width * depth:
            break
        kind = mix[number % len(mix)]
        about = KINDS[kind]
        table.drop(kind, about.width * scale, about.depth and about.depth * scale)
    return bare.but(shapes=(*table.pieces, *bare.shapes))


class _Table:
    """What has been put down so far, and what must be kept clear."""

    def __init__(
        self,
        size: Size,
        taken: Sequence[Shape],
        measures: Sequence[Measure],
        style: Theme,
        random: Random,
        in_pairs: bool = False,
    ) -> None:
        self.size = size
        self.look = LOOKS[style]
        self.random = random
        self.in_pairs = in_pairs
        self.pieces: list[Shape] = []
        self.discs = _discs_to_avoid(taken, measures)
        self.boxes = [bounds(shape.points) for shape in taken if _is_solid(shape)]
        self.lines: list[tuple[Point, Point, float]] = []  # the ends and width of each road and lane wall
        self.counts_buildings = sum(shape.kind == "building" for shape in taken) > 1

    def mix(self, without: Collection[Kind] = ()) -> list[Kind]:
        """The kinds to suggest, in turn. Where a mission counts its buildings, there are no others."""
        left_out = {*without, *(BUILDINGS if self.counts_buildings else ())}
        return [kind for kind in self.look.terrain if kind not in left_out]

    def lay_road(self) -> None:
        """From the left edge to the right, or the top to the bottom, if a way is clear."""
        if not self.look.has_road or self.boxes:
            return
        width, depth = self.size
        for _ in range(ROAD_TRIES):
            enters = 0.15 + 0.7 * self.random()
            leaves = enters if self.look.is_planned else enters + 0.3 * (self.random() - 0.5)
            start, end = (-1.0, enters * depth), (width + 1.0, leaves * depth)
            if self.random() < 0.5:
                start, end = (enters * width, -1.0), (leaves * width, depth + 1.0)
            if not any(_is_on(disc, start, end, ROAD_WIDTH) for disc in self.discs):
                self.lines.append((start, end, ROAD_WIDTH))
                self.pieces.append(road(start, end))
                return

    def wall_in_lanes(self) -> None:
        """From each post of a grid, one wall runs right or down. Such walls can never close a place off."""
        width, depth = self.size
        lane = LANE * width / SIDE
        for column in range(1, round(width / lane)):
            for row in range(1, round(depth / lane)):
                start = (column * lane, row * lane)
                end = (start[0] + lane, start[1]) if self.random() < 0.5 else (start[0], start[1] + lane)
                middle = along(start, end, 0.5)
                is_clear = not any(_is_on(disc, start, end, WALL_THICKNESS) for disc in self.discs)
                if is_clear and self._is_out_of_boxes(Disc(middle, lane / 2)):
                    self.lines.append((start, end, WALL_THICKNESS))
                    self.pieces.append(_strip("block", start, end, WALL_THICKNESS))

    def drop(self, kind: Kind, width: float, depth: float | None) -> None:
        """Put down one piece of about this size, or a pair, if there is room. With no depth, it is round."""
        table_width, table_depth = self.size
        scale = 0.85 + 0.3 * self.random()
        # Corners may reach a little past the disc, which packs a table more closely.
        full_radius = width / 2 if depth is None else hypot(width, depth) * 0.47
        for _ in range(TRIES_PER_PAIR if self.in_pairs else TRIES_PER_PIECE):
            radius = full_radius * scale
            x = radius + self.random() * (table_width - 2 * radius)
            y = radius + self.random() * (table_depth - 2 * radius)
            places = [(x, y), (table_width - x, table_depth - y)] if self.in_pairs else [(x, y)]
            is_apart = not self.in_pairs or dist(*places) > 2 * radius + CLEARANCE
            if is_apart and all(self._is_clear(Disc(place, radius)) for place in places):
                break
            scale = max(scale * (PAIR_SHRINK if self.in_pairs else SHRINK), SMALLEST_SCALE)
        else:
            return

        turn = 90 * int(4 * self.random())
        if not self.look.is_planned:
            turn += round(50 * (self.random() - 0.5))
        for number, place in enumerate(places):
            self.discs.append(Disc(place, radius))
            if depth is None:
                self.pieces.append(Shape(kind=kind, at=place, r=radius))
            else:
                frame = Frame(place, width * scale, max(depth * scale, WALL_THICKNESS), turn + 180 * number)
                self.pieces.append(Shape(kind=kind, at=place, points=frame.place()))

    def _is_clear(self, disc: Disc) -> bool:
        centre, radius = disc
        for other, other_radius in self.discs:
            if dist(centre, other) <= radius + other_radius + CLEARANCE:
                return False
        return self._is_out_of_boxes(disc) and not any(_is_on(disc, *line) for line in self.lines)

    def _is_out_of_boxes(self, disc: Disc) -> bool:
        (x, y), radius = disc
        for left, top, right, bottom in self.boxes:
            if left - radius < x < right + radius and top - radius < y < bottom + radius:
                return False
        return True


def enclosure(kind: Kind, inside: Shape, size: Size) -> list[Shape]:
    """Walls that stand just outside a circle or a rectangle, with gaps between them. None is off the table."""
    if inside.points:
        frame = frame_of(inside)
        margin = 2 * WALL_THICKNESS
        corners = Frame(frame.middle, frame.width + margin, frame.depth + margin, frame.turn).place()
    else:
        to_corner = (inside.r + WALL_THICKNESS) / cos(pi / RING_WALLS)
        x, y = inside.at
        angles = [tau * (number + 0.5) / RING_WALLS for number in range(RING_WALLS)]
        corners = tuple((x + to_corner * cos(angle), y + to_corner * sin(angle)) for angle in angles)
    gap = (1 - WALLED_SHARE) / 2
    walls = [
        _strip(kind, along(start, end, gap), along(end, start, gap), WALL_THICKNESS)
        for start, end in sides_of(corners)
    ]
    width, depth = size
    return [wall for wall in walls if 0 < wall.at[0] < width and 0 < wall.at[1] < depth]


def road(start: Point, end: Point) -> Shape:
    return _strip("road", start, end, ROAD_WIDTH)


def _strip(kind: Kind, start: Point, end: Point, width: float) -> Shape:
    turn = degrees(atan2(end[1] - start[1], end[0] - start[0]))
    frame = Frame(along(start, end, 0.5), dist(start, end), width, turn)
    return Shape(kind=kind, at=frame.middle, points=frame.place())


def _is_on(disc: Disc, start: Point, end: Point, width: float) -> bool:
    (x, y), radius = disc
    reach = radius + width / 2
    # A maze asks thousands of times, and most of its walls are far to one side.
    if (x < start[0] - reach and x < end[0] - reach) or (x > start[0] + reach and x > end[0] + reach):
        return False
    return dist((x, y), nearest_on(start, end, (x, y))) < reach


def _discs_to_avoid(taken: Sequence[Shape], measures: Sequence[Measure]) -> list[Disc]:
    discs = []
    for shape in taken:
        is_marker = shape.kind in ("objective", "entry", "exit")
        if shape.r or is_marker:
            discs.append(Disc(shape.at, shape.r + (MARKER_ROOM if is_marker else 0)))
        if len(shape.label) > 2:
            discs += _discs_under(shape.label, shape.at)
    for measure in measures:
        discs += _discs_under(measure.text, along(measure.start, measure.end, 0.5))
    return discs


def _discs_under(words: str, middle: Point) -> list[Disc]:
    """A row of them, as long as the words."""
    x, y = middle
    each_way = len(words) // (2 * LETTERS_PER_DISC)
    return [Disc((x + step * LETTERS_PER_DISC, y), WORDS_RADIUS) for step in range(-each_way, each_way + 1)]


def _is_solid(shape: Shape) -> bool:
    """Terrain may stand in a band or a roomy zone, and a shape with a radius is avoided as a disc."""
    if not shape.points or shape.r or shape.kind == "band":
        return False
    frame = frame_of(shape)
    return shape.kind not in ZONES or min(frame.width, frame.depth) < ROOMY_ZONE
