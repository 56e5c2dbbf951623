"""The colours that a roster can have. `static/outrider.css` has a class for each, such as `colour-teal`."""

from typing import NamedTuple
from zlib import crc32


class Colour(NamedTuple):
    name: str
    light: str  # to use on a light page, or on paper
    dark: str  # to use on a dark page

    @property
    def css_class(self) -> str:
        """It sets the variable `--colour`, for light and for dark."""
        return f"colour-{self.name}"


# Neighbours differ most, since seats without a colour take them in turn.
PALETTE = (
    Colour("crimson", "#b01c2e", "#ff7078"),
    Colour("cobalt", "#1c5bd4", "#6ea8ff"),
    Colour("green", "#1d7428", "#5fd068"),
    Colour("ochre", "#856200", "#f0c53c"),
    Colour("violet", "#8030b8", "#c98bff"),
    Colour("teal", "#00717a", "#35d0cf"),
    Colour("orange", "#b04600", "#ff9440"),
    Colour("slate", "#4d5560", "#a4adb8"),
    Colour("rose", "#bb1f7e", "#ff8fd0"),
    Colour("olive", "#525c0a", "#b4c474"),
    Colour("indigo", "#2a2575", "#cfd0ff"),
    Colour("umber", "#5a3420", "#c9a085"),
)
COLOURS = {colour.name: colour for colour in PALETTE}
INK = Colour("ink", "#000000", "#000000")  # for printing in black on white


def default_colour(key: str) -> Colour:
    """Always the same one for the same key or name."""
    return colour_in_turn(crc32(key.encode()))


def colour_in_turn(number: int) -> Colour:
    return PALETTE[number % len(PALETTE)]
