"""A unit that is being built. Nothing is stored until it is saved: its page carries it from tap to tap.

An address names a place in the unit. `4.0-2.1` is the second choice of option 2, inside the first choice of
the unit's option 4. The unit itself has the empty address.
"""

import re
from typing import NamedTuple

from rules.catalogue import building
from rules.catalogue.choices import Choice
from rules.catalogue.defaults import MOST_CHOICES, MOST_OF_ONE
from rules.catalogue.modifiers import refresh
from rules.catalogue.options import Option
from rules.values import RuleError

STEP = re.compile(r"([0-9]{1,4})\.([0-9]{1,3})")
NUMBER = re.compile(r"[1-9][0-9]{0,5}")
GARBLED = "That address does not describe this unit, so here it is as it was."
AT_ONCE = {"more": 1, "five": 5}


class Addressed(NamedTuple):
    """What an address in a unit leads to."""

    owner: Choice
    option: Option
    choice: Choice | None  # None if the option has not been taken


def address_of(option: Option, owner_address: str, owner: Choice, occurrence: int = 0) -> str:
    step = f"{owner.option.position_of(option)}.{occurrence}"
    return f"{owner_address}-{step}" if owner_address else step


def written(choice: Choice, address: str = "") -> str:
    """Each choice's address and number, such as `:1,0.0:4,0.0-1.0:4`."""
    items = [f"{address}:{choice.number}"]
    for part in choice.parts:
        occurrence = choice.taken(part.option).index(part)
        items.append(written(part, address_of(part.option, address, choice, occurrence)))
    return ",".join(items)


def read(text: str, root: Option, force: Choice) -> Choice:
    """Put the unit that was `written` into the force."""
    unit = force.add(root, 1)
    items = text.split(",")
    try:
        if len(items) > 2 * MOST_CHOICES:
            raise RuleError(GARBLED)
        for item in items:
            _read_item(item, unit)
    except RuleError:
        unit.remove()
        raise
    refresh(force)
    return unit


def _read_item(item: str, unit: Choice) -> None:
    address, _, number = item.partition(":")
    target = _target(unit, address)
    if target is None or target.option.is_group or not NUMBER.fullmatch(number) or int(number) > MOST_OF_ONE:
        raise RuleError(GARBLED)
    choice = target.choice or target.owner.add(target.option, 1)
    choice.number = int(number)


def _target(unit: Choice, address: str) -> Addressed | None:
    assert unit.parent
    target = Addressed(unit.parent, unit.option, unit)
    for step in address.split("-") if address else ():
        numbers = STEP.fullmatch(step)
        owner = target.choice
        if not numbers or owner is None or int(numbers[1]) >= len(owner.option.options):
            return None
        option = owner.option.options[int(numbers[1])]
        taken = [part for part in owner.parts if part.option is option]
        target = Addressed(owner, option, next(iter(taken[int(numbers[2]) :]), None))
    return target


def tap(unit: Choice, opened: set[str], button: str) -> list[str]:
    """Do what a button says, such as `more:4.0`. Returns the names of any other choices that had to go.

    A second quick tap may name a place that the first has taken away. That one does nothing.
    """
    action, _, address = button.partition(":")
    target = _target(unit, address)
    if target is None:
        return []
    owner, option, choice = target
    gone = []
    if action == "open":
        opened.add(address)
    elif action == "shut":
        opened.discard(address)
    elif action == "fewer" and choice:
        gone = building.remove_one(choice)
    elif action == "split" and choice:
        building.split(choice)
        opened.discard(address)
        opened.add(_last_address(target, address))
    elif action in AT_ONCE and choice:
        for _ in range(AT_ONCE[action]):
            gone += building.add_one(choice)
    elif (action == "take" or action in AT_ONCE) and not (choice or option.is_group):
        for _ in range(AT_ONCE.get(action, 1)):
            gone += building.add(option, owner)
        if any(member.is_group and member.has_minimum for member in option.members):
            opened.add(address)  # it came with a choice that was made for the player
    return gone


def _last_address(target: Addressed, address: str) -> str:
    occurrence = len(target.owner.taken(target.option)) - 1
    return f"{address.rpartition('.')[0]}.{occurrence}"
