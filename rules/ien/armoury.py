"""Weapons, Psyker powers and abilities: what they do, whichever list buys them."""

from collections.abc import Iterable
from functools import cache
from typing import Literal

from pydantic import Field

from rules.roster import Figure, Gear
from rules.values import Value, read_data


class Weapon(Value):
    range: int | None = None
    rule: str = ""  # a key of `Armoury.rules`
    blade: bool = False  # it has a range, and works in melee too
    most: int | None = None  # on one figure
    uses: int = 0  # in one game; 0 is unlimited
    price: int | None = None  # where that is not its combat bonus
    special: bool = False  # worth looking for on a miniature


FLAME = "Flame weapon"
# The rules that an invented weapon can have. Its gear gives the rule as its profile.
INVENTED = {
    "Thrown": Weapon(rule="Thrown"),
    "Pistol": Weapon(rule="Pistol"),
    "Heavy weapon": Weapon(rule="Heavy weapon", special=True),
    FLAME: Weapon(rule=FLAME, special=True),
    "Grenade": Weapon(rule="Grenade", uses=1),
}
PLAIN = Weapon()
LONGEST_WEAPON = 30  # letters


class OwnWeapon(Value):
    """One that a player invented for an enemy table."""

    name: str = Field(min_length=1, max_length=LONGEST_WEAPON)
    bonus: int = Field(ge=-1, le=9)
    range: int | None = Field(None, ge=1, le=120)  # None: it is for melee
    rule: Literal["", "Thrown", "Pistol", "Heavy weapon", "Flame weapon", "Grenade"] = ""

    @property
    def gear(self) -> Gear:
        return Gear(name=self.name, kind="weapon", bonus=self.bonus, range=self.range, profile=self.rule)


class Armoury(Value):
    weapons: dict[str, Weapon]
    powers: dict[str, str]
    rules: dict[str, str]
    notes: dict[str, str] = {}  # by troop type


@cache
def armoury() -> Armoury:
    return Armoury.model_validate(read_data("rules.ien", "armoury"))


def weapon_price(name: str, bonus: int) -> int:
    return armoury().weapons[name].price or bonus


def weapon(name: str, bonus: int, count: int = 1, points: int = 0) -> Gear:
    reach = armoury().weapons[name].range
    return Gear(name=name, kind="weapon", bonus=bonus, range=reach, count=count, points=points)


def nature_of(item: Gear) -> Weapon:
    """What the armoury says of it or, for an invented weapon, of its rule."""
    return armoury().weapons.get(item.name) or INVENTED.get(item.profile, PLAIN)


def is_flame(item: Gear) -> bool:
    return nature_of(item).rule == FLAME


def uses(item: Gear) -> int:
    """How many times it can be used in a game, or 0 if there is nothing to count."""
    return nature_of(item).uses * item.count


def special_weapons(figure: Figure) -> list[str]:
    return [item.name for item in figure.gear if nature_of(item).special]


def glossary(figures: Iterable[Figure]) -> dict[str, str]:
    """The rules, powers and notes that these figures use, by name."""
    book = armoury()
    names = set()
    for figure in figures:
        if figure.name in book.notes:
            names.add(figure.name)
        for item in figure.gear:
            names.add(nature_of(item).rule)
            if item.name not in book.weapons:
                names.add(item.name)
            if item.kind == "power":
                names.add("Psyker")
    texts = book.rules | book.powers | book.notes
    return {name: texts[name] for name in sorted(names) if name in texts}
