"""A painted miniature, as SVG. It stands at (0, 0), and is about 220 high."""

from random import Random
from typing import NamedTuple

WASH = "#14110f"  # what runs into the recesses
STEEL = "#8d979f"
IRON = "#343a41"
LEATHER = "#5b3c26"
BRASS = "#d2a441"
SKINS = ("#e3b08a", "#b9794f", "#7d4c30", "#f0c6a4")

# Every drawing with a miniature in it needs these.
DEFINITIONS = """
<linearGradient id="shade" x1="0" y1="0" x2="1" y2=".45">
  <stop stop-color="#fff" stop-opacity=".38"/><stop offset=".38" stop-color="#fff" stop-opacity="0"/>
  <stop offset=".5" stop-opacity="0"/><stop offset="1" stop-opacity=".5"/>
</linearGradient>
<radialGradient id="glow">
  <stop stop-color="#ffe9a8" stop-opacity=".9"/><stop offset=".35" stop-color="#ffb84d" stop-opacity=".35"/>
  <stop offset="1" stop-color="#ff9a2e" stop-opacity="0"/>
</radialGradient>
<radialGradient id="shadow"><stop offset=".55" stop-opacity=".6"/><stop offset="1" stop-opacity="0"/></radialGradient>
"""


class Livery(NamedTuple):
    """How one team is painted."""

    coat: str
    plate: str
    lens: str
    headgear: str  # hood, dome, brim or mask


def part(outline: str, colour: str) -> str:
    """A base coat, a wash round its edge, and light from the upper left."""
    return (
        f'<path d="{outline}" fill="{colour}" stroke="{WASH}" stroke-width="2.2" stroke-linejoin="round"/>'
        f'<path d="{outline}" fill="url(#shade)"/>'
    )


def line(path: str, colour: str, width: float, opacity: float = 1) -> str:
    return (
        f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}" opacity="{opacity}" '
        'stroke-linecap="round" stroke-linejoin="round"/>'
    )


def oval(x: float, y: float, across: float, down: float) -> str:
    """An outline."""
    return f"M{x - across} {y}a{across} {down} 0 1 0 {2 * across} 0a{across} {down} 0 1 0 {-2 * across} 0Z"


def glow(x: float, y: float, radius: float) -> str:
    return f'<circle cx="{x}" cy="{y}" r="{radius}" fill="url(#glow)"/>'


def placed(drawing: str, x: float, y: float, scale: float = 1, *, mirrored: bool = False) -> str:
    return f'<g transform="translate({x} {y}) scale({-scale if mirrored else scale} {scale})">{drawing}</g>'


def miniature(livery: Livery, pose: str, name: str) -> str:
    """`pose` is one of `POSES`. The name settles the small things, so a figure looks the same in every picture."""
    chance = Random(name)
    skin = chance.choice(SKINS)
    is_leader = pose == "leader"
    head = _officer(livery, skin) if is_leader else _head(livery, skin)
    return "".join(
        [
            _base(chance),
            _cloak(livery) if pose in ("leader", "marksman") else _pack(),
            _legs(livery),
            _body(livery),
            f'<g transform="rotate({chance.randint(-7, 7)} 0 -160)">{head}</g>',
            POSES[pose](livery),
            _shoulders(livery, BRASS if is_leader else livery.plate),
        ]
    )


def _base(chance: Random) -> str:
    drawing = '<ellipse cx="8" cy="14" rx="98" ry="30" fill="url(#shadow)"/>'
    drawing += part("M-70 0L-75 13A75 21 0 0 0 75 13L70 0Z", "#1d1c1e") + part(oval(0, 0, 70, 19), "#75644e")
    for _ in range(26):
        grit = oval(chance.randint(-52, 52), chance.randint(-10, 12), chance.choice((1, 2, 3)), 1.2)
        drawing += f'<path d="{grit}" fill="{chance.choice(("#b3a184", "#463a2c"))}"/>'
    side = chance.choice((-1, 1))
    drawing += placed(part("M-12 3L-8 -8L4 -11L13 -2L9 5Z", "#8b8b88"), 52 * side, 0)
    for blade in range(-4, 5):
        path = f"M{-52 * side + blade} 6q{blade} -8 {blade * 3} {-chance.randint(10, 18)}"
        drawing += line(path, chance.choice(("#9aa64b", "#c9c070", "#66772f")), 1.6)
    return drawing


def _cloak(livery: Livery) -> str:
    cloth = "M-30 -156C-52 -120 -56 -70 -70 -36L-48 -42L-36 -28L0 -40L40 -30L56 -42C46 -80 46 -124 30 -156Z"
    return part(cloth, livery.coat) + f'<path d="{cloth}" opacity=".35"/>'


