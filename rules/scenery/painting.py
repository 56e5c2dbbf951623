"""A landscape in flat colours, like a screen print: a sky, a sun, hills, a skyline, and someone or something on a ridge.

Day and night have the same shapes. All that matters is in the lower half, which is what a wide banner shows,
and to the right, clear of the campaign's name.
"""

from collections.abc import Callable
from itertools import count
from math import sin
from typing import NamedTuple

from rules.dice import Dice
from rules.scenery.skylines import SETTINGS, outline

WIDTH = 1200
HEIGHT = 600
LIGHTS = ("day", "night")
GROUND = "#14110f"
STARS = 70

# A figure with a slung rifle, and one with a standard. Each stands at 0, 0 and is about 40 high.
TROOPER = "M-3.5-36a4 4 0 0 1 8 0l1 2h-2v3l3 2 3 6 9-3 1 2-11 5-3-3v6l5 9 1 8h-5l-1-8-4-6-2 7-5 7h-5l6-9 1-9-5-1-1-10 6-2z"
STANDARD = "M9 1h1.8v-68h-1.8zM9-66q-9-4-17 0t-19-1l6 8-7 7q11 4 20 0t17 0z"
# What else may stand on the bluff, likewise.
WATCHTOWER = "M-13 2l5-44h-5v-4h3v-9h-4l14-9 14 9h-4v9h3v4h-5l5 44h-3l-2-14-8-9-8 9-2 14zM-7-46h14v-8h-14z"
WRECK = "M-34 2l-5-12 9-8 16-2 3-10 19-2 5 6 30-14 2 4-30 16 16 4 6 10-6 8z"
DEAD_TREE = "M-4 2l2-24-13-12-9-2 10-1 12 8 1-14-7-12 10 10 9-11-6 15v11l12-8 3-10 1 12-15 13 3 25z"


class Palette(NamedTuple):
    zenith: str
    horizon: str
    sun: str
    land: str


PALETTES = (  # each by day, and by night
    (
        Palette("#b8431c", "#f6c87a", "#fff0c9", "#4a1c14"),
        Palette("#150d1c", "#8f3a22", "#f7b878", "#1f0f12"),
    ),
    (
        Palette("#24606e", "#ecd9a4", "#fff8e0", "#163238"),
        Palette("#07131c", "#22666c", "#d5efe0", "#08171c"),
    ),
    (
        Palette("#553a78", "#f5ad84", "#ffe9c7", "#2b1a3a"),
        Palette("#0e0b22", "#643a78", "#f3d2d8", "#130d20"),
    ),
    (
        Palette("#607038", "#eedd94", "#fffadb", "#232c18"),
        Palette("#0a130e", "#4c6a34", "#e9f0b4", "#0d150c"),
    ),
    (
        Palette("#3d6396", "#e6e4dc", "#ffffff", "#1b2940"),
        Palette("#080e20", "#38568a", "#e4ecfa", "#0a1120"),
    ),
    (
        Palette("#85202f", "#f3a05e", "#ffe2ab", "#36121c"),
        Palette("#16080f", "#86222e", "#ffb48e", "#1a0a0f"),
    ),
)

Pick = Callable[[int, int], int]  # the next whole number from one to the other
Ridge = Callable[[float], float]  # its y at each x


def painting(key: str, light: str, setting: str = "") -> str:
    """A whole SVG, always the same for one key. Without a `setting`, the key picks one."""
    pick = _picker(key)
    palette = PALETTES[_palette(pick)][LIGHTS.index(light)]
    by_key = list(SETTINGS)[pick(0, len(SETTINGS) - 1)]
    landmark = pick(560, 760)
    stars = _stars(pick, palette)
    layers = [
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="url(#sky)"/>',
        stars if light == "night" else "",
        _sun(pick, palette, x=landmark + pick(-380, 300)),
        _clouds(pick, palette),
        _hills(
            _ridge(pick, 440, pick(10, 56), jagged=bool(pick(0, 1))),
            _mix(palette.horizon, palette.land, 0.24),
        ),
        _town(pick, setting or by_key, landmark - 40, 478, 120, _mix(palette.horizon, palette.land, 0.45)),
        _town(pick, setting or by_key, landmark, 500, 185, _mix(palette.horizon, palette.land, 0.74)),
        _hills(_ridge(pick, 522, 10), palette.land),
        _foreground(pick),
    ]
    sky = f'<stop offset=".25" stop-color="{palette.zenith}"/><stop offset=".8" stop-color="{palette.horizon}"/>'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" height="{HEIGHT}">'
        f'<linearGradient id="sky" x2="0" y2="1">{sky}</linearGradient>{"".join(layers)}</svg>'
    )


def palette_of(key: str) -> int:
    """Its place in `PALETTES`."""
    return _palette(_picker(key))


