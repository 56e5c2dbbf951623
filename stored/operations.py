"""What an upgrade step can do. Each operation works alike on a table's rows and on a JSON value.

`shape` is a name in `stored/shapes/`, as it was before the step: see `stored.versions`.
"""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from stored.records import Json
from stored.versions import is_table


@dataclass(frozen=True)
class Operation:
    shape: str

    @property
    def fields(self) -> tuple[str, ...]:
        """Those whose change it accounts for."""
        return ()

    def apply(self, record: Json, partial: bool) -> None:
        """Change one row or value in place. A partial one has only some of its columns."""


@dataclass(frozen=True)
class _OnOneField(Operation):
    field: str

    @property
    def fields(self) -> tuple[str, ...]:
        return (self.field,)


@dataclass(frozen=True)
class Add(_OnOneField):
    """A new field, with the value that old data gets."""

    value: Any

    def apply(self, record: Json, partial: bool) -> None:
        if not partial:
            record[self.field] = deepcopy(self.value)


@dataclass(frozen=True)
class Remove(_OnOneField):
    def apply(self, record: Json, partial: bool) -> None:
        record.pop(self.field, None)


@dataclass(frozen=True)
class Rename(_OnOneField):
    to: str

    @property
    def fields(self) -> tuple[str, ...]:
        return self.field, self.to

    def apply(self, record: Json, partial: bool) -> None:
        # In the database, the ordinary migration has renamed a column already.
        if self.field in record and self.to not in record:
            record[self.to] = record.pop(self.field)


@dataclass(frozen=True)
class Change(_OnOneField):
    """A new type or default. Old data keeps the old default, so only a new type may need `convert`."""

    convert: Callable[[Any], Any] | None = None

    def apply(self, record: Json, partial: bool) -> None:
        if self.convert and self.field in record:
            record[self.field] = self.convert(record[self.field])


@dataclass(frozen=True)
class Rewrite(Operation):
    """Any other change to each value of a shape, made in place."""

    change: Callable[[Json], None]

    def __post_init__(self) -> None:
        if is_table(self.shape):
            raise TypeError(
                "Rewrite is for values. The journal holds parts of rows, so use a step's `finish`."
            )

    def apply(self, record: Json, partial: bool) -> None:
        self.change(record)


@dataclass(frozen=True)
class Drop(Operation):
    """A table that is gone. The journal forgets its rows, and undo passes over them."""
