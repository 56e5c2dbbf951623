"""A small badge for a figure that has no photo, drawn from its key.

An emblem is an outline, a way of colouring it, a charge in the middle, and a mark of rank below that. It has
two tinctures: its colour, and the paper's. Shapes are in a square from -24 to 24, where y runs downwards.
No part has an id, so a page can hold any number of them.
"""

from hashlib import blake2s
from math import cos, pi, sin
from typing import NamedTuple

from rules.colours import Colour


def _star(points: int, outer: float, inner: float) -> str:
    corners = []
    for step in range(2 * points):
        radius = inner if step % 2 else outer
        angle = step * pi / points
        corners.append(f"{radius * sin(angle):.1f} {-radius * cos(angle):.1f}")
    return f"M{' '.join(corners)}z"


def _disc(x: float, y: float, radius: float) -> str:
    return f"M{x - radius:g} {y:g}a{radius} {radius} 0 1 0 {2 * radius:g} 0a{radius} {radius} 0 1 0 {-2 * radius:g} 0z"


OUTLINES = {
    "shield": "M-19-21H19V2C19 13 10 19 0 22.5-10 19-19 13-19 2z",
    "roundel": _disc(0, 0, 22),
    "hexagon": "M0-22.5 20-11.5V11.5L0 22.5-20 11.5V-11.5z",
    "pennon": "M-18-22H18V13L0 22.5-18 13z",
    "plate": "M-13-21H13L21-13V13L13 21H-13L-21 13V-13z",
    "arch": "M-18 21V-3C-18-14-9-20 0-22.5 9-20 18-14 18-3V21z",
    "crest": "M0-22.5Q9-17 20-18C21 4 17 16 0 22.5-17 16-21 4-20-18Q-9-17 0-22.5z",
    "keystone": "M-21-15-15-21H15L21-15 15 21H-15z",
}

# Each fits within 12 of the middle. Where a shape overlaps itself, it has a hole.
CHARGES = {
    "star": _star(5, 12.5, 5),
    "compass": _star(4, 12.5, 3.8),
    "sun": _star(10, 12, 7.5) + _disc(0, 0, 4),
    "sword": "M0-13 3-9V3H8V6.5H2V12H-2V6.5H-8V3H-3V-9z",
    "bolt": "M5-12-8 2H-1.5L-5 12 8-3H1.5z",
    "tower": "M-9-11H-5V-7.5H-2V-11H2V-7.5H5V-11H9V-4L6.5-2 8 11H2.5V5Q0 1-2.5 5V11H-8L-6.5-2-9-4z",
    "crown": "M-11.5-7-5.5-1 0-10 5.5-1 11.5-7 9 5H-9zM-9 7H9V10H-9z",
    "crescent": "M3-10.5A11 11 0 1 0 10.5 4 8.3 8.3 0 0 1 3-10.5z",
    "flame": "M1-12.5C2-6 9-3 9 4A9 8 0 0 1-9 4Q-9-1-5.5-5-5-1.5-3-1-4-8 1-12.5zM0 2C-6 8-2 9.5 0 9.5S6 8 0 2z",
    "eye": "M-12.5 0Q0-15 12.5 0 0 15-12.5 0z" + _disc(0, 0, 5.2) + _disc(0, 0, 2.5),
    "hourglass": "M-8.5-11H8.5V-8L2 0 8.5 8V11H-8.5V8L-2 0-8.5-8z",
    "chevrons": "M0-11 10-3V2.5L0-5.5-10 2.5V-3zM0-2 10 6V11.5L0 3.5-10 11.5V6z",
    "arrow": "M0-12.5 10 2 2.5-1V11.5H-2.5V-1L-10 2z",
    "saltire": "M-10-6-6-10 0-4 6-10 10-6 4 0 10 6 6 10 0 4-6 10-10 6-4 0z",
    "key": "M-2-.5A6.2 6.2 0 1 1 2-.5V4H7V7H2V9H7V12H-2z" + _disc(0, -6.3, 2.6),
    "trident": "M0-13 3-7H1.7V0H5.5V-6H4.5L8.5-11 9.5 0Q9 4 1.7 4V12H-1.7V4Q-9 4-9.5 0L-8.5-11-4.5-6H-5.5V0H-1.7V-7H-3z",
    "axes": "M-1.6-12H1.6V-6Q5-6 8-10 15-3 8 4 5 0 1.6 0V12H-1.6V0Q-5 0-8 4-15-3-8-10-5-6-1.6-6z",
    "hammer": "M-10-10H-2V-12H2V-10H10V-1H2V12H-2V-1H-10z",
    "helm": "M-9-3A9 9 0 0 1 9-3V8L2 12V1L6.5-.5V-3.5L0-2-6.5-3.5V-.5L-2 1V12L-9 8z",
    "swift": "M0-3 12.5-10 9.5-1 3 3.5 5 11 0 8.5-5 11-3 3.5-9.5-1-12.5-10zM0-10 2.5-6.5 0-4.5-2.5-6.5z",
    "claws": "M-5-11Q-3 0-10 9-11-2-5-11zM2.5-12Q5 1-2.5 12-4-1 2.5-12zM10-9Q12 2 5 11 3.5 0 10-9z",
    "peaks": "M-12 9-3-10 2.5 1 5.5-4 12 9zM-3-4-6 2.5-3 1 0 2.5z",
    "lozenge": "M0-12.5 10 0 0 12.5-10 0zM0-5.5 4.4 0 0 5.5-4.4 0z",
    "orbs": _disc(0, -6, 5) + _disc(-6.3, 5, 5) + _disc(6.3, 5, 5),
    "target": _disc(0, 0, 11) + _disc(0, 0, 7.5) + _disc(0, 0, 4),
    "drop": "M0-12.5C3-6 8.5-2 8.5 3.5A8.5 8.5 0 0 1-8.5 3.5C-8.5-2-3-6 0-12.5z",
    "chalice": "M-9-11H9Q9 0 2 2V7L7 9V11.5H-7V9L-2 7V2Q-9 0-9-11z",
    "wolf": "M-10-12-3.5-6H3.5L10-12 10.5 1 4 6 2.5 12H-2.5L-4 6-10.5 1zM-7-2-5 1.5-2 2zM7-2 5 1.5 2 2z",
}

