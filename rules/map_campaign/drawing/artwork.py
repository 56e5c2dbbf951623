"""The pictures that a map is made of. A hex is 100 units wide, with its centre at the origin.

Each takes its `fill` (paper), `stroke` (ink) and `currentColor` (its holder's colour) from where it is used.
"""

HEX_WIDTH = 100
RADIUS = 57.7  # from a hex's centre to a corner
# Clockwise. The edge that starts at each faces the neighbour in the same place of `hexes.DIRECTIONS`.
CORNERS = ((50, -28.9), (50, 28.9), (0, RADIUS), (-50, 28.9), (-50, -28.9), (0, -RADIUS))
OUTLINE = "M" + "L".join(f"{x} {y}" for x, y in CORNERS) + "z"
EDGES = tuple("M{} {}L{} {}".format(*CORNERS[index], *CORNERS[(index + 1) % 6]) for index in range(6))


def _paper(path: str) -> str:
    return f'<path d="{path}"/>'


def _painted(path: str) -> str:
    return f'<path d="{path}" fill="currentColor"/>'


def _line(path: str, width: float = 1.6) -> str:
    return f'<path d="{path}" fill="none" stroke-width="{width}"/>'


def _pine(x: int, height: float) -> str:
    crown = _painted("M0-22l5 8h-2.5l5 6h-3l4.5 5h-18l4.5-5h-3l5-6h-2.5z")
    return f'<g transform="translate({x}) scale({height})">{_line("M0 0v-4", 2.4)}{crown}</g>'


# Each stands on the origin, and is about 50 wide and 35 high.
KINDS = {
    "fort": (
        _line("M0-23v-12")
        + _painted("M0-35l12 3.2L0-28.4z")
        + _paper("M-8 0v-24h3.5v3h2.7v-3h3.6v3h2.7v-3H8V0z")
        + _painted("M-15 0v-12h30V0z")
        + _paper("M-24 0l1.5-19h3v2.5h3V-19h3L-12 0zM24 0l-1.5-19h-3v2.5h-3V-19h-3L12 0z")
        + _paper("M-4 0v-5a4 4 0 0 1 8 0v5z")
        + _line("M-18-8v-3M18-8v-3M0-15v-2", 2)
    ),
    "mine": (
        _painted("M0 0l10-15 4 3 3-2L26 0z")
        + _line("M-4-24L8 0M-13-27l-8 16", 1.4)
        + _paper("M-14 0l4-23h6L0 0z")
        + _line("M-11.3-15h8.6L-13-7h12L-14 0", 1.1)
        + '<circle cx="-7" cy="-27" r="7"/>'
        + _line("M-14-27H0M-7-34v14M-12-32l10 10M-2-32l-10 10", 1)
        + _painted("M-25 0v-8l5-4 5 4v8z")
    ),
    "relay": (
        _paper("M-11 0l5-17h5L4 0z")
        + _line("M-8.5-8h10L-11 0", 1.1)
        + _painted("M-13-32A14.5 14.5 0 0 0 8-13z")
        + _line("M-2.5-22.5L4-29.5M-8-27.5l12-2L3-17.5", 1.1)
        + _line("M8-34a7 7 0 0 1 2 8M13-36a12 12 0 0 1 3 13", 1.5)
        + _painted("M9 0v-7h14v7z")
        + _line("M19-7v-8M-20 0v-14M-23-11h6", 1.4)
    ),
    "ruins": (
        _paper("M-21 0v-24l5-3 3-7 4 5 3-1 2 8 5 2 1 7 5 2V0z")
        + _painted("M-16-8v-9q0-4 3.5-6.5Q-9-21-9-17v9zM-4.5 0v-7q0-3 3-5 3 2 3 5v7z")
        + _paper("M12 0v-19l3-3 1 3 3-1V0z")
        + _line("M15.5-3v-12M-21-4h5", 1)
        + _painted("M19 0l2-5 4 1 1 4zM-26 0l2-4 3 1v3z")
    ),
    "forge": (
        _paper("M-8-27a4 4 0 0 1 2-7 5 5 0 0 1 9 0 4 4 0 0 1 6 5q-7 3-17 2z")
        + _paper("M-20 0l1.5-25h5L-12 0zM-11 0l1-21h4.5l1 21z")
        + _line("M-18.5-20.5h5", 2.2)
        + _painted("M-24 0v-11h21l9-8v8l9-8v8l9-8V0z")
        + '<path d="M-19-7.5h5v4h-5zM-10-7.5h5v4h-5zM-1-7.5h5v4h-5zM11 0v-7h8v7z" stroke-width="1"/>'
    ),
    "wilds": (
        _paper("M-16-4L1-33l7 11 4-4L25-4")
        + _line("M-5-23l4 3 2-4 4 4 3-2", 1.1)
        + _pine(-16, 1.1)
        + _pine(16, 0.85)
        + _pine(0, 0.7)
    ),
}
GROUND = _line("M-27 0h54")

# One for each side, so that none is known by its colour alone. Each repeats in a square of 12.
PATTERNS = (
    "M-3 3l6-6M0 12L12 0M9 15l6-6",
    "M3 3h.8v.8H3zM9 9h.8v.8H9z",
    "M0 3h12M0 9h12",
    "M0 6h12M6 0v12",
    "M0 8l3-4 3 4 3-4 3 4",
    "M3 0v12M9 0v12",
    "M3 6a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
    "M-3 9l6 6M0 0l12 12M9-3l6 6",
    "M3 6h6M6 3v6",
    "M0 0l12 12M12 0L0 12",
    "M0 3a6 6 0 0 0 12 0",
    "M1 3h4M7 9h4",
)

DISC = "M-11.5 0a11.5 11.5 0 1 0 23 0a11.5 11.5 0 1 0-23 0"  # behind a holder's letters
HOUSE = "M0-14.5L16-3h-4v13h-24V-3h-4z"  # in its place, on a home
# On a disc.
MARKS = {
    "contested": _line("M-6.5-6.5L6.5 6.5M6.5-6.5l-13 13M1.5 6L6 1.5M-1.5 6L-6 1.5", 2.2),
    "target": _line("M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0M0-8.5v5M0 8.5v-5M-8.5 0h5M8.5 0h-5", 2),
}

WAVES = _line("M14 30q5 5 10 0q5 5 10 0q5 5 10 0M84 92q5 5 10 0q5 5 10 0", 1.3)  # in a square of 130
COMPASS = (
    '<circle r="19" fill="none" stroke-width="1"/><circle r="15.5" fill="none" stroke-width=".6"/>'
    + _paper("M0-4l13-9-9 13 9 13-13-9-13 9 9-13-9-13z")
    + _paper("M0-29l5 24 24 5-24 5-5 24-5-24-24-5 24-5z")
    + '<path d="M0 0v-29l5 24zM0 0h29L5 5zM0 0v29L-5 5zM0 0h-29l24-5z" fill="currentColor"/>'
    + _line("M-3.5-33v-9l7 9v-9", 1.5)
)
