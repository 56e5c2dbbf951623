"""A list's rows, as HTML. An editor can have hundreds of boxes, so they are drawn in Python."""

from html import escape

from django.utils.safestring import SafeString, mark_safe

from ui.templatetags.quick_fields import drawn
from workshop.editor.base import Editor, ShownRows
from workshop.editor.parts import Part


def rows_of(editor: Editor, shown: ShownRows, address: str) -> SafeString:
    html = ""
    for part in shown.parts:
        html += f'<input type="hidden" name="{shown.rows.name}-rows" value="{part.key}">'
        draw = _removed if part.removed else _row
        html += draw(editor, shown, part, escape(address))
    return mark_safe(html)


def _button(verb: str, words: str, shown: ShownRows, part: Part, address: str, more: str = "") -> str:
    value = f"{verb} {shown.rows.name} {part.key}"
    return f'<button class="plain" name="do" value="{value}" hx-post="{address}"{more}>{words}</button>'


def _removed(editor: Editor, shown: ShownRows, part: Part, address: str) -> str:
    title = escape(part.title)
    focus = " autofocus" if part.prefix == editor.touched else ""
    button = _button("restore", f'Put back<span class="unseen"> {title}</span>', shown, part, address, focus)
    return (
        f'<div class="part removed"><input type="hidden" name="{part.prefix}-removed" value="on">'
        f"<div hidden>{_boxes(part)}</div><s>{title}</s>{button}</div>"
    )


def _row(editor: Editor, shown: ShownRows, part: Part, address: str) -> str:
    is_touched = part.prefix == editor.touched
    is_open = " open" if is_touched or part.errors else ""
    focus = " autofocus" if is_touched and not editor.is_new_row else ""
    badge = ""
    if part.badge_fields:
        badge = (
            f'<span class="badge" data-fields="{" ".join(part.badge_fields)}">{escape(part.badge)}</span> '
        )
    buttons = ""
    if part is not shown.parts[0]:
        buttons += _button("up", "Move up", shown, part, address)
    if part is not shown.parts[-1]:
        buttons += _button("down", "Move down", shown, part, address)
    buttons += _button("remove", "Remove", shown, part, address)
    return (
        f'<details class="part" data-list="{shown.rows.name}" data-key="{part.key}" '
        f'data-title="{part.prefix}-{part.title_field}"{is_open}>'
        f'<summary{focus}>{badge}<span class="name">{escape(part.title)}</span></summary>'
        f'<div class="actions">{buttons}</div>{_boxes(part)}</details>'
    )


def _boxes(part: Part) -> str:
    html = ""
    for field, kinds, group in part.shown():
        only_for = f' data-for="{kinds}"' if kinds else ""
        html += f'<div class="{group}"{only_for}>{drawn(field)}</div> '  # the space parts those in a line
    return html
