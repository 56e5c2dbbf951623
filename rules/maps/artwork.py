"""The drawings of terrain, seen from above. Each fills the square from -50 to 50, and is stretched to its piece.

A path with no fill of its own is the colour of the paper, and hides what is under it.
"""

from math import cos, sin, tau

from rules.maps.shapes import Kind, Theme

SOLID = 'fill="currentColor" stroke="none"'
SHADE = 'fill="currentColor" fill-opacity=".22" stroke="none"'


def _paper(path: str) -> str:
    return f'<path d="{path}"/>'


def _lines(path: str) -> str:
    return f'<path d="{path}" fill="none"/>'


def _faint(path: str) -> str:
    return f'<path d="{path}" fill="none" stroke-opacity=".5"/>'


def _solid(path: str) -> str:
    return f'<path d="{path}" {SOLID}/>'


def _shade(path: str) -> str:
    return f'<path d="{path}" {SHADE}/>'


def _dotted(path: str) -> str:
    return f'<path d="{path}" stroke-dasharray="1 6"/>'


def _ring(x: int, y: int, radius: int) -> str:
    return f"M{x - radius} {y}a{radius} {radius} 0 1 0 {2 * radius} 0a{radius} {radius} 0 1 0 {-2 * radius} 0"


def _on_circle(radius: float, share: float) -> str:
    """The point that is this share of the way round a circle."""
    return f"{radius * cos(tau * share):.0f} {radius * sin(tau * share):.0f}"


def _rays(count: int, inner: int, *outer: int) -> str:
    """The outer radii are taken in turn."""
    return "".join(
        f"M{_on_circle(inner, ray / count)}L{_on_circle(outer[ray % len(outer)], ray / count)}"
        for ray in range(count)
    )


def _cog(teeth: int, inner: int, outer: int) -> str:
    radii = (inner, outer, outer, inner) * teeth
    return "M" + "L".join(_on_circle(radius, step / len(radii)) for step, radius in enumerate(radii)) + "z"


def _tree(x: int, y: int, size: float) -> str:
    leaves = "a11 11 0 0 1 17-8a10 10 0 0 1 15 8a10 10 0 0 1 6 15a11 11 0 0 1-10 15a11 11 0 0 1-17 1a10 10 0 0 1-14-13"
    crown = _paper(f"M-17-15{leaves}a11 11 0 0 1 3-18z")
    shadow = _shade("M21 0a11 11 0 0 1-10 15a11 11 0 0 1-17 1q20 1 27-16")
    twigs = _lines("M-10-5q2-6 8-5M4-3q6 1 5 7M-8 5q3 5 8 3")
    return f'<g transform="translate({x} {y})scale({size})">{crown}{shadow}{twigs}</g>'


POOL = "M-49 0C-50-30-24-44-2-40S44-46 48-12S30 24 18 36S-48 44-49 0z"
BLOB = "M-49 2C-51-24-30-47-4-49S47-34 49-6S32 47 4 49S-47 30-49 2z"
SQUARE = "M-50-50H50V50H-50z"
# Each one's x, y and size.
TREES = ((-4, -27, 0.95), (26, -12, 0.9), (-27, -4, 1.0), (18, 23, 1.05), (-15, 28, 0.8))

