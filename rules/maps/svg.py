"""A map as SVG, for a page or for typst.

It has two colours: ink, which is `currentColor`, and white paper. A stylesheet can give `.table-map` another fill for
the paper, and `.markers` another colour for the markers.
"""

from math import dist

from rules.maps import marks
from rules.maps.artwork import GROUND_TILE, GROUNDS, SOLID
from rules.maps.description import describe
from rules.maps.key import draw_key
from rules.maps.kinds import COVERS as KEY  # noqa: F401 (released name)
from rules.maps.kinds import TERRAIN
from rules.maps.labels import Label, place_labels
from rules.maps.marks import STYLES as STYLES  # released name
from rules.maps.pen import FONTS, FULL_SIDE, LINE, Pen, lettering, printable, text
from rules.maps.pen import UNIT as UNIT  # released name
from rules.maps.scenery import draw_terrain
from rules.maps.shapes import Map

BORDER = 5  # the chequered band round the table
MARGIN = 10  # from the table to the drawing's edge
GROUND_LEVEL = ("road", "water", "hill")  # other terrain can stand on these


def draw(plan: Map, name: str = "map", keyed: bool = False) -> str:
    """Two maps on one page need different names. If `keyed`, each part says whose it is, for a script to move."""
    pen = Pen(plan, name)
    left = (pen.width - FULL_SIDE) / 2  # a narrow table stands in the middle
    key, key_height = draw_key(pen, plan, left, pen.height + MARGIN + 2)
    body = _table(pen, plan, keyed) + key
    view = f"{left - MARGIN:.0f} {-MARGIN} {FULL_SIDE + 2 * MARGIN} {pen.height + 2 * MARGIN + key_height + 2:.0f}"
    width, depth = plan.size
    sizes = f' data-unit="{pen.unit:.4f}" data-width="{width}" data-depth="{depth}"' if keyed else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}" class="table-map"{sizes} role="img" '
        f'aria-label="{printable(describe(plan))}" fill="#fff" stroke="currentColor" stroke-width="{LINE}" '
        f'stroke-linecap="round" stroke-linejoin="round" font-family="{FONTS}">'
        f"<defs>{''.join(pen.definitions.values())}</defs>{body}</svg>"
    )


def _table(pen: Pen, plan: Map, keyed: bool) -> str:
    """In layers, from the ground up."""

    def part(key: str, drawn: str) -> str:
        return f'<g data-piece="{printable(key)}">{drawn}</g>' if keyed and key else drawn

    fills, ground_level, terrain, edges, markers = [], [], [], [], []
    for shape in plan.shapes:
        if shape.kind in marks.AREAS:
            fills.append(part(shape.key, marks.area_fill(pen, shape)))
            edges.append(part(shape.key, marks.area_edge(pen, shape)))
        elif shape.kind in GROUND_LEVEL:
            ground_level.append(part(shape.key, draw_terrain(pen, shape)))
        elif shape.kind in TERRAIN or shape.kind == "wall":
            terrain.append(part(shape.key, draw_terrain(pen, shape)))
        else:
            markers.append(part(shape.key, marks.marker(pen, shape)))
    lines = [(pen.point(measure.start), pen.point(measure.end)) for measure in plan.measures]
    distances = "".join(marks.dimension(start, end) for start, end in lines if dist(start, end) >= 1)
    labels = place_labels(pen, plan)
    leaders = "".join(part(label.key, _leader(label)) for label in labels if label.leads_to)

    outline = f"M0 0H{pen.width:.0f}V{pen.height:.0f}H0z"
    clip = pen.define("table", "clipPath", "", f'<path d="{outline}"/>')
    return (
        _ground(pen, plan, outline)
        + f'<g clip-path="url({clip})">{"".join(ground_level + fills + terrain + edges)}{distances}</g>'
        + _border(pen, plan, outline)
        + f'{leaders}<g class="markers">{"".join(markers)}</g>'
        + "".join(part(label.key, _label(label)) for label in labels)
    )


def _ground(pen: Pen, plan: Map, outline: str) -> str:
    step = plan.grid * pen.unit
    width, depth = plan.size
    down = [f"M{line * step:.0f} 0V{pen.height:.0f}" for line in range(1, -(-width // plan.grid))]
    across = [f"M0 {line * step:.0f}H{pen.width:.0f}" for line in range(1, -(-depth // plan.grid))]
    texture = pen.pattern("ground", GROUND_TILE, GROUNDS[pen.style], opacity=0.32)
    return (
        f'<path d="{outline}" stroke="none"/><path d="{outline}" fill="{texture}" stroke="none"/>'
        f'<path d="{"".join(down + across)}" fill="none" stroke-width=".8" stroke-opacity=".3"/>'
    )


def _border(pen: Pen, plan: Map, outline: str) -> str:
    """Chequered like a survey map's, two checks to each square of the grid, so that it serves as a ruler."""
    right, bottom = round(pen.width), round(pen.height)
    outer = f"M{-BORDER} {-BORDER}H{right + BORDER}V{bottom + BORDER}H{-BORDER}z"
    half = BORDER / 2
    sides = f"M0 {-half}H{right}M0 {bottom + half}H{right}M{-half} 0V{bottom}M{right + half} 0V{bottom}"
    checks = (
        f'stroke-width="{BORDER - 1}" stroke-dasharray="{plan.grid * pen.unit / 2:.2f}" stroke-linecap="butt"'
    )
    corners = "".join(f"M{x - 4} {y - 4}h8v8h-8z" for x in (-3, right + 3) for y in (-3, bottom + 3))
    return f'<path d="{outline}{outer}" fill="none"/><path d="{sides}" fill="none" {checks}/><path d="{corners}" {SOLID}/>'


def _leader(label: Label) -> str:
    assert label.leads_to
    (x, y), (to_x, to_y) = label.middle, label.leads_to
    return f'<path d="M{x:.0f} {y:.0f}L{to_x:.0f} {to_y:.0f}" stroke-width="1"/>'


def _label(label: Label) -> str:
    left, top, right, bottom = label.box
    plate = ""
    if label.has_plate:
        size = f'width="{right - left:.0f}" height="{bottom - top:.0f}"'
        plate = f'<rect x="{left:.0f}" y="{top:.0f}" {size} rx="4" stroke="none"/>'
    return plate + lettering(text(*label.middle, label.words, label.size, ' font-weight="bold"'))
