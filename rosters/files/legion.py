"""Legion lists: the JSON of Tabletop Admiral and Legion HQ, and Legion HQ's text, which looks like this:

    Dawn patrol
    178/600 (3 activations)
    Commanders:
     - Officer (50)
    Corps:
     - 2× Troopers (40): Gunner (24) = 128

Each unit becomes one figure.
"""

import re

from rosters.files import gear
from rosters.files.limits import ItemCount, check_figures
from rosters.files.nodes import Node, children, string
from rosters.files.text import squeezed_lines
from rules.roster import UNPRICED, Fact, Figure, Gear, Roster, Unit
from rules.values import RuleError

SYSTEM: dict[str, Fact] = {"system": "Star Wars: Legion"}

WHOLE_NUMBER = re.compile("[0-9]{1,6}")
TOTAL_LINE = re.compile(
    r"""
    ^ [ \t]*
    (?P<total>[0-9]{1,5}) [ ]? / [ ]? [0-9]{1,5}     # `178/600`
    (?: [ ]? \( [0-9]+ [ ] activations? \) )?        # `(3 activations)`
    [ \t]* $
    """,
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
TOTAL_LINE_WITHIN = 2000  # characters from the start
# `Corps:` or `Heavies:`. Each rank is spelt without its final s, which is optional.
RANK_HEADING = re.compile(
    r"(commander|operative|corp|special force|support|heavy|heavie)s? ?:", re.IGNORECASE
)
BULLETS = ("-", "–", "•")
UNIT_LINE = re.compile(
    r"""
    (?P<name>.+?) [ ]?                          # `Troopers`
    \( (?P<points>[0-9]{1,5}) \) :?             # `(40):`, for one unit without upgrades
    (?P<upgrades>.*?)                           # `Gunner (24)`
    (?: = [ ]? (?P<line_total>[0-9]{1,6}) )?    # `= 128`, for all the units on the line
    """,
    re.VERBOSE,
)
LONGEST_UNIT_LINE = 1000


def from_json(root: Node) -> Roster:
    """These files hold a total, but no ranks or unit costs, so those are left to be asked for."""
    listed = children(root, "units")
    check_figures(len(listed))
    items = ItemCount()
    total = string(root, "points")
    return Roster(
        game="",
        name=string(root, "listname", "title"),
        faction=string(root, "armyFaction", "faction").title(),
        facts=SYSTEM,
        units=tuple(_json_unit(node, items) for node in listed),
        notes=_command_cards(root),
        stated_total=int(total) if WHOLE_NUMBER.fullmatch(total) else None,
    )


def _json_unit(node: Node, items: ItemCount) -> Unit:
    name = string(node, "name")
    upgrades = node.get("upgrades")
    if not isinstance(upgrades, list):
        upgrades = []
    items.add(len(upgrades))
    carried = tuple(Gear(name=upgrade) for upgrade in upgrades if isinstance(upgrade, str))
    return Unit(name=name, facts={UNPRICED: True}, figures=(Figure(name=name, gear=carried),))


def _command_cards(root: Node) -> str:
    cards = root.get("commandCards")
    if not isinstance(cards, list) or not cards:
        return ""
    return "Command cards: " + ", ".join(str(card) for card in cards)


def recognises(content: str) -> bool:
    return bool(TOTAL_LINE.search(content[:TOTAL_LINE_WITHIN]))


def from_text(content: str) -> Roster:
    """For text that `recognises` has passed. Lines that are neither ranks nor units are kept as notes."""
    total_line = TOTAL_LINE.search(content[:TOTAL_LINE_WITHIN])
    assert total_line
    above_total = content[: total_line.start()]
    below_total = content[total_line.end() :]

    units: list[Unit] = []
    items = ItemCount()
    notes = []
    rank = ""
    for line in squeezed_lines(below_total):
        if RANK_HEADING.fullmatch(line):
            rank = line.rstrip(": ")
        elif rank and line.startswith(BULLETS):
            listed = _text_units(line[1:].strip(), rank)
            items.add_units(*listed)
            units += listed
            check_figures(len(units))
        elif line:
            notes.append(line)
            if ":" in line:  # another heading, such as `Commands:`, whose bullets are not units
                rank = ""
    if not units:
        raise RuleError(
            "This starts like a Legion HQ list, but has no units under rank headings. Copy all of it."
        )

    first_line, _, _ = above_total.strip().partition("\n")
    return Roster(
        game="",
        name=first_line,
        facts=SYSTEM,
        units=tuple(units),
        notes="\n".join(notes),
        stated_total=int(total_line["total"]),
    )


def _text_units(line: str, rank: str) -> list[Unit]:
    count, rest = gear.counted_name(line)
    parts = UNIT_LINE.fullmatch(rest[:LONGEST_UNIT_LINE])
    if not parts or not count:
        raise RuleError(f"“{line[:60]}” is not a unit line such as “2× Name (40): Upgrade (24) = 128”.")
    check_figures(count)
    upgrades = gear.read(parts["upgrades"])
    line_total = parts["line_total"]
    if line_total and int(line_total) % count == 0:  # the line's own total knows of discounts
        points = int(line_total) // count
    else:
        points = int(parts["points"]) + sum(upgrade.points for upgrade in upgrades)
    figure = Figure(name=parts["name"], points=points, gear=upgrades)
    return [Unit(name=parts["name"], role=rank, figures=(figure,))] * count