TERRAIN: dict[Kind, str] = {
    "wood": _dotted(BLOB) + "".join(_tree(*tree) for tree in TREES),
    "ruin": (
        _dotted(SQUARE)
        + _shade("M-42-42H14l-7 12-12 3 2 12-14 5-4 14-11 2-10 9z")
        + _faint("M-42-24H-4M-42-7H-18M-24-42V-8M-6-42V-28M14 42V26H42M28 42V12H42")
        + _solid("M-50-50H-8v9H-42V2l-4 7-4-3zM4-50H30l-7 4 2 5H4zM50 50H2l6-4-3-5H42V-2l5-9 3 5z")
        + _solid("M-50 28l4-4 4 6V41h12l5 5-3 4H-50zM42-44l8-6v22l-8-5z")
        + _paper("M4-6l11-4 4 10-11 4zM-17 17l9 2-2 9-10-3zM24-24l8 3-5 8-6-4zM0 17l6-3 2 7-6 1z")
    ),
    "crater": (
        _paper(
            "M-49 2L-41-12-42-27-27-33-17-46 0-43 16-48 26-35 42-30 42-13 49 2 "
            "41 16 39 33 22 37 10 49-6 43-23 45-30 30-44 21z"
        )
        + _shade("M-30 0C-30-18-16-30 1-30S27-20 28-12C8-22-18-8-16 26C-24 21-30 12-30 0")
        + _lines("M-30 0C-30-18-16-30 1-30S31-16 30 2S16 31-1 30S-30 17-30 0M-2 14q12 0 16-11")
        + _faint(_rays(22, 32, 40, 36, 38))
    ),
    "soft": (
        _dotted(BLOB)
        + _paper("M-30-16l16-9 8 13-14 10zM6-32l15 3-2 13-15-3zM12 4l19-7 5 16-17 8zM-24 14l15-2 3 16-14 3z")
        + _solid("M-3-4l8 2-4 8-6-3zM4 28l9-1-2 9-6-1zM28-20l7 3-5 6zM-39 2l7 1-3 7zM-15-38l7 1-3 6z")
    ),
    "rocks": (
        _paper(
            "M-46-8L-34-36-6-46 14-28 10 2-20 12zM8 6L24-16 44-10 49 16 32 34 12 28zM-32 24L-12 16 4 30-4 47-26 44z"
        )
        + _shade("M14-28L10 2-20 12-10-14zM44-10L49 16 32 34 30 10zM4 30L-4 47-26 44-12 32z")
        + _lines("M-34-36L-10-14 14-28M-10-14L-20 12M24-16L30 10 32 34M-32 24L-12 32 4 30")
    ),
    "hill": (
        _paper(BLOB)
        + _lines("M-24 0C-26-14-12-26 2-25S26-12 25 2S12 26-2 25S-23 12-24 0")
        + _faint(_rays(28, 29, 44, 37))
        + _solid("M0-7l7 12h-14z")
    ),
    "water": (
        _paper(POOL)
        + _shade(POOL)
        + _lines("M-28-18q6-7 12 0t12 0t12 0M-4 0q6-7 12 0t12 0t12 0M-32 16q6-7 12 0t12 0t12 0")
    ),
    "crates": (
        _paper(
            "M-48-46H-4V-2H-48zM4-38L42-46 50-8 12 0zM-40 8H0V48H-40z" + _ring(22, 18, 13) + _ring(37, 38, 11)
        )
        + _faint("M-48-46L-4-2M-4-46L-48-2M4-38L50-8M42-46L12 0M-40 8L0 48M0 8L-40 48")
        + _solid(_ring(22, 18, 4) + _ring(37, 38, 3))
    ),
    "tank": (
        _paper(_ring(0, 0, 48))
        + _shade("M34-34A48 48 0 0 1-34 34Q28 28 34-34")
        + _lines(_ring(0, 0, 39) + _ring(0, 0, 11))
        + _faint(_rays(8, 11, 39))
    ),
    "machine": (
        _paper("M-50-42H18V-26H50V34H18V42H-50z")
        + _shade("M18-26H50V34H18z")
        + _lines("M18-26V34M26-14H42M26-2H42M26 10H42M26 22H42")
        + f'<g transform="translate(-16)">{_lines(_cog(8, 19, 28))}{_solid(_ring(0, 0, 7))}</g>'
    ),
    "statue": (
        _paper("M-20-48H20L48-20V20L20 48H-20L-48 20V-20z")
        + _faint("M-15-37H15L37-15V15L15 37H-15L-37 15V-15z")
        + _solid("M0-28L7-7 28 0 7 7 0 28-7 7-28 0-7-7z")
    ),
}

