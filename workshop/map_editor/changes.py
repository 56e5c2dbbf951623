"""What the editor's buttons and lists do: start again, add a piece or a distance, and remove one.

Each arrives as one more box, so a page with no script makes the same changes when it is sent.
"""

from itertools import count
from math import dist
from typing import NamedTuple

from rules import library
from rules.maps.deployments import DEPLOYMENTS, FIRST, SECOND
from rules.maps.geometry import bounds
from rules.maps.kinds import MARKERS, TERRAIN, ZONES, About
from rules.maps.shapes import MAX_MEASURES, MAX_SHAPES, Kind, Shape, Size, box, centred_box
from workshop.map_editor.reading import TOO_MANY_DISTANCES, TOO_MANY_PIECES, Reading
from workshop.map_editor.resizing import fitted
from workshop.map_editor.typed import (
    DISTANCE,
    PIECE,
    SOLO,
    Typed,
    next_row,
    rows,
    typed_from,
    typed_piece,
    without_rows,
)

Extent = tuple[float, float, float, float]  # left, top, right and bottom

LIBRARY_SEED = 1
SOLO_LABELS = {FIRST: "You", SECOND: "Enemy"}
STEP = 6  # inches between the places that are tried for a new piece


class Offer(NamedTuple):
    """Something that can be added."""

    kind: Kind
    about: About


def _offers(kinds: dict[Kind, About]) -> dict[str, Offer]:
    return {kind: Offer(kind, about) for kind, about in kinds.items()}


OFFERS = {
    "Zones": _offers(ZONES)
    | {
        "round-own": Offer("own", About("Friendly zone, round", 8)),
        "round-enemy": Offer("enemy", About("Enemy zone, round", 8)),
    },
    "Markers": _offers(MARKERS),
    "Terrain": _offers(TERRAIN) | {"high-wall": Offer("block", About("High wall", 8, 1))},
}
OFFERED = {key: offer for offers in OFFERS.values() for key, offer in offers.items()}


class Draft:
    """The boxes, once the changes that came with them are made."""

    def __init__(self, typed: Typed) -> None:
        self.typed = fitted(typed)
        self.is_solo = bool(typed.get(SOLO))
        self.refusals: dict[str, str] = {}  # by box
        self.chosen = typed.get("chosen", "")  # the piece whose boxes are open
        self.only_redraws = "redraw" in typed
        self._remove_ticked()
        if typed.get("start"):
            self._start_from(typed["start"])
        elif typed.get("from") or typed.get("to"):
            self._add_distance(typed.get("from", ""), typed.get("to", ""))
        if typed.get("add"):
            self._add_piece(typed["add"])
        self.reading = Reading(self.typed)
        self.errors = self.reading.errors | self.refusals

    def _remove_ticked(self) -> None:
        """A piece takes its distances with it."""
        gone = {name.removesuffix("-remove") for name in self.typed if name.endswith("-remove")}
        for key in rows(self.typed, DISTANCE):
            if self.typed.get(f"{key}-from") in gone or self.typed.get(f"{key}-to") in gone:
                gone.add(key)
        self.typed = without_rows(self.typed, gone)

    def _start_from(self, slug: str) -> None:
        """A layout keeps the table as it is. A built-in map brings its own."""
        if slug in DEPLOYMENTS:
            table = Reading(self.typed).map
            plan = table.but(shapes=tuple(DEPLOYMENTS[slug].zones(table.size)), measures=())
        elif slug in library.listings() and (built_in := library.briefing(slug, LIBRARY_SEED).map):
            plan = built_in
        else:
            self.refusals["start"] = "That mission has no map. Choose another."
            return
        shapes = tuple(shape.but(label=self._for_its_players(shape.label)) for shape in plan.shapes)
        self.typed = typed_from(plan.but(shapes=shapes)) | {SOLO: self.typed.get(SOLO, "")}
        self.chosen = ""

    def _for_its_players(self, label: str) -> str:
        """Either of two players may get either zone, but one who plays alone must know which is theirs."""
        return SOLO_LABELS.get(label, label) if self.is_solo else label

    def _add_distance(self, first: str, second: str) -> None:
        if len(rows(self.typed, DISTANCE)) >= MAX_MEASURES:
            self.refusals["from"] = TOO_MANY_DISTANCES
        elif first not in rows(self.typed, PIECE):
            self.refusals["from"] = "Choose the piece to measure from."
        elif second in ("", first):
            self.refusals["to"] = "Choose another piece, or an edge."
        else:
            key = next_row(self.typed, DISTANCE)
            self.typed |= {f"{key}-from": first, f"{key}-to": second, "from": "", "to": ""}

    def _add_piece(self, offered: str) -> None:
        if offered not in OFFERED:
            self.refusals["add"] = "Choose one of these."
            return
        if len(rows(self.typed, PIECE)) >= MAX_SHAPES:
            self.refusals["add"] = TOO_MANY_PIECES
            return
        kind, about = OFFERED[offered]
        reading = Reading(self.typed)
        places = [*_along_edges(kind, about, reading.size), *_in_the_open(kind, about, reading.size)]
        taken = [_extent(other) for other in reading.shapes.values()]
        shape = min(places, key=lambda place: _covered(place, taken))
        shape = shape.but(label=self._for_its_players(_first_label(kind, reading)))
        self.chosen = next_row(self.typed, PIECE)
        self.typed |= typed_piece(self.chosen, shape)


def _along_edges(kind: Kind, about: About, size: Size) -> list[Shape]:
    """Where a deployment zone can start out, the likeliest first."""
    if kind not in ("own", "enemy") or about.depth is None:
        return []
    width, depth = size
    strip = about.depth
    bottom, top = box(kind, 0, depth - strip, width, strip), box(kind, 0, 0, width, strip)
    left, right = (box(kind, x, strip, strip, depth - 2 * strip) for x in (0, width - strip))
    return [bottom, left, right, top] if kind == "own" else [top, right, left, bottom]


def _in_the_open(kind: Kind, about: About, size: Size) -> list[Shape]:
    """Where anything can, from the table's middle outwards."""
    width, depth = size
    places = [
        (x, y) for y in range(STEP, depth - STEP + 1, STEP) for x in range(STEP, width - STEP + 1, STEP)
    ]
    places.sort(key=lambda place: dist(place, (width // 2, depth // 2)))
    half = about.width / 2
    if about.depth is None:
        return [Shape(kind=kind, at=place, r=half) for place in places]
    return [
        centred_box(kind, (min(max(x, half), width - half), y), about.width, about.depth) for x, y in places
    ]


def _extent(shape: Shape) -> Extent:
    x, y = shape.at
    return bounds(shape.points or [(x - shape.r, y - shape.r), (x + shape.r, y + shape.r)])


def _covered(shape: Shape, others: list[Extent]) -> float:
    """How many square inches of the others it would lie on."""
    left, top, right, bottom = _extent(shape)
    area = 0.0
    for other_left, other_top, other_right, other_bottom in others:
        across = min(right, other_right) - max(left, other_left)
        down = min(bottom, other_bottom) - max(top, other_top)
        area += max(0, across) * max(0, down)
    return area


def _first_label(kind: Kind, reading: Reading) -> str:
    """Markers are numbered."""
    if kind in ("objective", "entry", "building"):
        used = {shape.label for shape in reading.shapes.values()}
        return next(str(number) for number in count(1) if str(number) not in used)
    return {"own": FIRST, "enemy": SECOND}.get(kind, "")
