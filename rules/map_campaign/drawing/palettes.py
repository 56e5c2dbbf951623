"""A map's colours. On a page, the stylesheet replaces them by class, for dark mode and for print."""

from typing import NamedTuple

from rules.colours import Colour


class Palette(NamedTuple):
    sea: str
    shallows: str
    surf: str
    sand: str
    land: str
    paper: str
    grid: str
    unclaimed: str  # in place of a holder's colour
    ink: str
    is_coloured: bool = True

    def of(self, colour: Colour) -> str:
        return colour.light if self.is_coloured else self.ink


DAY = Palette(
    sea="#b7cbc8",
    shallows="#c9d9d2",
    surf="#86a5a5",
    sand="#e2cf9f",
    land="#f5ecd4",
    paper="#fffaf0",
    grid="#b3a27c",
    unclaimed="#c4b28a",
    ink="#211d18",
)
BLACK_ON_WHITE = Palette(
    sea="#fff",
    shallows="#fff",
    surf="#999",
    sand="#fff",
    land="#fff",
    paper="#fff",
    grid="#777",
    unclaimed="#fff",
    ink="#000",
    is_coloured=False,
)
