"""What every rule is made of: frozen values, data files and refusals."""

import tomllib
from importlib.resources import files
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainSerializer

MAX_ROW_ERRORS = 20  # to show at once


def from_pairs(stored: object) -> object:
    return dict(stored) if isinstance(stored, list) else stored


# A dict whose order matters. In JSON it is a list of pairs, since PostgreSQL reorders an object's keys.
Ordered = Annotated[
    dict[str, str],
    BeforeValidator(from_pairs),
    PlainSerializer(lambda entries: [list(pair) for pair in entries.items()], when_used="json"),
]


class Value(BaseModel):
    """An immutable record that is validated on the way in and stored as JSON."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def but(self, **changes: object) -> Self:
        """A copy with some fields replaced."""
        return self.model_copy(update=changes)

    def plain(self) -> dict[str, Any]:
        """The JSON form. It is whole, so that changing a default cannot change what was stored."""
        return self.model_dump(mode="json")


class RuleError(ValueError):
    """A refusal, worded for the player. `field` names the input at fault, if there is one."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


def read_data(package: str, name: str) -> dict[str, Any]:
    path = files(package).joinpath(f"data/{name}.toml")
    return tomllib.loads(path.read_text("utf-8"))


class RowErrors(RuleError):
    """Everything that is wrong with a sheet, a line to each row."""

    def __init__(self, lines: list[str]) -> None:
        self.lines = lines[:MAX_ROW_ERRORS]
        if len(lines) > MAX_ROW_ERRORS:
            self.lines.append(f"And {len(lines) - MAX_ROW_ERRORS} more.")
        super().__init__(" ".join(self.lines))
