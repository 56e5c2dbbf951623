"""The forms that an editor is made of: one for the work as a whole, and one for each row."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, ClassVar, NamedTuple

from django import forms
from django.forms.utils import ErrorDict
from django.http import QueryDict
from django.utils.text import Truncator

from ui.forms import Data
from workshop.editor.fields import tidied

LONGEST_TITLE = 60


class Shown(NamedTuple):
    """A field, with what the stylesheet needs to show it only where it applies."""

    field: forms.BoundField
    kinds: str
    group: str


class LightlyCopied(dict[str, forms.Field]):
    """A form takes a deep copy of its fields, and an editor has dozens of forms. Each needs only to set attributes."""

    def __deepcopy__(self, memo: object) -> dict[str, forms.Field]:
        fields = {}
        for name, field in self.items():
            fields[name] = own = _shallow(field)
            own.widget = _shallow(field.widget)
            own.widget.attrs = field.widget.attrs.copy()
        return fields


def _shallow(original: Any) -> Any:
    twin = object.__new__(type(original))
    twin.__dict__ = original.__dict__.copy()
    return twin


class Part(forms.Form):
    """It is always bound, and shows errors only once it is told to `check`."""

    title_field: ClassVar[str] = "label"
    badge_fields: ClassVar[tuple[str, ...]] = ()  # a range of numbers to show before the title
    only_for: ClassVar[Mapping[str, str]] = {}  # by field: the values of `kind` that it applies to
    groups: ClassVar[Mapping[str, str]] = {}  # by field: a CSS class
    standalone: ClassVar[frozenset[str]] = frozenset()  # fields that no other's check reads
    use_required_attribute = False  # a browser cannot point at an empty box in a folded row

    def __init__(self, data: QueryDict, prefix: str | None = None, key: str = "", noun: str = "") -> None:
        self.base_fields = LightlyCopied(self.base_fields)  # type: ignore[misc]
        super().__init__(data, prefix=prefix)
        self.key = key
        self.noun = noun
        self.removed = False
        self.is_checked = False
        self.unused: tuple[str, ...] = ()  # the fields that an answer in another form has ruled out

    def full_clean(self) -> None:
        if self.is_checked:
            super().full_clean()
        else:
            self._errors = ErrorDict()

    def check(self) -> bool:
        self.is_checked = True
        self.full_clean()
        return not self.errors

    def clean(self) -> Data:
        kind = self.cleaned_data.get("kind")
        self.ignore(name for name, kinds in self.only_for.items() if kind not in kinds.split())
        self.ignore(self.unused)
        return self.cleaned_data

    def ignore(self, names: Iterable[str]) -> None:
        """These do not apply, so whatever was left in them is neither an error nor an answer."""
        for name in names:
            self.errors.pop(name, None)
            self.cleaned_data.pop(name, None)

    def drop(self, *names: str) -> None:
        """For fields that this game has no use for."""
        for name in names:
            del self.fields[name]

    def answer(self, name: str) -> Any:
        """None if it does not apply."""
        return self.cleaned_data.get(name)

    def answers(self, *names: str) -> Data:
        """Those of these that were given, so that the rest take their shape's defaults."""
        return {name: self.answer(name) for name in names if self.answer(name) is not None}

    def refuse(self, name: str, message: str) -> None:
        """Unlike `add_error`, it leaves the answer for later checks to read."""
        answers = dict(self.cleaned_data)
        if name not in self.errors:
            self.add_error(name, message)
        self.cleaned_data = answers

    def typed(self, name: str) -> str:
        """What stands in a box, checked or not."""
        return tidied(str(self.data.get(self.add_prefix(name), "")))

    @property
    def title(self) -> str:
        return Truncator(self.typed(self.title_field)).chars(LONGEST_TITLE) or f"New {self.noun}"

    @property
    def badge(self) -> str:
        return "–".join(self.typed(name)[:2] for name in self.badge_fields if self.typed(name))

    def shown(self, names: Iterable[str] | None = None) -> Iterator[Shown]:
        for name in self.fields if names is None else names:
            if name in self.fields:
                yield Shown(self[name], self.only_for.get(name, ""), self.groups.get(name, ""))
