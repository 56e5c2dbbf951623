"""Components that pages repeat many times. They are Python, since a template per use would be slow."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import lru_cache
from html import escape
from typing import NamedTuple

from django import template
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.safestring import SafeString, mark_safe
from django.utils.text import Truncator

from rules.colours import Colour
from rules.dice import Roll
from rules.ien.stats import shown_stats
from rules.roster import NO_ARMOUR, Figure, Gear
from rules.times import is_distant
from rules.words import in_runs, signed, times

register = template.Library()
register.filter("signed", signed)
NO_BREAK_SPACE = "\u00a0"
TICK_BOXES = "<span>Down</span><span>Out</span>"
OWN_ROW = ' id="me" aria-current="true"'  # marks the viewer's row of a list, for "Find me"


class Kit(NamedTuple):
    """What a figure has, as two lists in words."""

    carried: str  # weapons and wargear
    abilities: str  # and powers


def shortened(text: str, most: int) -> str:
    """As the filter `truncatechars`, which is slow even for a text that fits."""
    return text if len(text) <= most else Truncator(text).chars(most)


def flashed(name: str, colour: Colour) -> str:
    """A player's name, after a flash of their roster's colour."""
    return f'<span class="flash {colour.css_class}">{escape(name)}</span>'


@register.simple_tag
def icon(name: str) -> SafeString:
    return mark_safe(f'<svg class="icon" aria-hidden="true"><use href="#i-{escape(name)}"/></svg>')


@register.simple_tag(takes_context=True)
def guard(context: template.Context) -> SafeString:
    """The hidden inputs that every form posts: the CSRF token, and the version that it was drawn from."""
    token = _hidden_input("csrfmiddlewaretoken", context.get("csrf_token", ""))
    version = _hidden_input("version", context.get("version", ""))
    return mark_safe(token + version)


@register.simple_tag(takes_context=True)
def posts_once(context: template.Context) -> SafeString:
    """The `action` of a form that makes something, so that Back and sending it again makes no second one.

    A browser forgets its copy of a page that it posts to. Back would then fetch a new form, with a new nonce
    and version, and fill the old answers in. Posting to an address that differs leaves the copy alone.
    """
    query = context["request"].GET.copy()
    query["sent"] = "1"
    return mark_safe(f'action="?{escape(query.urlencode())}"')


def _hidden_input(name: str, value: object) -> str:
    return f'<input type="hidden" name="{name}" value="{escape(str(value))}">'


@register.simple_tag
def in_place() -> SafeString:
    """Attributes for a form that leads back to its own page: htmx then updates the page without a jump."""
    return mark_safe(
        'hx-boost="true" hx-target="#main" hx-select="#main" '
        'hx-swap="outerHTML show:none" hx-push-url="false"'
    )


@register.simple_tag
def dice(roll: Roll | None) -> SafeString:
    """A roll, drawn as its dice."""
    if roll is None:
        return mark_safe("")
    label = f"{roll.count}d{roll.sides}: {roll.total}"
    classes = "dice"
    if roll.own:
        label = f"Your own {label}"
        classes = "dice own"
    return mark_safe(
        f'<span class="{classes}" role="img" aria-label="{label}" title="{label}">{_faces(roll)}</span>'
    )


def _faces(roll: Roll) -> str:
    """Only a d6 has pictures. Other dice, and a total that a player gave, are shown as a number."""
    if not roll.faces or roll.sides != 6:
        return f'<span class="die">{roll.total}</span>'
    drawn = "".join(f'<svg class="die"><use href="#d{face}"/></svg>' for face in roll.faces)
    if roll.count > 1:
        drawn += f"<b>{roll.total}</b>"
    return drawn


def gear_text(item: Gear) -> str:
    """Such as `2× Pistol +1 (9″)`."""
    text = f"{item.count}× {item.name}" if item.count > 1 else item.name
    if item.bonus is not None:
        text += f"{NO_BREAK_SPACE}{signed(item.bonus)}"
    if item.range:
        text += f"{NO_BREAK_SPACE}({item.range}″)"
    if item.profile:
        text += f" ({item.profile})"
    return text


def kit_parts(gear: Iterable[Gear]) -> Kit:
    carried = []
    abilities = []
    for item in gear:
        if item.name == NO_ARMOUR:
            continue
        if item.kind in ("power", "ability"):
            abilities.append(item.name)
        else:
            carried.append(gear_text(item))
    return Kit(", ".join(carried), ", ".join(abilities))


def tags_of(figure: Figure, role: str = "") -> list[str]:
    """The badges beside a figure's name."""
    tags = []
    if role:
        tags.append(role)
    elif figure.leader and not figure.is_dead:
        tags.append("Leader")
    for trait in figure.traits:
        tags.append(f"{trait.name} ({trait.weapon})" if trait.weapon else trait.name)
    if figure.house_ruled:
        tags.append("House rules")
    if not figure.is_fit:
        tags.append("Dead" if figure.is_dead else "Recovering")
    return tags


