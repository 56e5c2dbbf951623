"""What the parts of a map's drawing share. Its lengths are in units, of which a table's longer side has 480."""

from html import escape

from rules.maps.shapes import SIDE, Map, Point
from rules.maps.themes import LOOKS

UNIT = 10  # to the inch, on a 4′ table
FULL_SIDE = SIDE * UNIT
LINE = 1.3  # the width of the usual stroke
# Every table is drawn the same size, so this is 8 points on a map 84 mm wide, and 11 pixels on a phone.
SMALL_TYPE = 17
LARGE_TYPE = 19
FONTS = "Libertinus Serif, Charter, Cambria, Times New Roman, Liberation Serif, serif"
NARROW = frozenset(" .,:;'’′″()!|fijlrtI")
WIDE = frozenset("mwMW@%&")
LAST_ALPHABETIC = "\u052f"  # beyond Cyrillic, a letter may be as wide as it is tall


class Pen:
    """Keeps the symbols that a drawing has used, so that each is written out once."""

    def __init__(self, plan: Map, name: str) -> None:
        self.name = name  # starts every id, since a page may have two maps
        self.style = plan.style
        self.look = LOOKS[plan.style]
        self.grades_cover = plan.grades_cover
        self.unit = FULL_SIDE / max(plan.size)
        self.width, self.height = self.point(plan.size)
        self.definitions: dict[str, str] = {}

    def point(self, inches: Point) -> Point:
        return inches[0] * self.unit, inches[1] * self.unit

    def define(self, key: str, tag: str, attributes: str, body: str) -> str:
        """Returns the address by which to use it."""
        address = f"{self.name}-{key}"
        if key not in self.definitions:
            self.definitions[key] = f'<{tag} id="{address}"{attributes}>{body}</{tag}>'
        return f"#{address}"

    def pattern(self, key: str, tile: int, path: str, opacity: float) -> str:
        """Returns the fill."""
        attributes = f' width="{tile}" height="{tile}" patternUnits="userSpaceOnUse"'
        body = f'<path d="{path}" fill="none" stroke-width="1" stroke-opacity="{opacity}"/>'
        return f"url({self.define(key, 'pattern', attributes, body)})"


def printable(words: str) -> str:
    """Escaped, and without the control characters that no XML may hold."""
    if not words.isprintable():
        words = "".join(letter if letter.isprintable() else " " for letter in words)
    return escape(words)


def text_width(words: str, size: int) -> float:
    """A generous guess, since the font is the reader's."""
    ems = 0.0
    for letter in words:
        if letter in NARROW:
            ems += 0.35
        elif letter in WIDE or letter > LAST_ALPHABETIC:
            ems += 1
        else:
            ems += 0.75 if letter.isupper() or letter == "½" else 0.55
    return ems * size


def text(x: float, y: float, words: str, size: int, attributes: str = "") -> str:
    """Its letters are centred on `y`. Put it in `lettering`."""
    return f'<text x="{x:.0f}" y="{y + size * 0.33:.0f}" font-size="{size}"{attributes}>{printable(words)}</text>'


def lettering(texts: str, anchor: str = "middle") -> str:
    return f'<g fill="currentColor" stroke="none" text-anchor="{anchor}">{texts}</g>'
