"""A map as SVG. It is drawn in one colour, `currentColor`, so it suits both themes and any printer.

Shapes arrive in inches. Every other length here is in the drawing's own units, `UNIT` to the inch.
"""

from html import escape
from math import dist
from typing import NamedTuple

from rules.maps.shapes import FOOT, Kind, Map, Measure, Point, Shape


class Style(NamedTuple):
    fill_opacity: float
    stroke_width: float
    dashes: str = ""


UNIT = 10
STYLES = {
    "own": Style(0.0, 3.5),
    "enemy": Style(0.2, 3.5, "9 5"),
    "band": Style(0.07, 1.5, "9 5"),
    "objective": Style(0.0, 2.5),
    "building": Style(0.0, 3),
    "ring": Style(0.0, 2.5, "3 4"),
    "exit": Style(1.0, 1),
    "entry": Style(0.2, 2, "4 3"),
    "wall": Style(0.75, 0),
    "block": Style(0.3, 0),
    "hard": Style(0.0, 1.2),
    "soft": Style(0.05, 1.2, "2 4"),
}
KEY: dict[Kind, str] = {"soft": "soft cover", "hard": "hard cover", "block": "blocks sight"}
BORDER = 4
KEY_HEIGHT = 32
KEY_COLUMN_INCHES = 16
FONT_SIZE = 16
HALF_LETTER = 4.9  # half the width of a letter at that size
LABEL_MARGIN = 5  # from the table's sides
TICK = 5  # how far the mark at a measure's end reaches to each side
SQUARE_IN_CIRCLE = 0.707  # half the side of the largest square that fits in a circle of radius 1


def draw(plan: Map, name: str = "map", keyed: bool = False) -> str:
    width, height = _in_units(plan.size)
    parts = [_grid(plan), f'<rect width="{width}" height="{height}" fill="none" stroke-width="2.5"/>']
    parts += [_shape(shape) for shape in plan.shapes]
    parts += [_measure(measure) for measure in plan.measures]
    parts += [_label(shape, plan) for shape in plan.shapes if shape.label]

    view_width = width + 2 * BORDER
    view_height = height + 2 * BORDER
    if any(shape.kind in KEY for shape in plan.shapes):
        parts.append(_key(plan))
        view_height += KEY_HEIGHT
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-{BORDER} -{BORDER} {view_width} {view_height}" '
        f'data-unit="{UNIT}" data-width="{plan.size[0]}" data-depth="{plan.size[1]}" '
        f'fill="currentColor" stroke="currentColor" font-family="DejaVu Sans Mono, monospace">{"".join(parts)}</svg>'
    )


def _in_units(point: Point) -> Point:
    x, y = point
    return x * UNIT, y * UNIT


def _grid(plan: Map) -> str:
    width, height = plan.size
    down = [f"M{x * UNIT} 0V{height * UNIT}" for x in range(FOOT, width, FOOT)]
    across = [f"M0 {y * UNIT}H{width * UNIT}" for y in range(FOOT, height, FOOT)]
    path = "".join(down + across)
    return f'<path d="{path}" fill="none" stroke-opacity=".18"/>'


def _key(plan: Map) -> str:
    """A sample of each kind of terrain, with its meaning, in a row under the table."""
    _, bottom = plan.size
    parts = []
    for column, (kind, meaning) in enumerate(KEY.items()):
        left = column * KEY_COLUMN_INCHES
        sample = Shape(kind=kind, at=(left + 1.2, bottom + 2.1), r=0.9)
        parts.append(_circle(sample) if kind == "soft" else _square(sample, sample.r * UNIT))
        parts.append(_text(left * UNIT + 26, bottom * UNIT + 26, meaning, size=15, anchor="start"))
    return "".join(parts)


def _shape(shape: Shape) -> str:
    if shape.points:
        return _polygon(shape)
    if shape.kind == "exit":
        return _arrowhead(shape)
    if shape.kind == "building":
        return _square(shape, shape.r * UNIT * SQUARE_IN_CIRCLE)
    return _circle(shape)