RANKS = {
    "none": "",
    "pip": _disc(0, 13, 2.3),
    "two pips": _disc(-3.3, 12.5, 2.1) + _disc(3.3, 12.5, 2.1),
    "three pips": _disc(-5.4, 11.5, 1.9) + _disc(0, 13.2, 1.9) + _disc(5.4, 11.5, 1.9),
    "bar": "M-7 10.5H7V13.5H-7z",
    "chevron": "M-7 9 0 12.5 7 9V12L0 15.5-7 12z",
}

COLOURINGS = ("solid", "open", "bordered", "halved")
DARK_PAPER = "#24201b"  # for a file that a dark page shows, since no stylesheet reaches into that
PAPER = "#ffffff"
TINTED = ' fill="currentColor"'  # a shape without it takes the paper's tincture


class Blazon(NamedTuple):
    """An emblem in words."""

    outline: str
    colouring: str
    charge: str
    rank: str


def blazon_of(key: str) -> Blazon:
    number = int.from_bytes(blake2s(key.encode(), digest_size=8).digest())
    chosen = []
    for options in (OUTLINES, COLOURINGS, CHARGES, RANKS):
        number, index = divmod(number, len(options))
        chosen.append(list(options)[index])
    blazon = Blazon(*chosen)
    # Halving is busy enough without one.
    return blazon._replace(rank="none") if blazon.colouring == "halved" else blazon


def emblem(key: str, colour: Colour, css_class: str = "portrait", *, dark: bool = False) -> str:
    """A whole SVG, for a page or a file. On a page, the stylesheet swaps its tinctures for the theme's."""
    tincture, ground = (colour.dark, DARK_PAPER) if dark else (colour.light, PAPER)
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-24 -24 48 48" aria-hidden="true" '
        f'class="{css_class} {colour.css_class}" color="{tincture}" fill="{ground}" fill-rule="evenodd">'
        f"{_shapes(blazon_of(key))}</svg>"
    )


def _shapes(blazon: Blazon) -> str:
    outline = OUTLINES[blazon.outline]
    edge = 'stroke="currentColor" stroke-width="2.4" stroke-linejoin="round"'
    solid = f'<path d="{outline}" {edge}{TINTED}/>'
    hollow = f'<path d="{outline}" {edge}/>'
    if blazon.colouring == "solid":
        return solid + _device(blazon, fill="")
    if blazon.colouring == "open":
        return hollow + _device(blazon, TINTED)
    if blazon.colouring == "bordered":
        inner = f'<path d="{outline}" transform="scale(.86)"{TINTED}/>'
        return f'{hollow}{inner}<g transform="scale(.88)">{_device(blazon, fill="")}</g>'
    # An inner `svg` shows only what is in its box, which here is the right half.
    right_half = (
        f'<svg y="-24" width="24" height="48" viewBox="0 -24 24 48">{solid}{_device(blazon, fill="")}</svg>'
    )
    return hollow + _device(blazon, TINTED) + right_half


def _device(blazon: Blazon, fill: str) -> str:
    """The charge, which moves up and shrinks to make room for a rank."""
    charge = CHARGES[blazon.charge]
    rank = RANKS[blazon.rank]
    if not rank:
        return f'<path d="{charge}" transform="scale(1.15)"{fill}/>'
    return f'<path d="{charge}" transform="translate(0 -4)scale(.95)"{fill}/><path d="{rank}"{fill}/>'
