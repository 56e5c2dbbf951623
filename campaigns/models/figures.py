"""Which figures fought in a game, and what they did there."""

from collections.abc import Iterator
from itertools import count

from django.db import models

from campaigns.models.campaigns import Seat
from campaigns.models.games import Match
from rules.deeds import Deeds
from rules.values import Ordered
from stored.fields import ShapedField


class Figures(dict[str, str]):
    """Names by key, in the roster's order."""

    gaps: tuple[int, ...] = ()  # the numbers of those who were dead or recovering

    def numbered(self) -> Iterator[tuple[int, str, str]]:
        """Each one's number, key and name."""
        numbers = (number for number in count(1) if number not in self.gaps)
        for key, name in self.items():
            yield next(numbers), key, name


class Lineup(models.Model):
    """A seat's figures at one time. It never changes, and serves every game in which they were fielded."""

    seat = models.ForeignKey(Seat, models.CASCADE, related_name="lineups")
    figures = ShapedField(Ordered, default=list)  # each key with its name, in the roster's order
    gaps = ShapedField(list[int], default=list)

    def __str__(self) -> str:
        return f"Lineup of {self.seat}"

    @property
    def names(self) -> Figures:
        names = Figures(self.figures)
        names.gaps = tuple(self.gaps)
        return names


class Turnout(models.Model):
    """One side of a game that has a result. As with casualties, ask `match.counts` before counting."""

    match = models.ForeignKey(Match, models.CASCADE, related_name="turnouts")
    seat = models.ForeignKey(Seat, models.CASCADE, related_name="+")
    lineup = models.ForeignKey(Lineup, models.CASCADE, related_name="+")
    # None until someone says, and till then the companion's log speaks for the side.
    deeds = ShapedField(list[Deeds], null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["match", "seat"], name="one_turnout_per_side")]

    def __str__(self) -> str:
        return f"{self.seat} in {self.match}"
