"""What stands in the editor's boxes. It lives in the page, and is saved only when it makes a sound work."""

import re
import secrets
from collections.abc import Collection, Mapping
from copy import copy
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.http import QueryDict

from rules.values import RuleError
from workshop.editor.fields import tidied

if TYPE_CHECKING:
    from django.forms import Form

Answers = Mapping[str, object]  # by field name
REMOVED = "removed"


@dataclass(frozen=True, kw_only=True)
class Rows:
    """A list that rows are added to, removed from and moved in."""

    name: str
    title: str
    noun: str  # for one row
    form: "type[Form]"
    most: int
    letter: str  # that its rows' keys begin with
    lead: str = ""
    built_in_keys: Collection[str] = ()
    keeps_last: bool = False  # a row is added before the last one
    footer: str = ""  # a template to draw below it

    def allows(self, key: str) -> bool:
        """A key names a field on other pages too, so it must be none of theirs."""
        return key in self.built_in_keys or bool(re.fullmatch(f"{self.letter}[0-9]{{1,6}}", key))


class Draft:
    """A posted form. Each list's name holds its rows' keys, and a row's fields begin with `prefix`."""

    def __init__(self, posted: QueryDict | None = None) -> None:
        # `QueryDict.copy` is a deep one, which is slow and gains nothing for strings.
        self.data = copy(posted) if posted is not None else QueryDict(mutable=True)

    @staticmethod
    def prefix(rows: Rows, key: str) -> str:
        return f"{rows.name}-{key}"

    def keys(self, rows: Rows) -> list[str]:
        """In order, removed ones too. There may be twice as many as can be saved, and no more."""
        sent = dict.fromkeys(self.data.getlist(f"{rows.name}-rows"))
        return [key for key in sent if rows.allows(key)][: 2 * rows.most]

    def removed(self, rows: Rows) -> set[str]:
        return {key for key in self.keys(rows) if self.data.get(f"{self.prefix(rows, key)}-{REMOVED}")}

    def is_full(self, rows: Rows) -> bool:
        return len(self.keys(rows)) - len(self.removed(rows)) >= rows.most

    def write(self, answers: Answers, prefix: str = "") -> None:
        """As a browser would send them."""
        for name, answer in answers.items():
            key = f"{prefix}-{name}" if prefix else name
            if isinstance(answer, list):
                self.data.setlist(key, [str(each) for each in answer])
            elif isinstance(answer, tuple):
                self.data[key] = "\n".join(answer)
            elif answer is None or answer is False:
                self.data[key] = ""
            else:
                self.data[key] = "on" if answer is True else str(answer)

    def erase(self, prefix: str) -> None:
        for name in [name for name in self.data if name.startswith(f"{prefix}-")]:
            del self.data[name]

    def append(self, rows: Rows, key: str, answers: Answers) -> None:
        """A row of an existing work, which may have come from a file."""
        keys = self.keys(rows)
        if not rows.allows(key) or key in keys:
            raise RuleError(
                f"{rows.title}: “{tidied(key[:30])}” cannot be a key. Give each its own, such as {rows.letter}1."
            )
        if len(keys) == rows.most:
            raise RuleError(f"{rows.title}: there is room for {rows.most}.")
        self._put(rows, [*keys, key], key, answers)

    def add(self, rows: Rows) -> str:
        """An empty row. Returns its key, which is random so that it is never a removed row's."""
        keys = self.keys(rows)
        if len(keys) == 2 * rows.most:  # make room by forgetting a removed one
            keys.remove(min(self.removed(rows)))
        key = f"{rows.letter}{secrets.randbelow(900_000) + 100_000}"
        keys.insert(-1 if rows.keeps_last else len(keys), key)
        self._put(rows, keys, key, {})
        return key

    def _put(self, rows: Rows, keys: list[str], key: str, answers: Answers) -> None:
        self.data.setlist(f"{rows.name}-rows", keys)
        usual = {name: field.initial for name, field in rows.form.base_fields.items()}
        self.write({**usual, **answers}, self.prefix(rows, key))

    def set_removed(self, rows: Rows, key: str, is_removed: bool) -> None:
        self.write({REMOVED: is_removed}, self.prefix(rows, key))

    def move(self, rows: Rows, key: str, step: int) -> None:
        keys = self.keys(rows)
        place = keys.index(key)
        keys.insert(max(0, place + step), keys.pop(place))
        self.data.setlist(f"{rows.name}-rows", keys)
