"""A figure on the table companion. It is Python, since the page draws every figure again at every tap."""

from collections.abc import Sequence
from html import escape

from django import template
from django.template.defaultfilters import title
from django.utils.safestring import SafeString, mark_safe

from missions.companion import FigureRow
from ui.templatetags.components import icon, stat_line

register = template.Library()


@register.simple_tag
def figure_rows(rows: Sequence[FigureRow], marks: Sequence[str], injury: str | None) -> SafeString:
    """Each figure's stat line and buttons. `injury` is the key of the game's injury roll, if it has one."""
    labels = {mark: title(mark) for mark in marks}
    return mark_safe("".join(_figure(row, labels, injury) for row in rows))


def _figure(row: FigureRow, labels: dict[str, str], injury: str | None) -> str:
    line = row.line
    buttons = [_mark_button(row, mark, label) for mark, label in labels.items()]
    if line.uses:
        buttons.append(_grenade_button(row))
    if injury:
        buttons.append(_injury_button(row, injury))
    name = f"{line.figure.title}, no. {line.number}"
    return (
        f'<div class="figure {escape(row.mark)}" id="{escape(row.key)}">'
        f"{stat_line(line.figure, line.number, line.role)}"
        f'<div class="marks" role="group" aria-label="{escape(name)}">{" ".join(buttons)}</div>'
        "</div>"
    )


def _mark_button(row: FigureRow, mark: str, label: str) -> str:
    """`data-toggles` holds the tap that sets the mark, then the one that clears it, for companion.js."""
    to_set = escape(f"mark:{row.key}:{mark}")
    to_clear = escape(f"mark:{row.key}:")
    is_set = row.mark == mark
    tap = to_clear if is_set else to_set
    toggles = f'data-toggles="{to_set} {to_clear}"'
    return f'<button name="tap" value="{tap}" {toggles} {_pressed(is_set)}>{escape(label)}</button>'


def _grenade_button(row: FigureRow) -> str:
    if not row.left:
        label = "Used"
    elif row.line.uses > 1:
        label = f"Grenades: {row.left}"
    else:
        label = "Grenade"
    tap = escape(f"use:{row.key}:{row.next}")
    return f'<button name="tap" value="{tap}" {_pressed(not row.left)}>{label}</button>'


def _injury_button(row: FigureRow, injury: str) -> str:
    tap = escape(f"roll:{injury}:{row.key}")
    return f'<button name="tap" value="{tap}">{icon("die")} Injury</button>'


def _pressed(is_pressed: bool) -> str:
    return 'aria-pressed="true"' if is_pressed else 'aria-pressed="false"'