def _pack() -> str:
    return line("M-27 -170L-34 -222", IRON, 2.5) + part("M-36 -168Q-36 -176 -28 -176H26L32 -120H-36Z", IRON)


def _legs(livery: Livery) -> str:
    leg = (
        part("M3 -92H27L36 -50L38 -24H18L13 -50Z", "#45443f")
        + part("M16 -32H39L40 -12Q53 -8 52 3H17Z", "#33261d")
        + line("M21 -23H35M21 -16H35", STEEL, 1.3, 0.7)
        + part("M14 -54Q25 -62 37 -54L37 -38Q27 -29 16 -38Z", livery.plate)
    )
    return placed(leg, 0, 0, mirrored=True) + placed(leg, 0, 3)


def _body(livery: Livery) -> str:
    tails = "M-25 -106H25L43 -60L16 -54L0 -88L-14 -54L-43 -62Z"
    return "".join(
        [
            part(tails, livery.coat),
            line("M-18 -94L-28 -64M19 -94L28 -63", WASH, 2, 0.4),
            line("M-22 -94L-35 -66M14 -90L21 -62", "#fff", 1.5, 0.3),
            part("M-32 -156Q0 -168 32 -156L25 -102H-25Z", livery.coat),
            part("M-23 -152Q0 -144 23 -152L21 -122L0 -112L-21 -122Z", livery.plate),
            line("M-19 -147Q0 -140 19 -147", "#fff", 1.4, 0.55),
            part("M-27 -108H27V-97H-27Z", LEATHER),
            part("M-6 -109H6V-96H-6Z", BRASS),
            part("M-31 -105H-16V-86H-31ZM15 -105H29V-88H15Z", "#7a5634"),
        ]
    )


def _shoulders(livery: Livery, colour: str) -> str:
    pad = part("M21 -160Q44 -170 50 -138L28 -134Z", colour) + line("M29 -141L46 -144", livery.coat, 3.5)
    return pad + placed(pad, 0, 0, mirrored=True)


def _lenses(colour: str) -> str:
    pair = ""
    for x in (-7, 9):
        pair += part(oval(x, -181, 6.5, 6.5), BRASS) + f'<circle cx="{x}" cy="-181" r="4.4" fill="{colour}"/>'
        pair += f'<circle cx="{x - 1.5}" cy="-182.5" r="1.4" fill="#fff"/>'
    return pair


def _face(skin: str) -> str:
    return part(oval(0, -177, 17, 20), skin) + line("M-11 -182L-3 -180M5 -180L13 -182", WASH, 2.8)


def _scarf(colour: str) -> str:
    return part("M-19 -173Q0 -176 19 -173L21 -158L2 -146L-21 -158Z", colour) + line(
        "M-13 -165Q1 -157 14 -165", WASH, 1.4, 0.5
    )


def _officer(livery: Livery, skin: str) -> str:
    return (
        _face(skin)
        + line("M1 -178L3 -171H0M-5 -165H7", WASH, 1.5, 0.7)
        + part("M-22 -170L-4 -156L-20 -150ZM22 -170L4 -156L20 -150Z", livery.plate)
        + part("M-18 -191L-26 -204Q0 -220 27 -204L18 -191Z", livery.coat)
        + part("M-19 -194H19L23 -185Q0 -181 -21 -186Z", "#1f1d1f")
        + part(oval(1, -202, 4.5, 4.5), BRASS)
    )


def _head(livery: Livery, skin: str) -> str:
    if livery.headgear == "hood":
        hood = part("M2 -211Q28 -196 25 -160L0 -148L-25 -160Q-27 -198 2 -211Z", livery.coat)
        opening = part("M1 -198Q19 -188 17 -166L1 -158L-16 -166Q-17 -188 1 -198Z", "#191719")
        return hood + opening + _lenses(livery.lens) + _scarf(livery.plate)
    if livery.headgear == "dome":
        dome = part("M-21 -168Q-25 -205 0 -205Q25 -205 21 -168L11 -156H-10Z", livery.plate)
        visor = part("M-17 -187H19L16 -175H-14Z", "#191719") + line("M-11 -181H13", livery.lens, 4.5)
        return dome + visor + line("M-4 -168V-161M1 -168V-160M6 -168V-161M1 -203V-191", WASH, 1.8)
    if livery.headgear == "brim":
        hat = part(
            "M-31 -186Q-20 -192 -18 -197Q0 -216 18 -197Q20 -192 32 -186Q0 -181 -31 -186Z", livery.plate
        )
        return _face(skin) + _scarf(livery.coat) + hat
    mask = part(oval(0, -176, 18, 20), "#6f6a5c") + _lenses(livery.lens) + part(oval(1, -164, 8, 8), STEEL)
    helmet = part("M-22 -178Q-24 -207 0 -207Q24 -207 23 -178L17 -190H-16Z", livery.plate)
    return mask + line("M-2 -167V-161M4 -167V-161", WASH, 1.6) + helmet


