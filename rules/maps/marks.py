"""Drawing what a mission places: zones, markers and distances. Each differs in line or fill, never only in colour."""

from math import atan2, degrees, dist
from typing import NamedTuple

from rules.maps.artwork import SOLID
from rules.maps.geometry import frame_of
from rules.maps.pen import Pen
from rules.maps.shapes import Kind, Point, Shape


class Style(NamedTuple):
    fill_opacity: float
    stroke_width: float
    dashes: str = ""


STYLES: dict[Kind, Style] = {
    "own": Style(0.07, 3),
    "enemy": Style(0, 3, "10 6"),
    "band": Style(0.04, 1.6, "7 6"),
    "ring": Style(0, 3.5, "0.1 7"),
    "objective": Style(0, 2.5),
    "entry": Style(0, 2.5),
    "building": Style(0, 3),
    "exit": Style(1, 1),
}
AREAS = ("own", "enemy", "band", "ring")
HATCH = "M-1 1L1-1M0 9L9 0M8 10L10 8"
HATCH_TILE = 9
SQUARE_IN_CIRCLE = 0.707  # half the side of the largest square that fits in a circle of radius 1
SMALLEST_MARKER = 6  # its radius, in units
NUMBERED_MARKER = 13
LONGEST_NUMBER = 2  # letters; a label that is no longer goes inside its marker
EXIT_RADIUS = 15
EXIT_ARROWS = (-0.4, -0.13, 0.13, 0.4)  # along an edge, as shares of it from its middle
ARROWHEADS = "M0 0l9-3.5v7zM{0} 0l-9-3.5v7z"


def is_numbered(shape: Shape) -> bool:
    return 0 < len(shape.label) <= LONGEST_NUMBER


def radius_of(pen: Pen, shape: Shape) -> float:
    """Of a round shape as it is drawn, in units. A marker is drawn big enough to see, and to hold its number."""
    radius = shape.r * pen.unit
    if shape.kind == "exit":
        return EXIT_RADIUS
    if shape.kind == "building":
        radius *= SQUARE_IN_CIRCLE
    if shape.kind == "entry":
        return max(radius, NUMBERED_MARKER + 4)
    return max(radius, NUMBERED_MARKER if is_numbered(shape) else SMALLEST_MARKER)


def middle_of(pen: Pen, shape: Shape) -> Point:
    return _inside_edge(pen, shape.at) if shape.kind == "exit" else pen.point(shape.at)


def _inside_edge(pen: Pen, place: Point) -> Point:
    """An exit on the table's edge is drawn just inside it."""
    x, y = pen.point(place)
    x = min(max(x, EXIT_RADIUS), pen.width - EXIT_RADIUS)
    y = min(max(y, EXIT_RADIUS), pen.height - EXIT_RADIUS)
    return x, y


def _outline(pen: Pen, shape: Shape) -> str:
    """An element that lacks only its style and its end."""
    if shape.points:
        corners = " ".join(f"{x * pen.unit:.0f},{y * pen.unit:.0f}" for x, y in shape.points)
        return f'<polygon points="{corners}"'
    x, y = pen.point(shape.at)
    radius = radius_of(pen, shape)
    if shape.kind == "building":
        return f'<path d="M{x - radius:.0f} {y - radius:.0f}h{2 * radius:.0f}v{2 * radius:.0f}h{-2 * radius:.0f}z"'
    if shape.kind == "entry":  # a diamond
        side = round(radius)
        return f'<path d="M{x:.0f} {y - side:.0f}l{side} {side}l{-side} {side}l{-side} {-side}z"'
    return f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{radius:.0f}"'


def area_fill(pen: Pen, shape: Shape) -> str:
    """It goes under the terrain."""
    if shape.kind == "enemy":
        fill = pen.pattern("hatch", HATCH_TILE, HATCH, opacity=0.45)
        return f'{_outline(pen, shape)} fill="{fill}" stroke="none"/>'
    opacity = STYLES[shape.kind].fill_opacity
    return (
        f'{_outline(pen, shape)} fill="currentColor" fill-opacity="{opacity}" stroke="none"/>'
        if opacity
        else ""
    )


