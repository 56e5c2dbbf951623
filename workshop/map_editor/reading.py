"""From the editor's boxes to a map. What is wrong is noted by box, and the rest can still be drawn."""

import re
from collections.abc import Iterable
from math import dist, isfinite

from rules.maps.geometry import CORNERS, Frame, bounds, centre_of_area
from rules.maps.kinds import KINDS
from rules.maps.measuring import EDGES, OWN_SIZES, measured
from rules.maps.shapes import (
    FOOT,
    LONGEST_SIDE,
    MAX_CORNERS,
    MAX_LABEL,
    MAX_MEASURES,
    MAX_NOTE,
    MAX_SHAPES,
    OVERHANG,
    SHORTEST_SIDE,
    SIDE,
    Map,
    Measure,
    Point,
    Shape,
)
from rules.maps.themes import LOOKS
from workshop.map_editor.typed import (
    DISTANCE,
    PIECE,
    ROUND,
    SMALLEST,
    Typed,
    as_number,
    as_text,
    corner_to_middle,
    is_placed_by_sides,
    rows,
)

FULL_TURN = 360
ROUNDING = 0.05  # inches
STATED = re.compile(r"(.+?)(\+?)")  # a distance in words, such as 6″ or 6″+
LEEWAY = 0.5  # inches by which words may differ from their line, whose own number is to the half inch
TOO_MANY_PIECES = f"A map holds up to {MAX_SHAPES} pieces. Remove one first."
TOO_MANY_DISTANCES = f"A map holds up to {MAX_MEASURES} distances. Remove one first."
DAMAGED = "This cannot be read. Remove it, and add it again."


