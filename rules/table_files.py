"""Reading a game's `data/table.toml`: what players need at the table, whatever the mission."""

from functools import cache

from rules.kit import Kit
from rules.values import read_data


@cache
def read_reference(package: str) -> dict[str, str]:
    return dict(read_data(package, "table")["reference"])


@cache
def read_every_sheet(package: str) -> dict[str, str]:
    return dict(read_data(package, "table").get("every_sheet", {}))


@cache
def read_kit(package: str) -> Kit:
    return Kit.model_validate(read_data(package, "table").get("kit", {}))
