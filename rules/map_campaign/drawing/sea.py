"""All that lies under the territories: the sea, the coast and a compass."""

from functools import lru_cache
from hashlib import sha256
from math import hypot, pi, sin
from typing import NamedTuple

from rules.map_campaign.drawing.artwork import COMPASS, CORNERS, HEX_WIDTH, RADIUS, WAVES
from rules.map_campaign.drawing.palettes import Palette
from rules.map_campaign.hexes import Hex

MARGIN = (22, 36)  # of sea, beside the land and above it. A phone has little width to spare
NARROWEST = 540  # so that a small island is not drawn huge
# How far the coast lies beyond a hex, as shares of its size: always, at most along an edge, and at most by chance.
BEACH, HEADLAND, ROUGHNESS = 0.07, 0.3, 0.11
RIPPLES = (62, 36, 16)  # the widths of the lines of surf, outermost first
COMPASS_INSET = 48
COMPASS_ROOM = 104  # from its centre to that of any hex
OPEN_SEA = 800  # drawn beyond the frame, for a page that has more room than the map needs


class Frame(NamedTuple):
    left: int
    top: int
    width: int
    height: int

    def shaped(self, ratio: float) -> "Frame":
        """With more sea, so that its width is `ratio` times its height."""
        width = max(self.width, round(self.height * ratio))
        height = max(self.height, round(self.width / ratio))
        return Frame(
            self.left - (width - self.width) // 2, self.top - (height - self.height) // 2, width, height
        )


def centre(hex: Hex) -> tuple[float, float]:
    return round(hex.x * HEX_WIDTH, 1), round(hex.y * HEX_WIDTH, 1)


@lru_cache(maxsize=64)
def frame_round(hexes: frozenset[Hex]) -> Frame:
    xs, ys = zip(*map(centre, hexes or [Hex(0, 0)]), strict=True)
    width = max(max(xs) - min(xs) + HEX_WIDTH + 2 * MARGIN[0], NARROWEST)
    height = max(ys) - min(ys) + 2 * (RADIUS + MARGIN[1])
    left = (min(xs) + max(xs) - width) / 2
    return Frame(round(left), round(min(ys) - RADIUS - MARGIN[1]), round(width), round(height))


def close_up(hex: Hex) -> Frame:
    """Round one hex and its neighbours."""
    x, y = centre(hex)
    return Frame(round(x) - 170, round(y) - 156, 340, 312)


@lru_cache(maxsize=64)
def sea(land: frozenset[Hex], frame: Frame, palette: Palette) -> str:
    """The coast is a ragged shape round each hex. All are outlined and then all filled, which leaves one outline."""
    coastal = sorted(hex for hex in land if not land.issuperset(hex.neighbours))
    whole = f'x="{frame.left - OPEN_SEA}" y="{frame.top - OPEN_SEA}" '
    whole += f'width="{frame.width + 2 * OPEN_SEA}" height="{frame.height + 2 * OPEN_SEA}"'
    surf = ""
    for width in RIPPLES:
        surf += f'<use href="#coast" class="surf" stroke="{palette.surf}" stroke-width="{width}"/>'
        water, colour = ("deep", palette.sea) if width == RIPPLES[0] else ("shallow", palette.shallows)
        surf += f'<use href="#coast" class="{water}" stroke="{colour}" stroke-width="{width - 2.4}"/>'
    return (
        f'<defs><path id="coast" d="{"".join(map(_ragged, coastal))}"/>'
        '<pattern id="waves" width="130" height="130" patternUnits="userSpaceOnUse">'
        f'<g class="surf" stroke="{palette.surf}">{WAVES}</g></pattern></defs>'
        f'<rect class="sea" {whole} fill="{palette.sea}"/><rect {whole} fill="url(#waves)"/>'
        f'<g fill="none">{surf}<use href="#coast" class="inked" stroke="{palette.ink}" stroke-width="3.2"/></g>'
        f'<use href="#coast" class="sand" fill="{palette.sand}"/>'
        f"{_compass(land, frame, palette)}"
    )


def _ragged(hex: Hex) -> str:
    def luck(what: str) -> float:
        return sha256(f"{hex.q}/{hex.r}/{what}".encode()).digest()[0] / 255

    x, y = centre(hex)
    points = []
    for index, (start_x, start_y) in enumerate(CORNERS):
        end_x, end_y = CORNERS[(index + 1) % 6]
        headland = HEADLAND * luck(f"{index}")
        for along in (0, 0.2, 0.4, 0.6, 0.8):
            reach = 1 + BEACH + headland * sin(along * pi) + ROUGHNESS * luck(f"{index}/{along}")
            point_x = x + (start_x + (end_x - start_x) * along) * reach
            point_y = y + (start_y + (end_y - start_y) * along) * reach
            points.append(f"{point_x:.0f} {point_y:.0f}")
    return f"M{' '.join(points)}z"


def _compass(land: frozenset[Hex], frame: Frame, palette: Palette) -> str:
    """In the corner that has most sea, if any has enough."""

    def room(corner: tuple[int, int]) -> float:
        return min((hypot(corner[0] - x, corner[1] - y) for x, y in map(centre, land)), default=0)

    xs = (frame.left + frame.width - COMPASS_INSET, frame.left + COMPASS_INSET)
    ys = (frame.top + COMPASS_INSET + 8, frame.top + frame.height - COMPASS_INSET)
    x, y = max(((x, y) for y in ys for x in xs), key=room)
    if room((x, y)) < COMPASS_ROOM:
        return ""
    colours = f'fill="{palette.paper}" stroke="{palette.ink}" color="{palette.ink}"'
    return f'<g class="compass" transform="translate({x} {y})" {colours}>{COMPASS}</g>'
