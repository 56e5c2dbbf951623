"""The twelve enemy tables."""

from functools import cache
from typing import Self

from pydantic import model_validator

from rules.ien.armoury import armoury
from rules.ien.stats import Stats
from rules.values import RuleError, Value, read_data

IMPERIAL = ("D", "E", "F", "G")  # ruling E6


def split_weapon(text: str) -> tuple[str, int]:
    """`Bolter +2` as its name and its combat bonus."""
    name, bonus = text.rsplit(" ", 1)
    return name, int(bonus)


class Row(Value):
    low: int
    high: int
    troops: str
    figure: str = ""
    figures: int = 1
    stats: Stats
    points: int
    starred: bool = False
    weapons: tuple[str, ...] = ()
    usual: str = ""
    special: tuple[str, ...] = ()
    powers: int = 0
    abilities: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _names_are_known(self) -> Self:
        weapons = {split_weapon(text)[0] for text in (*self.weapons, *self.special, self.usual) if text}
        if unknown := (weapons - armoury().weapons.keys()) | (set(self.abilities) - armoury().rules.keys()):
            raise ValueError(f"not in the armoury: {sorted(unknown)}")
        return self

    @property
    def span(self) -> str:
        return str(self.low) if self.low == self.high else f"{self.low}–{self.high}"

    @property
    def label(self) -> str:
        return self.troops if self.figures == 1 else f"{self.troops} ×{self.figures}"

    @property
    def kit(self) -> str:
        """Everything that the row carries, on one line."""
        mixed = [f"one {self.usual}", "one " + " or ".join(self.special)] if self.special else []
        powers = [f"Psyker powers ×{self.powers}"] if self.powers else []
        return ", ".join([*mixed, *self.weapons, *powers, *self.abilities])


class Force(Value):
    letter: str
    name: str
    dice: int
    chief: int = 0
    rows: tuple[Row, ...]

    @model_validator(mode="after")
    def _every_total_has_one_row(self) -> Self:
        totals = [total for row in self.rows for total in range(row.low, row.high + 1)]
        if totals != list(range(self.dice, self.dice * 6 + 1)):
            raise ValueError(f"force {self.letter} does not cover {self.dice}d6 exactly")
        return self

    @property
    def title(self) -> str:
        return f"{self.letter} · {self.name}"

    def index_of(self, total: int) -> int:
        return next(index for index, row in enumerate(self.rows) if total <= row.high)


@cache
def forces() -> dict[str, Force]:
    tables = read_data("rules.ien", "forces")
    return {letter: Force(letter=letter, **table) for letter, table in tables.items()}


def find_force(text: str) -> Force:
    """A force by its letter or its name, in any case."""
    wanted = text.strip().casefold().replace("-", " ").removeprefix("the ")
    for force in forces().values():
        if wanted in (force.letter.casefold(), force.name.casefold().removeprefix("the ")):
            return force
    raise RuleError(f"There is no force {text!r}. Give a letter from A to L, or a force's name.", "force")