def _palette(pick: Pick) -> int:
    return pick(0, len(PALETTES) - 1)


def _picker(key: str) -> Pick:
    dice, turns = Dice(key), count()
    return lambda least, most: least + dice.lot(f"scenery/{next(turns)}", most - least + 1)


def _mix(first: str, second: str, share: float) -> str:
    """`share` of the way from one colour to the other."""
    pairs = zip(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]), strict=True)
    return "#" + bytes(round(start + (end - start) * share) for start, end in pairs).hex()


def _stars(pick: Pick, palette: Palette) -> str:
    stars = [
        f'<circle cx="{pick(0, WIDTH)}" cy="{pick(60, 410)}" r="{pick(6, 16) / 10}"/>' for _ in range(STARS)
    ]
    return f'<g fill="{palette.sun}" opacity=".7">{"".join(stars)}</g>'


def _sun(pick: Pick, palette: Palette, x: int) -> str:
    """With a halo, and a ring or a small moon."""
    y, radius = pick(345, 425), pick(30, 92)
    svg = ""
    for scale, opacity in ((2.3, 0.07), (1.55, 0.12), (1, 1)):
        svg += f'<circle cx="{x}" cy="{y}" r="{radius * scale:.0f}" opacity="{opacity}"/>'
    if pick(0, 2):
        svg += f'<circle cx="{pick(200, 460)}" cy="{pick(325, 360)}" r="{pick(10, 18)}" opacity=".7"/>'
    else:
        svg += (
            f'<ellipse rx="{radius * 2}" ry="{radius // 4}" fill="none" stroke="{palette.sun}" stroke-width="5" '
            f'opacity=".65" transform="translate({x} {y})rotate({pick(-24, -10)})"/>'
        )
    return f'<g fill="{palette.sun}">{svg}</g>'


def _clouds(pick: Pick, palette: Palette) -> str:
    streaks = "".join(f"M{pick(-100, WIDTH - 100)} {y}h{pick(110, 330)}" for y in range(190, 420, 21))
    colour = _mix(palette.horizon, palette.zenith, 0.2)
    return f'<path d="{streaks}" stroke="{colour}" stroke-width="7" stroke-linecap="round" opacity=".45"/>'


def _ridge(pick: Pick, level: int, swell: int, jagged: bool = False) -> Ridge:
    """Three waves added together. Folding them over makes peaks."""
    waves = [(swell / size, pick(130, 210) / size**1.3, pick(0, 628) / 100) for size in (1, 2, 5)]

    def y_at(x: float) -> float:
        if jagged:
            return level + sum(high * (2 * abs(sin(x / long + start)) - 1) for high, long, start in waves)
        return level + sum(high * sin(x / long + start) for high, long, start in waves)

    return y_at


def _hills(ridge: Ridge, colour: str) -> str:
    crest = [(x, ridge(x)) for x in range(0, WIDTH + 1, 15)]
    return f'<path fill="{colour}" d="{outline((0, HEIGHT), *crest, (WIDTH, HEIGHT))}"/>'


def _town(pick: Pick, setting: str, middle: int, level: int, tallest: int, colour: str) -> str:
    """Its landmark is in the middle, and the rest dwindle to either side."""
    ridge = _ridge(pick, level, 7)
    buildings = SETTINGS[setting]
    paths = [buildings[0](middle, ridge(middle), tallest)]
    for direction in (-1, 1):
        x = middle
        for step in range(1, 6 if direction < 0 else 4):
            x += direction * pick(42, 78)
            height = tallest * pick(72, 95) / 100 * 0.87**step
            paths.append(buildings[pick(1, len(buildings) - 1)](x, ridge(x), height))
    return _hills(ridge, colour) + "".join(f'<path fill="{colour}" d="{path}"/>' for path in paths)


def _foreground(pick: Pick) -> str:
    """A bluff rises on the right, and whoever is on it looks out at the town."""
    rough = _ridge(pick, 0, 5, jagged=True)
    top = pick(900, 1090)

    def bluff(x: float) -> float:
        return 552 + rough(x) - 72 / (1 + ((x - top) / 170) ** 4)

    patrol = [TROOPER, TROOPER + STANDARD, TROOPER, TROOPER]
    parties = (patrol, [TROOPER, "", WATCHTOWER], [TROOPER, "", WRECK], [TROOPER, TROOPER, "", DEAD_TREE])
    party = ""
    for index, shape in enumerate(parties[pick(0, len(parties) - 1)]):
        x = top - 62 + index * 40 + pick(-6, 6)
        if shape:
            party += f'<path transform="translate({x} {bluff(x) + 3:.0f})scale(-1.25 1.25)" d="{shape}"/>'
    return f'{_hills(bluff, GROUND)}<g fill="{GROUND}">{party}</g>'