_PITCHED = _paper(SQUARE) + _shade("M-50 50L-24 0H24L50-50V50z")
_PITCHED += _lines("M-50-50L-24 0-50 50M50-50L24 0 50 50M-24 0H24")
ROOFS: dict[Theme, str] = {
    "": _PITCHED,
    "barracks": (  # a ribbed hut
        _paper(SQUARE)
        + _shade("M-50 18H50V50H-50z")
        + _lines("".join(f"M{x}-50q9 50 0 100" for x in range(-38, 40, 15)))
    ),
    "mine": (  # corrugated iron, patched
        _paper(SQUARE)
        + _shade("M-50 0H50V50H-50z")
        + _faint("".join(f"M{x}-50V50" for x in range(-40, 50, 10)))
        + _paper("M-50 0H50M8-36h26v24H8z")
    ),
    "station": (  # a sealed module with a skylight
        _paper("M-34-50H34L50-30V30L34 50H-34L-50 30V-30z")
        + _lines("M-28-38H28L39-24V24L28 38H-28L-39 24V-24zM-22-16H22V16H-22zM-7-16V16M8-16V16")
        + _shade("M-22-16H22V16H-22z")
    ),
    "capital": (  # a dome
        _PITCHED + _paper(_ring(0, 0, 28)) + _faint(_rays(12, 7, 28)) + _solid(_ring(0, 0, 7))
    ),
    "hive": (  # storey upon storey
        _paper(SQUARE)
        + _shade("M22-38l10 10V26H-28l-10-10H22z")
        + _lines("M-38-38H22V16H-38zM-26-26H0V-2H-26zM-38 36H0M-38 42H0" + _ring(37, 37, 7))
    ),
    "forge": (  # a saw-toothed roof, and chimneys
        _paper(SQUARE)
        + _shade("M-36-50h10V50h-10zM-12-50h10V50h-10zM12-50h10V50H12z")
        + _lines("M-26-50V50M-2-50V50M22-50V50" + _ring(36, -24, 10) + _ring(36, 24, 10))
        + _solid(_ring(36, -24, 6) + _ring(36, 24, 6))
    ),
    "city": _PITCHED + _solid("M8-34l12-4 8 9-5 11-10 2-1-9z"),  # holed by a shell
    "frontier": (  # an outpost with a mast
        _paper("M-50-50H14V-16H50V50H-50z")
        + _shade("M-50 50L-18 17H50V50zM14-50V-16L-18 17V-50z")
        + _lines("M-18-50V17H50M-50 50L14-16" + _ring(34, -36, 12) + "M34-36l12-12")
    ),
}

# What marks the bare ground, on a tile that is 120 units square.
GROUND_TILE = 120
_TUFTS = "M22 30l-3-6m5 6v-8m2 8l3-6M84 92l-3-6m5 6v-8m2 8l3-6M90 26h1M40 84h1M46 88h1M66 56h1"
_CRACKS = "M14 30l9 3 4 7 9 1m-9-1l-3 7M78 92l8-5 7 3 6-6M88 24h1m5 4h1M36 90h1m6-3h1M60 58h1"
GROUNDS: dict[Theme, str] = {
    "": _TUFTS,
    "barracks": "M20 26h14m-10 4h14M80 86h14m-10 4h14M88 32l-3-6m5 6v-8m2 8l3-6M30 90h1m5 3h1",
    "mine": "M20 28l4-4 5 3-2 4h-6zM84 88l5-2 3 4-5 2zM70 30h1m6 5h1m5-8h1M28 84h1m7 6h1m-9 5h1M54 58h1m5 2h1",
    "station": "M26 30h8m-4-4v8M86 30h8m-4-4v8M26 90h8m-4-4v8M86 90h8m-4-4v8",
    "capital": "M14 24h30m-24 7h30m-24-7v7m12-7v7m-6 0v6M72 84h30m-24 7h30m-24-7v7m12-7v7m-6 0v6",
    "hive": "M80 22h16v12H80zm4 0v12m4-12v12m4-12v12M16 84l9 3 4 7 9 1m-9-1l-3 7M30 30h1m5 4h1M84 90h1m6-3h1",
    "forge": "M18 26l6 6m4 0l6-6m-16 16l6-6m4 0l6 6M80 84l6 6m4 0l6-6m-16 16l6-6m4 0l6 6M88 30h1M30 90h1",
    "city": _CRACKS,
    "frontier": "M12 32q9-6 18 0t18 0M70 92q9-6 18 0t18 0M88 34l-3-6m5 6v-8m2 8l3-6M34 86h1m5 3h1",
}
