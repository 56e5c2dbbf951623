"""The photos in battle reports. Each `Shot` is a different moment, from a different distance."""

from collections.abc import Callable, Sequence
from random import Random

from config.demo.art.miniatures import lantern, line, part, placed
from config.demo.art.scenes import HEIGHT, WIDTH, Light, container, die, harbour, svg_of

Side = Sequence[str]  # a leader, a marksman and a lamp bearer
Shot = Callable[[Random, str, Side, Side], str]  # from the empty table, the author's side and the other


def photo(shot: Shot, name: str, light: Light, ours: Side, theirs: Side) -> str:
    chance = Random(name)
    return svg_of(WIDTH, HEIGHT, shot(chance, harbour(chance, light), ours, theirs))


def ambush(chance: Random, table: str, ours: Side, theirs: Side) -> str:
    """One figure and a crate in the open, with the enemy on both roofs."""
    crate = part("M0 0V-70H84V0Z", "#9a7040") + line("M6 -6L78 -64M6 -64L78 -6M6 -6V-64H78V-6Z", "#4a3018", 4)
    drawing = table
    for x, paint in ((110, "#48566e"), (800, "#8f3f2c")):
        drawing += placed(container(chance, paint), x, 500, 1.35) + placed(
            container(chance, "#5d6b3c"), x, 376, 1.35
        )
    drawing += placed(theirs[1], 320, 244, 0.8) + placed(theirs[0], 880, 244, 0.8, mirrored=True)
    return drawing + placed(crate, 630, 545) + placed(ours[2], 530, 540, 1.05)


def duel(chance: Random, table: str, ours: Side, theirs: Side) -> str:
    """Two leaders, close up, and the dice that settled it."""
    drawing = placed(table, -500, -330, 1.9)
    drawing += placed(ours[0], 380, 545, 2.05) + placed(theirs[0], 850, 520, 1.85, mirrored=True)
    return drawing + placed(die(6), 600, 555, 1.4) + placed(die(4), 665, 505, 1.1)


def lamplight(chance: Random, table: str, ours: Side, theirs: Side) -> str:
    """Down a row of lamps, with the enemy far off."""
    drawing = placed(table, -240, -90, 1.2)
    for figure, x in zip(theirs, (900, 985, 1060), strict=True):
        drawing += placed(figure, x, 400 + chance.randint(0, 14), 0.45, mirrored=True)
    for x, y, scale in ((830, 420, 0.6), (750, 470, 0.9), (640, 560, 1.35)):
        post = line("M0 0V-230q0 -24 26 -20", "#17161a", 7) + placed(lantern(), 26, -220, 1.1)
        drawing += placed(post, x, y, scale)
    return drawing + placed(ours[2], 250, 500, 1.15) + placed(ours[0], 450, 555, 1.5)
