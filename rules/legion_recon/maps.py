"""The map cards (ruling L2), drawn from the blue player's side of the table."""

from functools import cache

from rules.maps.measuring import measured
from rules.maps.shapes import FOOT, Kind, Map, Shape, Theme, box
from rules.maps.terrain import furnish
from rules.play import Setup
from rules.values import Value, read_data

SIDE = 3 * FOOT
RANGE = 6  # inches
MARKER_RADIUS = 1
COVER = 0.2  # of the table. The book leaves terrain to the players.


class Territory(Value):
    across: int
    width: int
    depth: int


class Place(Value):
    across: int
    up: int


class Card(Value):
    marker: str  # what each marker is
    looks_like: Kind  # the terrain that would be mistaken for one, and so is not suggested
    territory: tuple[Territory, ...]
    markers: tuple[Place, ...]
    distances: tuple[tuple[str, str], ...]  # to draw: see `rules.maps.measuring.measured`


@cache
def cards() -> dict[str, Card]:
    return {slug: Card.model_validate(data) for slug, data in read_data("rules.legion_recon", "maps").items()}


def table_map(setup: Setup, sides: int) -> Map | None:
    return _drawn(setup.slug, setup.terrain) if setup.slug in cards() else None


@cache
def _drawn(slug: str, terrain: Theme) -> Map:
    card = cards()[slug]
    shapes = []
    for number, zone in enumerate(card.territory, 1):
        shapes.append(
            box("own", zone.across, SIDE - zone.depth, zone.width, zone.depth, "Blue", f"blue{number}")
        )
        red_left = SIDE - zone.across - zone.width
        shapes.append(box("enemy", red_left, 0, zone.width, zone.depth, "Red", f"red{number}"))
    marker_keys = {}  # by their numbers. The key is what names a cut-out marker
    for number, place in enumerate(card.markers, 1):
        key = marker_keys[str(number)] = f"{card.marker.lower().replace(' ', '-')}-{number}"
        at = (place.across, SIDE - place.up)
        shapes.append(Shape(kind="objective", key=key, label=str(number), at=at, r=MARKER_RADIUS))

    size = (SIDE, SIDE)
    by_key = {shape.key: shape for shape in shapes}
    pairs = [[marker_keys.get(end, end) for end in pair] for pair in card.distances]
    measures = tuple(measured(first, second, by_key, size, RANGE) for first, second in pairs)
    note = f"Numbers are {card.marker}s, measured to their middles. Terrain is a suggestion."
    bare = Map(
        size=size, shapes=tuple(shapes), measures=measures, note=note, style="frontier", range_inches=RANGE
    )
    return furnish(bare.in_look(terrain), COVER, slug, without=[card.looks_like])
