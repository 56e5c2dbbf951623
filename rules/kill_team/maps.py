"""Deployment zones. The players place markers and buildings themselves, so none is drawn."""

from rules.maps.shapes import Map, Measure, Shape, arc, opposite, strips
from rules.play import Setup

CENTRE = (24, 24)
STRIP_DEPTH = 12


def table_map(setup: Setup, sides: int) -> Map:
    if setup.slug in ("take-and-hold", "possession"):
        return _opposite_quarters()
    if setup.slug == "last-stand":
        return _surrounded()
    if setup.slug == "raid":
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
    shapes = []
    for angle, corner in corners_by_angle.items():
        curve = arc(CENTRE, radius=24, start=angle, end=angle + 90)
        shapes.append(Shape(kind="enemy", points=(corner, *curve)))
    shapes.append(Shape(kind="own", label="Defender", at=CENTRE, r=6))
    measures = (
        Measure(start=(24, 18), end=(24, 0), text="18″"),
        Measure(start=(18, 32), end=(30, 32), text="12″"),
    )
    note = "The attacker has the shaded corners, over 24″ from the centre."
    return Map(shapes=tuple(shapes), measures=measures, note=note)
