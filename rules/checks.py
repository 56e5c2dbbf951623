"""Checks that several games' rosters share."""

import re
from collections.abc import Iterable, Iterator, Mapping

from rules.roster import Figure, Problem, Roster
from rules.words import counted, listed

Span = tuple[int, int]
NO_SLOT = "No slot"


def over_limit(roster: Roster, limit: int) -> Iterator[Problem]:
    unpriced = any("unpriced" in unit.facts for unit in roster.units)
    total = max(roster.total, roster.stated_total or 0) if unpriced else roster.total
    if total > limit:
        message = (
            f"The list costs {total} points and the limit is {limit}. Cut {counted(total - limit, 'point')}."
        )
        yield Problem(code="points", message=message)


def slots(roster: Roster, spans: Mapping[str, Span], *, by_figure: bool = False) -> Iterator[Problem]:
    """Each role within its span. While some unit's role is unknown, no role is called short."""
    all_known = all(unit.role for unit in roster.units)
    noun = "model" if by_figure else "unit"
    for role, (least, most) in spans.items():
        taken = {index: unit for index, unit in enumerate(roster.units) if unit.role == role}
        number = sum(len(unit.figures) for unit in taken.values()) if by_figure else len(taken)
        code = role.lower().replace(" ", "-")
        if number > most:
            names = listed(dict.fromkeys(unit.name for unit in taken.values()))
            rule = f"{role} allows {f'at most {most}' if most else 'none'}, and there are {counted(number, noun)}"
            message = f"{rule}: {names}. Remove {number - most}.".replace("there are 1 ", "there is 1 ")
            yield Problem(code=f"too-many-{code}", message=message, units=tuple(taken))
        elif number < least and all_known:
            message = f"{role} needs at least {counted(least, noun)}, and has {number}. Add {least - number}."
            yield Problem(code=f"too-few-{code}", message=message)


def foreign_roles(roster: Roster, roles: Iterable[str]) -> Iterator[Problem]:
    allowed = {"", *roles}
    for index, unit in enumerate(roster.units):
        if unit.role not in allowed:
            message = (
                f"{unit.name}: this format has no place for {unit.role}. Remove it, or correct its role."
            )
            yield Problem(code="role", message=message, units=(index,))


def stat(figure: Figure, name: str) -> int | None:
    """The number that a stat starts with."""
    found = re.match(r"\s*([0-9]{1,4})", figure.stats.get(name, ""))
    return int(found[1]) if found else None


def keywords(figure: Figure) -> str:
    """What an imported file called the figure, in lower case."""
    return str(figure.facts.get("keywords", "")).casefold()


def grenades(figure: Figure) -> int:
    """How many one-use grenades and bombs it carries, going by their names."""
    return min(
        9,
        sum(item.count for item in figure.gear if re.search(r"(grenade|bomb)s?$", item.name, re.IGNORECASE)),
    )
