"""The leader, and who may have which trait (rulings R1 and R5)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from rules.checks import stat
from rules.editing import each_figure, weapons_of
from rules.play import Score
from rules.recon_squad.army import LIMITS, is_vehicle
from rules.roster import Figure, Problem, Roster, Trait
from rules.words import listed

TRAITS = dict(
    sorted((dict.fromkeys(LIMITS.traits, False) | dict.fromkeys(LIMITS.weapon_traits, True)).items())
)


def contenders(roster: Roster) -> list[int]:
    """The non-vehicle models with the highest Leadership."""
    ranks = {n: stat(figure, "Ld") or 0 for n, _, figure in roster.placed() if not is_vehicle(figure)}
    best = max(ranks.values(), default=0)
    return [number for number, rank in ranks.items() if rank == best]


def leader(roster: Roster) -> int | None:
    """None while a tie is unsettled."""
    tied, figures = contenders(roster), roster.figures
    chosen = tied if len(tied) == 1 else [number for number in tied if figures[number - 1].leader]
    return chosen[0] if len(chosen) == 1 else None


def mark_leader(roster: Roster) -> Roster:
    chief = leader(roster)
    return each_figure(roster, lambda number, figure: figure.but(leader=number == chief))


def check(roster: Roster) -> Iterator[Problem]:
    figures, chief = roster.figures, leader(roster)
    if chief is None and (tied := contenders(roster)):
        names = listed(dict.fromkeys(figures[number - 1].title for number in tied))
        message = f"Several models share the highest Leadership ({names}). Choose one as the leader."
        yield Problem(code="leader", message=message)
    if chief and not figures[chief - 1].traits:
        message = f"{figures[chief - 1].title} is the leader, who is always a specialist. Give it a trait."
        yield Problem(code="leader-trait", message=message, figures=(chief,))
    if (found := sum(bool(figure.traits) for figure in figures)) != LIMITS.specialists:
        message = f"A list starts with {LIMITS.specialists} specialists, and this has {found}. Choose them."
        yield Problem(code="specialists", message=message)
    taken = Counter(trait.name for figure in figures for trait in figure.traits)
    for number, unit, figure in roster.placed():
        faults = []
        if figure.traits and is_vehicle(figure):
            faults.append(("vehicle-trait", "a vehicle cannot be a specialist. Move its trait"))
        if len(figure.traits) > 1:
            faults.append(("trait-count", "a specialist starts with one trait. Remove the others"))
        for trait in figure.traits:
            if trait.name not in TRAITS:
                faults.append(
                    ("trait", f"{trait.name} is not one of the {len(TRAITS)} traits. Choose another")
                )
            elif taken[trait.name] > 1:
                faults.append(
                    ("trait-repeated", f"{trait.name} is taken, and traits never repeat. Choose another")
                )
            elif TRAITS[trait.name] and trait.weapon not in weapons_of(unit, figure):
                faults.append(
                    ("trait-weapon", f"{trait.name} applies to one weapon that it carries. Name one")
                )
        for code, text in faults:
            yield Problem(code=code, message=f"{figure.title}: {text}.", figures=(number,))


def earned(score: Score, side: int, roll: int | None) -> int:
    """The specialists that a game brings. `roll` is the minor victor's D6, once it is made."""
    level = score.level(side)
    return 1 + (level == "win" or (level == "minor_win" and (roll or 0) >= 4))


def openings(roster: Roster) -> dict[int, list[Trait]]:
    """The models that may take the next trait, each with the traits open to it. Empty once awards lapse."""
    taken = {trait.name for figure in roster.figures for trait in figure.traits}
    living = [(number, unit, figure) for number, unit, figure in roster.placed() if not is_vehicle(figure)]
    fewest = min((len(figure.traits) for _, _, figure in living), default=0)
    found = {
        number: [
            Trait(name=name, weapon=weapon)
            for name, armed in TRAITS.items()
            if name not in taken
            for weapon in (weapons_of(unit, figure) if armed else [""])
        ]
        for number, unit, figure in living
        if len(figure.traits) == fewest
    }
    return {number: traits for number, traits in found.items() if traits}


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
