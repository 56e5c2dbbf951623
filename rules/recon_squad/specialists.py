"""The leader, and who may have which trait (rulings R1 and R5)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from rules.checks import stat
from rules.editing import each_figure, weapons_of
from rules.play import Score
from rules.recon_squad.army import LIMITS, is_vehicle
from rules.roster import Figure, Problem, Roster, Trait, Unit
from rules.words import listed

# Every trait, and whether it applies to one weapon.
TRAITS = {name: name in LIMITS.weapon_traits for name in sorted(LIMITS.traits + LIMITS.weapon_traits)}
# Of use to any model, in any army.
SUGGESTED = ("Eternal Warrior", "Feel No Pain", "Relentless", "Stealth")
SECOND_SPECIALIST_ON = 4  # the least D6 that earns one after a minor victory


def contenders(roster: Roster) -> list[int]:
    """The numbers of the non-vehicle models with the highest Leadership."""
    leaderships = {}
    for number, _, figure in roster.placed():
        if not is_vehicle(figure):
            leaderships[number] = stat(figure, "Ld") or 0
    best = max(leaderships.values(), default=0)
    return [number for number, leadership in leaderships.items() if leadership == best]


def leader(roster: Roster) -> int | None:
    """The leader's number. None while a tie is unsettled."""
    tied = contenders(roster)
    if len(tied) == 1:
        return tied[0]
    figures = roster.figures
    chosen = [number for number in tied if figures[number - 1].leader]
    return chosen[0] if len(chosen) == 1 else None


def mark_leader(roster: Roster) -> Roster:
    leader_number = leader(roster)
    return each_figure(roster, lambda number, figure: figure.but(leader=number == leader_number))


def with_suggested(roster: Roster) -> Roster:
    """With as many specialists as a list starts with: the leader, and then the dearest models."""
    leader_number = leader(roster) or next(iter(contenders(roster)), None)
    plain = [each for each in roster.placed() if not (each.figure.traits or is_vehicle(each.figure))]
    plain.sort(key=lambda each: (each.number != leader_number, -each.figure.points))
    wanted = LIMITS.specialists - sum(bool(figure.traits) for figure in roster.figures)
    free = [Trait(name=name) for name in SUGGESTED if name not in _traits_taken(roster)]
    roster = with_traits(roster, zip((each.number for each in plain[: max(wanted, 0)]), free, strict=False))
    return each_figure(roster, lambda number, figure: figure.but(leader=number == leader_number))


def check(roster: Roster) -> Iterator[Problem]:
    yield from _leader_problems(roster)
    specialists = [figure for figure in roster.figures if figure.traits]
    if len(specialists) != LIMITS.specialists:
        message = f"A list starts with {LIMITS.specialists} specialists, and this has {len(specialists)}. Choose them."
        yield Problem(code="specialists", message=message)
    taken = _traits_taken(roster)
    for number, unit, figure in roster.placed():
        for code, text in _trait_faults(unit, figure, taken):
            yield Problem(code=code, message=f"{figure.title}: {text}.", figures=(number,))


def _leader_problems(roster: Roster) -> Iterator[Problem]:
    figures = roster.figures
    leader_number = leader(roster)
    if leader_number is None:
        titles = [figures[number - 1].title for number in contenders(roster)]
        if titles:
            names = listed(dict.fromkeys(titles))
            message = f"Several models share the highest Leadership ({names}). Choose one as the leader."
            yield Problem(code="leader", message=message)
        return
    figure = figures[leader_number - 1]
    if not figure.traits:
        message = f"{figure.title} is the leader, who is always a specialist. Give it a trait."
        yield Problem(code="leader-trait", message=message, figures=(leader_number,))


def _traits_taken(roster: Roster) -> Counter[str]:
    taken: Counter[str] = Counter()
    for figure in roster.figures:
        for trait in figure.traits:
            taken[trait.name] += 1
    return taken


def _trait_faults(unit: Unit, figure: Figure, taken: Counter[str]) -> Iterator[tuple[str, str]]:
    """The code and the wording of each."""
    if figure.traits and is_vehicle(figure):
        yield "vehicle-trait", "a vehicle cannot be a specialist. Move its trait"
    if len(figure.traits) > 1:
        yield "trait-count", "a specialist starts with one trait. Remove the others"
    for trait in figure.traits:
        if trait.name not in TRAITS:
            yield "trait", f"{trait.name} is not one of the {len(TRAITS)} traits. Choose another"
        elif taken[trait.name] > 1:
            yield "trait-repeated", f"{trait.name} is taken, and traits never repeat. Choose another"
        elif TRAITS[trait.name] and trait.weapon not in weapons_of(unit, figure):
            yield "trait-weapon", f"{trait.name} applies to one weapon that it carries. Name one"


def earned(score: Score, side: int, roll: int | None) -> int:
    """The specialists that a game brings. `roll` is the minor victor's D6, once it is made."""
    level = score.level(side)
    if level == "win":
        return 2
    if level == "minor_win" and roll is not None and roll >= SECOND_SPECIALIST_ON:
        return 2
    return 1


def openings(roster: Roster) -> dict[int, list[Trait]]:
    """The models that may take the next trait, each with the traits open to it. Empty once awards lapse."""
    taken = _traits_taken(roster)
    living = [
        placed for placed in roster.placed() if not (is_vehicle(placed.figure) or placed.figure.is_dead)
    ]
    fewest = min((len(placed.figure.traits) for placed in living), default=0)
    by_number = {}
    for number, unit, figure in living:
        if len(figure.traits) > fewest:
            continue
        traits = _open_traits(weapons_of(unit, figure), taken)
        if traits:
            by_number[number] = traits
    return by_number


def _open_traits(weapons: list[str], taken: Counter[str]) -> list[Trait]:
    traits = []
    for name, needs_weapon in TRAITS.items():
        if name in taken:
            continue
        if needs_weapon:
            traits += [Trait(name=name, weapon=weapon) for weapon in weapons]
        else:
            traits.append(Trait(name=name))
    return traits


def with_traits(roster: Roster, awards: Iterable[tuple[str | int, Trait]]) -> Roster:
    """The roster with these traits added, each to the figure that has that key, or that number."""
    gained = defaultdict(list)
    for who, trait in awards:
        gained[who].append(trait)
    if not gained:
        return roster

    def trained(number: int, figure: Figure) -> Figure:
        traits = gained[figure.key] + gained[number]
        return figure.but(traits=(*figure.traits, *traits)) if traits else figure

    return roster.with_each_figure(trained)