def area_edge(pen: Pen, shape: Shape) -> str:
    style = STYLES[shape.kind]
    dashes = f' stroke-dasharray="{style.dashes}"' if style.dashes else ""
    return f'{_outline(pen, shape)} fill="none" stroke-width="{style.stroke_width}"{dashes}/>'


def marker(pen: Pen, shape: Shape) -> str:
    if shape.kind == "exit":
        return _exit_edge(pen, shape) if shape.points else _way_out(pen, shape.at)
    drawn = f'{_outline(pen, shape)} stroke-width="{STYLES[shape.kind].stroke_width}"/>'
    x, y = pen.point(shape.at)
    if shape.kind == "building":
        drawn += _roof(pen, shape)
    elif not is_numbered(shape):
        drawn += f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{min(radius_of(pen, shape) / 2, 6):.0f}" {SOLID}/>'
    return drawn


def _roof(pen: Pen, shape: Shape) -> str:
    """With a buttress at each corner, which tells a building that matters from one that is scenery."""
    frame = frame_of(shape)
    x, y = pen.point(frame.middle)
    half_width, half_depth = pen.point((frame.width / 2, frame.depth / 2))
    if not shape.points:
        half_width = half_depth = radius_of(pen, shape)
    corners = [(across * half_width, down * half_depth) for across in (-1, 1) for down in (-1, 1)]
    buttresses = "".join(f"M{left - 4:.0f} {top - 4:.0f}h8v8h-8z" for left, top in corners)
    drawn = f'<path d="{buttresses}" {SOLID}/>'
    if not is_numbered(shape):
        ridges = "".join(f"M{left:.0f} {top:.0f}L{left / 3:.0f} 0H0" for left, top in corners)
        drawn += f'<path d="{ridges}" fill="none"/>'
    return f'<g transform="translate({x:.0f} {y:.0f})rotate({frame.turn:.0f})">{drawn}</g>'


def _exit_edge(pen: Pen, shape: Shape) -> str:
    """A bar, with arrows along it."""
    frame = frame_of(shape)
    shares = [(share, 0.0) if frame.width > frame.depth else (0.0, share) for share in EXIT_ARROWS]
    arrows = "".join(_way_out(pen, place) for place in frame.place(shares))
    return f'{_outline(pen, shape)} fill="currentColor"/>{arrows}'


def _way_out(pen: Pen, place: Point) -> str:
    """An arrow that points at the nearest edge."""
    x, y = _inside_edge(pen, place)
    away_by_turn = {0: pen.height - y, 90: x, 180: y, 270: pen.width - x}
    return arrow(x, y, min(away_by_turn, key=away_by_turn.__getitem__))


def arrow(x: float, y: float, turn: int, size: float = 1) -> str:
    place = f"translate({x:.0f} {y:.0f})rotate({turn})scale({size})"
    return f'<path d="M-5-14H5V-2h9L0 14-14-2h9z" transform="{place}" {SOLID}/>'


def dimension(start: Point, end: Point) -> str:
    """A line with an arrowhead and a tick at each end. The points are in units."""
    length = round(dist(start, end))
    turn = degrees(atan2(end[1] - start[1], end[0] - start[0]))
    place = f"translate({start[0]:.0f} {start[1]:.0f})rotate({turn:.1f})"
    clearing = (
        f'<path d="M0-2.5H{length}v5H0z" stroke="none"/>'  # keeps it clear of any terrain that it crosses
    )
    line = f'<path d="M0 0H{length}M0-6V6M{length}-6V6"/>'
    heads = f'<path d="{ARROWHEADS.format(length)}" {SOLID}/>' if length > 24 else ""
    return f'<g transform="{place}">{clearing}{line}{heads}</g>'
