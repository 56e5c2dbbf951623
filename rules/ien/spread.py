"""How many figures and points a force and a budget tend to give, counted exactly in whole numbers."""

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from rules.ien.forces import forces

MAX_BUDGET = 1000  # the work grows with the cube of the budget


class Spread(NamedTuple):
    ways: dict[int, int]  # by outcome, in order

    def chance(self, low: int, high: int) -> Fraction:
        return Fraction(
            sum(n for outcome, n in self.ways.items() if low <= outcome <= high), sum(self.ways.values())
        )

    @property
    def mean(self) -> Fraction:
        return Fraction(sum(outcome * n for outcome, n in self.ways.items()), sum(self.ways.values()))

    def quantile(self, share: Fraction) -> int:
        left = share * sum(self.ways.values())
        return next(outcome for outcome, n in self.ways.items() if (left := left - n) <= 0)


@lru_cache(maxsize=64)
def spreads(letter: str, budget: int, chief: bool) -> tuple[Spread, Spread]:
    """Of figures, and of points."""
    force = forces()[letter]
    faces = 6**force.dice
    rolls = (force.rows[force.index_of(sum(dice))] for dice in product(range(1, 7), repeat=force.dice))
    rows = Counter((row.points, row.figures) for row in rolls)
    cheapest = min(points for points, _ in rows)
    first = force.rows[force.chief]
    # `reached[spent][figures]` is a chance times `faces ** (spent // cheapest)`, which keeps it whole.
    reached: dict[int, Counter[int]] = {first.points * chief: Counter({first.figures * chief: 1})}
    for spent in range(budget):
        if here := reached.pop(spent, None):
            for (points, figures), ways in rows.items():
                factor = ways * faces ** ((spent + points) // cheapest - spent // cheapest - 1)
                there = reached.setdefault(spent + points, Counter())
                for number, weight in here.items():
                    there[number + figures] += weight * factor
    by_figures, by_points, deepest = Counter[int](), Counter[int](), max(reached) // cheapest
    for spent, ends in reached.items():
        for number, weight in ends.items():
            by_figures[number] += (scaled := weight * faces ** (deepest - spent // cheapest))
            by_points[spent] += scaled
    return Spread(dict(sorted(by_figures.items()))), Spread(dict(sorted(by_points.items())))
