"""Drawing the map. `formats/map/static/map/island.js` repaints its territories, by their classes, for the slider."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from rules.map_campaign.drawing import artwork
from rules.map_campaign.drawing.lettering import as_text, lettered, lines_of
from rules.map_campaign.drawing.liveries import Livery
from rules.map_campaign.drawing.palettes import DAY, Palette
from rules.map_campaign.drawing.sea import Frame, centre, frame_round, sea
from rules.map_campaign.hexes import Hex

Mark = Literal["", "contested", "target"]
TYPE = 'font-family="Libertinus Serif" font-weight="700" text-anchor="middle"'  # a page has its own font
ROUNDED = 'stroke-linejoin="round" stroke-linecap="round"'
TINT = 0.2
HOME_TINT = 0.38
TILES_REMEMBERED = 2048  # an action changes only a few, so the next visit draws only those


class Link(NamedTuple):
    """With its words for a screen reader, in three parts since the slider changes the last two."""

    address: str
    what: str
    whose: str = ""
    note: str = ""


class Tile(NamedTuple):
    """A territory, as it is to be drawn."""

    id: int
    hex: Hex
    name: str
    kind: str
    livery: Livery | None = None  # its holder's
    is_home: bool = False  # a spare one, if no one holds it
    mark: Mark = ""
    link: Link | None = None
    emphasis: Literal["", "picked", "faint"] = ""


def island(
    tiles: Sequence[Tile],
    liveries: Iterable[Livery],
    label: str,
    *,
    palette: Palette = DAY,
    frame: Frame | None = None,
    vacancies: Sequence[tuple[Hex, Link]] = (),
) -> str:
    """`liveries` are all that it may come to show. `vacancies` are hexes of sea, each drawn with a plus."""
    land = frozenset(tile.hex for tile in tiles)
    frame = frame or frame_round(land.union(hex for hex, _ in vacancies))
    sides = {tile.hex: tile.livery.side for tile in tiles if tile.livery}
    drawn = "".join(_tile(tile, _border(tile.hex, sides), palette) for tile in tiles)
    drawn += "".join(_vacancy(hex, link) for hex, link in vacancies)
    role = "group" if any(tile.link for tile in tiles) else "img"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="island" viewBox="{" ".join(map(str, frame))}" '
        f'role="{role}" aria-label="{as_text(label)}" {ROUNDED} {TYPE}>'
        f"<defs>{_SHAPES}{_patterns(liveries, palette)}</defs>"
        f'<g aria-hidden="true">{sea(land, frame, palette)}</g>{drawn}</svg>'
    )


_SHAPES = (
    f'<path id="hex" d="{artwork.OUTLINE}"/><clipPath id="in-hex"><path d="{artwork.OUTLINE}"/></clipPath>'
    + "".join(f'<g id="kind-{key}">{art}{artwork.GROUND}</g>' for key, art in artwork.KINDS.items())
)


def _patterns(liveries: Iterable[Livery], palette: Palette) -> str:
    colours = {livery.pattern: livery.colour for livery in liveries}
    return "".join(
        f'<pattern id="pattern-{number}" width="12" height="12" patternUnits="userSpaceOnUse">'
        f'<path class="{colour.css_class}" color="{palette.of(colour)}" d="{artwork.PATTERNS[number]}" '
        'fill="none" stroke="currentColor" stroke-width="1.4"/></pattern>'
        for number, colour in colours.items()
    )


def _border(hex: Hex, sides: dict[Hex, int]) -> str:
    """The edges at which its side's land ends."""
    if hex not in sides:
        return ""
    side = sides[hex]
    facing = zip(artwork.EDGES, hex.neighbours, strict=True)
    return "".join(edge for edge, neighbour in facing if sides.get(neighbour) != side)


@lru_cache(maxsize=TILES_REMEMBERED)
def _tile(tile: Tile, border: str, palette: Palette) -> str:
    livery = tile.livery
    lines = lines_of(tile.name)
    art_place = "translate(0 -24) scale(.68)" if len(lines) == 3 else "translate(0 -13)"
    mark_place = "translate(31 -33)" if len(lines) == 3 else "translate(32 -23)"
    inside = (
        f'<use href="#hex" class="ground" fill="{palette.land}" stroke="{palette.grid}"/>'
        f"{_holding(livery, border, tile.is_home, palette)}"
        f'<use href="#kind-{as_text(tile.kind)}" class="art" transform="{art_place}" '
        f'fill="{palette.paper}" stroke="{palette.ink}" stroke-width="1.5"/>'
        f'<g class="lettering" fill="{palette.ink}" stroke="{palette.paper}" stroke-width="3.5" '
        f'paint-order="stroke">{lettered(lines)}</g>'
        f'<g transform="translate(0 39)">{_badge(livery, tile.is_home, palette)}</g>'
    )
    if tile.mark:
        inside += f'<g transform="{mark_place}">{_mark(tile.mark, palette)}</g>'
    classes = " ".join(filter(None, ("hex", tile.mark, tile.emphasis, livery and livery.colour.css_class)))
    if livery and livery.dropped:
        classes += " dropped"
    colour = palette.of(livery.colour) if livery else palette.unclaimed
    attributes = f'class="{classes}" color="{colour}"'
    if tile.link:  # for the slider. A mere picture is the same whatever its rows' ids
        attributes = f'id="territory-{tile.id}" {attributes}'
    return _placed(tile.hex, tile.link, attributes, inside)


