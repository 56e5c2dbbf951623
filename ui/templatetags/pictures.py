"""Charts, tables and QR codes. Sizes are in the units of each SVG's own view box, where y runs downwards."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from html import escape
from typing import NamedTuple

from django import template
from django.utils.safestring import SafeString, mark_safe

from rules.briefing import Table
from rules.colours import Colour
from ui.templatetags.place_chart import Race, place_chart

register = template.Library()

RACE_WIDTH = 340
RACE_HEIGHT = 170
# The edges of the plot within it. The axes' numbers go to the left and below.
PLOT_LEFT = 26
PLOT_RIGHT = 330
PLOT_TOP = 10
PLOT_BOTTOM = 148
MAX_STEP_LABELS = 12
LINE_OFFSET = 3.5  # each line is drawn a little below the last, so that level scores stay apart

HISTOGRAM_WIDTH = 300
HISTOGRAM_HEIGHT = 88
BASELINE = 72
TALLEST_BAR = 70
SHORTEST_BAR = 2
BAR_SHARE = 0.85  # of its slot; the rest is the gap
TOO_RARE = 200  # an outcome this many times rarer than the commonest is left out

NARROW_TABLE_COLUMNS = 4

Series = Sequence[tuple[str, Sequence[int]]]  # each player's name, and their total after each step


class Scale(NamedTuple):
    """Where a step and a total fall on the race chart."""

    steps: int
    highest: int

    def x(self, step: int) -> float:
        return PLOT_LEFT + (PLOT_RIGHT - PLOT_LEFT) * step / max(1, self.steps)

    def y(self, total: int) -> float:
        return PLOT_BOTTOM - (PLOT_BOTTOM - PLOT_TOP) * total / self.highest


@register.simple_tag
@lru_cache(maxsize=64)  # drawing one takes longer than the rest of a page
def qr(text: str) -> SafeString:
    import segno

    svg = segno.make(text, micro=False).svg_inline(omitsize=True, light="#fff", border=3, svgclass="qr")
    return mark_safe(f'<span role="img" aria-label="QR code for the link">{svg}</span>')


@register.simple_tag
def places(race: Race) -> SafeString:
    return mark_safe(place_chart(race))


@register.simple_tag
def race(series: Series, step: str, colours: Sequence[Colour] = ()) -> SafeString:
    """Two sides' running totals, one solid and one dashed. Both start at 0 and have the same length."""
    scale = _scale_for(series)
    drawing = _axes(scale)
    legend = ""
    for index, (name, totals) in enumerate(series):
        style = f"s{index} {_colour_class(colours, index)}"
        drawing += _race_line(style, totals, scale, offset=index * LINE_OFFSET)
        legend += _legend_entry(style, name, totals[-1])
    label = escape(_race_in_words(series, step))
    return mark_safe(
        '<figure class="chart">'
        f'<svg viewBox="0 0 {RACE_WIDTH} {RACE_HEIGHT}" role="img" aria-label="{label}">{drawing}</svg>'
        f"<ul>{legend}</ul>"
        "</figure>"
    )


def _scale_for(series: Series) -> Scale:
    _, first_totals = series[0]
    best = max(max(totals) for _, totals in series)
    highest = max(2, best)
    highest += highest % 2  # even, so that the middle rule has a whole number
    return Scale(steps=len(first_totals) - 1, highest=highest)


