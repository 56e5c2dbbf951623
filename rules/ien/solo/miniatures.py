"""What to take off the shelf for a mission, and which of those models have its roles."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from rules.briefing import Line, Miniatures, Side
from rules.ien.armoury import special_weapons
from rules.ien.enemy import Retinue
from rules.ien.forces import forces
from rules.ien.shelf import Shelf
from rules.ien.solo.parties import CHIEF_AGENT
from rules.ien.solo.state import Options, Party, Sortie
from rules.roster import Figure
from rules.words import listed


def with_miniatures(side: Side, sortie: Sortie, options: Options) -> Side:
    party = next((party for party in sortie.parties if party.key == side.key), None)
    if party is None and side.friendly:
        figures = [_as_a_model(line.figure, options.shelf) for line in side.lines]
        return side.but(miniatures=_counted(figures))
    if party is None:
        return side.but(miniatures=_needed(side.lines, sortie, options))
    if party.pending:
        return side
    side = side.but(substitution=_substitution(party.retinue))
    if not _is_still_to_come(party, sortie):
        return side.but(miniatures=_needed(side.lines, sortie, options))
    if sortie.spec.force(party.key).chief and party.retinue.elements:
        return side.but(miniatures=(_chief(sortie, options), *_possible(party)))
    return side.but(miniatures=_possible(party))


def who_is_who(sides: Iterable[Side], sortie: Sortie) -> list[str]:
    """Steps of the set-up, such as `The convoy. Bearer: 1 × Hive-Ganger.`"""
    casts = {force.key: force.roles for force in sortie.spec.forces}
    steps = []
    for side in sides:
        parts = []
        for role in casts.get(side.key, ()):
            figures = [line.figure for line in side.lines if line.role == role.name]
            if figures:
                models = "the rest" if role.pick == "rest" else _in_words(figures)
                parts.append(f"{role.name}: {models}.")
        if parts:
            steps.append(" ".join([f"{side.title}.", *parts]))
    return steps


def _in_words(figures: list[Figure]) -> str:
    """Such as `1 × Magus and 2 × Hive-Ganger (1 with Heavy Bolter)`."""
    models = []
    for each in _counted(figures):
        weapons = f" ({each.weapons})" if each.weapons else ""
        models.append(f"{each.count} × {each.title}{weapons}")
    return listed(models)


def _substitution(retinue: Retinue) -> str:
    if not retinue.instead_of:
        return ""
    return f"Played by {retinue.table.name}, as the shelf lacked {forces()[retinue.instead_of].name}."


def _as_a_model(figure: Figure, shelf: Shelf) -> Figure:
    """One of the retinue, with a stand-in as its only nickname: the player knows his own figures by sight."""
    if figure.build:
        return figure.but(nickname="")
    # A rescued captive joins under his stand-in's name, but may have been given another since.
    stand_ins = [owned.stand_in for owned in shelf.troops if owned.troop == figure.name]
    if stand_ins and figure.nickname not in stand_ins:
        return figure.but(nickname=stand_ins[0])
    return figure


def _is_still_to_come(party: Party, sortie: Sortie) -> bool:
    is_piecemeal = sortie.spec.force(party.key).arrives == "piecemeal"
    return sortie.debrief is None and (is_piecemeal or party.revealed is not None)


def _needed(lines: tuple[Line, ...], sortie: Sortie, options: Options) -> tuple[Miniatures, ...]:
    others = _counted(line.figure for line in lines if line.role != CHIEF_AGENT)
    if not any(line.role == CHIEF_AGENT for line in lines):
        return others
    return (_chief(sortie, options), *others)


def _chief(sortie: Sortie, options: Options) -> Miniatures:
    """His troop type is not rolled, so naming it gives nothing of a hidden force away. His weapons may be."""
    party = next(
        party for party in sortie.parties if sortie.spec.force(party.key).chief and party.retinue.elements
    )
    figure = party.retinue.figures[0]
    return Miniatures(
        troop=figure.name,
        stand_in=party.retinue.shelf.stand_in(figure.name),
        who=f"{options.chief}, the Chief Agent" if options.chief else "the Chief Agent",
        count=1,
        weapons="" if _is_still_to_come(party, sortie) and party.secret else _weapons([figure]),
    )


def _possible(party: Party) -> tuple[Miniatures, ...]:
    """From the table and the shelf alone, so that it says nothing of what was rolled."""
    shelf = party.retinue.shelf
    troops = [troop for troop in party.retinue.table.troop_types if shelf.allows(troop)]
    return tuple(Miniatures(troop=troop, stand_in=shelf.stand_in(troop)) for troop in troops)


def _counted(figures: Iterable[Figure]) -> tuple[Miniatures, ...]:
    """Each figure's nickname is its stand-in."""
    alike = defaultdict(list)
    for figure in figures:
        alike[figure.name, figure.nickname].append(figure)
    return tuple(
        Miniatures(troop=troop, stand_in=stand_in, count=len(group), weapons=_weapons(group))
        for (troop, stand_in), group in alike.items()
    )


def _weapons(figures: list[Figure]) -> str:
    """Such as `1 with Flamethrower, 2 with Heavy Bolter`."""
    bearers: Counter[str] = Counter()
    for figure in figures:
        bearers.update(special_weapons(figure))
    if len(figures) == 1:
        return ", ".join(f"with {weapon}" for weapon in bearers)
    return ", ".join(f"{count} with {weapon}" for weapon, count in bearers.items())
