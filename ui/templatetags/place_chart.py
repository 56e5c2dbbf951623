"""A chart of how places changed hands. Sizes are in the units of its view box, where y runs downwards.

At each step the lines are stacked in order, one to a lane, so no two ever share a point, however level the
scores or however big the field. Each point bears the true place, and each line ends in its name.
"""

from html import escape
from itertools import pairwise
from typing import NamedTuple

from rules.colours import Colour
from ui.templatetags.components import shortened

WIDTH = 340
LEFT = 12
RIGHT = 208  # the names go beyond it
TOP = 34
LANE = 28
RADIUS = 9.5
LONGEST_NAME = 17
PODIUM = 3


class Runner(NamedTuple):
    name: str
    colour: Colour
    places: list[int]  # after each step
    is_viewer: bool = False


class Race(NamedTuple):
    unit: str  # what a step is, such as "round"
    steps: list[str]  # their labels. There are at least two
    runners: list[Runner]  # in their latest order
    field: int  # how many are racing, shown or not


def place_chart(race: Race) -> str:
    xs = [LEFT + (RIGHT - LEFT) * step // (len(race.steps) - 1) for step in range(len(race.steps))]
    height = TOP + LANE * len(race.runners) - LANE // 2
    axis = f'<text x="{RIGHT + 16}" y="12">{race.unit.upper()}</text>'
    for x, label in zip(xs, race.steps, strict=True):
        axis += (
            f'<path d="M{x} 18V{height}"/><text x="{x}" y="12" text-anchor="middle">{escape(label)}</text>'
        )

    lines = points = ""
    in_order = [sorted(runner.places[step] for runner in race.runners) for step in range(len(xs))]
    # Those who matter most are drawn last, and so pass over the others.
    for runner in sorted(race.runners, key=lambda runner: (runner.is_viewer, -runner.places[-1])):
        ys = [TOP + LANE * order.index(place) for order, place in zip(in_order, runner.places, strict=True)]
        spots = list(zip(xs, ys, strict=True))
        group = f'<g class="{runner.colour.css_class} {_weight(runner)}">'
        lines += f"{group}{_line(spots)}</g>"
        points += f"{group}{_points(runner, spots)}</g>"
    return (
        '<figure class="place-chart">'
        f'<svg viewBox="0 0 {WIDTH} {height}" role="img" aria-label="{escape(_in_words(race))}">'
        f'<g class="axis">{axis}</g>{lines}{points}</svg>'
        f'<figcaption class="fine">{_caption(race)}</figcaption>'
        "</figure>"
    )


def _weight(runner: Runner) -> str:
    """The first three differ in their dashes too, since two of them may have one colour."""
    if runner.is_viewer:
        return "own"
    place = runner.places[-1]
    return f"ahead place-{place}" if place <= PODIUM else "behind"


def _line(spots: list[tuple[int, int]]) -> str:
    """Twice: first wider and in the page's colour, so that it is plain which line is which where two cross."""
    path = "M{} {}".format(*spots[0])
    for (left, before), (right, after) in pairwise(spots):
        middle = (left + right) // 2
        path += f"C{middle} {before} {middle} {after} {right} {after}"
    return f'<path class="gap" d="{path}"/><path d="{path}"/>'


def _points(runner: Runner, spots: list[tuple[int, int]]) -> str:
    """The viewer's are square, so that they stand out without colour."""
    svg = ""
    for (x, y), place in zip(spots, runner.places, strict=True):
        if runner.is_viewer:
            svg += (
                f'<rect x="{x - RADIUS}" y="{y - RADIUS}" width="{2 * RADIUS}" height="{2 * RADIUS}" rx="2"/>'
            )
        else:
            svg += f'<circle cx="{x}" cy="{y}" r="{RADIUS}"/>'
        svg += f'<text x="{x}" y="{y + 3.5}">{place}</text>'
    x, y = spots[-1]
    return f'{svg}<text class="name" x="{x + 16}" y="{y + 4}">{escape(shortened(runner.name, LONGEST_NAME))}</text>'


def _caption(race: Race) -> str:
    has_viewer = any(runner.is_viewer for runner in race.runners)
    caption = f"Places in the table, {race.unit} by {race.unit}"
    if len(race.runners) < race.field:
        caption += f", for today's leaders among {race.field} players"
    return f"{caption}. Yours are the squares." if has_viewer else f"{caption}."


def _in_words(race: Race) -> str:
    """For a screen reader."""
    sentences = [f"Places after {race.unit}s {', '.join(race.steps)}."]
    for runner in race.runners:
        sentences.append(f"{runner.name}: {', '.join(map(str, runner.places))}.")
    return " ".join(sentences)
