"""A map as SVG. It is drawn in one colour, `currentColor`, so it suits both themes and any printer."""

from html import escape
from math import dist

from rules.maps.shapes import Map, Measure, Shape

UNIT = 10  # to the inch
STYLES = {  # fill opacity, stroke width, dashes
    "own": (0.0, 3.5, ""),
    "enemy": (0.2, 3.5, "9 5"),
    "band": (0.07, 1.5, "9 5"),
    "objective": (0.0, 2.5, ""),
    "building": (0.0, 3, ""),
    "ring": (0.0, 2.5, "3 4"),
    "exit": (1.0, 1, ""),
    "entry": (0.2, 2, "4 3"),
    "wall": (0.75, 0, ""),
    "block": (0.3, 0, ""),
    "hard": (0.0, 1.2, ""),
    "soft": (0.05, 1.2, "2 4"),
}
KEY = {"soft": "soft cover", "hard": "hard cover", "block": "blocks sight"}


def draw(plan: Map) -> str:
    width, height = (side * UNIT for side in plan.size)
    grid = "".join(f"M{x} 0V{height}" for x in range(120, width, 120))
    grid += "".join(f"M0 {y}H{width}" for y in range(120, height, 120))
    parts = [
        f'<path d="{grid}" fill="none" stroke-opacity=".18"/>',
        f'<rect width="{width}" height="{height}" fill="none" stroke-width="2.5"/>',
        *map(_shape, plan.shapes),
        *map(_measure, plan.measures),
        *(_label(shape, plan) for shape in plan.shapes if shape.label),
    ]
    has_key = any(shape.kind in KEY for shape in plan.shapes)
    for at, (kind, name) in enumerate(KEY.items() if has_key else ()):
        sample = Shape.model_validate({"kind": kind, "at": (1.2 + at * 16, plan.size[1] + 2.1), "r": 0.9})
        parts += [_shape(sample, square=kind != "soft"), _text(26 + at * 160, height + 26, name, 15, "start")]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-4 -4 {width + 8} {height + (40 if has_key else 8)}" '
        f'fill="currentColor" stroke="currentColor" font-family="DejaVu Sans Mono, monospace">{"".join(parts)}</svg>'
    )


def _shape(shape: Shape, square: bool = False) -> str:
    opacity, stroke, dashes = STYLES[shape.kind]
    style = f'fill-opacity="{opacity}" stroke-width="{stroke}"' + (
        f' stroke-dasharray="{dashes}"' if dashes else ""
    )
    x, y, r = shape.at[0] * UNIT, shape.at[1] * UNIT, shape.r * UNIT
    if shape.points:
        return f'<polygon points="{" ".join(f"{a * UNIT:.0f},{b * UNIT:.0f}" for a, b in shape.points)}" {style}/>'
    if shape.kind == "exit":
        return f'<path d="M{x - 14:.0f} {y - 18:.0f}h28l-14 18z" {style}/>'
    if shape.kind == "building" or square:
        half = r if square else r * 0.707
        return f'<rect x="{x - half:.0f}" y="{y - half:.0f}" width="{2 * half:.0f}" height="{2 * half:.0f}" {style}/>'
    return f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{r:.0f}" {style}/>'


def _label(shape: Shape, plan: Map) -> str:
    """Inside the shape if it fits; otherwise beside it, and always on the table."""
    x, y, half = shape.at[0] * UNIT, shape.at[1] * UNIT + 6, len(shape.label) * 4.9
    if shape.kind == "exit" and not shape.points:
        y -= 32
    elif shape.kind == "ring":
        y -= shape.r * UNIT - 22
    elif not shape.points and half > shape.r * UNIT * (0.7 if shape.kind == "building" else 0.95):
        y += (shape.r * UNIT + 11) * (1 if shape.at[1] < plan.size[1] - 7 else -1)
    return _text(min(max(x, half + 5), plan.size[0] * UNIT - half - 5), y, shape.label, 16, bold=True)


def _measure(measure: Measure) -> str:
    """A line with a tick at each end, broken in the middle for its figure."""
    (ax, ay), (bx, by) = ((x * UNIT, y * UNIT) for x, y in (measure.start, measure.end))
    length = dist((ax, ay), (bx, by))
    ux, uy, mx, my = (bx - ax) / length, (by - ay) / length, (ax + bx) / 2, (ay + by) / 2
    gap = min(length / 2 - 3, 11 + abs(ux) * len(measure.text) * 3.5)
    path = f"M{ax:.0f} {ay:.0f}L{mx - ux * gap:.0f} {my - uy * gap:.0f}"
    path += f"M{mx + ux * gap:.0f} {my + uy * gap:.0f}L{bx:.0f} {by:.0f}"
    path += "".join(
        f"M{x - uy * 5:.0f} {y + ux * 5:.0f}L{x + uy * 5:.0f} {y - ux * 5:.0f}"
        for x, y in ((ax, ay), (bx, by))
    )
    return f'<path d="{path}" fill="none" stroke-width="1.3"/>' + _text(mx, my + 5, measure.text, 16)


def _text(x: float, y: float, text: str, size: int, anchor: str = "middle", bold: bool = False) -> str:
    weight = ' font-weight="bold"' if bold else ""
    style = f'font-size="{size}" text-anchor="{anchor}" stroke="none"{weight}'
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(text)}</text>'