def _arm(path: str, livery: Livery) -> str:
    return line(path, WASH, 19) + line(path, livery.coat, 15) + placed(line(path, "#fff", 3, 0.22), -3, -3)


def _hand(x: int, y: int) -> str:
    return part(oval(x, y, 8, 7.5), LEATHER)


def _gun(length: int, livery: Livery) -> str:
    """Level, with its grip at (0, 0)."""
    return (
        part(f"M40 -14H{length}V-8H40Z", STEEL)
        + part(f"M{length - 9} -17H{length + 3}V-5H{length - 9}Z", IRON)
        + part("M-34 -14L-8 -17V-3L-34 4Z", LEATHER)
        + part("M16 -4H28L32 17L21 19Z", STEEL)
        + part("M-10 -20H34L56 -16V-3H-10Z", IRON)
        + line("M-4 -12H22", livery.plate, 4)
        + line("M38 -13V-7M44 -13V-7M50 -13V-7", STEEL, 1.5)
    )


def _at_the_ready(livery: Livery) -> str:
    arms = _arm("M-36 -146L-44 -116L-16 -108M37 -146L46 -122L28 -122", livery)
    gun = f'<g transform="translate(-14 -108) rotate(-17)">{_gun(82, livery)}</g>'
    return arms + gun + _hand(-14, -108) + _hand(29, -121)


def _firing(livery: Livery) -> str:
    arms = _arm("M-36 -146L-26 -118L8 -120M37 -146L46 -120L56 -122", livery)
    flash = (
        glow(104, -132, 36)
        + '<path d="M96 -132L104 -142L106 -135L122 -132L106 -128L104 -121Z" fill="#fff2bd"/>'
    )
    return arms + placed(_gun(82, livery), 10, -121) + _hand(9, -120) + _hand(56, -121) + flash


def _marksman(livery: Livery) -> str:
    scope = part("M2 -31H34V-22H2Z", STEEL) + part(oval(35, -26.5, 3, 5.5), livery.lens)
    gun = f'<g transform="translate(-10 -98) rotate(-36)">{_gun(128, livery)}{scope}</g>'
    arms = _arm("M-36 -146L-42 -112L-12 -99M37 -146L48 -118L28 -124", livery)
    return arms + gun + _hand(-10, -99) + _hand(27, -125)


def _leader(livery: Livery) -> str:
    arms = _arm("M-36 -146L-60 -130L-66 -156M37 -146L52 -120L72 -118", livery)
    sabre = part("M-71 -164Q-76 -210 -52 -244Q-64 -206 -62 -164Z", "#d5dde3") + line(
        "M-78 -165H-55", BRASS, 5
    )
    pistol = part("M66 -134H104V-126H84L80 -112H70Z", IRON) + line("M72 -131H100", STEEL, 1.5)
    return arms + sabre + pistol + _hand(-66, -155) + _hand(73, -118)


def _lamp_bearer(livery: Livery) -> str:
    arms = _arm("M-36 -146L-50 -118L-46 -94M37 -146L60 -140L72 -164", livery)
    knife = part("M-50 -90L-58 -52L-42 -88Z", "#d5dde3")
    return arms + knife + _hand(-46, -93) + placed(lantern(), 82, -132) + _hand(75, -166)


def lantern() -> str:
    """Lit, with its flame at (0, 0)."""
    return (
        glow(0, 0, 58)
        + line(oval(0, -27, 6, 6), BRASS, 2.5)
        + '<path d="M-13 -12H13L10 15H-10Z" fill="#ffdf8a"/>'
        + '<path d="M0 -8Q9 5 0 11Q-8 5 0 -8Z" fill="#f2801e"/>'
        + line("M-13 -12L-10 15M13 -12L10 15", BRASS, 2.5)
        + part("M-17 -11L-5 -22H5L17 -11ZM-11 14H11L14 20H-14Z", BRASS)
    )


POSES = {
    "leader": _leader,
    "ready": _at_the_ready,
    "firing": _firing,
    "lamp": _lamp_bearer,
    "marksman": _marksman,
}
