"""Stored data in the one form that upgrade steps see, whether it came from a table, the journal or a file."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from stored.versions import Shape

Json = dict[str, Any]


@dataclass
class Record:
    """One row, or a roster file's roster. A foreign key goes by its name, without `_id`."""

    shape: str
    pk: int | None
    columns: Json
    partial: bool = False  # the journal keeps only the columns that an update changed


@dataclass
class Bundle:
    """Records that belong together: a campaign, a roster or a one-off game, and everything under it."""

    rows: list[Record]
    history: list[Record] = field(default_factory=list)  # rows as the journal remembers them, newest first
    format: str = ""
    game: str = ""

    @property
    def variant_owners(self) -> tuple[str, str]:
        """The shapes that say what its format and its game keep."""
        return f"format:{self.format}", f"game:{self.game}"

    def rows_of(self, shape: str) -> list[Record]:
        return [record for record in self.rows if record.shape == shape]

    def past_and_present(self, shape: str) -> Iterator[Record]:
        """A table's rows as they are, and then as they were."""
        for record in (*self.rows, *self.history):
            if record.shape == shape:
                yield record


def without_id_suffix(columns: Json, shape: Shape) -> Json:
    """From the journal's names for columns to a record's."""
    names = {f"{name}_id": name for name, facts in shape.items() if "points_at" in facts}
    return {names.get(name, name): value for name, value in columns.items()}


def with_id_suffix(columns: Json, shape: Shape) -> Json:
    names = {name: f"{name}_id" for name, facts in shape.items() if "points_at" in facts}
    return {names.get(name, name): value for name, value in columns.items()}
