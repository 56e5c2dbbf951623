"""Wargear as people type it: `2× Name (24) [profile]`, where the price is for one."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from rules.roster import Gear, GearKind
from rules.values import RuleError

MAX_ITEMS = 200
LONGEST_ITEM = 600  # characters, with its price and profile
LONGEST_NAME = 200

COUNT = re.compile(r"(?P<count>[0-9]{1,5}) ?[x×] +(?=\S)")  # `2x ` or `2 × `, with a name to follow
PRICE = re.compile(
    r"""
    (?<=.)                      # after a name,
    \(
    (?P<price>-?[0-9]{1,5})     # `(24)`, `(-5)`
    (?:[ ]?pts?)?               # or `(24 pts)`
    \)$                         # comes last
    """,
    re.VERBOSE,
)


class CountedName(NamedTuple):
    number: int
    name: str


def split(line: str, separators: str = ",;\n") -> list[str]:
    """Split at the separators that are outside brackets."""
    parts = [""]
    depth = 0
    for character in line:
        if character in "([":
            depth += 1
        elif character in ")]":
            depth = max(0, depth - 1)
        # A bracket that is left open must not swallow the lines after it.
        if character in separators and (depth == 0 or character == "\n"):
            parts.append("")
            depth = 0
        else:
            parts[-1] += character
    return [part.strip() for part in parts if part.strip()]


def counted_name(item: str) -> CountedName:
    """`2× Rifle` is two rifles, and `Rifle` one."""
    prefix = COUNT.match(item)
    if not prefix:
        return CountedName(1, item)
    return CountedName(int(prefix["count"]), item[prefix.end() :])


def read(line: str, kind: GearKind = "wargear") -> tuple[Gear, ...]:
    """Items are on their own lines or between semicolons or, if there are neither, between commas."""
    separators = ";\n" if ";" in line or "\n" in line else ","
    items = split(line, separators)
    if len(items) > MAX_ITEMS:
        raise RuleError(f"One model carries at most {MAX_ITEMS} items.")
    return tuple(_read_item(item[:LONGEST_ITEM], kind) for item in items)


def _read_item(item: str, kind: GearKind) -> Gear:
    count, name = counted_name(item)
    count = max(1, count)

    profile = ""
    opening = name.find("[")
    if opening > 0 and name.endswith("]"):
        profile = name[opening + 1 : -1].strip()
        name = name[:opening].strip()

    price = 0
    if priced := PRICE.search(name):
        price = int(priced["price"])
        name = name[: priced.start()].strip()

    return Gear(name=name[:LONGEST_NAME], kind=kind, count=count, points=price * count, profile=profile)


def written(gear: Iterable[Gear], joint: str = "; ") -> str:
    """The text that `read` turns back into this gear."""
    items = [_written_item(item) for item in gear]
    if len(items) == 1 and "," in items[0]:
        return f"{items[0]};"  # or its comma would be read as parting two items
    return joint.join(items)


def _written_item(item: Gear) -> str:
    text = f"{item.count}× {item.name}" if item.count > 1 else item.name
    if item.points:
        text += f" ({item.points // item.count})"
    if item.profile:
        text += f" [{item.profile}]"
    return text
