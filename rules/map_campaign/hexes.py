"""Hexagons with a point at the top, in axial coordinates: `q` runs along a row, and `r` counts rows downwards."""

from functools import lru_cache
from math import sqrt
from typing import NamedTuple

ROW_HEIGHT = sqrt(3) / 2  # in hex widths
# Clockwise, from the east.
DIRECTIONS = ((1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1))


class Hex(NamedTuple):
    q: int
    r: int

    @property
    def x(self) -> float:
        """Of its centre, in hex widths."""
        return self.q + self.r / 2

    @property
    def y(self) -> float:
        return self.r * ROW_HEIGHT

    @property
    def neighbours(self) -> tuple["Hex", ...]:
        """In the order of `DIRECTIONS`."""
        return _around(self)

    def distance(self, other: "Hex") -> int:
        """In steps."""
        q, r = self.q - other.q, self.r - other.r
        return (abs(q) + abs(r) + abs(q + r)) // 2


@lru_cache(maxsize=1024)
def _around(hex: Hex) -> tuple[Hex, ...]:
    return tuple(Hex(hex.q + q, hex.r + r) for q, r in DIRECTIONS)


def reading_order(hex: Hex) -> tuple[int, int]:
    return hex.r, hex.q


def shore(land: set[Hex]) -> list[Hex]:
    """The empty hexes that touch the land, in reading order."""
    around = {neighbour for hex in land for neighbour in hex.neighbours}
    return sorted(around - land, key=reading_order)


def is_joined(land: set[Hex]) -> bool:
    """Whether every hex can be reached from every other."""
    unreached = set(land)
    frontier = [unreached.pop()] if unreached else []
    while frontier:
        found = unreached.intersection(frontier.pop().neighbours)
        unreached -= found
        frontier += found
    return not unreached
