"""What the editor's buttons and lists do: start again, add a piece or a distance, and remove one.

Each arrives as one more box, so a page with no script makes the same changes when it is sent.
"""

from itertools import count
from math import dist
from typing import NamedTuple

from rules import library
from rules.maps.deployments import DEPLOYMENTS, FIRST, SECOND
from rules.maps.kinds import MARKERS, TERRAIN, ZONES, About
from rules.maps.shapes import MAX_MEASURES, MAX_SHAPES, Kind, Point, Shape, centred_box
from workshop.map_editor.reading import TOO_MANY_DISTANCES, TOO_MANY_PIECES, Reading
from workshop.map_editor.typed import (
    DISTANCE,
    PIECE,
    Typed,
    next_row,
    rows,
    typed_from,
    typed_piece,
    without_rows,
)

LIBRARY_SEED = 1
ELBOW_ROOM = 5  # inches between the middle of a new piece and any other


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
        self.typed = typed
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
        self.typed = typed_from(plan)
        self.chosen = ""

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
        place = _free_place(reading)
        label = _first_label(kind, reading)
        if about.depth is None:
            shape = Shape(kind=kind, label=label, at=place, r=about.width / 2)
        else:
            table_width, _ = reading.size
            x, y = place
            x = min(max(x, about.width / 2), table_width - about.width / 2)
            shape = centred_box(kind, (x, y), about.width, about.depth, label)
        self.chosen = next_row(self.typed, PIECE)
        self.typed |= typed_piece(self.chosen, shape)


def _free_place(reading: Reading) -> Point:
    """As near the table's middle as it can be without hiding another piece."""
    width, depth = reading.size
    middle = (width // 2, depth // 2)
    places = [(x, y) for y in range(6, depth - 5, 6) for x in range(6, width - 5, 6)]
    for place in sorted(places, key=lambda place: dist(place, middle)):
        if all(dist(place, shape.at) >= ELBOW_ROOM for shape in reading.shapes.values()):
            return place
    return middle


def _first_label(kind: Kind, reading: Reading) -> str:
    """Markers are numbered."""
    if kind in ("objective", "entry", "building"):
        used = {shape.label for shape in reading.shapes.values()}
        return next(str(number) for number in count(1) if str(number) not in used)
    return {"own": FIRST, "enemy": SECOND}.get(kind, "")
