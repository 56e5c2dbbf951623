"""Enemy tables: the book's twelve, and the shape that a player's own shares with them."""

from collections import Counter
from collections.abc import Callable
from functools import cache, cached_property
from itertools import product
from typing import Self

from pydantic import Field, model_validator

from rules.ien.armoury import OwnWeapon, armoury, is_flame, weapon
from rules.ien.stats import Stats
from rules.roster import Gear
from rules.values import RuleError, Value, read_data
from rules.words import in_runs, repeated

IMPERIAL = ("D", "E", "F", "G")  # ruling E6

# The shapes hold these limits, so that no table in any file can keep a worker or a page busy.
LONGEST_NAME = 60
LONGEST_TROOP = 30
MOST_ROWS = 16  # one for each total of 3d6
MOST_FIGURES = 12  # in a row
LEAST_POINTS = 3  # for each figure (ruling C1)
MOST_POINTS = 2000  # for a row
MOST_WEAPONS = 5  # on every figure of a row
MOST_SPECIAL = 3
MOST_POWERS = 5
MOST_ABILITIES = 6
MOST_INVENTED = 12  # weapons
BONUSES = range(-1, 10)
LEAST_STATS = Stats(1, -3, -3, -5, 2)
MOST_STATS = Stats(6, 9, 9, 9, 12)


def split_weapon(text: str) -> tuple[str, int]:
    """`Bolter +2` as its name and its combat bonus."""
    name, bonus = text.rsplit(" ", 1)
    return name, int(bonus)


class Row(Value):
    """What the dice totals from `low` to `high` bring."""

    low: int = Field(ge=2, le=18)
    high: int = Field(ge=2, le=18)
    troops: str = Field(min_length=1, max_length=LONGEST_TROOP)
    figure: str = Field("", max_length=LONGEST_TROOP)  # what one of them is called, if not `troops`
    figures: int = Field(1, ge=1, le=MOST_FIGURES)
    stats: Stats
    points: int = Field(le=MOST_POINTS)  # for all its figures
    starred: bool = False
    weapons: tuple[str, ...] = Field((), max_length=MOST_WEAPONS)  # that every figure carries
    usual: str = ""  # in a mixed row, the weapon of all but the last figure
    special: tuple[str, ...] = Field((), max_length=MOST_SPECIAL)  # the last figure has one of these instead
    powers: int = Field(0, ge=0, le=MOST_POWERS)
    abilities: tuple[str, ...] = Field((), max_length=MOST_ABILITIES)
    invented: tuple[OwnWeapon, ...] = Field(
        (), max_length=MOST_INVENTED
    )  # its weapons that the armoury lacks

    @model_validator(mode="after")
    def _names_are_known(self) -> Self:
        unknown = set(self.abilities) - armoury().rules.keys()
        invented = {own.name for own in self.invented}
        for text in (*self.weapons, *self.special, *([self.usual] if self.usual else [])):
            name, _, bonus = text.rpartition(" ")
            if not (bonus.lstrip("+-").isdecimal() and int(bonus) in BONUSES):
                raise ValueError(f"“{text[:40]}” must end with its bonus, from -1 to +9")
            if name not in armoury().weapons and name not in invented:
                unknown.add(name)
        if unknown:
            raise ValueError(f"not in the armoury: {sorted(unknown)}")
        return self

    @model_validator(mode="after")
    def _numbers_are_sound(self) -> Self:
        if self.low > self.high:
            raise ValueError("its lowest roll is above its highest")
        if self.points < LEAST_POINTS * self.figures:
            raise ValueError(f"each figure must cost {LEAST_POINTS} points or more")
        for name, least, stat, most in zip(Stats._fields, LEAST_STATS, self.stats, MOST_STATS, strict=True):
            if not least <= stat <= most:
                raise ValueError(f"its {name} must be from {least} to {most}")
        return self

    def gear_for(self, text: str) -> Gear:
        """One of its weapons, from such as `Bolter +2`."""
        name, bonus = split_weapon(text)
        for own in self.invented:
            if own.name == name:
                return own.gear.but(bonus=bonus)
        return weapon(name, bonus)

    @property
    def span(self) -> str:
        return str(self.low) if self.low == self.high else f"{self.low}–{self.high}"

    @property
    def troop(self) -> str:
        """Its troop type, which is one figure's name."""
        return self.figure or self.troops

    @property
    def label(self) -> str:
        return repeated(self.troops, self.figures)

    @property
    def kit(self) -> str:
        """Everything that the row carries, on one line."""
        return self._kit(self._in_full)

    @property
    def kit_by_name(self) -> str:
        """The same without its numbers."""
        return self._kit(lambda text: split_weapon(text)[0])

    def _in_full(self, text: str) -> str:
        """An invented weapon gives its range and rule, since no book has them."""
        gear = self.gear_for(text)
        notes: list[str] = []
        if gear.name not in armoury().weapons:
            notes += filter(None, [f"{gear.range}″" if gear.range else "", gear.profile])
        if is_flame(gear):
            notes.append(f"its bearer has Armour {self.stats.with_flame_weapon.armour}+")
        return f"{text} ({', '.join(notes)})" if notes else text

    def _kit(self, written: Callable[[str], str]) -> str:
        parts = []
        if self.special and self.usual and self.figures > 1:
            others = "one" if self.figures == 2 else f"{self.figures - 1} with"
            parts.append(f"{others} {written(self.usual)}")
        if self.special:
            parts.append(f"one {' or '.join(map(written, self.special))}")
        parts += map(written, self.weapons)
        if self.powers:
            parts.append(f"Psyker powers ×{self.powers}")
        parts += self.abilities
        return ", ".join(parts)


