"""Whole pictures: a portrait, a table in play, and the club's emblem."""

import io
from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from config.demo.art.miniatures import DEFINITIONS, glow, lantern, line, oval, part, placed

WIDTH, HEIGHT = 1200, 600  # of a table
HORIZON = 390
PAGE = '#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.svg), format: "svg")'


class Light(NamedTuple):
    sky: str
    horizon: str
    skyline: str
    ground: str


DUSK = Light("#2b2350", "#f29a52", "#3a2440", "#4d3b3a")
NIGHT = Light("#08142b", "#2f7f8c", "#0b2233", "#22333d")
FOG = Light("#587482", "#dfe0cd", "#40555f", "#565a54")
DAWN = Light("#39598c", "#f6cfa0", "#4a4763", "#625650")


def photographed(svg: str) -> io.BytesIO:
    """As a PNG file to upload."""
    import typst

    png = typst.compile(
        PAGE.encode(), format="png", ppi=72, ignore_system_fonts=True, sys_inputs={"svg": svg}
    )
    assert isinstance(png, bytes)
    file = io.BytesIO(png)
    file.name = "demo.png"
    return file


def svg_of(width: int, height: int, drawing: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}"><defs>{DEFINITIONS}</defs>{drawing}</svg>'
    )


def _fade(name: str, top: str, bottom: str, area: str) -> str:
    return (
        f'<linearGradient id="{name}" x2="0" y2="1"><stop stop-color="{top}"/>'
        f'<stop offset="1" stop-color="{bottom}"/></linearGradient><path d="{area}" fill="url(#{name})"/>'
    )


def portrait(figure: str) -> str:
    """On the club's blue photo cloth."""
    cloth = _fade("cloth", "#5f7f9b", "#e6ebe8", "M0 0H400V400H0Z")
    return svg_of(400, 400, cloth + placed(figure, 194, 348, 1.4))


def emblem() -> str:
    rays = "".join(
        f'<path d="M0 0L-22 -300H22Z" transform="translate(200 212) rotate({angle})" fill="#ffd27a" opacity=".1"/>'
        for angle in range(0, 360, 20)
    )
    ring = line(oval(200, 200, 176, 176), "#d2a441", 9) + line(oval(200, 200, 162, 162), "#d2a441", 2)
    field = '<path d="M0 0H400V400H0Z" fill="#14233a"/>'
    return svg_of(400, 400, field + rays + ring + placed(lantern(), 200, 228, 4.7))


def line_up(figures: Sequence[str]) -> str:
    """A whole team on the photo cloth, in two ranks, with its first in the middle."""
    drawing = _fade("cloth", "#5f7f9b", "#e6ebe8", f"M0 0H{WIDTH}V{HEIGHT}H0Z")
    places = [(600, 500, 1.6), (390, 480, 1.35), (810, 480, 1.35), (170, 470, 1.25), (1030, 470, 1.25)]
    places += [(280, 370, 1.05), (920, 370, 1.05), (720, 350, 1.0)]
    for figure, (x, y, scale) in reversed(list(zip(figures, places, strict=False))):
        drawing += placed(figure, x, y, scale, mirrored=x > WIDTH / 2)
    return svg_of(WIDTH, HEIGHT, drawing)


def harbour(chance: Random, light: Light) -> str:
    """The table, with no one on it."""
    return _backdrop(chance, light) + _quay(chance, light)


def table(name: str, light: Light, left: Sequence[str], right: Sequence[str]) -> str:
    """For a banner: three miniatures a side, facing each other across a quay."""
    chance = Random(name)
    drawing = harbour(chance, light)
    # From the back of the table to the front: how far from the middle, how far down, and how large.
    places = [(400, 412, 0.6), (250, 420, 0.66), (110, 432, 0.76)]
    for rank, (across, down, scale) in zip((2, 1, 0), places, strict=True):
        for side, direction in ((left, -1), (right, 1)):
            x = WIDTH / 2 + direction * across + chance.randint(-14, 14)
            drawing += placed(side[rank], x, down + chance.randint(-8, 8), scale, mirrored=direction > 0)
    return svg_of(WIDTH, HEIGHT, drawing)


def _backdrop(chance: Random, light: Light) -> str:
    drawing = _fade("sky", light.sky, light.horizon, f"M0 0H{WIDTH}V{HORIZON - 50}H0Z")
    sun = chance.randint(450, 750)
    drawing += glow(sun, 150, 190) + f'<circle cx="{sun}" cy="150" r="42" fill="#fff3d1" opacity=".9"/>'
    for _ in range(9):
        cloud = f"M{chance.randint(-60, WIDTH)} {chance.randint(40, 230)}h{chance.randint(90, 260)}"
        drawing += line(cloud, light.horizon, chance.randint(5, 14), 0.25)
    drawing += _skyline(chance, light, tallest=125, opacity=0.35)
    for x, scale in ((chance.randint(230, 340), 1.0), (chance.randint(860, 980), 0.85)):
        drawing += placed(_crane(light.skyline), x, HORIZON - 50, scale, mirrored=x > WIDTH / 2)
    drawing += _skyline(chance, light, tallest=70, opacity=1)

    drawing += _fade("water", light.horizon, light.skyline, f"M0 {HORIZON - 52}H{WIDTH}V{HORIZON}H0Z")
    for y in range(HORIZON - 48, HORIZON, 6):
        drawing += line(f"M{sun - chance.randint(15, 70)} {y}h{chance.randint(40, 110)}", "#fff3d1", 2, 0.5)
    return drawing