class Reading:
    """`map` has every piece and distance that could be read, and `errors` a message for each box at fault."""

    def __init__(self, typed: Typed) -> None:
        self.typed = typed
        self.errors: dict[str, str] = {}
        self.size = (self._side("width"), self._side("depth"))
        self.range_inches = self._whole_inches("ranges", 0, FOOT) if typed.get("ranges") else 0
        self.pieces = self._rows(PIECE, MAX_SHAPES, "add", TOO_MANY_PIECES)
        self.distances = self._rows(DISTANCE, MAX_MEASURES, "from", TOO_MANY_DISTANCES)
        self.shapes = {key: shape for key in self.pieces if (shape := self._shape(key))}
        self.measures = {key: measure for key in self.distances if (measure := self._measure(key))}
        style = typed.get("style", "")
        if style not in LOOKS:
            self.errors["style"] = "Choose one of these."
        self.map = Map(
            size=self.size,
            shapes=tuple(self.shapes.values()),
            measures=tuple(self.measures.values()),
            note=self._words("note", MAX_NOTE),
            style=style if style in LOOKS else "",
            range_inches=self.range_inches or 0,
        )

    def _rows(self, letter: str, most: int, box: str, too_many: str) -> list[str]:
        keys = rows(self.typed, letter)
        if len(keys) > most:
            self.errors[box] = too_many
        return keys[:most]

    def _side(self, box: str) -> int:
        return self._whole_inches(box, SHORTEST_SIDE, LONGEST_SIDE) or SIDE

    def _whole_inches(self, box: str, least: int, most: int) -> int | None:
        inches = self._number(box, least, most)
        if inches is not None and inches % 1:
            self.errors[box] = "Give whole inches."
        return None if inches is None else int(inches)

    def _number(self, box: str, least: float, most: float) -> float | None:
        number = as_number(self.typed.get(box, ""))
        if number is None or not least <= number <= most:
            self.errors[box] = f"Give a number from {least:g} to {most:g}."
            return None
        return number

    def _words(self, box: str, most: int) -> str:
        text = " ".join(self.typed.get(box, "").split())
        if len(text) > most:
            self.errors[box] = f"Use up to {most} letters. This has {len(text)}."
        elif "\x00" in text:
            self.errors[box] = "Use only letters that can be printed."
        return text[:most]

    def _shape(self, key: str) -> Shape | None:
        kind = self.typed.get(f"{key}-kind", "")
        outline = self.typed.get(f"{key}-outline", "")
        corners = CORNERS if outline in ("", ROUND) else _points(outline)
        if kind not in KINDS or not 3 <= len(corners) <= MAX_CORNERS:
            self.errors[f"{key}-label"] = DAMAGED
            return None
        label = self._words(f"{key}-label", MAX_LABEL)
        frame = self._frame(key, kind, outline)
        if frame is None:
            return None
        if outline == ROUND:
            return Shape(kind=kind, key=key, label=label, at=frame.middle, r=frame.width / 2)
        points = tuple((round(x, 4), round(y, 4)) for x, y in frame.place(corners))
        at = centre_of_area(points) if outline else frame.middle
        if not self._are_near_the_table((at, *points)):
            self.errors[f"{key}-width"] = (
                f"It reaches over {OVERHANG}″ off the table. Move it, or make it smaller."
            )
            return None
        if is_placed_by_sides(kind, outline):
            self._check_zone(key, points)
        return Shape(kind=kind, key=key, label=label, at=at, points=points)

    def _check_zone(self, key: str, points: Iterable[Point]) -> None:
        """Terrain may hang over an edge, but no one can deploy there."""
        _, _, right, bottom = bounds(list(points))
        for box, over in (("x", right - self.size[0]), ("y", bottom - self.size[1])):
            if over > ROUNDING:
                self.errors[f"{key}-{box}"] = (
                    f"{as_text(over)}″ of it is off the table. Move it, or make it smaller."
                )

    def _frame(self, key: str, kind: str, outline: str) -> Frame | None:
        table_width, table_depth = self.size
        x = self._number(f"{key}-x", 0, table_width)
        y = self._number(f"{key}-y", 0, table_depth)
        width = self._number(f"{key}-width", SMALLEST, LONGEST_SIDE)
        depth = width if outline == ROUND else self._number(f"{key}-depth", SMALLEST, LONGEST_SIDE)
        turn = self._number(f"{key}-turn", -FULL_TURN, FULL_TURN) if self.typed.get(f"{key}-turn") else 0
        if x is None or y is None or width is None or depth is None or turn is None:
            return None
        frame = Frame((x, y), width, depth, turn)
        if is_placed_by_sides(kind, outline):
            across, down = corner_to_middle(frame)
            return frame._replace(middle=(x + across, y + down))
        return frame

    def _are_near_the_table(self, points: Iterable[Point]) -> bool:
        width, depth = self.size
        return all(
            -OVERHANG <= x <= width + OVERHANG and -OVERHANG <= y <= depth + OVERHANG for x, y in points
        )

    def _measure(self, key: str) -> Measure | None:
        text = self._words(f"{key}-text", MAX_LABEL)
        first = self.typed.get(f"{key}-from", "")
        second = self.typed.get(f"{key}-to", "")
        line = _points(self.typed.get(f"{key}-line", ""))
        if len(line) == 2:  # from a built-in map, where it followed no piece
            measure = Measure(start=line[0], end=line[1], text=text)
        elif first not in self.pieces or first == second or second not in (*self.pieces, *EDGES, *OWN_SIZES):
            self.errors[f"{key}-text"] = (
                "A distance runs from one piece to another, or to an edge. Remove this."
            )
            return None
        elif any(end in self.pieces and end not in self.shapes for end in (first, second)):
            return None  # that piece has an error of its own
        else:
            measure = measured(first, second, self.shapes, self.size, self.range_inches or 0)
            if _is_untrue(text, dist(measure.start, measure.end)):
                text = ""
        if not self._are_near_the_table((measure.start, measure.end)):
            self.errors[f"{key}-text"] = "This distance is off the table. Remove it."
            return None
        return measure.but(text=text or measure.text)


def _is_untrue(words: str, inches: float) -> bool:
    """Whether they state a distance, or a least one, that a line of this length does not keep."""
    found = STATED.fullmatch(words)
    stated = as_number(found[1]) if found and "″" in words else None
    if found is None or stated is None:
        return False
    is_too_short = inches < stated - LEEWAY
    is_too_long = inches > stated + LEEWAY and not found[2]
    return is_too_short or is_too_long


def _points(text: str) -> tuple[Point, ...]:
    """From text such as `0,0 1,0.5`. None at all if any is unreadable."""
    points = []
    for pair in text.split():
        try:
            x, y = map(float, pair.split(","))
        except ValueError:
            return ()
        if not (isfinite(x) and isfinite(y)) or max(abs(x), abs(y)) > LONGEST_SIDE + OVERHANG:
            return ()
        points.append((x, y))
    return tuple(points)
