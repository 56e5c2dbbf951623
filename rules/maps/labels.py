"""Finding each label a place where it hides no marker and no other label. Lengths are in the drawing's units."""

from collections.abc import Iterable, Iterator, Sequence
from math import dist
from typing import NamedTuple

from rules.maps.geometry import bounds
from rules.maps.kinds import MARKERS, ZONES
from rules.maps.marks import is_numbered, middle_of, radius_of
from rules.maps.pen import FULL_SIDE, LARGE_TYPE, SMALL_TYPE, Pen, text_width
from rules.maps.shapes import Map, Measure, Point, Shape, along

Box = tuple[float, float, float, float]  # left, top, right, bottom

PADDING = 2  # between the letters and the edge of their plate
GAP = 3  # between a plate and what it names, or the table's edge
SMALL_ZONE = 16  # a round zone of this radius or less is kept as clear as a marker
AROUND = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))
FURTHER = (0, 24, 52)  # from what it names. Past the first, a line leads back there.
ALONG_A_LINE = (0.5, 0.35, 0.65, 0.2, 0.8)
ARROWHEAD_ROOM = 11
INSIDE_A_RING = 2.4  # from its edge to a label's middle, in halves of the label's height
MIDDLE_OF_A_LINE = (5, 30)  # the least and most, each way, that a number beside it keeps clear


class Label(NamedTuple):
    words: str
    size: int
    box: Box
    key: str = ""  # of its shape
    has_plate: bool = True  # a patch of paper under it
    leads_to: Point | None = None

    @property
    def middle(self) -> Point:
        left, top, right, bottom = self.box
        return (left + right) / 2, (top + bottom) / 2


def place_labels(pen: Pen, plan: Map) -> list[Label]:
    """A label for which the map has no room is left off. The map's description still has it."""
    placer = _Placer(pen, plan)
    named = [shape for shape in plan.shapes if shape.label]
    # Whatever has the least choice goes first.
    for shape in named:
        if _is_marker(pen, shape):
            placer.name(shape)
    for shape in named:
        if not _is_marker(pen, shape) and not shape.points:
            placer.name(shape)
    for measure in plan.measures:
        placer.number(measure)
    for shape in named:
        if not _is_marker(pen, shape) and shape.points:
            placer.name(shape)
    return placer.labels


def _is_marker(pen: Pen, shape: Shape) -> bool:
    """Whether a label would hide it."""
    if shape.kind in ZONES:
        return not shape.points and radius_of(pen, shape) <= SMALL_ZONE
    return shape.kind in MARKERS and shape.kind not in ("ring", "wall")


def box_of(pen: Pen, shape: Shape) -> Box:
    if shape.points:
        left, top, right, bottom = bounds(shape.points)
        return (*pen.point((left, top)), *pen.point((right, bottom)))
    radius = radius_of(pen, shape)
    return _box_at(middle_of(pen, shape), radius, radius)


def _box_at(middle: Point, half_width: float, half_height: float) -> Box:
    x, y = middle
    return x - half_width, y - half_height, x + half_width, y + half_height


def _arrowheads(pen: Pen, measure: Measure) -> list[Box]:
    """The stretch at each end of a distance's line, which shows what it runs to."""
    start, end = pen.point(measure.start), pen.point(measure.end)
    share = min(2 * ARROWHEAD_ROOM / max(dist(start, end), 1), 0.5)
    return [bounds((tip, along(tip, tail, share))) for tip, tail in ((start, end), (end, start))]


def _half_size(words: str, size: int) -> Point:
    return text_width(words, size) / 2 + PADDING, size / 2 + PADDING / 2


def _shortened(words: str, size: int) -> str:
    """So that it is no wider than the drawing. The map's description has all of it."""
    while text_width(words, size) > FULL_SIDE - 2 * (PADDING + GAP):
        words = words.removesuffix("…")[:-1] + "…"
    return words


def _on_table(middle: float, half: float, side: float) -> float:
    """The nearest middle that keeps a label within that side. One that is too long overhangs both ends alike."""
    margin = min(half + GAP, side / 2)
    return max(margin, min(middle, side - margin))


