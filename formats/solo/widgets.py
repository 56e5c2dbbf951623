"""A drop-down list that is quick to draw."""

from html import escape
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.safestring import SafeString, mark_safe


class QuickSelect(forms.Select):
    """For choices without groups. Django's own renders two templates for each of them."""

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        chosen = self.format_value(value)
        options = ""
        for choice, label in self.choices:
            selected = " selected" if str(choice) in chosen else ""
            options += f'<option value="{escape(str(choice))}"{selected}>{escape(str(label))}</option>'
        attributes = flatatt(self.build_attrs(self.attrs, attrs))
        return mark_safe(f'<select name="{escape(name)}"{attributes}>{options}</select>')