def _axes(scale: Scale) -> str:
    svg = ""
    for total in (0, scale.highest // 2, scale.highest):
        y = scale.y(total)
        svg += f'<path class="rule" d="M{PLOT_LEFT} {y:.1f}H{PLOT_RIGHT}"/>'
        svg += f'<text x="{PLOT_LEFT - 5}" y="{y + 4:.1f}" text-anchor="end">{total}</text>'
    stride = scale.steps // MAX_STEP_LABELS + 1
    for step in range(1, scale.steps + 1, stride):
        svg += f'<text x="{scale.x(step):.0f}" y="{RACE_HEIGHT - 5}" text-anchor="middle">{step}</text>'
    return svg


def _colour_class(colours: Sequence[Colour], index: int) -> str:
    return colours[index].css_class if colours else ""


def _race_line(style: str, totals: Sequence[int], scale: Scale, offset: float) -> str:
    points = " ".join(
        f"{scale.x(step):.0f},{scale.y(total) + offset:.1f}" for step, total in enumerate(totals)
    )
    return f'<polyline class="{style}" points="{points}"/>'


def _legend_entry(style: str, name: str, total: int) -> str:
    swatch = f'<svg viewBox="0 0 30 8" aria-hidden="true"><polyline class="{style}" points="0,4 30,4"/></svg>'
    return f"<li>{swatch} {escape(name)} <b>{total}</b></li>"


def _race_in_words(series: Series, step: str) -> str:
    """For a screen reader."""
    sentences = [f"Total points after each {step}."]
    for name, totals in series:
        after_the_start = ", ".join(str(total) for total in totals[1:])
        sentences.append(f"{name}: {after_the_start}.")
    return " ".join(sentences)


@register.simple_tag
def contest(first: int, second: int, colours: Sequence[Colour] = ()) -> SafeString:
    """One bar, shared in proportion."""
    fill = ""
    if first + second:
        share = 100 * first / (first + second)
        fill = (
            f'<rect class="b {_colour_class(colours, 1)}" width="100" height="6"/>'
            f'<rect class="a {_colour_class(colours, 0)}" width="{share:.1f}" height="6"/>'
            f'<rect class="mid" x="{share - 0.3:.1f}" width="0.6" height="6"/>'  # parts them without colour
        )
    return mark_safe(
        '<svg class="contest" viewBox="0 0 100 6" preserveAspectRatio="none" aria-hidden="true">'
        f"{fill}"
        '<path class="mid" d="M49 0h2l-1 2.2zM49 6h2l-1-2.2z"/>'
        "</svg>"
    )


@register.simple_tag
def histogram(ways: Mapping[int, int], marked: int) -> SafeString:
    """A bar for each outcome that is likely enough to see, with one picked out."""
    commonest = max(ways.values())
    shown = [outcome for outcome in ways if ways[outcome] * TOO_RARE > commonest or outcome == marked]
    lowest = min(shown)
    highest = max(shown)
    slot = HISTOGRAM_WIDTH / (highest - lowest + 1)
    bars = ""
    for outcome in shown:
        tenths = 10 * TALLEST_BAR * ways[outcome] // commonest  # rounded down, to keep the markup short
        height = max(SHORTEST_BAR, tenths / 10)
        colour = "a" if outcome == marked else "b"
        place = f'x="{(outcome - lowest) * slot:.1f}" y="{BASELINE - height:.1f}"'
        bars += f'<rect class="{colour}" {place} width="{slot * BAR_SHARE:.1f}" height="{height}"/>'
    label_y = HISTOGRAM_HEIGHT - 3
    return mark_safe(
        f'<svg class="chart" viewBox="0 0 {HISTOGRAM_WIDTH} {HISTOGRAM_HEIGHT}" aria-hidden="true">'
        f"{bars}"
        f'<text y="{label_y}">{lowest}</text>'
        f'<text x="{HISTOGRAM_WIDTH}" y="{label_y}" text-anchor="end">{highest}</text>'
        "</svg>"
    )


@register.simple_tag
def grid(table: Table) -> SafeString:
    """A table of text, which scrolls sideways within the page if it must."""
    heads = "".join(f'<th scope="col">{escape(head)}</th>' for head in table.heads)
    rows = ""
    for row in table.rows:
        cells = "".join(f"<td>{escape(cell)}</td>" for cell in row)
        rows += f"<tr>{cells}</tr>"
    wide = ' class="wide"' if len(table.heads) > NARROW_TABLE_COLUMNS else ""
    return mark_safe(
        f'<div class="scroll" tabindex="0" role="group" aria-label="{escape(table.title)}">'
        f"<table{wide}><thead><tr>{heads}</tr></thead><tbody>{rows}</tbody></table>"
        "</div>"
    )
