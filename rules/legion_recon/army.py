"""Army building. A Legion unit is one card, so each is held as a single figure."""

from collections.abc import Iterator

from rules.checks import Span, foreign_roles, over_limit, slots
from rules.roster import Problem, Roster
from rules.values import Value, read_data


class Limits(Value):
    points: int
    ranks: dict[str, Span]


LIMITS = Limits.model_validate(read_data("rules.legion_recon", "army"))


def check(roster: Roster) -> Iterator[Problem]:
    yield from over_limit(roster, LIMITS.points)
    yield from slots(roster, LIMITS.ranks)
    yield from foreign_roles(roster, LIMITS.ranks)
