"""The retinue lists that players build from, and the choices that make one figure."""

from functools import cache
from typing import Self

from pydantic import Field, model_validator

from rules.ien.armoury import armoury
from rules.values import RuleError, Value, read_data

SLUGS = (
    "inquisition",
    "chaos",
    "adeptus-astartes",
    "ecclesiarchy",
    "imperial-guard",
    "ordo-hereticus",
    "ordo-xenos",
    "ordo-malleus",
    "adeptus-arbites",
    "imperial-navy",
    "rogue-trader",
    "traitor-legions",
    "death-brigade",
    "orks",
    "genestealer-cult",
    "tau",
    "squats",
)
INVENTED_POWER_PRICE = 10  # ruling C8


class Invention(Value):
    """A troop type of the player's own, under house rules."""

    grit: int = Field(ge=1, le=6)
    fv: int = Field(ge=-3, le=9)
    sv: int = Field(ge=-3, le=9)
    speed: int = Field(ge=-5, le=9)
    leader: bool = False


class InventedWeapon(Value):
    name: str = Field(min_length=1, max_length=60)
    bonus: int = Field(ge=-1, le=9)
    range: int | None = Field(None, ge=1, le=120)


class Build(Value):
    """What the player chose for one figure."""

    troop: str
    armour: str
    faction: str = ""
    nickname: str = ""
    weapons: tuple[str, ...] = ()
    powers: tuple[str, ...] = ()
    extras: tuple[str, ...] = ()
    creed: str = ""
    invention: Invention | None = None
    invented_weapons: tuple[InventedWeapon, ...] = ()


class Extra(Value):
    """Equipment or an ability that has a price, and is not a weapon, armour or a power."""

    name: str
    points: int = 0
    fv: int = 0
    armour: int = 0
    useless_in: tuple[str, ...] = ()  # armour that its own +1 does not add to
    not_with: tuple[str, ...] = ()  # armour that rules it out


BIONICS = Extra(name="Bionics", points=5, fv=1, armour=1, useless_in=("Power Armour", "Terminator Armour"))


class Troop(Value):
    """A troop type: what a figure is before it is equipped."""

    name: str
    stats: tuple[int, int, int, int]  # Grit, FV, SV, Speed
    leader: bool = False
    abilities: tuple[str, ...] = ()
    always: tuple[Extra, ...] = ()  # priced, and not optional
    power_price: int | None = None  # None: not a Psyker
    min_powers: int = 0
    max_powers: int | None = None
    needs: str = ""  # a creed
    powers_need: str = ""  # a creed
    melee_only: bool = False
    armed_with: tuple[str, ...] = ()  # at least one of these
    one_of: tuple[str, ...] = ()  # at most one of these
    weapons: tuple[str, ...] = ()  # nothing but these
    armour: tuple[str, ...] = ()  # nothing but these


class CreedOption(Value):
    name: str
    text: str
    points: int = 0
    affects: tuple[str, ...] = ()  # empty is every troop type
    spares: tuple[str, ...] = ()  # troop types that it does not affect
    bars: tuple[str, ...] = ()  # troop types that its retinue cannot have
    change: tuple[int, int, int, int, int] = (0, 0, 0, 0, 0)  # to Grit, FV, SV, Speed and Armour
    abilities: tuple[str, ...] = ()
    power_price: int | None = None
    weapon_bonus: dict[str, int] = {}
    bionics: bool = False
    mixes: bool = False  # its commander may lead figures of other creeds

    def touches(self, troop: str) -> bool:
        if troop in self.spares:
            return False
        return not self.affects or troop in self.affects


class Creed(Value):
    """A list's one big choice: a philosophy, a Chaos god, a Chapter or a Legion."""

    label: str
    options: tuple[CreedOption, ...]
    default: str = ""
    payer: str = ""  # the troop type that pays for all; otherwise each affected figure pays
    per_figure: bool = False
    commander: str = ""  # the troop type whose creed binds the rest, where each figure chooses


class Command(Value):
    """With any of `troops` (or, if none are named, anyone outside `unless_all`), one of `by` must lead."""

    by: tuple[str, ...]
    troops: tuple[str, ...] = ()
    unless_all: tuple[str, ...] = ()
    creed: str = ""


class RetinueList(Value):
    slug: str
    name: str
    blurb: str
    troops: tuple[Troop, ...]
    armour: dict[int, tuple[str, ...]]  # by armour number
    weapons: dict[int, tuple[str, ...]]  # by combat bonus
    only: dict[str, tuple[str, ...]] = {}  # item: the troop types, or extras, that open it
    extras: tuple[Extra, ...] = ()
    limits: dict[str, int] = {}  # troop type or weapon: the most in one retinue
    feuds: dict[str, tuple[str, ...]] = {}  # troop type: those it will not serve beside
    commands: tuple[Command, ...] = ()
    creed: Creed | None = None
    ready: tuple[Build, ...]  # a ready-made retinue

    @model_validator(mode="after")
    def _names_are_known(self) -> Self:
        """Catch a misspelling in a data file when it is loaded."""
        rules = set(armoury().rules)
        troops = {troop.name for troop in self.troops}
        extras = {extra.name for extra in self.all_extras}
        weapons = set(self.bonuses)
        armours = set(self.armours)

        unknown = weapons - set(armoury().weapons)
        unknown |= extras - rules
        unknown |= set(self.only) - weapons - armours - extras
        for opened_by in self.only.values():
            unknown |= set(opened_by) - troops - extras
        unknown |= set(self.limits) - troops - weapons
        for troop in self.troops:
            unknown |= set(troop.abilities) - rules
            unknown |= {extra.name for extra in troop.always} - rules
            unknown |= set(troop.weapons + troop.armed_with + troop.one_of) - weapons
            unknown |= set(troop.armour) - armours
        if unknown:
            raise ValueError(f"{self.slug} names what it does not define: {sorted(unknown)}")
        return self

    @property
    def armours(self) -> dict[str, int]:
        """Each armour's number, by name."""
        return _by_name(self.armour)

    @property
    def bonuses(self) -> dict[str, int]:
        """Each weapon's combat bonus, by name."""
        return _by_name(self.weapons)

    @property
    def all_extras(self) -> tuple[Extra, ...]:
        return (*self.extras, BIONICS)

    def troop_of(self, build: Build) -> Troop:
        invention = build.invention
        if invention:
            stats = (invention.grit, invention.fv, invention.sv, invention.speed)
            return Troop(
                name=build.troop, stats=stats, leader=invention.leader, power_price=INVENTED_POWER_PRICE
            )
        for troop in self.troops:
            if troop.name == build.troop:
                return troop
        raise RuleError(f"The {self.name} list has no troop type called {build.troop}.", "troop")

    def creed_option(self, name: str) -> CreedOption | None:
        if self.creed is None:
            return None
        for option in self.creed.options:
            if option.name == name:
                return option
        return None


def _by_name(names_by_number: dict[int, tuple[str, ...]]) -> dict[str, int]:
    numbers = {}
    for number, names in names_by_number.items():
        for name in names:
            numbers[name] = number
    return numbers


@cache
def retinue_list(slug: str) -> RetinueList:
    if slug not in SLUGS:
        raise RuleError(f"There is no retinue list called {slug!r}.", "faction")
    return RetinueList(slug=slug, **read_data("rules.ien", f"lists/{slug}"))


def retinue_lists() -> list[RetinueList]:
    return [retinue_list(slug) for slug in SLUGS]
