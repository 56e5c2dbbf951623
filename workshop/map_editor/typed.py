"""A map as the text in the editor's boxes.

The table's boxes have plain names, such as `width`. A piece's are like `p3-label`, and a distance's like `m1-to`.
"""

import re
import unicodedata
from collections.abc import Iterable

from rules.maps.geometry import Frame, bounds, frame_of, is_rectangle
from rules.maps.kinds import TERRAIN, ZONES
from rules.maps.measuring import EDGES, OWN_SIZES, measured, what_it_measures
from rules.maps.shapes import Map, Measure, Point, Shape

Typed = dict[str, str]

PIECE = "p"
DISTANCE = "m"
ROW = re.compile(r"([pm])([1-9][0-9]{0,3})-(?:kind|from)")  # the box that every piece, or distance, has
ROUND = "round"  # as an outline. A rectangle has none, and any other shape lists its corners.
SMALLEST = 0.5  # inches across
SOLO = "solo"  # a hidden box, which is filled if the map is for one player
FITTED = "fitted"  # and one with the table's size when the pieces were placed, such as `48 48`
FRACTION = re.compile(r"(?:([0-9]{1,3})[ -]+)?([0-9]{1,2}) ?[/⁄] ?([1-9][0-9]?)")
UNIT = re.compile(r"""\s*(?:["″”°]|''|in\.?|inch|inches)$""", re.IGNORECASE)


def rows(typed: Typed, letter: str) -> list[str]:
    """The keys of the pieces, or of the distances, in order."""
    found = [ROW.fullmatch(name) for name in typed]
    numbers = {int(match[2]) for match in found if match and match[1] == letter}
    return [f"{letter}{number}" for number in sorted(numbers)]


def next_row(typed: Typed, letter: str) -> str:
    keys = rows(typed, letter)
    last = int(keys[-1][1:]) if keys else 0
    return f"{letter}{last + 1}"


def without_rows(typed: Typed, keys: set[str]) -> Typed:
    return {name: text for name, text in typed.items() if name.partition("-")[0] not in keys}


def is_placed_by_sides(kind: str, outline: str) -> bool:
    """A zone's distances are to its sides, as a rulebook gives them. All others are to the middle."""
    return kind in ZONES and outline != ROUND


def corner_to_middle(frame: Frame) -> Point:
    """How far its middle is from its leftmost and topmost points."""
    left, top, right, bottom = bounds(frame.place())
    return (right - left) / 2, (bottom - top) / 2


def as_text(number: float, places: int = 2) -> str:
    return f"{round(number, places) + 0:g}"  # adding 0 takes the sign off -0.0


def as_number(text: str) -> float | None:
    """From `10.5`, `10,5`, `10½` or `10 1/2`, with or without its unit. static/map-editor.js reads the same."""
    text = UNIT.sub("", text.strip()).replace(",", ".")
    text = re.sub("[¼½¾]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text).strip()
    if found := FRACTION.fullmatch(text):
        return int(found[1] or 0) + int(found[2]) / int(found[3])
    try:
        return float(text)
    except ValueError:
        return None


def typed_from(plan: Map) -> Typed:
    width, depth = plan.size
    typed = {
        "width": str(width),
        "depth": str(depth),
        FITTED: f"{width} {depth}",
        "style": plan.style,
        "ranges": str(plan.range_inches or ""),
        "note": plan.note,
    }
    shapes = {f"{PIECE}{number}": shape for number, shape in enumerate(plan.shapes, 1)}
    for key, shape in shapes.items():
        typed |= typed_piece(key, shape)
    for number, measure in enumerate(plan.measures, 1):
        typed |= _typed_distance(f"{DISTANCE}{number}", measure, shapes, plan)
    return typed


def typed_piece(key: str, shape: Shape) -> Typed:
    frame = frame_of(shape)
    frame = frame._replace(width=max(frame.width, SMALLEST), depth=max(frame.depth, SMALLEST))
    outline = _outline(shape, frame)
    x, y = frame.middle
    if is_placed_by_sides(shape.kind, outline):
        across, down = corner_to_middle(frame)
        x, y = x - across, y - down
    numbers = {"x": x, "y": y, "width": frame.width, "depth": frame.depth, "turn": frame.turn}
    boxes = {"kind": shape.kind, "label": shape.label, "outline": outline}
    boxes |= {name: as_text(number) for name, number in numbers.items()}
    return {f"{key}-{name}": text for name, text in boxes.items()}


def _outline(shape: Shape, frame: Frame) -> str:
    if not shape.points:
        return ROUND
    if is_rectangle(shape.points):
        return ""
    middle_x, middle_y = frame.middle
    return _listed(((x - middle_x) / frame.width, (y - middle_y) / frame.depth) for x, y in shape.points)


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{as_text(x, 4)},{as_text(y, 4)}" for x, y in points)


def _typed_distance(key: str, measure: Measure, shapes: dict[str, Shape], plan: Map) -> Typed:
    ends = _ends(measure, shapes, plan)
    if ends is None:
        line = _listed((measure.start, measure.end))
        return {f"{key}-from": "", f"{key}-line": line, f"{key}-text": measure.text}
    first, second = ends
    usual_text = measured(first, second, shapes, plan.size, plan.range_inches).text
    text = "" if measure.text == usual_text else measure.text
    return {f"{key}-from": first, f"{key}-to": second, f"{key}-text": text}


def _ends(measure: Measure, shapes: dict[str, Shape], plan: Map) -> tuple[str, str] | None:
    """What a distance follows. One from a built-in map does not say, so that is worked out."""
    if measure.between:
        renamed = {shape.key: key for key, shape in shapes.items()}
        first, second = measure.between
        if first in renamed and (second in renamed or second in EDGES or second in OWN_SIZES):
            return renamed[first], renamed.get(second, second)
    placed = {key: shape for key, shape in shapes.items() if shape.kind not in TERRAIN}
    return what_it_measures(measure, placed, plan.size)
