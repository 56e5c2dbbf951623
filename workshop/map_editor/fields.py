"""`MapField(label="Map", required=False)` cleans to a `Map`, or to None if the table is empty.

Give it a `Map` as its initial value. It brings its own script and stylesheet.
"""

from collections.abc import Mapping
from functools import lru_cache
from html import escape
from typing import Any

from django import forms
from django.utils.safestring import mark_safe

from rules.maps.shapes import Map
from workshop.map_editor.changes import Draft
from workshop.map_editor.page import Page
from workshop.map_editor.typed import SOLO, Typed, typed_from

EMPTY = Map(shapes=())
MAPS_KEPT = 8  # each preview sends the whole map again, and most are for a change to something else


@lru_cache(MAPS_KEPT)
def _boxes_showing(plan: Map) -> Typed:
    return typed_from(plan)


@lru_cache(MAPS_KEPT)
def _draft_of(boxes: tuple[tuple[str, str], ...]) -> Draft:
    return Draft(dict(boxes))


def posted_map(name: str, plan: Map | None) -> dict[str, str]:
    """What a browser sends for a field of this name that shows the map."""
    return {f"{name}-{box}": text for box, text in _boxes_showing(plan or EMPTY).items()}


def is_untouched(name: str, data: Mapping[str, Any], plan: Map | None) -> bool:
    """Whether a form holds just the boxes that showed this map."""
    aside = (f"{name}-{SOLO}", f"{name}-chosen")
    sent = {box: data[box] for box in data if box.startswith(f"{name}-") and box not in aside}
    shown = posted_map(name, plan)
    return all(sent.get(box, "") == shown.get(box, "") for box in sent.keys() | shown.keys())


def folded(field: forms.BoundField) -> dict[str, Any]:
    """For `map_editor/folded.html`, which carries the map in hidden boxes until its editor is wanted."""
    name = field.html_name
    boxes = [
        f'<input type="hidden" name="{escape(box)}" value="{escape(field.form.data[box])}">'
        for box in field.form.data
        if box.startswith(f"{name}-")
    ]
    return {"name": name, "label": field.label, "boxes": mark_safe("".join(boxes))}


class MapEditor(forms.Widget):
    template_name = "map_editor/widget.html"
    use_fieldset = True

    def value_from_datadict(self, data: Mapping[str, Any], files: object, name: str) -> Draft | None:
        prefix = f"{name}-"
        typed = {box.removeprefix(prefix): str(data[box]).strip() for box in data if box.startswith(prefix)}
        return _draft_of(tuple(typed.items())) if typed else None

    def value_omitted_from_data(self, data: Mapping[str, Any], files: object, name: str) -> bool:
        return f"{name}-width" not in data

    def get_context(self, name: str, value: Draft | Map | None, attrs: object) -> dict[str, Any]:
        draft = value if isinstance(value, Draft) else Draft(typed_from(value or EMPTY))
        return Page(name, draft).context()

    def id_for_label(self, id_: str) -> str:
        return ""


class MapField(forms.Field):
    widget = MapEditor
    default_error_messages = {
        "required": "Put at least one piece on the map.",
        "invalid": "Something on the map needs putting right. It is marked above.",
        "redrawn": "The map is redrawn. Nothing is saved until you save the whole form.",
    }

    def to_python(self, value: Draft | Map | None) -> Map | None:
        if not isinstance(value, Draft):
            return value
        if value.errors:
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
        if value.only_redraws:  # the button of a page with no script, which has to send the whole form
            raise forms.ValidationError(self.error_messages["redrawn"], code="redrawn")
        plan = value.reading.map
        return plan if plan.shapes else None

    def has_changed(self, initial: Map | None, data: Draft | None) -> bool:
        before = Draft(typed_from(initial or EMPTY))
        return data is not None and (bool(data.errors) or data.reading.map != before.reading.map)
