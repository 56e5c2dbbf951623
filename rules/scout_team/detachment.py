"""The Scout Detachment (ruling T1)."""

from collections import Counter
from collections.abc import Iterator

from rules.asks import Ask, unknown, unknown_for_units
from rules.checks import NO_SLOT, Span, foreign_roles, keywords, over_limit, slots
from rules.roster import Problem, Roster, Unit
from rules.values import Value, read_data
from rules.words import listed


class Limits(Value):
    points: int
    hq_needed_from: int
    hq_cost: int
    understrength_cost: int
    slots: dict[str, Span]


LIMITS = Limits.model_validate(read_data("rules.scout_team", "detachment"))
TRANSPORT = "Dedicated Transport"
ROLES = (*LIMITS.slots, TRANSPORT, NO_SLOT)
LIMIT = Ask(key="limit", label="Agreed points limit", scope="roster", kind="number", help="500 at most.")
UNDERSTRENGTH = Ask(key="understrength", label="Understrength", scope="unit", kind="yes", usual=False)
INFANTRY = Ask(key="infantry", label="Infantry", scope="unit", kind="yes")


def points_limit(roster: Roster) -> int:
    return min(LIMITS.points, int(roster.facts.get("limit", LIMITS.points)))


def adopt(roster: Roster) -> Roster:
    def told(unit: Unit) -> Unit:
        words = " ".join(map(keywords, unit.figures)).strip()
        return unit.but(facts={"infantry": "infantry" in words} | unit.facts) if words else unit

    return roster.but(units=tuple(map(told, roster.units)))


def check(roster: Roster) -> Iterator[Problem]:
    yield from over_limit(roster, points_limit(roster))
    yield from slots(roster, LIMITS.slots | {"HQ": (0, LIMITS.slots["HQ"][1])})
    yield from foreign_roles(roster, ROLES)
    yield from _hq(roster)
    yield from _troops(roster)
    yield from _transports(roster)
    names = Counter(unit.name.casefold() for unit in roster.units)
    for name in (name for name, count in names.items() if count > 1):
        twins = tuple(index for index, unit in enumerate(roster.units) if unit.name.casefold() == name)
        message = (
            f"{roster.units[twins[0]].name} appears {len(twins)} times, and a unit name is allowed once."
        )
        yield Problem(code="unit-name", message=f"{message} Merge them, or keep one.", units=twins)


def _hq(roster: Roster) -> Iterator[Problem]:
    cost = sum(unit.total for unit in roster.units if unit.role == "HQ")
    if cost >= LIMITS.hq_cost or points_limit(roster) < LIMITS.hq_needed_from:
        return
    if "limit" not in roster.facts and roster.total < LIMITS.hq_needed_from:
        yield unknown(LIMIT, "Your game")
    elif all(unit.role for unit in roster.units):
        rule = f"A game of {LIMITS.hq_needed_from} points or more needs HQ worth {LIMITS.hq_cost}"
        yield Problem(code="hq", message=f"{rule}, and this has {cost}. Add to the HQ, or lower the limit.")


def _troops(roster: Roster) -> Iterator[Problem]:
    troops = [unit for unit in roster.units if unit.role == "Troops"]
    dear = (unit.total >= LIMITS.understrength_cost or 3 * unit.total >= roster.total for unit in troops)
    if not troops or any(dear) or any(unit.facts.get("understrength") is False for unit in troops):
        return
    asked = unknown_for_units(
        roster, UNDERSTRENGTH, lambda unit: unit in troops and "understrength" not in unit.facts
    )
    yield from asked
    if not asked:
        rule = f"one Troops unit must be at full strength, or cost {LIMITS.understrength_cost} or a third of the army"
        yield Problem(code="troops", message=f"{listed(unit.name for unit in troops)}: {rule}. Add models.")


def _transports(roster: Roster) -> Iterator[Problem]:
    transports = [unit.name for unit in roster.units if unit.role == TRANSPORT]
    excess = len(transports) - sum(
        u.facts.get("infantry") is True for u in roster.units if u.role != TRANSPORT
    )
    if excess <= 0:
        return
    asked = unknown_for_units(
        roster, INFANTRY, lambda unit: unit.role != TRANSPORT and "infantry" not in unit.facts
    )
    yield from asked
    if not asked:
        message = f"{listed(transports)}: each Dedicated Transport needs an Infantry unit. Remove {excess}."
        yield Problem(code="transports", message=message)
