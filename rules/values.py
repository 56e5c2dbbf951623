"""What every rule is made of: frozen values, data files and refusals."""

import tomllib
from importlib.resources import files
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainSerializer

# A dict whose order matters. In JSON it is a list of pairs, since PostgreSQL reorders an object's keys.
Ordered = Annotated[
    dict[str, str],
    BeforeValidator(lambda stored: dict(stored) if isinstance(stored, list) else stored),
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
    return tomllib.loads(files(package).joinpath(f"data/{name}.toml").read_text("utf-8"))


class RowErrors(RuleError):
    """Everything that is wrong with a sheet, a line to each row."""

    def __init__(self, lines: list[str]) -> None:
        self.lines = lines[:20] + ([f"And {len(lines) - 20} more."] if lines[20:] else [])
        super().__init__(" ".join(self.lines))
