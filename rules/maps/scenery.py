"""Drawing terrain. Most is stretched from `artwork`; what is long is drawn to its length, stone by stone."""

from collections.abc import Callable
from math import sqrt

from rules.maps import artwork
from rules.maps.artwork import SHADE, SOLID
from rules.maps.geometry import Frame, frame_of
from rules.maps.pen import LINE, Pen
from rules.maps.shapes import Kind, Shape

ARTWORK_SIDE = 100
THICKEST_WALL = 2  # inches; a block that is no thicker is a high wall
MOST_REPEATS = 60  # of a stone, sandbag or sleeper, however thin its piece


def is_high_wall(shape: Shape) -> bool:
    if shape.kind != "block" or not shape.points:
        return False
    frame = frame_of(shape)
    return min(frame.width, frame.depth) <= THICKEST_WALL


def draw_terrain(pen: Pen, shape: Shape) -> str:
    frame = frame_of(shape)
    in_units = Frame(pen.point(frame.middle), frame.width * pen.unit, frame.depth * pen.unit, frame.turn)
    if not shape.points and shape.kind != "block":  # turned by its place, so that no two look alike
        in_units = in_units._replace(turn=(shape.at[0] * 53 + shape.at[1] * 31) % 360)
    return draw_in(pen, shape.kind, in_units, is_high_wall(shape))


def draw_in(pen: Pen, kind: Kind, frame: Frame, high_wall: bool = False) -> str:
    """The frame is in the drawing's units."""
    (x, y), width, depth, turn = frame
    width, depth = max(width, 1), max(depth, 1)
    draw_long = _high_wall if high_wall else LONG.get(kind)
    if kind == "road" and pen.look.word_for(kind) == "Rails":
        draw_long = _rails
    if draw_long is None:
        art = artwork.ROOFS[pen.style] if kind == "block" else artwork.TERRAIN[kind]
        across, down = width / ARTWORK_SIDE, depth / ARTWORK_SIDE
        place = f"translate({x:.0f} {y:.0f})rotate({turn:.0f})scale({across:.2f} {down:.2f})"
        line = min(LINE / sqrt(across * down), 5)  # finer on a small piece, which it would otherwise fill
        return f'<use href="{pen.define(kind, "g", "", art)}" transform="{place}" stroke-width="{line:.1f}"/>'
    if depth > width:
        width, depth, turn = depth, width, turn + 90
    place = f"translate({x:.0f} {y:.0f})rotate({turn:.0f})translate({-width / 2:.0f} {-depth / 2:.0f})"
    return f'<g transform="{place}">{draw_long(round(width), round(depth))}</g>'


def _repeats(length: int, each: float) -> tuple[int, float]:
    """How many of about that size fill the length, and their exact size."""
    count = min(max(round(length / each), 1), MOST_REPEATS)
    return count, round(length / count, 1)


def _rungs(length: int, thickness: int, apart: float, overhang: int = 0) -> str:
    count, step = _repeats(length, apart)
    rung = thickness + 2 * overhang
    return f"M0 {thickness + overhang}" + f"m{step:g} {-rung}v{rung}" * (count - 1)


def _low_wall(length: int, thickness: int) -> str:
    return f'<path d="M0 0H{length}V{thickness}H0z{_rungs(length, thickness, thickness * 1.4)}"/>'


def _high_wall(length: int, thickness: int) -> str:
    outline = f'd="M0 0H{length}V{thickness}H0z"'
    return f'<path {outline} stroke-width="2.4"/><path {outline} {SHADE}/>'


def _defence_line(length: int, thickness: int) -> str:
    count, step = _repeats(length, thickness * 2)
    merlons = f"M{step / 4:.1f} 0" + f"h{step / 2:g}v{thickness}h{-step / 2:g}zm{step:g} 0" * count
    return f'<path d="M0 0H{length}V{thickness}H0z" stroke-width="2"/><path d="{merlons}" {SOLID}/>'


def _sandbags(length: int, thickness: int) -> str:
    count, step = _repeats(length, thickness * 1.5)
    bulge = thickness * 0.66
    bag = f"c0 {-bulge:.0f} {step:g} {-bulge:.0f} {step:g} 0c0 {bulge:.0f} {-step:g} {bulge:.0f} {-step:g} 0m{step:g} 0"
    return f'<path d="M0 {thickness / 2:g}{bag * count}"/>'


def _pipes(length: int, thickness: int) -> str:
    pair = f'<path d="M0 0H{length}V{thickness}H0zM0 {thickness / 2:g}H{length}"/>'
    flanges = f"M0-2V{thickness + 2}M{length}-2V{thickness + 2}{_rungs(length, thickness, 26, overhang=2)}"
    return f'{pair}<path d="{flanges}" stroke-width="2.6"/>'


def _road(length: int, thickness: int) -> str:
    bed = f'<path d="M0 0H{length}V{thickness}H0z" stroke="none"/>'
    kerbs = f'<path d="M0 0H{length}M0 {thickness}H{length}"/>'
    return f'{bed}{kerbs}<path d="M3 {thickness / 2:g}H{length}" stroke-dasharray="7 9" stroke-opacity=".5"/>'


def _rails(length: int, thickness: int) -> str:
    """The sleepers are the dashes of one broad stroke."""
    broad = f'stroke-width="{thickness * 0.7:.0f}" stroke-dasharray="2 7" stroke-linecap="butt" stroke-opacity=".45"'
    sleepers = f'<path d="M0 {thickness / 2:g}H{length}" {broad}/>'
    return f'{sleepers}<path d="M0 {thickness * 0.3:.0f}H{length}M0 {thickness * 0.7:.0f}H{length}"/>'


LONG: dict[Kind, Callable[[int, int], str]] = {
    "hard": _low_wall,
    "wall": _defence_line,
    "barricade": _sandbags,
    "pipe": _pipes,
    "road": _road,
}
