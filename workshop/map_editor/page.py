"""What the editor's template shows of a draft."""

from collections import Counter
from typing import Any, NamedTuple

from django.utils.safestring import mark_safe

from rules import library
from rules.games import GAMES
from rules.maps import shapes
from rules.maps.deployments import DEPLOYMENTS
from rules.maps.kinds import KINDS
from rules.maps.measuring import EDGES
from rules.maps.svg import draw
from rules.maps.themes import LOOKS
from workshop.map_editor.boxes import Box, Options
from workshop.map_editor.changes import OFFERS, Draft
from workshop.map_editor.typed import FITTED, ROUND, SOLO, is_placed_by_sides

OWN_SIZES = {"width": "its width", "depth": "its depth"}
LIMITS = (
    f"Up to {shapes.MAX_SHAPES} pieces and {shapes.MAX_MEASURES} distances, with labels of up to "
    f"{shapes.MAX_LABEL} letters, on a table of {shapes.SHORTEST_SIDE}″ to {shapes.LONGEST_SIDE}″ a side."
)


class Row(NamedTuple):
    """A piece or a distance."""

    key: str
    title: str
    hidden: dict[str, str]
    boxes: list[Box]
    measured_to: str = ""  # of a piece: "sides" or "middle"


class Page:
    def __init__(self, name: str, draft: Draft) -> None:
        self.name = name
        self.draft = draft
        self.titles = self._titles()

    def context(self) -> dict[str, Any]:
        reading = self.draft.reading
        looks = {str(style): look.name for style, look in LOOKS.items()}
        offers = {
            heading: {key: offer.about.name for key, offer in offered.items()}
            for heading, offered in OFFERS.items()
        }
        choose = {"": {"": "Choose…"}}
        ends = {"Edges": EDGES, "Pieces": self.titles, "Across the piece": OWN_SIZES}
        return {
            "name": self.name,
            "drawing": mark_safe(draw(reading.map, name=f"{self.name}-drawing", keyed=True)),
            "caption": reading.map.caption,
            "hidden": {f"{self.name}-{box}": self._text(box) for box in (SOLO, FITTED)},
            "limits": LIMITS,
            "chosen": self.draft.chosen,
            "start": self._box("start", "Start from", groups=choose | _starts())._replace(value=""),
            "add": self._box("add", "Add a piece", groups=choose | offers)._replace(value=""),
            "size": [self._box("width", "Table width ″"), self._box("depth", "Table depth ″")],
            "look": [
                self._box("style", "Setting", groups={"": looks}),
                self._box("ranges", "One range ″, if the game has them"),
                self._box("note", "Note under the map", shapes.MAX_NOTE),
            ],
            "pieces": [self._piece(key) for key in reading.pieces],
            "distances": [self._distance(key) for key in reading.distances],
            "new_distance": [
                self._box("from", "Measure from", groups=choose | {"Pieces": self.titles}),
                self._box("to", "Measure to", groups=choose | ends),
            ],
        }

    def _text(self, box: str) -> str:
        return self.draft.typed.get(box, "")

    def _box(
        self, box: str, label: str, most_letters: int | None = None, groups: dict[str, Options] | None = None
    ) -> Box:
        error = self.draft.errors.get(box, "")
        return Box(f"{self.name}-{box}", label, self._text(box), error, most_letters, groups)

    def _hidden(self, key: str, *boxes: str) -> dict[str, str]:
        return {f"{self.name}-{key}-{box}": self._text(f"{key}-{box}") for box in boxes}

    def _titles(self) -> Options:
        """Each piece's kind, with its label, or with a number if it has none."""
        look = LOOKS[self.draft.reading.map.style]
        seen: Counter[str] = Counter()
        titles = {}
        for key in self.draft.reading.pieces:
            kind = self._text(f"{key}-kind")
            title = look.word_for(kind) if kind in KINDS else "Piece"
            if label := self._text(f"{key}-label")[: shapes.MAX_LABEL]:
                title += f": {label}"
            seen[title] += 1
            titles[key] = title if seen[title] == 1 else f"{title} ({seen[title]})"
        return titles

    def _piece(self, key: str) -> Row:
        outline = self._text(f"{key}-outline")
        labels = {"x": "From left ″", "y": "From top ″"}
        if outline == ROUND:
            labels |= {"width": "Across ″"}
        else:
            labels |= {"width": "Width ″", "depth": "Depth ″", "turn": "Turned °"}
        boxes = [self._box(f"{key}-label", "Label", shapes.MAX_LABEL)]
        boxes += [self._box(f"{key}-{box}", label) for box, label in labels.items()]
        measured_to = "sides" if is_placed_by_sides(self._text(f"{key}-kind"), outline) else "middle"
        return Row(key, self.titles[key], self._hidden(key, "kind", "outline"), boxes, measured_to)

    def _distance(self, key: str) -> Row:
        names = self.titles | EDGES | OWN_SIZES
        first, second = self._text(f"{key}-from"), self._text(f"{key}-to")
        title = "A fixed line"
        if first in names and second in names:
            joining = "," if second in OWN_SIZES else " to"
            title = f"{names[first]}{joining} {names[second]}"
        if measure := self.draft.reading.measures.get(key):
            title += f" · {measure.text}"
        box = self._box(f"{key}-text", "Words in place of the number", shapes.MAX_LABEL)
        return Row(key, title, self._hidden(key, "from", "to", "line"), [box])


def _starts() -> dict[str, Options]:
    """The layouts, then each game's missions that have a map."""
    groups = {"Layouts": {slug: deployment.name for slug, deployment in DEPLOYMENTS.items()}}
    for listing in library.listings().values():
        game = GAMES[listing.game]
        if game.play.has_maps:
            groups.setdefault(game.name, {})[listing.slug] = listing.name
    return groups
