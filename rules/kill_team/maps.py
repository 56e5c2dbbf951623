"""Deployment zones and suggested terrain. The players place the markers themselves, so none is drawn.

Take and Hold's buildings are its terrain too, so it shows one lawful way to place them.
"""

from functools import lru_cache

from rules.maps.deployments import DEPLOYMENTS
from rules.maps.shapes import SMALL, Map, Measure, Shape, Theme, arc, centred_box, strips
from rules.maps.terrain import furnish
from rules.play import Setup

CENTRE = (24, 24)
STRIP_DEPTH = 12
COVER = 0.3  # of the table; the book asks for a heavy concentration of terrain

PLACED = {"doomsday-device": "six markers", "possession": "five artefacts", "raid": "three supports"}
# Each building's middle, width and depth. They are the same for both sides.
BUILDINGS = (((11, 11), 8, 8), ((30, 10), 6, 8), (CENTRE, 7, 7), ((18, 38), 6, 8), ((37, 37), 8, 8))


def table_map(setup: Setup, sides: int) -> Map:
    return _furnished(setup.slug, setup.terrain)


@lru_cache(maxsize=64)
def _furnished(slug: str, terrain: Theme) -> Map:
    """Cached, since every tap on the companion briefs the game afresh."""
    bare = _zones(slug)
    placed = f"The {PLACED[slug]} are not drawn: you place them." if slug in PLACED else ""
    note = " ".join(filter(None, [bare.note, placed, "Terrain is a suggestion."]))
    return furnish(bare.but(style="city", note=note).in_look(terrain), COVER, slug)


def _zones(slug: str) -> Map:
    if slug == "take-and-hold":
        return _five_buildings()
    if slug == "possession":
        return _opposite_quarters()
    if slug == "last-stand":
        return _surrounded()
    if slug == "raid":
        return strips(STRIP_DEPTH, ("Defender, with 3 supports", "Attacker"))
    return strips(STRIP_DEPTH, ("Zone A", "Zone B"))


def _opposite_quarters() -> Map:
    """Each zone is a quarter of the table, less what lies within 6″ of the centre."""
    measures = (
        Measure(start=(0, 45), end=(24, 45), text="24″"),
        Measure(start=CENTRE, end=(19.76, 28.24), text="6″"),
    )
    return Map(shapes=tuple(DEPLOYMENTS["quarters"].zones(SMALL)), measures=measures)


def _five_buildings() -> Map:
    buildings = [
        centred_box("building", middle, width, depth, str(number))
        for number, (middle, width, depth) in enumerate(BUILDINGS, 1)
    ]
    measures = (
        Measure(start=(0, 45), end=(24, 45), text="24″"),
        Measure(start=(0, 11), end=(7, 11), text="6″+"),
        Measure(start=(15, 11), end=(27, 11), text="6″+"),
    )
    note = "You place the five buildings: this is one way. Each zone stops 6″ from the centre."
    return Map(shapes=(*DEPLOYMENTS["quarters"].zones(SMALL), *buildings), measures=measures, note=note)


def _surrounded() -> Map:
    corners_by_angle = {0: (48, 48), 90: (0, 48), 180: (0, 0), 270: (48, 0)}
    shapes = [centred_box("ruin", CENTRE, 9, 7)]  # the book wants cover for the defender
    for angle, corner in corners_by_angle.items():
        curve = arc(CENTRE, radius=24, start=angle, end=angle + 90)
        shapes.append(Shape(kind="enemy", points=(corner, *curve)))
    shapes.append(Shape(kind="own", label="Defender", at=CENTRE, r=6))
    measures = (
        Measure(start=(28.24, 19.76), end=(40.97, 7.03), text="18″"),
        Measure(start=(18, 32), end=(30, 32), text="12″"),
    )
    note = "The attacker has the hatched corners, over 24″ from the centre."
    return Map(shapes=tuple(shapes), measures=measures, note=note)
