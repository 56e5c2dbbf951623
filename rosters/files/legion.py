"""Legion lists: the JSON of Tabletop Admiral and Legion HQ, and Legion HQ's text."""

import re

from rosters.files import gear
from rosters.files.limits import check_figures
from rosters.files.nodes import Node, children, string
from rules.roster import Fact, Figure, Gear, Roster, Unit
from rules.values import RuleError

SYSTEM: dict[str, Fact] = {"system": "Star Wars: Legion"}
TOTAL = re.compile(
    r"^[ \t]*([0-9]{1,5}) ?/ ?[0-9]{1,5}(?: ?\([0-9]+ activations?\))?[ \t]*$", re.IGNORECASE | re.MULTILINE
)
RANK = re.compile(r"(commander|operative|corp|special force|support|heavy|heavie)s? ?:", re.IGNORECASE)


def from_json(root: Node) -> Roster:
    """These files hold a total, but no ranks or unit costs, so those are left to be asked for."""
    check_figures(len(children(root, "units")))
    units = []
    for node in children(root, "units"):
        listed = node.get("upgrades")
        upgrades = (
            [Gear(name=name) for name in listed if isinstance(name, str)] if isinstance(listed, list) else []
        )
        name = string(node, "name")
        units.append(
            Unit(name=name, facts={"unpriced": True}, figures=(Figure(name=name, gear=tuple(upgrades)),))
        )
    total, cards = string(root, "points"), root.get("commandCards")
    return Roster(
        game="",
        name=string(root, "listname", "title"),
        faction=string(root, "armyFaction", "faction").title(),
        facts=SYSTEM,
        units=tuple(units),
        notes=f"Command cards: {', '.join(map(str, cards))}" if isinstance(cards, list) and cards else "",
        stated_total=int(total) if re.fullmatch("[0-9]{1,6}", total) else None,
    )


def recognises(content: str) -> bool:
    return bool(TOTAL.search(content[:2000]))


def from_text(content: str) -> Roster:
    total = TOTAL.search(content)
    assert total
    units: list[Unit] = []
    rank, notes = "", []
    for raw in content[total.end() :].splitlines():
        line = " ".join(raw[:4000].split())
        if RANK.fullmatch(line):
            rank = line.rstrip(": ")
        elif rank and line[:1] in ("-", "–", "•"):
            units += _units(line[1:].strip(), rank)
            check_figures(len(units))
        elif line:
            rank = "" if ":" in line else rank
            notes.append(line)
    if not units:
        raise RuleError(
            "This starts like a Legion HQ list, but has no units under rank headings. Copy all of it."
        )
    return Roster(
        game="",
        name=content[: total.start()].strip().partition("\n")[0],
        facts=SYSTEM,
        units=tuple(units),
        notes="\n".join(notes),
        stated_total=int(total[1]),
    )


def _units(line: str, rank: str) -> list[Unit]:
    count, rest = gear.counted_name(line)
    found = re.fullmatch(r"(.+?) ?\(([0-9]{1,5})\):?(.*?)(?:= ?([0-9]{1,6}))?", rest[:1000])
    if not found or not count:
        raise RuleError(f"“{line[:60]}” is not a unit line such as “2× Name (40): Upgrade (24) = 128”.")
    check_figures(count)
    upgrades = gear.read(found[3])
    each = int(found[2]) + sum(item.points for item in upgrades)
    if found[4] and int(found[4]) % count == 0:  # the line's own total knows of discounts
        each = int(found[4]) // count
    return [
        Unit(name=found[1], role=rank, figures=(Figure(name=found[1], points=each, gear=upgrades),))
    ] * count