def _placed(hex: Hex, link: Link | None, attributes: str, inside: str) -> str:
    x, y = centre(hex)
    attributes += f' transform="translate({x} {y})" data-q="{hex.q}" data-r="{hex.r}"'
    inside += '<use href="#hex" class="ring" transform="scale(.9)" fill="none"/>'
    if link is None:
        return f"<g {attributes}>{inside}</g>"
    label = as_text(" ".join(filter(None, (link.what, link.whose, link.note))))
    words = f'aria-label="{label}" data-what="{as_text(link.what)}" data-note="{as_text(link.note)}"'
    return f'<a href="{as_text(link.address)}" {attributes} {words}>{inside}</a>'


def _hidden_without(livery: Livery | None) -> str:
    """What shows a holder is on unclaimed land too, for the slider to reveal."""
    return "" if livery else ' display="none"'


def _holding(livery: Livery | None, border: str, is_home: bool, palette: Palette) -> str:
    """Half of the border's width is cut off, so that two sides' borders lie side by side."""
    tint = (HOME_TINT if is_home else TINT) if palette.is_coloured else 0
    pattern = livery.pattern if livery else 0
    strength = 0.3 if palette.is_coloured else 0.7  # without colour, the pattern has all the work to do
    return (
        f'<g class="held"{_hidden_without(livery)}>'
        f'<use href="#hex" class="tint" fill="currentColor" fill-opacity="{tint}"/>'
        f'<use href="#hex" class="pattern" fill="url(#pattern-{pattern})" fill-opacity="{strength}"/>'
        f'<path class="border" d="{border}" fill="none" stroke="currentColor" stroke-width="9" '
        'clip-path="url(#in-hex)"/></g>'
    )


def _badge(livery: Livery | None, is_home: bool, palette: Palette) -> str:
    letters = livery.letters if livery else ""
    spare = ""
    if is_home:
        colours = f'fill="{palette.paper}" stroke="{palette.ink}"'
        spare = f'<path class="art" d="{artwork.HOUSE}" {colours} stroke-width="1.6" transform="scale(.88)"/>'
    return (
        f'{spare}<g class="held badge"{_hidden_without(livery)}>'
        f'<path d="{artwork.HOUSE if is_home else artwork.DISC}" fill="currentColor" stroke="{palette.paper}" '
        f'stroke-width="1.5"/><text y="5.8" font-size="17" fill="{palette.paper}">{as_text(letters)}</text></g>'
    )


def _mark(mark: str, palette: Palette) -> str:
    return (
        f'<g class="mark is-{mark}" fill="{palette.ink}" stroke="{palette.paper}">'
        f'<circle r="13" stroke-width="1.5"/>{artwork.MARKS[mark]}</g>'
    )


def _vacancy(hex: Hex, link: Link) -> str:
    inside = '<use href="#hex" class="plot" transform="scale(.8)"/><path class="plus" d="M-13 0h26M0-13v26"/>'
    return _placed(hex, link, 'class="hex vacant"', '<use href="#hex" fill="transparent"/>' + inside)


# Small pictures, for a key


def _small(box: str, inside: str, classes: str = "", attributes: str = "") -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="island sign {classes}" viewBox="{box}" '
        f'aria-hidden="true" {ROUNDED} {TYPE} {attributes}>{inside}</svg>'
    )


@lru_cache(maxsize=256)
def swatch(livery: Livery, palette: Palette = DAY, *, alone: bool = False) -> str:
    """A hex in a livery. Unless it stands `alone`, it borrows its shapes from a map on the same page."""
    shapes = f"<defs>{_SHAPES}{_patterns([livery], palette)}</defs>" if alone else ""
    inside = (
        f'{shapes}<use href="#hex" class="ground" fill="{palette.land}"/>'
        f'<use href="#hex" class="tint" fill="currentColor" fill-opacity="{TINT if palette.is_coloured else 0}"/>'
        '<g clip-path="url(#in-hex)">'  # the pattern is enlarged, or it would be a blur at this size
        f'<use href="#hex" transform="scale(2)" fill="url(#pattern-{livery.pattern})" fill-opacity=".6"/>'
        '<use href="#hex" fill="none" stroke="currentColor" stroke-width="12"/></g>'
    )
    if livery.letters:
        inside += f'<g transform="scale(2.6)">{_badge(livery, False, palette)}</g>'
    return _small("-51 -59 102 118", inside, livery.colour.css_class, f'color="{palette.of(livery.colour)}"')


@lru_cache(maxsize=64)
def sign(name: str, palette: Palette = DAY) -> str:
    """Of a kind of territory, of a mark, or "home"."""
    if name in artwork.MARKS:
        return _small("-15 -15 30 30", _mark(name, palette))
    colours = f'class="art" fill="{palette.paper}" stroke="{palette.ink}" stroke-width="1.5"'
    if name == "home":
        return _small("-18 -20 36 36", f'<path d="{artwork.HOUSE}" {colours}/>')
    art = f"<g {colours}>{artwork.KINDS.get(name, '')}{artwork.GROUND}</g>"
    return _small("-29 -39 58 44", art, "kind", f'color="{palette.unclaimed}"')


def locator(land: Iterable[Hex], here: Hex) -> str:
    """The island in outline, with one hex picked out."""
    hexes = frozenset(land) | {here}
    inside = ""
    for hex in sorted(hexes):
        x, y = centre(hex)
        inside += f'<use href="#hex" x="{x}" y="{y}" class="{"here" if hex == here else "there"}"/>'
    return f'<svg class="locator" viewBox="{" ".join(map(str, frame_round(hexes)))}" aria-hidden="true">{inside}</svg>'