def _polygon(shape: Shape) -> str:
    corners = " ".join(f"{x * UNIT:.0f},{y * UNIT:.0f}" for x, y in shape.points)
    return f'<polygon points="{corners}" {_style(shape)}/>'


def _arrowhead(shape: Shape) -> str:
    """It points down, with its tip on the shape's position."""
    x, y = _in_units(shape.at)
    return f'<path d="M{x - 14:.0f} {y - 18:.0f}h28l-14 18z" {_style(shape)}/>'


def _square(shape: Shape, half_side: float) -> str:
    x, y = _in_units(shape.at)
    corner = f'x="{x - half_side:.0f}" y="{y - half_side:.0f}"'
    side = 2 * half_side
    return f'<rect {corner} width="{side:.0f}" height="{side:.0f}" {_style(shape)}/>'


def _circle(shape: Shape) -> str:
    x, y = _in_units(shape.at)
    return f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{shape.r * UNIT:.0f}" {_style(shape)}/>'


def _style(shape: Shape) -> str:
    style = STYLES.get(shape.kind, STYLES["hard"])
    attributes = f'fill-opacity="{style.fill_opacity}" stroke-width="{style.stroke_width}"'
    if style.dashes:
        attributes += f' stroke-dasharray="{style.dashes}"'
    return attributes


def _label(shape: Shape, plan: Map) -> str:
    """Inside the shape if it fits; otherwise beside it, and always on the table."""
    width, _ = _in_units(plan.size)
    half_label = len(shape.label) * HALF_LETTER
    x, y = _in_units(shape.at)
    x = max(x, half_label + LABEL_MARGIN)
    x = min(x, width - half_label - LABEL_MARGIN)
    baseline = y + 6  # centres the letters on `y`
    baseline += _label_drop(shape, half_label, plan)
    return _text(x, baseline, shape.label, bold=True)


def _label_drop(shape: Shape, half_label: float, plan: Map) -> float:
    """How far below the shape's middle its label goes. Less than nothing is above."""
    radius = shape.r * UNIT
    if shape.kind == "ring":
        return 22 - radius  # just inside the top, clear of what the ring surrounds
    if shape.points:
        return 0
    if shape.kind == "exit":
        return -32  # over the arrowhead
    room = radius * (0.7 if shape.kind == "building" else 0.95)
    if half_label <= room:
        return 0
    just_outside = radius + 11
    is_near_bottom = shape.at[1] >= plan.size[1] - 7
    return -just_outside if is_near_bottom else just_outside


def _measure(measure: Measure) -> str:
    """A line with a tick at each end, broken in the middle for its figure."""
    start = _in_units(measure.start)
    end = _in_units(measure.end)
    length = dist(start, end)
    middle_x = (start[0] + end[0]) / 2
    middle_y = (start[1] + end[1]) / 2
    # One unit along the line.
    step_x = (end[0] - start[0]) / length
    step_y = (end[1] - start[1]) / length

    # Text lies across the page, so the flatter the line, the wider the break that it needs.
    half_break = 11 + abs(step_x) * len(measure.text) * 3.5
    half_break = min(half_break, length / 2 - 3)
    path = _line(start, (middle_x - step_x * half_break, middle_y - step_y * half_break))
    path += _line((middle_x + step_x * half_break, middle_y + step_y * half_break), end)
    for x, y in (start, end):
        path += _line((x - step_y * TICK, y + step_x * TICK), (x + step_y * TICK, y - step_x * TICK))
    return f'<path d="{path}" fill="none" stroke-width="1.3"/>' + _text(middle_x, middle_y + 5, measure.text)


def _line(start: Point, end: Point) -> str:
    return f"M{start[0]:.0f} {start[1]:.0f}L{end[0]:.0f} {end[1]:.0f}"


def _text(
    x: float, y: float, text: str, size: int = FONT_SIZE, anchor: str = "middle", bold: bool = False
) -> str:
    weight = ' font-weight="bold"' if bold else ""
    style = f'font-size="{size}" text-anchor="{anchor}" stroke="none"{weight}'
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(text)}</text>'