def _skyline(chance: Random, light: Light, tallest: int, opacity: float) -> str:
    outline, windows = "", ""
    foot = HORIZON - 50
    x = -20
    while x < WIDTH:
        width, height = chance.randint(35, 95), chance.randint(tallest // 4, tallest)
        gable = chance.choice((0, 0, 16))
        outline += f"M{x} {foot}v{-height}l{width / 2} {-gable}l{width / 2} {gable}v{height}Z"
        if chance.random() < 0.3:  # a chimney
            outline += f"M{x + 8} {foot}v{-height - 44}h9v{height + 44}Z"
        for across in range(x + 8, x + width - 8, 13):
            if chance.random() < 0.3:
                windows += f"M{across} {foot - height + 8}h4v6h-4Z"
        x += width
    return (
        f'<path d="{outline}" fill="{light.skyline}" fill-opacity="{opacity}"/>'
        f'<path d="{windows}" fill="#ffd27a" fill-opacity="{opacity}"/>'
    )


def _crane(colour: str) -> str:
    frame = "M-26 0L-12 -200H12L26 0M-70 -200H190L0 -250L-70 -200M0 -250V-200M-12 -186H150L190 -200"
    bracing = "M-24 -20L20 -60L-18 -100L15 -140L-13 -180M160 -200V-120q-12 14 2 18"
    bracing += "M10 -186" + "l10 -14l10 14" * 7
    cab = f'<path d="M-72 -204h34v28h-34ZM-16 -186h40v26h-40Z" fill="{colour}"/>'
    return line(frame, colour, 5) + line(bracing, colour, 2.5) + cab


def _quay(chance: Random, light: Light) -> str:
    drawing = _fade("ground", light.ground, "#17161a", f"M0 {HORIZON}H{WIDTH}V{HEIGHT + 90}H0Z")
    joints = "".join(f"M0 {HORIZON + down}H{WIDTH}" for down in (14, 36, 68, 112, 172))
    joints += "".join(f"M{600 + step * 70} {HORIZON}L{600 + step * 190} {HEIGHT}" for step in range(-8, 9))
    drawing += line(joints, "#000", 2, 0.28) + line(f"M0 {HORIZON}H{WIDTH}", light.horizon, 3, 0.5)
    for _ in range(10):
        puddle = oval(chance.randint(0, WIDTH), chance.randint(410, 590), chance.randint(25, 75), 6)
        drawing += f'<path d="{puddle}" fill="{light.horizon}" opacity=".16"/>'

    paints = chance.sample(("#8f3f2c", "#2f6468", "#a67c2e", "#48566e", "#5d6b3c"), 4)
    stacks = ((-40, 415), (-75, 323), (1030, 418), (1090, 326))
    for paint, (x, y) in zip(paints, stacks, strict=True):
        drawing += placed(container(chance, paint), x, y)
    for x in (chance.randint(400, 450), chance.randint(740, 800)):
        drawing += line(f"M{x} 398V250q0 -20 22 -16", "#17161a", 5) + placed(lantern(), x + 22, 256, 0.7)
    for x, y in ((196, 420), (1004, 424), (972, 412)):
        drawing += placed(_drum(chance.choice(paints)), x, y)
    return drawing


def container(chance: Random, paint: str) -> str:
    drawing = part("M0 0V-92H215V0Z", paint)
    drawing += line("".join(f"M{x} -82V-10" for x in range(14, 210, 15)), "#000", 4, 0.25)
    for _ in range(7):
        drawing += line(f"M{chance.randint(8, 205)} -88v{chance.randint(8, 40)}", "#3b1d0e", 3, 0.45)
    return drawing + line("M3 -89H212", "#fff", 2, 0.3)


def _drum(paint: str) -> str:
    side = part("M-17 0V-44H17V0Q0 8 -17 0Z", paint) + line(
        "M-17 -29q17 7 34 0M-17 -14q17 7 34 0", "#000", 2, 0.4
    )
    return side + part(oval(0, -44, 17, 5), paint)


def die(face: int) -> str:
    pips = [(-11, -11), (11, 11), (11, -11), (-11, 11)] + {4: [], 5: [(0, 0)], 6: [(-11, 0), (11, 0)]}[face]
    drawing = '<ellipse cx="8" cy="20" rx="44" ry="12" fill="url(#shadow)"/>'
    drawing += part("M-21 -21L-9 -31H31L21 -21Z", "#fffaf0") + part("M21 -21L31 -31V9L21 21Z", "#b8ae9a")
    drawing += part("M-21 -21H21V21H-21Z", "#efe6d2")
    return drawing + "".join(f'<circle cx="{x}" cy="{y}" r="4" fill="#7d1a1a"/>' for x, y in pips)
