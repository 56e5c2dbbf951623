"""Army selection."""

import re
from collections.abc import Callable, Iterator

from rules.asks import Ask, unknown_for_figures
from rules.checks import NO_SLOT, Span, foreign_roles, keywords, over_limit, slots, stat
from rules.editing import each_figure
from rules.roster import Fact, Figure, Problem, Roster
from rules.values import Value, read_data
from rules.words import listed


class Limits(Value):
    points: int
    least_non_vehicles: int
    most_models: int
    most_wounds: int
    most_armour: int
    specialists: int
    traits: tuple[str, ...]
    weapon_traits: tuple[str, ...]
    slots: dict[str, Span]


LIMITS = Limits.model_validate(read_data("rules.recon_squad", "army"))
ROLES = (*LIMITS.slots, "Dedicated Transport", NO_SLOT)
LIVING, VEHICLE = "Not a vehicle", "Vehicle"
BANNED = {  # by the keyword that marks each in an imported file
    "flying monstrous": "Flying monstrous creature",
    "super-heavy": "Super-heavy vehicle",
    "flyer": "Flyer",
    "fortification": "Fortification",
}
FACINGS = ("Front", "Side", "Rear")
SAVES = ("2+", "3+", "4+", "5+", "6+")


def _figure_ask(key: str, label: str, usual: Fact | None, choices: tuple[str, ...] = ()) -> Ask:
    return Ask(
        key=key,
        label=label,
        scope="figure",
        kind="choice" if choices else "yes",
        choices=choices,
        usual=usual,
    )


ASKS = {
    ask.key: ask
    for ask in (
        _figure_ask("kind", "Kind of model", LIVING, (LIVING, VEHICLE, *BANNED.values())),
        _figure_ask("invulnerable", "Invulnerable save", None, ("None", *SAVES)),
        _figure_ask("psyker", "Psyker level", "None", ("None", "1", "2 or more")),
        _figure_ask("unique", "Unique character", False),
        _figure_ask("unique_wargear", "Unique wargear", False),
        Ask(key="faction", label="Faction", scope="unit", kind="text", help="If it is not the army's."),
        Ask(key="Sv", label="Armour save", scope="figure", kind="choice", choices=("-", *SAVES), stat=True),
        *(
            Ask(key=key, label=label, scope="figure", kind="number", stat=True)
            for key, label in (("W", "Wounds"), ("Ld", "Leadership"), ("HP", "Hull points"))
        ),
        *(Ask(key=key, label=f"{key} armour", scope="figure", kind="number", stat=True) for key in FACINGS),
    )
}


def is_vehicle(figure: Figure) -> bool:
    return figure.facts.get("kind", LIVING) not in (LIVING, BANNED["flying monstrous"])


def adopt(roster: Roster) -> Roster:
    """Read what the stat lines and keywords of an imported file settle."""

    def told(number: int, figure: Figure) -> Figure:
        words, facts = keywords(figure), dict[str, Fact]()
        if banned := next((kind for word, kind in BANNED.items() if word in words), None):
            facts["kind"] = banned
        elif "Front" in figure.stats or "vehicle" in words:
            facts["kind"] = VEHICLE
        elif re.search("infantry|bike|beast|cavalry|monst|artillery|swarm", words):
            facts["kind"] = LIVING
        if ward := re.search(r"([2-6]\+)\+", figure.stats.get("Sv", "")):
            facts["invulnerable"] = ward[1]
        if level := re.search(
            r"mastery level:? ?([1-4])", " ".join([words, *(g.name.lower() for g in figure.gear)])
        ):
            facts["psyker"] = "1" if level[1] == "1" else "2 or more"
        if "unique" in words:
            facts["unique"] = True
        return figure.but(facts=facts | figure.facts)

    return each_figure(roster, told)


def check(roster: Roster) -> Iterator[Problem]:
    yield from over_limit(roster, LIMITS.points)
    yield from slots(roster, LIMITS.slots)
    yield from foreign_roles(roster, ROLES)
    factions = {
        str(unit.facts.get("faction") or roster.faction).casefold(): unit.name for unit in roster.units
    }
    if len(factions.keys() - {""}) > 1:
        message = (
            f"{listed(factions.values())} are of different factions, and an army has one. Remove the allies."
        )
        yield Problem(code="factions", message=message)
    figures = roster.figures
    if (short := LIMITS.least_non_vehicles - sum(not is_vehicle(figure) for figure in figures)) > 0:
        message = f"An army needs {LIMITS.least_non_vehicles} models that are not vehicles. Add {short}."
        yield Problem(code="too-few-models", message=message)
    if (excess := len(figures) - LIMITS.most_models) > 0:
        message = (
            f"An army has at most {LIMITS.most_models} models, and this has {len(figures)}. Remove {excess}."
        )
        yield Problem(code="too-many-models", message=message)
    yield from _barred(roster)
    yield from _unknowns(roster)


def _faults(figure: Figure) -> Iterator[tuple[str, str]]:
    facts, most = figure.facts, LIMITS.most_wounds
    if facts.get("kind") in BANNED.values():
        yield "model-type", f"is a {str(facts['kind']).lower()}, and none is allowed"
    for name, noun in (("W", "wounds"), ("HP", "hull points")):
        if (stat(figure, name) or 0) > most:
            yield "wounds", f"has {stat(figure, name)} {noun}, and the most is {most}"
    if (armour := sum(stat(figure, facing) or 0 for facing in FACINGS)) > LIMITS.most_armour:
        yield "armour", f"has {armour} armour in total, and the most is {LIMITS.most_armour}"
    if stat(figure, "Sv") == 2 and facts.get("invulnerable") in SAVES[:2]:
        yield "saves", "has a 2+ armour save with an invulnerable save of 3+ or better, which is not allowed"
    if facts.get("psyker") == "2 or more":
        yield "psyker", "is a psyker above mastery level 1, which is not allowed"
    if facts.get("unique"):
        yield "unique", "is a unique character, and none is allowed"
    if facts.get("unique_wargear"):
        yield "unique-wargear", "has unique wargear, and none is allowed"


def _barred(roster: Roster) -> Iterator[Problem]:
    found: dict[tuple[str, str], list[int]] = {}
    for number, _, figure in roster.placed():
        for code, text in _faults(figure):
            found.setdefault((code, f"{figure.title} {text}. Change or remove it."), []).append(number)
    for (code, message), numbers in found.items():
        yield Problem(code=code, message=message, figures=tuple(numbers))


def _unknowns(roster: Roster) -> Iterator[Problem]:
    def living(figure: Figure) -> bool:
        return not is_vehicle(figure)

    def lacks(key: str, needed: Callable[[Figure], bool]) -> Callable[[Figure], bool]:
        if key == "Sv":
            return lambda figure: needed(figure) and not figure.stats.get(key)
        if ASKS[key].stat:
            return lambda figure: needed(figure) and stat(figure, key) is None
        return lambda figure: needed(figure) and key not in figure.facts

    needs: dict[str, Callable[[Figure], bool]] = {
        **dict.fromkeys(("kind", "psyker", "unique", "unique_wargear"), lambda figure: True),
        **dict.fromkeys(("W", "Ld", "Sv"), living),
        **dict.fromkeys(("HP", *FACINGS), is_vehicle),
        "invulnerable": lambda figure: stat(figure, "Sv") == 2,
    }
    for key, needed in needs.items():
        yield from unknown_for_figures(roster, ASKS[key], lacks(key, needed))
