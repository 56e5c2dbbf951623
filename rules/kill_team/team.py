"""Building a team (ruling K5)."""

import re
from collections import Counter
from collections.abc import Iterator

from rules.asks import Ask, read_span, unknown
from rules.checks import foreign_roles, over_limit, slots
from rules.roster import Figure, Problem, Roster, Unit
from rules.values import Value, read_data
from rules.words import counted


class Limits(Value):
    points: int
    grenades: dict[str, int]


LIMITS = Limits.model_validate(read_data("rules.kill_team", "team"))
ALLOWANCES = {
    role: Ask(
        key=key,
        label=f"{role} models allowed",
        scope="roster",
        kind="span",
        help="From your Team List: 1, or 0-3.",
    )
    for key, role in (("leaders", "Team Leader"), ("core", "Core"), ("special", "Special"))
}
SQUAD = Ask(key="squad", label="Squad size", scope="unit", kind="number", help="Only with the Squad rule.")


def rout_at(models: int) -> int:
    """The casualties that force a Rout test: half or more."""
    return (models + 1) // 2


def grenade_type(name: str) -> str | None:
    """The row of the price list that a piece of wargear belongs to."""
    for row in LIMITS.grenades:
        kinds, noun = row.rsplit(" ", 1)
        if re.search(
            rf"\b({kinds.replace('/', '|')})\b.*{noun}|^({kinds.replace('/', '|')}){noun}",
            name,
            re.IGNORECASE,
        ):
            return row
    return None


def check(roster: Roster) -> Iterator[Problem]:
    yield from over_limit(roster, LIMITS.points)
    yield from foreign_roles(roster, ALLOWANCES)
    if not roster.figures:
        yield Problem(code="too-few-models", message="A team needs models. Add some.")
    for role, ask in ALLOWANCES.items():
        if span := read_span(str(roster.facts.get(ask.key, ""))):
            yield from slots(roster, {role: span}, by_figure=True)
        else:
            yield unknown(ask, "Your Team List")
    for index, unit in enumerate(roster.units):
        if (size := unit.facts.get("squad")) and size != len(unit.figures):
            message = f"{unit.name} is a Squad of {size}, and has {len(unit.figures)}. Add or remove models."
            yield Problem(code="squad", message=message, units=(index,))
    for number, unit, figure in roster.placed():
        for code, text in _faults(unit, figure):
            yield Problem(code=code, message=f"{figure.title}: {text}.", figures=(number,))


def _faults(unit: Unit, figure: Figure) -> Iterator[tuple[str, str]]:
    bought: Counter[str] = Counter()
    for item in figure.carried("armoury"):
        if not grenade_type(item.name):  # grenades have a rule of their own
            bought[item.name.casefold()] += item.count
    for name, count in bought.items():
        if count > 1:
            yield "armoury", f"a model takes one of each armoury item, and it has {count} × {name}. Keep one"
    has = {grenade_type(item.name) for item in (*figure.gear, *unit.gear) if item.kind != "grenade"}
    for item in figure.carried("grenade"):
        row = grenade_type(item.name)
        if row is None or row not in has:
            yield "grenade", f"an extra {item.name} is only for a model that has one already. Remove it"
        elif item.points != LIMITS.grenades[row] * item.count:
            price = counted(LIMITS.grenades[row], "point")
            yield "grenade-price", f"each extra {item.name} costs {price}. Correct its price"
