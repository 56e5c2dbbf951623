"""What each version of the stored data looked like, as recorded in `shapes/`."""

import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, NotRequired, TypedDict

FOLDER = Path(__file__).parent / "shapes"


class Field(TypedDict):
    """A table's column, or a value's field."""

    type: str
    default: NotRequired[Any]
    holds: NotRequired[str]  # the shape of the value in it, or of each in its list
    varies: NotRequired[
        str
    ]  # the format or the game may say what it holds instead, in its field of this name
    may_be_empty: NotRequired[bool]
    points_at: NotRequired[str]  # a foreign key's table


# A shape is named for a table ("campaigns.match"), a value ("rules.play.Score"), what a format or game keeps
# ("format:league", "game:ien"), or the lists of rows in a campaign file (`CAMPAIGN_FILE`).
CAMPAIGN_FILE = "file:campaign"
Shape = dict[str, Field]
Shapes = dict[str, Shape]


class Version(NamedTuple):
    shapes: Shapes
    migrations: dict[str, str]  # each app's latest, when this version began


def is_table(shape: str) -> bool:
    """A value is named for its class, which has a capital, and the other kinds have a colon."""
    return shape.islower() and ":" not in shape


def path_of(number: int) -> Path:
    return FOLDER / f"{number}.json"


@cache
def recorded(number: int) -> Version:
    return Version(**json.loads(path_of(number).read_text("utf-8")))


def record(number: int, version: Version) -> None:
    """Writes one field to a line, so that a diff shows just what changed."""
    blocks = []
    for name, shape in sorted(version.shapes.items()):
        lines = [f'\n  "{field}": {json.dumps(facts, ensure_ascii=False)}' for field, facts in shape.items()]
        blocks.append(f' "{name}": {{{",".join(lines)}\n }}')
    shapes = ",\n".join(blocks)
    text = f'{{"migrations": {json.dumps(version.migrations)},\n"shapes": {{\n{shapes}\n}}}}\n'
    path_of(number).write_text(text, "utf-8")
    recorded.cache_clear()