class DraftForce(Value):
    """A table as it is being written, whose rows may leave a total out or share one."""

    letter: str = Field(max_length=32)  # a player's own has its slug here
    name: str = Field(max_length=LONGEST_NAME)
    dice: int = Field(ge=2, le=3)  # how many d6 are rolled on it
    chief: int = Field(0, ge=0)  # the index of the Chief Agent's row (ruling E7)
    rows: tuple[Row, ...] = Field(max_length=MOST_ROWS)
    kin: str = Field("", max_length=1)  # the letter of the book's force that a player's own counts as
    spare: tuple[OwnWeapon, ...] = Field((), max_length=MOST_INVENTED)  # invented, and in no row yet

    @model_validator(mode="after")
    def _chief_has_a_row(self) -> Self:
        if self.chief and self.chief >= len(self.rows):
            raise ValueError("the Chief Agent's row is not one of its rows")
        return self

    @property
    def totals(self) -> range:
        return range(self.dice, self.dice * 6 + 1)

    def rows_on(self, total: int) -> list[Row]:
        return [row for row in self.rows if row.low <= total <= row.high]

    @property
    def faults(self) -> list[str]:
        """What stops it from being rolled on, in words for its author."""
        totals_by_fault = {
            "No row has {}.": [total for total in self.totals if not self.rows_on(total)],
            "More than one row has {}.": [total for total in self.totals if len(self.rows_on(total)) > 1],
            f"{self.dice}d6 cannot roll {{}}.": [
                total for total in range(2, 19) if total not in self.totals and self.rows_on(total)
            ],
        }
        return [fault.format(in_runs(totals)) for fault, totals in totals_by_fault.items() if totals]

    def whole(self) -> "Force":
        """The table to roll on. Refuses one that has faults."""
        if faults := self.faults:
            raise RuleError(f"{self.name} is a draft, and cannot be used yet. {' '.join(faults)}")
        fields = {name: getattr(self, name) for name in Force.model_fields}
        rows = sorted(self.rows, key=lambda row: row.low)
        return Force(**fields | {"rows": rows, "chief": rows.index(self.rows[self.chief])})

    def ways_to_roll(self, index: int) -> int:
        """How many of the ways that the dice can fall bring this row."""
        row = self.rows[index]
        ways = ways_by_total(self.dice)
        return sum(ways[total] for total in range(row.low, row.high + 1))


class Force(DraftForce):
    """A table on which every total has one row."""

    @model_validator(mode="after")
    def _every_total_has_one_row(self) -> Self:
        totals: list[int] = []
        for row in self.rows:
            totals += range(row.low, row.high + 1)
        if totals != list(self.totals):
            raise ValueError(f"force {self.letter} does not cover {self.dice}d6 exactly")
        return self

    @property
    def is_own(self) -> bool:
        return self.letter not in forces()

    @property
    def title(self) -> str:
        return self.name if self.is_own else f"{self.letter} · {self.name}"

    @cached_property
    def troop_types(self) -> tuple[str, ...]:
        """Each once, though several rows may bring it."""
        return tuple(dict.fromkeys(row.troop for row in self.rows))

    def index_of(self, total: int) -> int:
        """Which row a dice total brings."""
        for index, row in enumerate(self.rows):
            if total <= row.high:
                return index
        raise ValueError(f"{self.dice}d6 cannot roll {total}")


@cache
def ways_by_total(dice: int) -> Counter[int]:
    return Counter(sum(faces) for faces in product(range(1, 7), repeat=dice))


@cache
def forces() -> dict[str, Force]:
    tables = read_data("rules.ien", "forces")
    return {letter: Force(letter=letter, **table) for letter, table in tables.items()}


def find_force(text: str) -> Force:
    """A force by its letter or its name, in any case."""
    wanted = text.strip().casefold().replace("-", " ").removeprefix("the ")
    for force in forces().values():
        name = force.name.casefold().removeprefix("the ")
        if wanted in (force.letter.casefold(), name):
            return force
    raise RuleError(f"There is no force {text!r}. Give a letter from A to L, or a force's name.", "force")
