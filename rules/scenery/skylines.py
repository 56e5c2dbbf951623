"""What stands on the horizon. Each setting is a few kinds of building, drawn as filled outlines.

A building is given the middle of its foot and a height, and returns an SVG path. y runs downwards.
"""

from collections.abc import Callable
from math import cos, pi, sin

Building = Callable[[float, float, float], str]
FOOTING = 60  # each goes this far into the ground, so that none floats above a dip


def outline(*points: tuple[float, float]) -> str:
    return "M" + " ".join(f"{x:.0f} {y:.0f}" for x, y in points) + "z"


def _drawn(x: float, y: float, height: float, *points: tuple[float, float]) -> str:
    """Points are across and up from the foot, in hundredths of the height. One at 0 is sunk into the ground."""
    unit = height / 100
    return outline(*[(x + across * unit, y - up * unit if up else y + FOOTING) for across, up in points])


def _mirrored(x: float, y: float, height: float, *right_half: tuple[float, float]) -> str:
    left_half = [(-across, up) for across, up in reversed(right_half)]
    return _drawn(x, y, height, *right_half, *left_half)


def spire(x: float, y: float, height: float) -> str:
    steps = (
        (17, 0),
        (14, 28),
        (10, 30),
        (10, 48),
        (6, 52),
        (6, 68),
        (3, 71),
        (2.4, 84),
        (0.5, 86),
        (0.3, 104),
    )
    return _mirrored(x, y, height, *steps)


def block(x: float, y: float, height: float) -> str:
    roof = (
        (-16, 0),
        (-16, 44),
        (-10, 44),
        (-10, 56),
        (-5, 56),
        (-5, 66),
        (-4, 66),
        (-4, 56),
        (7, 56),
        (7, 38),
    )
    return _drawn(x, y, height, *roof, (18, 38), (18, 0))


def steeple(x: float, y: float, height: float) -> str:
    nave = ((26, 0), (26, 24), (24, 36), (22, 24), (15, 31), (15, 46), (12.5, 62), (10, 46), (6, 50), (6, 66))
    return _mirrored(x, y, height, *nave, (4, 68), (0.2, 102))


def dome(x: float, y: float, height: float) -> str:
    curve = [(22 * cos(step * pi / 16), 28 + 24 * sin(step * pi / 16)) for step in range(8)]
    return _mirrored(
        x, y, height, (34, 0), (34, 20), (24, 23), (24, 28), *curve, (3, 58), (0.4, 61), (0.3, 72)
    )


def chimney(x: float, y: float, height: float) -> str:
    first = ((-14, 0), (-11, 84), (-12, 84), (-12, 88), (-5, 88), (-5, 84), (-6, 84), (-4, 26))
    return _drawn(x, y, height, *first, (4, 26), (6, 66), (11, 66), (13, 26), (22, 26), (22, 0))


def works(x: float, y: float, height: float) -> str:
    teeth = [point for left in range(-36, 36, 18) for point in ((left, 36), (left + 18, 25))]
    return _drawn(x, y, height, (-36, 0), *teeth, (36, 0))


def cooler(x: float, y: float, height: float) -> str:
    return _mirrored(x, y, height, (25, 0), (23, 8), (17, 24), (14, 36), (13, 46), (14.5, 58))


def headframe(x: float, y: float, height: float) -> str:
    leg = _drawn(x, y, height, (-13, 0), (-6, 66), (-2, 66), (-9, 0))
    other_leg = _drawn(x, y, height, (9, 0), (2, 66), (6, 66), (13, 0))
    stay = _drawn(x, y, height, (40, 0), (2, 64), (6, 66), (45, 0))
    beams = [
        _drawn(x, y, height, (-w, up), (-w, up + 3), (w, up + 3), (w, up))
        for w, up in ((10, 24), (8, 44), (11, 63))
    ]
    wheel = [(9 * cos(step * pi / 7), 73 - 9 * sin(step * pi / 7)) for step in range(14)]
    return leg + other_leg + stay + "".join(beams) + _drawn(x, y, height, *wheel)


def heap(x: float, y: float, height: float) -> str:
    return _drawn(x, y, height, (-70, 0), (-44, 3), (-3, 36), (5, 35), (46, 3), (70, 0))


def dish(x: float, y: float, height: float) -> str:
    bowl = [
        (4 + 27 * cos(angle), 62 + 27 * sin(angle)) for angle in (step * pi / 10 for step in range(17, 7, -1))
    ]
    feed = _drawn(x, y, height, (-3, 53), (15, 76), (18, 74), (0, 51))
    return _drawn(x, y, height, (-22, 0), (-10, 44), (-3, 42), (8, 0)) + _drawn(x, y, height, *bowl) + feed


def mast(x: float, y: float, height: float) -> str:
    return _mirrored(
        x,
        y,
        height,
        (7, 0),
        (1.4, 62),
        (7, 62),
        (7, 64),
        (1, 64),
        (1, 76),
        (5, 76),
        (5, 78),
        (0.5, 78),
        (0.3, 98),
    )


def bunker(x: float, y: float, height: float) -> str:
    return _mirrored(x, y, height, (46, 0), (34, 20), (16, 20), (12, 29))


def keep(x: float, y: float, height: float) -> str:
    battlements = ((13, 52), (17, 57), (17, 69), (11, 69), (11, 64), (6, 64), (6, 69), (0.7, 69), (0.7, 94))
    flag = _drawn(x, y, height, (0, 94), (17, 89), (0, 83))
    return _mirrored(x, y, height, (19, 0), *battlements) + flag


def wall(x: float, y: float, height: float) -> str:
    notches = [
        point
        for left in range(-48, 48, 12)
        for point in ((left, 30), (left + 7, 30), (left + 7, 25), (left + 12, 25))
    ]
    return _drawn(x, y, height, (-48, 0), *notches, (48, 0))


def ruin(x: float, y: float, height: float) -> str:
    """A gable whose arch still stands."""
    top = (
        (-24, 0),
        (-24, 58),
        (-19, 76),
        (-15, 62),
        (-6, 70),
        (-2, 60),
        (6, 63),
        (11, 49),
        (18, 52),
        (24, 34),
        (24, 0),
    )
    return _drawn(x, y, height, *top, (10, 0), (10, 28), (7, 38), (0, 47), (-7, 38), (-10, 28), (-10, 0))


def pillar(x: float, y: float, height: float) -> str:
    tall = ((-16, 0), (-15, 48), (-18, 50), (-18, 54), (-5, 54), (-5, 50), (-8, 48), (-7, 0))
    return _drawn(x, y, height, *tall) + _drawn(x, y, height, (6, 0), (7, 33), (10, 27), (14, 29), (15, 0))


# The first of each is its landmark.
SETTINGS: dict[str, tuple[Building, ...]] = {
    "barracks": (keep, wall, bunker, keep, wall, mast),
    "mine": (headframe, heap, heap, works, headframe, chimney),
    "station": (dish, bunker, mast, dome, bunker, dish),
    "capital": (steeple, dome, steeple, block, dome),
    "hive": (spire, block, spire, block, spire),
    "forge": (chimney, works, cooler, chimney, works),
    "ruins": (ruin, pillar, ruin, pillar, steeple),
}
