"""How many figures and points a force and a budget tend to give, counted exactly.

Rolling stops when the budget is spent (ruling E4), so all that matters part-way is the points and figures so
far. Working up from the fewest points, each such state passes its chance on to those one roll away.

Fractions would be slow, so a chance is held as a whole number of ways out of `outcomes ** depth`. `outcomes`
is the number of ways that one roll can fall, and `depth` the most rolls that could cost so many points.
"""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from rules.ien.forces import Force, forces, ways_by_total

MAX_BUDGET = 1000  # the work grows with the cube of the budget
CHEAP = 5  # points for a figure. None in the book costs less
MAX_CHEAP_BUDGET = 500


class Spread(NamedTuple):
    ways: dict[int, int]  # by outcome, in order

    @property
    def all_ways(self) -> int:
        return sum(self.ways.values())

    def chance(self, low: int, high: int) -> Fraction:
        within = sum(ways for outcome, ways in self.ways.items() if low <= outcome <= high)
        return Fraction(within, self.all_ways)

    @property
    def mean(self) -> Fraction:
        total = sum(outcome * ways for outcome, ways in self.ways.items())
        return Fraction(total, self.all_ways)

    def quantile(self, share: Fraction) -> int:
        """The lowest outcome that this share of retinues do not exceed."""
        wanted = share * self.all_ways
        so_far = 0
        for outcome, ways in self.ways.items():
            so_far += ways
            if so_far >= wanted:
                return outcome
        raise ValueError(f"a share is at most 1, not {share}")


class _Gain(NamedTuple):
    """What one roll adds to a retinue."""

    points: int
    figures: int


def most_budget(force: Force) -> int:
    """Cheap figures make for more states, so a table that has them stops short of `MAX_BUDGET`."""
    is_cheap = any(row.points < CHEAP * row.figures for row in force.rows)
    return MAX_CHEAP_BUDGET if is_cheap else MAX_BUDGET


def spreads(letter: str, budget: int, chief: bool) -> tuple[Spread, Spread]:
    """For one of the book's tables."""
    return spreads_of(forces()[letter], budget, chief)


@lru_cache(maxsize=64)
def spreads_of(force: Force, budget: int, chief: bool) -> tuple[Spread, Spread]:
    """Of figures, and of points."""
    gains = _ways_to_gain(force)
    outcomes = 6**force.dice
    cheapest = min(gain.points for gain in gains)

    def depth(points: int) -> int:
        return points // cheapest

    # The ways to have so many points and figures, as `reached[points][figures]`.
    reached: defaultdict[int, Counter[int]] = defaultdict(Counter)
    if chief:
        chief_row = force.rows[force.chief]
        reached[chief_row.points][chief_row.figures] = 1
    else:
        reached[0][0] = 1

    for spent in range(budget):
        if spent not in reached:
            continue
        before = reached.pop(spent)
        for gain, ways_to_roll in gains.items():
            # A dear row goes down several depths in its one roll, and is scaled up for the rest.
            depths_skipped = depth(spent + gain.points) - depth(spent) - 1
            factor = ways_to_roll * outcomes**depths_skipped
            after = reached[spent + gain.points]
            for figures, ways in before.items():
                after[figures + gain.figures] += ways * factor

    # Only finished retinues are left. They are brought to one depth, so that their ways can be added.
    deepest = depth(max(reached))
    by_figures: Counter[int] = Counter()
    by_points: Counter[int] = Counter()
    for spent, endings in reached.items():
        factor = outcomes ** (deepest - depth(spent))
        for figures, ways in endings.items():
            by_figures[figures] += ways * factor
            by_points[spent] += ways * factor
    return _in_order(by_figures), _in_order(by_points)


def _ways_to_gain(force: Force) -> Counter[_Gain]:
    gains: Counter[_Gain] = Counter()
    for total, ways in ways_by_total(force.dice).items():
        row = force.rows[force.index_of(total)]
        gains[_Gain(row.points, row.figures)] += ways
    return gains


def _in_order(ways: Counter[int]) -> Spread:
    return Spread(dict(sorted(ways.items())))
