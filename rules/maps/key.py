"""The scale and the key, in rows under the table. The key has only what the map has."""

from typing import NamedTuple

from rules.maps import marks
from rules.maps.artwork import SOLID
from rules.maps.geometry import Frame
from rules.maps.kinds import COVERS, KINDS, TERRAIN, named_by_key
from rules.maps.pen import FULL_SIDE, LARGE_TYPE, Pen, lettering, text, text_width
from rules.maps.scenery import LONG, draw_in, is_high_wall
from rules.maps.shapes import FOOT, Kind, Map, Shape, centred_box

ROW = 25
SAMPLE = 22
AFTER_SAMPLE = 5
AFTER_WORDS = 6
KEY_TYPE = LARGE_TYPE
HEADING_WIDTH = 118
HIGH_WALL = "High wall"


class Entry(NamedTuple):
    words: str
    kind: Kind


def name_of(pen: Pen, shape: Shape) -> str:
    if is_high_wall(shape):
        return HIGH_WALL
    if shape.kind == "objective" and (name := named_by_key(shape)):
        return name
    return pen.look.word_for(shape.kind)


def draw_key(pen: Pen, plan: Map, left: float, top: float) -> tuple[str, float]:
    """The drawing, and its height. Each grade of cover starts a row, with its heading in the margin."""
    y = top + ROW / 2
    samples, words, x = _scale(pen, plan, left, y)
    for cover, entries in _groups(pen, plan).items():
        indent = left
        if cover:
            x = indent = left + HEADING_WIDTH
            y += ROW
            words += text(left, y, f"{cover.capitalize()}:", KEY_TYPE, ' font-weight="bold"')
        for entry in entries:
            width = SAMPLE + AFTER_SAMPLE + text_width(entry.words, KEY_TYPE)
            if x + width > left + FULL_SIDE:
                x, y = indent, y + ROW
            samples += _sample(pen, entry, x + SAMPLE / 2, y)
            words += text(x + SAMPLE + AFTER_SAMPLE, y, entry.words, KEY_TYPE)
            x += width + AFTER_WORDS
    return samples + lettering(words, anchor="start"), y + ROW / 2 - top


def _scale(pen: Pen, plan: Map, left: float, y: float) -> tuple[str, str, float]:
    """A bar in four parts, its words, and where the key can start."""
    inches = plan.range_inches or FOOT
    parts = 2 if plan.range_inches else 4
    part = inches * pen.unit / parts
    bar = f'<path d="M{left:.0f} {y - 3:.0f}h{parts * part:.0f}v6H{left:.0f}z"/>'
    dark = "".join(
        f"M{left + number * part:.0f} {y - 3:.0f}h{part:.0f}v6h{-part:.0f}z" for number in range(0, parts, 2)
    )
    words = f"{inches}″ = range 1 (R1)" if plan.range_inches else f"{inches}″"
    words_x = left + parts * part + AFTER_SAMPLE
    end = words_x + text_width(words, KEY_TYPE) + AFTER_WORDS
    return f'{bar}<path d="{dark}" {SOLID}/>', text(words_x, y, words, KEY_TYPE), end


def _groups(pen: Pen, plan: Map) -> dict[str, list[Entry]]:
    """What the mission places, unless a label already says what it is, and then the terrain by its cover."""
    kinds: dict[str, Kind] = {}
    labelled = {shape.kind for shape in plan.shapes if len(shape.label) > marks.LONGEST_NUMBER}
    for shape in plan.shapes:
        if shape.kind in TERRAIN or shape.kind not in labelled or marks.is_numbered(shape):
            kinds[name_of(pen, shape)] = shape.kind

    groups: dict[str, list[Entry]] = {cover: [] for cover in ("", *COVERS.values())}
    for words, kind in sorted(kinds.items(), key=lambda item: item[1] in TERRAIN):
        cover = KINDS[kind].cover if pen.grades_cover else ""
        groups[cover].append(Entry(words, kind))
    return {cover: entries for cover, entries in groups.items() if entries}


def _sample(pen: Pen, entry: Entry, x: float, y: float) -> str:
    kind = entry.kind
    if kind in TERRAIN or kind in LONG:
        high_wall = entry.words == HIGH_WALL
        depth = 14 if kind == "road" else 7 if kind in LONG or high_wall else SAMPLE
        return draw_in(pen, kind, Frame((x, y), SAMPLE, depth), high_wall)
    at = (x / pen.unit, y / pen.unit)
    if kind in marks.AREAS:
        shape = centred_box(kind, at, (SAMPLE - 2) / pen.unit, (SAMPLE - 6) / pen.unit)
        return marks.area_fill(pen, shape) + marks.area_edge(pen, shape)
    if kind == "exit":
        drawn = marks.arrow(x, y, turn=0, size=0.7)
    else:
        full_size = marks.marker(pen, Shape(kind=kind, label="1"))
        drawn = f'<g transform="translate({x:.0f} {y:.0f})scale(.62)">{full_size}</g>'
    return f'<g class="markers">{drawn}</g>'
