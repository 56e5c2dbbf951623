"""Where shapes lie, and how far apart. Lengths are in inches, and angles in degrees clockwise."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import atan2, cos, degrees, dist, pi, radians, sin
from typing import NamedTuple

from rules.maps.shapes import Point, Shape, along

CORNERS = ((-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5))
SLACK = 0.05  # lengths that differ by less are the same


class Frame(NamedTuple):
    """The rectangle that a shape fills."""

    middle: Point
    width: float
    depth: float
    turn: float = 0

    def place(self, outline: Iterable[Point] = CORNERS) -> tuple[Point, ...]:
        """On the table, the points that are given as shares of the frame from its middle."""
        x, y = self.middle
        cosine, sine = cos(radians(self.turn)), sin(radians(self.turn))
        points = []
        for across, down in outline:
            across *= self.width
            down *= self.depth
            points.append((x + across * cosine - down * sine, y + across * sine + down * cosine))
        return tuple(points)


def bounds(points: Sequence[Point]) -> tuple[float, float, float, float]:
    """Left, top, right and bottom."""
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def is_rectangle(points: Sequence[Point]) -> bool:
    """Its diagonals are equal, and cross at their middles."""
    if len(points) != 4:
        return False
    first, second, third, fourth = points
    is_centred = dist(along(first, third, 0.5), along(second, fourth, 0.5)) < SLACK
    return is_centred and abs(dist(first, third) - dist(second, fourth)) < SLACK


def frame_of(shape: Shape) -> Frame:
    if not shape.points:
        return Frame(shape.at, 2 * shape.r, 2 * shape.r)
    if is_rectangle(shape.points):
        first, second, third, _ = shape.points
        turn = degrees(atan2(second[1] - first[1], second[0] - first[0]))
        return Frame(along(first, third, 0.5), dist(first, second), dist(second, third), turn % 360)
    left, top, right, bottom = bounds(shape.points)
    return Frame(((left + right) / 2, (top + bottom) / 2), right - left, bottom - top)


def sides_of(points: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(pairwise((*points, points[0])))


def area(shape: Shape) -> float:
    if not shape.points:
        return pi * shape.r**2
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in sides_of(shape.points))) / 2


def centre_of_area(points: Sequence[Point]) -> Point:
    total = x = y = 0.0
    for (x0, y0), (x1, y1) in sides_of(points):
        weight = x0 * y1 - x1 * y0
        total += weight
        x += (x0 + x1) * weight
        y += (y0 + y1) * weight
    if abs(total) < SLACK:  # no area to speak of
        return points[0]
    return x / (3 * total), y / (3 * total)


def nearest_on(start: Point, end: Point, point: Point) -> Point:
    """The nearest that a straight line comes to the point."""
    across, down = end[0] - start[0], end[1] - start[1]
    squared = across**2 + down**2
    if not squared:
        return start
    share = ((point[0] - start[0]) * across + (point[1] - start[1]) * down) / squared
    return along(start, end, min(max(share, 0), 1))
