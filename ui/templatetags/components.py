"""Components that pages repeat many times. They are Python, since a template per use would be slow."""

from collections.abc import Iterable
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from rules.dice import Roll
from rules.roster import Figure, Gear
from rules.words import signed

register = template.Library()
register.filter("signed", signed)


@register.simple_tag
def icon(name: str) -> SafeString:
    return mark_safe(f'<svg class="icon" aria-hidden="true"><use href="#i-{escape(name)}"/></svg>')


@register.simple_tag(takes_context=True)
def guard(context: template.Context) -> SafeString:
    """The hidden inputs that every form posts: the CSRF token, and the version that it was drawn from."""
    fields = {"csrfmiddlewaretoken": context.get("csrf_token", ""), "version": context.get("version", "")}
    return mark_safe(
        "".join(f'<input type="hidden" name="{k}" value="{escape(str(v))}">' for k, v in fields.items())
    )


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
    if roll.faces and roll.sides == 6:
        drawn = "".join(f'<svg class="die"><use href="#d{face}"/></svg>' for face in roll.faces)
        drawn += f"<b>{roll.total}</b>" if roll.count > 1 else ""
    else:
        drawn = f'<span class="die">{roll.total}</span>'
    said = f"{'Your own ' if roll.own else ''}{roll.count}d{roll.sides}: {roll.total}"
    own = " own" if roll.own else ""
    return mark_safe(f'<span class="dice{own}" role="img" aria-label="{said}" title="{said}">{drawn}</span>')


def gear_text(item: Gear) -> str:
    text = f"{item.count}× {item.name}" if item.count > 1 else item.name
    if item.bonus is not None:
        text += f"\u00a0{signed(item.bonus)}"
    if item.range:
        text += f"\u00a0({item.range}″)"
    return f"{text} ({item.profile})" if item.profile else text


def kit_parts(gear: Iterable[Gear]) -> tuple[str, str]:
    """Weapons and wargear, then powers and abilities."""
    shown = [item for item in gear if item.name != "None"]
    things = ", ".join(gear_text(item) for item in shown if item.kind not in ("power", "ability"))
    return things, ", ".join(item.name for item in shown if item.kind in ("power", "ability"))


def tags_of(figure: Figure, role: str = "") -> list[str]:
    tags = [role] if role else ["Leader"] if figure.leader else []
    tags += [f"{trait.name} ({trait.weapon})" if trait.weapon else trait.name for trait in figure.traits]
    return [*tags, "House rules"] if figure.house_ruled else tags


@register.filter
def kit(gear: Iterable[Gear]) -> SafeString:
    things, rules = map(escape, kit_parts(gear))
    return mark_safe(" · ".join(part for part in (things, rules and f"<i>{rules}</i>") if part))


@register.simple_tag
def stat_line(figure: Figure, number: int | str = "", role: str = "", ticks: bool = False) -> SafeString:
    """A figure's name, stats and kit. The caller wraps it in an element of class `figure`."""
    kind = f" <small>{escape(figure.name)}</small>" if figure.nickname else ""
    badges = "".join(f' <span class="tag">{escape(tag)}</span>' for tag in tags_of(figure, role))
    stats = "".join(f"<div><dt>{escape(k)}</dt><dd>{escape(v)}</dd></div>" for k, v in figure.stats.items())
    stats = stats and f'<dl class="stats">{stats}</dl>'
    boxes = '<p class="ticks"><span>Down</span><span>Out</span></p>' if ticks else ""
    return mark_safe(
        f'<div class="line"><p class="who"><span class="no">{escape(str(number))}</span>'
        f'<span class="name"><b>{escape(figure.title)}</b>{kind}{badges}</span>'
        f'<span class="pts">{f"{figure.points} pts" if figure.points else ""}</span></p>'
        f'{stats}<p class="kit">{kit(figure.gear)}</p>{boxes}</div>'
    )


@register.filter
def trait_list(figures: Iterable[Figure]) -> SafeString:
    """Specialists, each with their traits."""
    items = (
        f"<li><b>{escape(f.title)}</b> {escape(', '.join(t.name for t in f.traits))}</li>" for f in figures
    )
    return mark_safe(f'<ul class="traits">{"".join(items)}</ul>')
