"""The parts that a briefing page repeats. They are Python, since a template per use would be slow."""

from collections.abc import Iterable, Mapping
from html import escape
from zlib import crc32

from django import template
from django.utils.safestring import SafeString, mark_safe

from rules.briefing import Briefing, Line, Miniatures, Side, alike, without_stats
from rules.companion import NEUTRAL
from ui.templatetags.components import group_line

register = template.Library()


@register.simple_tag
def fold(key: str, title: str, note: str = "") -> SafeString:
    """Folds the element that comes after it.

    That stands outside the `details`, since not every browser can be made to print the inside of a closed one.
    It also lets htmx keep the fold open while it brings the contents up to date.
    """
    small = f" <small>{escape(note)}</small>" if note else ""
    state = f"{title} {note}"  # htmx keeps the old summary too, so one that has changed needs a new id
    name = f"fold-{escape(key)}-{crc32(state.encode()):x}"
    return mark_safe(
        f'<details class="fold" id="{name}" hx-preserve><summary>{escape(title)}{small}</summary></details>'
    )


@register.simple_tag
def figures(lines: Iterable[Line], hide_stats: bool = False, records: str = "") -> SafeString:
    """Figures that are alike, once. `records` is the `stem` of their service records' addresses."""
    drawn = ""
    for group in alike(lines):
        first = group[0]
        figure = without_stats(first.figure) if hide_stats else first.figure
        numbers = [line.number for line in group]
        link = f"{records}{figure.key}/" if records and figure.key else ""
        drawn += f'<div class="figure">{group_line(figure, numbers, first.role, ticks=True, link=link)}</div>'
    return mark_safe(f'<div class="figures">{drawn}</div>')


@register.filter
def records_of(stems: Mapping[str, str] | None, side: Side) -> str:
    """A game's page gives a stem for each player's side, by its key. Other briefings give none."""
    return stems.get(side.key, "") if stems else ""


@register.simple_tag
def miniatures(sides: Iterable[Side]) -> SafeString:
    """What each side needs off the shelf."""
    terms = ""
    for side in sides:
        caveat = f"<small>{escape(side.caveat)}</small> " if side.caveat else ""
        terms += f"<dt>{escape(side.title)}</dt><dd>{caveat}{_in_a_line(side.miniatures)}</dd>"
    return mark_safe(f'<dl class="terms">{terms}</dl>')


@register.simple_tag
def sealed_miniatures(side: Side) -> SafeString:
    return mark_safe(f"<p>{_in_a_line(side.miniatures)}</p>")


def _in_a_line(needed: Iterable[Miniatures]) -> str:
    items = []
    for each in needed:
        count = f"<b>{each.count}</b>&nbsp;×&nbsp;" if each.count else ""
        detail = f" <small>({escape(each.detail)})</small>" if each.detail else ""
        items.append(f"<span>{count}{escape(each.title)}{detail}</span>")
    return "&nbsp;· ".join(items)


@register.simple_tag
def turn_boxes(last_turn: int) -> SafeString:
    boxes = "".join(f"<span>{turn}</span>" for turn in range(1, last_turn + 1))
    return mark_safe(f'<p class="turns" aria-hidden="true">{boxes}</p>')


@register.simple_tag
def extras(briefing: Briefing, a4_url: str, letter_url: str, query: str = "") -> SafeString:
    """Links to the extras that this briefing has. `query` is empty, or starts with its question mark."""
    offered = {"everything": "Sheet and extras in one"}
    if briefing.reference:
        offered["reference"] = "Full reference"
    if briefing.markers or briefing.tokens:
        offered["markers"] = "Cut-out markers"
    rows = ""
    for extra, title in offered.items():
        asking = f"{query}&extra={extra}" if query else f"?extra={extra}"
        links = ""
        for paper, url in (("A4", a4_url), ("Letter", letter_url)):
            label = f'<span class="unseen">{title}, </span>{paper}'
            links += f'<a class="button" href="{escape(url + asking)}" rel="nofollow">{label}</a>'
        rows += f"<p><b>{title}</b>{links}</p>"
    return mark_safe(f'<details class="print-extras"><summary>Extras</summary>{rows}</details>')


@register.simple_tag
def score_sheet(briefing: Briefing) -> SafeString:
    """For a page that is printed from the browser."""
    players = [side.title for side in briefing.sides if side.key != NEUTRAL]
    rows = ""
    for line in briefing.score_sheet:
        answer = " ".join(f"☐&nbsp;{escape(option)}" for option in line.options) or "________"
        if line.each:
            answer = "<br>".join(f"{escape(player)}: {answer}" for player in players)
        rows += f"<dt>{escape(line.text)}</dt><dd>{answer}</dd>"
    return mark_safe(f'<dl class="score-lines">{rows}</dl>')
