"""Drawing a form's fields in Python, for a page with so many that their templates would be most of its cost."""

from collections.abc import Iterable
from html import escape
from typing import Any

from django import forms, template
from django.utils.safestring import SafeString, mark_safe

register = template.Library()
INPUTS = (forms.TextInput, forms.NumberInput)


@register.filter
def drawn(field: forms.BoundField) -> SafeString:
    """The same as `field.as_field_group`, to which it leaves errors and all but the plainest widgets."""
    widget = field.field.widget
    is_tapped = type(widget) in (forms.CheckboxInput, forms.RadioSelect) and not field.help_text
    if field.errors or not (is_tapped or type(widget) in (*INPUTS, forms.Select, forms.Textarea)):
        return field.as_field_group()
    attributes = {"name": field.html_name, "id": field.auto_id, **widget.attrs}
    attributes = field.build_widget_attrs(attributes)
    if is_tapped:
        draw = _tick if type(widget) is forms.CheckboxInput else _radios
        return mark_safe(f'<div class="field">{draw(field, attributes)}</div>')
    if type(widget) is forms.Select:
        control = _select(field, attributes)
    elif type(widget) is forms.Textarea:
        control = _textarea(field, attributes)
    else:
        control = _input(field, attributes)
    help_text = ""
    if field.help_text:
        help_text = f'<div class="help" id="{field.auto_id}_helptext">{escape(str(field.help_text))}</div>'
    label = f'<label for="{field.auto_id}">{escape(str(field.label))}</label>'
    return mark_safe(f'<div class="field">{label} {control}{help_text}</div>')


def _input(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    widget = field.field.widget
    value = widget.format_value(field.value())
    return f"<input{_written({'type': widget.input_type, 'value': value or False, **attributes})}>"


def _textarea(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    """A browser drops the first line break, so the text cannot lose one of its own."""
    text = field.field.widget.format_value(field.value()) or ""
    return f"<textarea{_written(attributes)}>\n{escape(text)}</textarea>"


def _select(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    widget = field.field.widget
    options = _options(widget.choices, widget.format_value(field.value()))
    return f"<select{_written(attributes)}>{options}</select>"


def _options(choices: Iterable[tuple[Any, Any]], chosen: list[str]) -> str:
    html = ""
    for value, label in choices:
        if isinstance(label, list | tuple):
            html += f'<optgroup label="{escape(value)}">{_options(label, chosen)}</optgroup>'
        else:
            selected = " selected" if str(value) in chosen else ""
            html += f'<option value="{escape(str(value))}"{selected}>{escape(label)}</option>'
    return html


def _tick(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    widget, value = field.field.widget, field.value()
    own = {
        "type": "checkbox",
        "value": widget.format_value(value) or False,
        "checked": bool(widget.check_test(value)),
    }
    return f'<label class="tick"><input{_written(own | attributes)}> {escape(str(field.label))}</label>'


def _radios(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    """Its choices are not in groups."""
    widget = field.field.widget
    chosen = widget.format_value(field.value())
    options = ""
    for index, (value, label) in enumerate(widget.choices):
        id = f"{field.auto_id}_{index}"
        own: dict[str, str | bool] = {
            "type": "radio",
            "value": str(value),
            "id": id,
            "checked": str(value) in chosen,
        }
        options += (
            f'<div><label for="{id}"><input{_written(attributes | own)}> {escape(str(label))}</label></div>'
        )
    group = _written({"id": field.auto_id, "class": attributes.get("class", False)})
    legend = f"<legend>{escape(str(field.label))}</legend>"
    return f'<fieldset class="choices">{legend}<div{group}>{options}</div></fieldset>'


def _written(attributes: dict[str, str | bool]) -> str:
    html = ""
    for name, value in attributes.items():
        if value is True:
            html += f" {name}"
        elif value is not False:
            html += f' {name}="{escape(str(value))}"'
    return html
