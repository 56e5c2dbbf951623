"""Cutting a chronicle into parts, because typst holds all that it sets in memory at once."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from missions.pdf.engine import Json

# Roughly the memory that typst takes for each, in kilobytes.
LETTER = 0.6
CELL = 22  # or line, or heading
PHOTO = 2400
PICTURES = {"portrait": 400, "banner": 2 * PHOTO, "picture": 2 * PHOTO}  # by their keys
PART = 110_000

# Each kind of section in the order of printing, with those of its lists that can be cut.
SECTIONS = {
    "prologue": ("story",),
    "tables": ("rows",),
    "chapters": ("photos", "paragraphs", "story"),
    "rolls": ("rows",),
    "sides": ("rows",),
    "appendix": ("rows",),
}
PHOTOS_ACROSS = 2


class Piece(NamedTuple):
    """A stretch of one section that is never cut."""

    list_name: str
    items: list[Any]
    weight: float


def parts_of(body: Json) -> Iterator[Json]:
    """Bodies for `typst/chronicle.typ` that together hold all of this one. A section may run on into the next."""
    part = _without(body, SECTIONS)
    weight = _weight(part)
    for kind, list_names in SECTIONS.items():
        for section in body[kind]:
            pieces = list(_pieces(section, list_names))
            first_weight = pieces[0].weight if pieces else 0
            if weight + first_weight > PART:  # so that no heading is left alone
                yield part
                part, weight = _blank_part(body), 0
            begun = _without(section, list_names)
            part[kind].append(begun)
            weight += _weight(begun)

            for index, piece in enumerate(pieces):
                if index > 0 and weight + piece.weight > PART:
                    yield part
                    part, weight = _blank_part(body), 0
                    begun = _without(section, list_names) | {"title": f"{section['title']} (continued)"}
                    part[kind].append(begun)
                begun[piece.list_name] += piece.items
                weight += piece.weight
    yield part


def _blank_part(body: Json) -> Json:
    return _without(body, SECTIONS) | {"intro": "", "banner": "", "picture": "", "race": None}


def _without(whole: Json, list_names: Iterable[str]) -> Json:
    return whole | {name: [] for name in list_names}


def _pieces(section: Json, list_names: Iterable[str]) -> Iterator[Piece]:
    for name in list_names:
        items = list(section[name])
        if name == "photos":
            for start in range(0, len(items), PHOTOS_ACROSS):
                row = items[start : start + PHOTOS_ACROSS]
                yield Piece(name, row, PHOTO * len(row))
        else:
            for item in items:
                weight = _weight(item)
                if weight > 2 * PART:
                    raise ValueError(f"One row of “{section['title']}” is too long to print.")
                yield Piece(name, [item], weight)


def _weight(value: object) -> float:
    if isinstance(value, dict):
        return sum(
            PICTURES[key] if item and key in PICTURES else _weight(item) for key, item in value.items()
        )
    if isinstance(value, list | tuple):
        return sum(_weight(item) for item in value)
    return CELL + LETTER * len(str(value))
