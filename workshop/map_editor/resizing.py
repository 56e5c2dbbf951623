"""A layout follows the table's size: what was at an edge stays there, and the rest keeps its proportions."""

from rules.maps.geometry import bounds
from rules.maps.shapes import Shape, Size
from workshop.map_editor.reading import ROUNDING, Reading
from workshop.map_editor.typed import FITTED, Typed, as_number, as_text, is_placed_by_sides


def fitted(typed: Typed) -> Typed:
    """The boxes, once the pieces have followed any change to the table's size."""
    old_width, _, old_depth = typed.get(FITTED, "").partition(" ")
    sides = {box: typed.get(box, "") for box in ("width", "depth")}
    if not old_depth or (old_width, old_depth) == (sides["width"], sides["depth"]):
        return typed
    table = Reading(sides)
    if table.errors.keys() & sides.keys():
        return typed
    width, depth = table.size
    before = Reading(typed | {"width": old_width, "depth": old_depth})
    moved = {"width": str(width), "depth": str(depth), FITTED: f"{width} {depth}"}
    for key, shape in before.shapes.items():
        moved |= _piece(typed, key, shape, before.size, table.size)
    for key, measure in before.measures.items():
        if typed.get(f"{key}-line"):  # it follows no piece
            across, down = width / before.size[0], depth / before.size[1]
            ends = [f"{as_text(x * across)},{as_text(y * down)}" for x, y in (measure.start, measure.end)]
            moved[f"{key}-line"] = " ".join(ends)
    return typed | moved


def _piece(typed: Typed, key: str, shape: Shape, old: Size, new: Size) -> Typed:
    outline = typed.get(f"{key}-outline", "")
    by_sides = is_placed_by_sides(shape.kind, outline)
    turn = as_number(typed.get(f"{key}-turn", "")) or 0
    can_stretch = bool(shape.points) and turn % 90 == 0
    sizes = ("depth", "width") if turn % 180 else ("width", "depth")  # its boxes, across and down the table
    edges = bounds(shape.points or [shape.at])
    boxes = {}
    for axis, (place, size) in enumerate(zip("xy", sizes, strict=True)):
        if old[axis] == new[axis]:
            continue
        start, end = edges[axis], edges[axis + 2]
        ratio = new[axis] / old[axis]
        at_start, at_end = start <= ROUNDING, end >= old[axis] - ROUNDING
        span = end - start
        # A strip keeps its depth, as a rule gives it, but a corner or a quarter is a share of the table.
        if can_stretch and ((at_start and at_end) or (by_sides and outline) or span > new[axis]):
            span *= ratio
            boxes[f"{key}-{size}"] = as_text(span)
        middle = (start + end) / 2 * ratio
        if by_sides:
            room = max(0, new[axis] - span)
            near_side = 0 if at_start else room if at_end else min(max(0, middle - span / 2), room)
            boxes[f"{key}-{place}"] = as_text(near_side)
        else:
            boxes[f"{key}-{place}"] = as_text(middle)
    return boxes
