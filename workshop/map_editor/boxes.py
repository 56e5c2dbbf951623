"""One box of the editor, with its label and error. A map can have hundreds, so they are drawn in Python."""

from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

Options = dict[str, str]  # value: words


class Box(NamedTuple):
    name: str
    label: str
    value: str
    error: str
    most_letters: int | None = None  # None: it takes a number
    groups: dict[str, Options] | None = None  # of a list to choose from, by heading

    @property
    def drawn(self) -> SafeString:
        name = escape(self.name)
        attributes = f'id="{name}" name="{name}" aria-describedby="{name}-error"'
        if self.error:
            attributes += ' aria-invalid="true"'
        if self.groups:
            control = f"<select {attributes}>{self._options(self.groups)}</select>"
        else:
            takes = f'maxlength="{self.most_letters}"' if self.most_letters else 'inputmode="decimal"'
            control = f'<input {attributes} value="{escape(self.value)}" autocomplete="off" {takes}>'
        classes = "field words" if self.most_letters else "field"
        label = f'<label for="{name}">{escape(self.label)}</label>'
        error = f'<p class="errorlist" id="{name}-error" data-live>{escape(self.error)}</p>'
        return mark_safe(f'<div class="{classes}">{label}{control}{error}</div>')

    def _options(self, groups: dict[str, Options]) -> str:
        parts = []
        for heading, options in groups.items():
            listed = "".join(self._option(value, words) for value, words in options.items())
            parts.append(f'<optgroup label="{escape(heading)}">{listed}</optgroup>' if heading else listed)
        return "".join(parts)

    def _option(self, value: str, words: str) -> str:
        selected = " selected" if value == self.value else ""
        return f'<option value="{escape(value)}"{selected}>{escape(words)}</option>'
