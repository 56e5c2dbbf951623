"""Drawing a form's fields in Python, for a page with so many that their templates would be most of its cost."""

from collections.abc import Iterable
from html import escape
from typing import Any

from django import forms, template
from django.utils.safestring import SafeString, mark_safe

register = template.Library()
INPUTS = (forms.TextInput, forms.NumberInput)


class PythonWidget(forms.Widget):
    """One whose `render` uses no template."""


@register.filter
def drawn(field: forms.BoundField) -> SafeString:
    """The same as `field.as_field_group`, to which it leaves errors and all but the plainest widgets."""
    widget = field.field.widget
    is_tick = type(widget) is forms.CheckboxInput
    is_radios = type(widget) is forms.RadioSelect and not field.help_text
    is_plain = type(widget) in (*INPUTS, forms.Select, forms.Textarea) or isinstance(widget, PythonWidget)
    if field.name in field.form.errors or not (is_tick or is_radios or is_plain):
        return field.as_field_group()
    id = field.auto_id
    attributes = {"name": field.html_name, "id": id, **widget.attrs}
    if field.form.use_required_attribute or field.field.disabled:  # or else it would add nothing, slowly
        attributes = field.build_widget_attrs(attributes)
    help_text = ""
    if field.help_text:
        attributes.setdefault("aria-describedby", f"{id}_helptext")
        help_text = f'<div class="help" id="{id}_helptext">{escape(str(field.help_text))}</div>'
    if is_tick or is_radios:
        draw = _tick if is_tick else _radios
        return mark_safe(f'<div class="field">{draw(field, attributes)}{help_text}</div>')
    if type(widget) is forms.Select:
        control = _select(field, attributes)
    elif type(widget) is forms.Textarea:
        control = _textarea(field, attributes)
    elif isinstance(widget, PythonWidget):
        control = widget.render(field.html_name, field.value(), _of_the_first_box(attributes))
    else:
        control = _input(field, attributes)
    label = f'<label for="{id}">{escape(str(field.label))}</label>'
    return mark_safe(f'<div class="field">{label} {control}{help_text}</div>')


def _of_the_first_box(attributes: dict[str, str | bool]) -> dict[str, str | bool]:
    return {name: attributes[name] for name in ("id", "aria-describedby") if name in attributes}


def _input(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    widget = field.field.widget
    value = widget.format_value(field.value())
    return f"<input{written({'type': widget.input_type, 'value': value or False, **attributes})}>"


def _textarea(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    """A browser drops the first line break, so the text cannot lose one of its own."""
    text = field.field.widget.format_value(field.value()) or ""
    return f"<textarea{written(attributes)}>\n{escape(text)}</textarea>"


def _select(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    widget = field.field.widget
    listed = options(widget.choices, widget.format_value(field.value()))
    return f"<select{written(attributes)}>{listed}</select>"


def options(choices: Iterable[tuple[Any, Any]], chosen: list[str]) -> str:
    html = ""
    for value, label in choices:
        if isinstance(label, list | tuple):
            html += f'<optgroup label="{escape(value)}">{options(label, chosen)}</optgroup>'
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
    return f'<label class="tick"><input{written(own | attributes)}> {escape(str(field.label))}</label>'


def _radios(field: forms.BoundField, attributes: dict[str, str | bool]) -> str:
    """Its choices are not in groups."""
    widget = field.field.widget
    chosen = widget.format_value(field.value())
    radios = ""
    for index, (value, label) in enumerate(widget.choices):
        id = f"{field.auto_id}_{index}"
        own: dict[str, str | bool] = {
            "type": "radio",
            "value": str(value),
            "id": id,
            "checked": str(value) in chosen,
        }
        radios += (
            f'<div><label for="{id}"><input{written(attributes | own)}> {escape(str(label))}</label></div>'
        )
    group = written({"id": field.auto_id, "class": attributes.get("class", False)})
    legend = f"<legend>{escape(str(field.label))}</legend>"
    return f'<fieldset class="choices">{legend}<div{group}>{radios}</div></fieldset>'


def written(attributes: dict[str, str | bool]) -> str:
    html = ""
    for name, value in attributes.items():
        if value is True:
            html += f" {name}"
        elif value is not False:
            html += f' {name}="{escape(str(value))}"'
    return html