@register.filter
def kit(gear: Iterable[Gear]) -> SafeString:
    carried, abilities = kit_parts(gear)
    parts = []
    if carried:
        parts.append(escape(carried))
    if abilities:
        parts.append(f"<i>{escape(abilities)}</i>")
    return mark_safe(" · ".join(parts))


@register.simple_tag
def stat_line(
    figure: Figure,
    number: int | str = "",
    role: str = "",
    ticks: bool = False,
    count: int = 1,
    link: str = "",
) -> SafeString:
    """A figure's name, stats and kit, or those of `count` alike. The caller wraps it in a `figure` element."""
    points = f"{figure.points} pts" if figure.points else ""
    if points and count > 1:
        points += " each"
    tick_boxes = f'<p class="ticks">{TICK_BOXES}</p>' if ticks else ""
    return mark_safe(
        '<div class="line">'
        '<p class="who">'
        f'<span class="no">{escape(str(number))}</span>'
        f'<span class="name">{_name_and_tags(figure, role, count, link)}</span>'
        f'<span class="pts">{points}</span>'
        "</p>"
        f"{_stats(figure)}"
        f'<p class="kit">{kit(figure.gear)}</p>'
        f"{tick_boxes}"
        "</div>"
    )


@register.simple_tag
def group_line(
    figure: Figure, numbers: Sequence[int], role: str = "", ticks: bool = False, link: str = ""
) -> SafeString:
    """One `stat_line` for the identical figures with these numbers. Each has its own boxes to tick.

    `link` is where the name leads.
    """
    if len(numbers) == 1:
        return stat_line(figure, numbers[0], role, ticks, link=link)
    line = stat_line(figure, in_runs(numbers), role, count=len(numbers), link=link)
    if not ticks:
        return line
    boxes = "".join(f'<p class="ticks"><b>{number}</b>{TICK_BOXES}</p>' for number in numbers)
    return mark_safe(f'{line}<div class="tick-rows">{boxes}</div>')


def _name_and_tags(figure: Figure, role: str, count: int, link: str) -> str:
    html = f"<b>{escape(times(count, figure.title))}</b>"
    if link:
        html = f'<a href="{escape(link)}">{html}</a>'
    if figure.nickname:
        html += f" <small>{escape(figure.name)}</small>"
    for tag in tags_of(figure, role):
        html += f' <span class="tag">{escape(tag)}</span>'
    return html


def _stats(figure: Figure) -> str:
    if not figure.stats:
        return ""
    return _stat_list(tuple(shown_stats(figure).items()))


@lru_cache(maxsize=256)
def _stat_list(values: tuple[tuple[str, str], ...]) -> str:
    stats = ""
    for name, value in values:
        stats += f"<div><dt>{escape(name)}</dt><dd>{escape(value)}</dd></div>"
    return f'<dl class="stats">{stats}</dl>'


@register.simple_tag
def rule_list(rules: Mapping[str, str]) -> SafeString:
    """Each rule's name and its text."""
    paragraphs = ""
    for name, text in rules.items():
        heading = name if name.endswith("!") else f"{name}."
        paragraphs += f"<p><b>{escape(heading)}</b> {escape(text)}</p>"
    return mark_safe(f'<div class="glossary">{paragraphs}</div>')


@register.filter
def trait_list(figures: Iterable[Figure]) -> SafeString:
    """Specialists, each with their traits."""
    items = ""
    for figure in figures:
        traits = ", ".join(trait.name for trait in figure.traits)
        items += f"<li><b>{escape(figure.title)}</b> {escape(traits)}</li>"
    return mark_safe(f'<ul class="traits">{items}</ul>')


@register.filter(expects_localtime=True)
def dated(time: datetime | None, format: str) -> str:
    """Django's `date`, with the year before the format's comma if the time is distant."""
    if not time:
        return ""
    if is_distant(time, timezone.now()):
        format = format.replace(",", " Y,", 1)
    return date_format(time, format)
