"""The editor's fields. Each has a limit, which is also what an imported file is held to."""

import re
from collections.abc import Iterable
from typing import Any

from django import forms

LONGEST_LABEL = 80
LONGEST_SENTENCE = 300
LONGEST_PARAGRAPH = 1000
# Spaces, line breaks and what no page, map or PDF can show.
UNSEEN = re.compile("[\x00-\x20\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")

Choices = Iterable[tuple[str, Any]]


def tidied(text: str) -> str:
    return UNSEEN.sub(" ", text).strip()


class Words(forms.CharField):
    """Text with no line breaks. A long one gets a box of several lines."""

    def __init__(self, label: str, most: int = LONGEST_LABEL, help: str = "", **options: Any) -> None:
        options.setdefault("required", False)
        if most > LONGEST_LABEL:
            options["widget"] = forms.Textarea({"rows": 3 if most > LONGEST_SENTENCE else 2})
        if most > LONGEST_SENTENCE:
            help = f"{help} Up to {most:,} letters.".strip()
        super().__init__(label=label, max_length=most, help_text=help, **options)

    def to_python(self, value: object) -> str:
        return tidied(str(value or ""))


class Lines(forms.Field):
    """A list, typed one to a line. It cleans to a tuple."""

    def __init__(self, label: str, most: int, longest: int, help: str = "") -> None:
        self.most = most
        self.longest = longest
        help = f"{help} One to a line, up to {most}.".strip()
        super().__init__(label=label, help_text=help, required=False, widget=forms.Textarea({"rows": 4}))

    def to_python(self, value: object) -> tuple[str, ...]:
        lines = [tidied(line) for line in str(value or "").splitlines()]
        return tuple(line for line in lines if line)

    def validate(self, value: tuple[str, ...]) -> None:
        if len(value) > self.most:
            raise forms.ValidationError(f"That is {len(value)} lines, and there is room for {self.most}.")
        for number, line in enumerate(value, 1):
            if len(line) > self.longest:
                raise forms.ValidationError(
                    f"Line {number} has {len(line):,} letters, and there is room for {self.longest:,}."
                )


def number(label: str, least: int, most: int, help: str = "", **options: Any) -> forms.IntegerField:
    options.setdefault("required", False)
    out_of_range = f"Give a whole number from {least:,} to {most:,}."
    errors = dict.fromkeys(("invalid", "min_value", "max_value"), out_of_range)
    return forms.IntegerField(
        label=label, min_value=least, max_value=most, help_text=help, error_messages=errors, **options
    )


def tick(label: str, help: str = "", **options: Any) -> forms.BooleanField:
    return forms.BooleanField(label=label, help_text=help, required=False, **options)


def choice(label: str, choices: Choices, help: str = "", **options: Any) -> forms.ChoiceField:
    """The first is chosen to begin with. If that has no value, the field may be left at it."""
    listed = list(choices)
    first = listed[0][0] if listed else ""
    return forms.ChoiceField(
        label=label, choices=listed, help_text=help, initial=first, required=bool(first), **options
    )


def switch(label: str, choices: Choices) -> forms.ChoiceField:
    """A row's `kind`, which says which of its other fields apply."""
    return choice(label, choices, widget=forms.Select({"data-switch": ""}))


class RowChoice(forms.ChoiceField):
    """One of the rows of a list, by its key. `fixed` are the choices before them, and `group` heads them."""

    def __init__(
        self, label: str, rows: str, fixed: Choices = (("", "None"),), help: str = "", group: str = ""
    ) -> None:
        self.rows = rows
        self.fixed = list(fixed)
        self.group = group
        self.removed: set[str] = set()
        first = self.fixed[0][0] if self.fixed else ""
        super().__init__(
            label=label,
            help_text=help,
            initial=first,
            required=bool(first),
            widget=forms.Select({"data-rows": rows}),
            error_messages={"invalid_choice": "That is not on the list. Choose again."},
        )

    def offer(self, titles: dict[str, str], removed: set[str]) -> None:
        """A removed row stays on offer, so that whatever names it does not quietly turn to another."""
        self.removed = removed
        rows = [(key, f"{title} (removed)" if key in removed else title) for key, title in titles.items()]
        self.choices = [*self.fixed, (self.group, rows)] if self.group and rows else [*self.fixed, *rows]

    def validate(self, value: str) -> None:
        super().validate(value)
        if value in self.removed:
            raise forms.ValidationError("You have removed that one. Choose another, or put it back.")