class _Placer:
    """Places labels one at a time, each clear of those before it."""

    def __init__(self, pen: Pen, plan: Map) -> None:
        self.pen = pen
        self.markers = [box_of(pen, shape) for shape in plan.shapes if _is_marker(pen, shape)]
        self.arrowheads = [box for measure in plan.measures for box in _arrowheads(pen, measure)]
        self.taken: list[Box] = []
        self.labels: list[Label] = []

    def name(self, shape: Shape) -> None:
        """Inside the shape if it can be, and otherwise beside it."""
        words = _shortened(shape.label, LARGE_TYPE)
        half_width, half_height = half = _half_size(words, LARGE_TYPE)
        left, top, right, bottom = own_box = box_of(self.pen, shape)
        x, y = middle = middle_of(self.pen, shape)
        label = Label(words, LARGE_TYPE, _box_at(middle, *half), shape.key)

        if _is_marker(self.pen, shape):
            has_room = (
                shape.kind == "building"
                and 2 * half_width <= right - left
                and 2 * half_height <= bottom - top
            )
            if shape.kind != "exit" and (is_numbered(shape) or has_room):
                others = [box for box in self.markers if box != own_box]
                if _is_clear(label.box, self.taken) and _is_clear(label.box, others):
                    self._keep(label._replace(has_plate=not is_numbered(shape)))
                    return
        elif shape.kind == "ring":  # just inside the top, clear of what it surrounds
            inset = INSIDE_A_RING * half_height
            if self._try(label, [(x, top + inset), (x, bottom - inset)]):
                return
        elif shape.kind in ZONES and (shape.points or half_width <= (right - left) / 2 + PADDING):
            across, down = (right - left) / 4, (bottom - top) / 4
            if self._try(label, [middle, (x, y - down), (x, y + down), (x + across, y), (x - across, y)]):
                return
        self._put_beside(label, own_box)

    def number(self, measure: Measure) -> None:
        if not measure.text:
            return
        start, end = self.pen.point(measure.start), self.pen.point(measure.end)
        words = _shortened(measure.text, SMALL_TYPE)
        half_width, half_height = half = _half_size(words, SMALL_TYPE)
        middle = along(start, end, 0.5)
        label = Label(words, SMALL_TYPE, _box_at(middle, *half))
        # On the line, if that leaves its arrowheads showing.
        across, down = abs(end[0] - start[0]), abs(end[1] - start[1])
        has_room = across / 2 > half_width + ARROWHEAD_ROOM or down / 2 > half_height + ARROWHEAD_ROOM
        if has_room and self._try(label, (along(start, end, share) for share in ALONG_A_LINE)):
            return
        least, most = MIDDLE_OF_A_LINE
        reach_x, reach_y = (max(least, min(length / 2, most)) for length in (across, down))
        self._put_beside(label, _box_at(middle, reach_x, reach_y))

    def _put_beside(self, label: Label, box: Box) -> None:
        middle = along(box[:2], box[2:], 0.5)
        for further in FURTHER:
            leading = label._replace(leads_to=middle) if further else label
            middles = list(_around(box, _half_size(label.words, label.size), further))
            if self._try(leading, middles, [box, *self.arrowheads]) or self._try(leading, middles, [box]):
                return

    def _try(self, label: Label, middles: Iterable[Point], shunned: Sequence[Box] = ()) -> bool:
        """Keep it at the first of these that is clear, once it is moved on to the table."""
        half_width, half_height = _half_size(label.words, label.size)
        for x, y in middles:
            middle = _on_table(x, half_width, self.pen.width), _on_table(y, half_height, self.pen.height)
            box = _box_at(middle, half_width, half_height)
            if _is_clear(box, shunned) and _is_clear(box, self.taken) and _is_clear(box, self.markers):
                self._keep(label._replace(box=box))
                return True
        return False

    def _keep(self, label: Label) -> None:
        self.labels.append(label)
        self.taken.append(label.box)


def _around(box: Box, half_size: Point, further: float) -> Iterator[Point]:
    left, top, right, bottom = box
    x, y = (left + right) / 2, (top + bottom) / 2
    reach_x = (right - left) / 2 + half_size[0] + GAP + further
    reach_y = (bottom - top) / 2 + half_size[1] + GAP + further
    return ((x + across * reach_x, y + down * reach_y) for across, down in AROUND)


def _is_clear(box: Box, others: Sequence[Box]) -> bool:
    left, top, right, bottom = box
    for other in others:  # noqa: SIM110 (`any` takes twice as long)
        if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
            return False
    return True
