"""A figure's five numbers, and how they are written."""

import re
from functools import lru_cache
from typing import NamedTuple, Self

from rules.ien.armoury import is_flame
from rules.roster import Figure
from rules.words import signed

NAMES = ("Grit", "FV", "SV", "Speed", "Armour")
WRITTEN = re.compile(r"[-−+]?[0-9]{1,3}\+?")


class Stats(NamedTuple):
    grit: int
    fv: int  # the bonus in melee
    sv: int  # the bonus when shooting
    speed: int
    armour: int

    @classmethod
    def of(cls, figure: Figure) -> Self:
        numbers = [_number(figure.stats[name]) for name in NAMES]
        return cls(*numbers)

    @property
    def might(self) -> int:
        """The stats' share of a figure's cost, which also says who is the strongest (ruling E8)."""
        return 6 - self.grit + self.fv + self.sv + self.speed + self.armour

    @property
    def with_flame_weapon(self) -> Self:
        """Its fuel makes the bearer easier to hurt (section 5.4)."""
        return self._replace(armour=self.armour - 1)

    def written(self) -> dict[str, str]:
        line = (f"{self.grit}+", signed(self.fv), signed(self.sv), signed(self.speed), f"{self.armour}+")
        return dict(zip(NAMES, line, strict=True))


@lru_cache(maxsize=256)
def _number(written: str) -> int:
    """From `4+`, `+2` or `−1`."""
    return int(written.replace("−", "-").rstrip("+"))


def shown_stats(figure: Figure) -> dict[str, str]:
    """The stat line to show or print, for a figure of any game. `figure.stats` leaves a flame weapon out."""
    bears_flame = any(item.range and is_flame(item) for item in figure.gear)
    if not (bears_flame and has_stats(figure)):
        return figure.stats
    lowered = Stats.of(figure).with_flame_weapon.written()
    return figure.stats | {"Armour": lowered["Armour"]}


def has_stats(figure: Figure) -> bool:
    """False for an imported figure that was never built from a list."""
    return _are_numbers(tuple(map(figure.stats.get, NAMES)))


@lru_cache(maxsize=256)
def _are_numbers(written: tuple[str | None, ...]) -> bool:
    return all(WRITTEN.fullmatch(stat or "") for stat in written)
