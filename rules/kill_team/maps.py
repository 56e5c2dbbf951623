"""Deployment zones. The players place markers and buildings themselves, so none is drawn."""

from rules.maps.shapes import Map, Measure, Shape, arc, opposite, strips
from rules.play import Setup

CENTRE = (24, 24)


def table_map(setup: Setup, sides: int) -> Map:
    if setup.slug in ("take-and-hold", "possession"):
        zone = Shape(
            kind="own",
            label="Zone A",
            at=(11, 37),
            points=((0, 48), (0, 24), *arc(CENTRE, 6, 180, 90), (24, 48)),
        )
        measures = (
            Measure(start=(0, 45), end=(24, 45), text="24″"),
            Measure(start=CENTRE, end=(19.76, 28.24), text="6″"),
        )
        return Map(shapes=(zone, opposite(zone, "enemy", "Zone B")), measures=measures)
    if setup.slug == "last-stand":
        corners = ((48, 48), (0, 48), (0, 0), (48, 0))
        outside = [
            Shape(kind="enemy", points=(at, *arc(CENTRE, 24, 90 * n, 90 * n + 90)))
            for n, at in enumerate(corners)
        ]
        measures = (
            Measure(start=(24, 18), end=(24, 0), text="18″"),
            Measure(start=(18, 32), end=(30, 32), text="12″"),
        )
        shapes = (*outside, Shape(kind="own", label="Defender", at=CENTRE, r=6))
        return Map(
            shapes=shapes,
            measures=measures,
            note="The attacker has the shaded corners, over 24″ from the centre.",
        )
    return strips(
        12, ("Defender, with 3 supports", "Attacker") if setup.slug == "raid" else ("Zone A", "Zone B")
    )
