"""`MapField(label="Map", required=False)` cleans to a `Map`, or to None if the table is empty.

Give it a `Map` as its initial value. It brings its own script and stylesheet.
"""

from collections.abc import Mapping
from typing import Any

from django import forms

from rules.maps.shapes import Map
from workshop.map_editor.changes import Draft
from workshop.map_editor.page import Page
from workshop.map_editor.typed import typed_from

EMPTY = Map(shapes=())


def posted_map(name: str, plan: Map | None) -> dict[str, str]:
    """What a browser sends for a field of this name that shows the map."""
    return {f"{name}-{box}": text for box, text in typed_from(plan or EMPTY).items()}


class MapEditor(forms.Widget):
    template_name = "map_editor/widget.html"
    use_fieldset = True

    def value_from_datadict(self, data: Mapping[str, Any], files: object, name: str) -> Draft | None:
        prefix = f"{name}-"
        typed = {box.removeprefix(prefix): str(data[box]).strip() for box in data if box.startswith(prefix)}
        return Draft(typed) if typed else None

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
