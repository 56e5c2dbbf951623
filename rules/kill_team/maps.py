"""Deployment zones and suggested terrain. The players place the markers themselves, so none is drawn."""

from functools import lru_cache

from rules.maps.shapes import Map, Measure, Shape, arc, centred_box, opposite, strips
from rules.maps.terrain import furnish
from rules.play import Setup

CENTRE = (24, 24)
STRIP_DEPTH = 12
COVER = 0.3  # of the table; the book asks for a heavy concentration of terrain


def table_map(setup: Setup, sides: int) -> Map:
    return _furnished(setup.slug)


@lru_cache(maxsize=16)
def _furnished(slug: str) -> Map:
    """Cached, since every tap on the companion briefs the game afresh."""
    bare = _zones(slug)
    note = f"{bare.note} Terrain is a suggestion.".strip()
    return furnish(bare.but(style="city", note=note), COVER, slug)


def _zones(slug: str) -> Map:
    if slug in ("take-and-hold", "possession"):
        return _opposite_quarters()
    if slug == "last-stand":
        return _surrounded()
    if slug == "raid":
        return strips(STRIP_DEPTH, ("Defender, with 3 supports", "Attacker"))
    return strips(STRIP_DEPTH, ("Zone A", "Zone B"))


def _opposite_quarters() -> Map:
    """Each zone is a quarter of the table, less what lies within 6″ of the centre."""
    outline = ((0, 48), (0, 24), *arc(CENTRE, radius=6, start=180, end=90), (24, 48))
    zone = Shape(kind="own", label="Zone A", at=(11, 37), points=outline)
    measures = (
        Measure(start=(0, 45), end=(24, 45), text="24″"),
        Measure(start=CENTRE, end=(19.76, 28.24), text="6″"),
    )
    return Map(shapes=(zone, opposite(zone, "enemy", "Zone B")), measures=measures)


def _surrounded() -> Map:
    corners_by_angle = {0: (48, 48), 90: (0, 48), 180: (0, 0), 270: (48, 0)}
    shapes = [centred_box("ruin", CENTRE, 9, 7)]  # the book wants cover for the defender
    for angle, corner in corners_by_angle.items():
        curve = arc(CENTRE, radius=24, start=angle, end=angle + 90)
        shapes.append(Shape(kind="enemy", points=(corner, *curve)))
    shapes.append(Shape(kind="own", label="Defender", at=CENTRE, r=6))
    measures = (
        Measure(start=(24, 18), end=(24, 0), text="18″"),
        Measure(start=(18, 32), end=(30, 32), text="12″"),
    )
    note = "The attacker has the hatched corners, over 24″ from the centre."
    return Map(shapes=tuple(shapes), measures=measures, note=note)
