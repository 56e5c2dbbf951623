"""Wargear as people type it: `2× Name (24) [profile]`, where the price is for one."""

import re
from collections.abc import Iterable

from rules.roster import Gear, GearKind
from rules.values import RuleError

MAX_ITEMS = 200


def split(line: str, separators: str = ",;\n") -> list[str]:
    """Split at the separators that are outside brackets."""
    parts, depth = [""], 0
    for character in line:
        depth = max(0, depth + (character in "([") - (character in ")]"))
        if character in separators and (not depth or character == "\n"):
            parts.append("")
            depth = 0
        else:
            parts[-1] += character
    return [part.strip() for part in parts if part.strip()]


def counted_name(item: str) -> tuple[int, str]:
    found = re.match(r"([0-9]{1,5}) ?[x×] +(?=\S)", item)
    return (int(found[1]), item[found.end() :]) if found else (1, item)


def read(line: str, kind: GearKind = "wargear") -> tuple[Gear, ...]:
    """Items are on their own lines or between semicolons or, if there are neither, between commas."""
    items = split(line, ";\n" if re.search("[;\n]", line) else ",")
    if len(items) > MAX_ITEMS:
        raise RuleError(f"One model carries at most {MAX_ITEMS} items.")
    return tuple(_item(item[:600], kind) for item in items)


def _item(item: str, kind: GearKind) -> Gear:
    count, name = counted_name(item)
    profile, price = "", 0
    if name.endswith("]") and name.find("[") > 0:
        name, profile = (part.strip() for part in name[:-1].split("[", 1))
    if found := re.search(r"(?<=.)\((-?[0-9]{1,5})(?: ?pts?)?\)$", name):
        name, price = name[: found.start()].strip(), int(found[1])
    return Gear(
        name=name[:200], kind=kind, count=max(1, count), points=price * max(1, count), profile=profile
    )


def written(gear: Iterable[Gear], joint: str = "; ") -> str:
    lines = []
    for item in gear:
        line = f"{item.count}× {item.name}" if item.count > 1 else item.name
        line += f" ({item.points // item.count})" if item.points else ""
        lines.append(f"{line} [{item.profile}]" if item.profile else line)
    return joint.join(lines) + (";" if len(lines) == 1 and "," in lines[0] else "")
