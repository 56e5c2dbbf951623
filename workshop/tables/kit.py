"""Reading the weapons and abilities that were typed in a row."""

import re
from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches

from rules.ien.armoury import OwnWeapon, armoury
from rules.ien.fight.combatants import MELEE
from rules.ien.forces import BONUSES
from rules.ien.row_costs import usual_bonuses
from rules.roster import NO_ARMOUR
from rules.values import RuleError

WITH_BONUS = re.compile(r"(.+?) ?([-−–+]) ?([0-9]{1,3})")
BETWEEN_ITEMS = re.compile(r"[,;&]| and | \+ (?![0-9])")


def read_each(typed: str, read: Callable[[str], str]) -> list[str]:
    """A box may hold several, such as `Sword, Lasgun`. It is tried whole first, since a name can have a comma."""
    try:
        return [read(typed)]
    except RuleError:
        items = [item.strip() for item in BETWEEN_ITEMS.split(typed) if item.strip()]
        return [read(item) for item in items]


def read_weapon(typed: str, invented: Mapping[str, OwnWeapon]) -> str:
    """As a row holds it: `Bolter +2` from `bolter`."""
    bonuses = usual_bonuses() | {name: own.bonus for name, own in invented.items()}
    found = WITH_BONUS.fullmatch(typed)
    advice = "Pick one from the list, or invent it in the next step."
    if found is None or typed.casefold() in map(str.casefold, bonuses):
        name = _spelling(typed, bonuses, "weapon", advice)
        return f"{name} {bonuses[name]:+d}"
    name = _spelling(found[1], bonuses, "weapon", advice)
    bonus = int(found[3]) if found[2] == "+" else -int(found[3])
    if bonus not in BONUSES:
        raise RuleError(f"A bonus runs from {BONUSES[0]} to +{BONUSES[-1]}.")
    return f"{name} {bonus:+d}"


def read_ability(typed: str) -> str:
    return _spelling(typed.replace('"', "″"), armoury().rules, "ability", "Pick one from the list.")


def _spelling(typed: str, names: Collection[str], noun: str, advice: str) -> str:
    by_lower_case = {name.casefold(): name for name in names}
    wanted = typed.casefold().replace("’", "'")
    if name := by_lower_case.get(typed.casefold()) or by_lower_case.get(wanted):
        return name
    near = get_close_matches(wanted, by_lower_case, 1, cutoff=0.75)
    if near:
        advice = f"Did you mean {by_lower_case[near[0]]}?"
    raise RuleError(f"There is no {noun} called “{typed}”. {advice}")


def name_fault(name: str) -> str:
    """Why an invented weapon cannot be called this. The rules know gear by its name."""
    book = armoury()
    taken = (*book.weapons, *book.rules, *book.powers, *book.notes, MELEE, NO_ARMOUR)
    if name.casefold() in map(str.casefold, taken):
        return "The book uses that name. Give yours another, or type the book's in a row with any bonus."
    if re.search(r"(\+| [-−–]) ?[0-9]+$", name):
        return "Leave the bonus out of its name."
    return ""


def weapon_suggestions(invented: list[str]) -> list[str]:
    return [*invented, *(f"{name} {bonus:+d}" for name, bonus in sorted(usual_bonuses().items()))]


def ability_suggestions() -> list[str]:
    """The armoury's rules, less those of weapons."""
    of_weapons = {weapon.rule for weapon in armoury().weapons.values()}
    return sorted(armoury().rules.keys() - of_weapons - {"Psyker"})
