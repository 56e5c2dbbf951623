"""A figure's five numbers, and how they are written."""

import re
from typing import NamedTuple, Self

from rules.roster import Figure
from rules.words import signed

NAMES = ("Grit", "FV", "SV", "Speed", "Armour")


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

    def written(self) -> dict[str, str]:
        line = (f"{self.grit}+", signed(self.fv), signed(self.sv), signed(self.speed), f"{self.armour}+")
        return dict(zip(NAMES, line, strict=True))


def _number(written: str) -> int:
    """From `4+`, `+2` or `−1`."""
    return int(written.replace("−", "-").rstrip("+"))


def has_stats(figure: Figure) -> bool:
    """False for an imported figure that was never built from a list."""
    return all(re.fullmatch(r"[-−+]?[0-9]{1,3}\+?", figure.stats.get(name, "")) for name in NAMES)
