"""Moves that roll or change a mission's forces, and the roles within them."""

from collections.abc import Sequence

from rules.dice import Dice
from rules.ien import enemy
from rules.ien.enemy import Retinue
from rules.ien.forces import Force, find_force
from rules.ien.shelf import Shelf
from rules.ien.solo.catalogue import ForceSpec, Role
from rules.ien.solo.launch import owned_table
from rules.ien.solo.opposition import AddedTable, Opposition
from rules.ien.solo.state import Options, Party, Solo, Sortie, Stage
from rules.keys import drawn_key
from rules.roster import Figure
from rules.values import RuleError

BEFORE_DEBRIEF = (Stage.MUSTER, Stage.ROLLING, Stage.BATTLE)
CHIEF_AGENT = "Chief Agent"  # as a role


def purpose(sortie: Sortie, party: Party) -> str:
    """What the force's dice are rolled for. It counts the changes, so that each gets fresh dice."""
    return f"mission/{sortie.number}/{party.key}/{party.changes}"


def roll(solo: Solo, key: str, dice: Dice) -> Solo:
    """Roll an ordered force. One that is already rolled stays as it is."""
    sortie = solo.sortie
    party = sortie.party(key)
    if not party.pending:
        return solo
    why = purpose(sortie, party)
    retinue = enemy.fill(party.retinue, dice, why)
    retinue = enemy.named(retinue, solo.options.chief)
    return _put(solo, party.but(retinue=with_keys(retinue, dice, why), pending=False))


def with_keys(retinue: Retinue, dice: Dice, why: str) -> Retinue:
    """Give keys to the figures that have just been rolled, so that a mark stays on the one it was put on."""
    elements = []
    for row, element in enumerate(retinue.elements):
        troop = (
            f"{retinue.force}{element.row}"  # after an undo, other troops can be rolled for the same reason
        )
        figures = []
        for place, figure in enumerate(element.figures):
            key = figure.key or drawn_key(dice, f"{why}/{row}/{place}/{troop}")
            figures.append(figure.but(key=key))
        elements.append(element.but(figures=tuple(figures)))
    return retinue.but(elements=tuple(elements))


def change_row(solo: Solo, key: str, index: int, dice: Dice, row: int | None = None) -> Solo:
    """Reroll one row, or pick another, then drop or add rows at the end to meet the budget (ruling E10)."""
    solo.expect(*BEFORE_DEBRIEF)
    party = solo.sortie.party(key)
    if party.secret:
        raise RuleError("This force is still hidden. Unseal it to change its rows.")
    party = party.but(changes=party.changes + 1)
    why = purpose(solo.sortie, party)
    retinue = enemy.replace(party.retinue, index, row, dice, f"{why}/change")
    retinue = enemy.trim(retinue)
    if not _piecemeal(solo, key):
        retinue = enemy.fill(retinue, dice, why)
    retinue = enemy.named(retinue, solo.options.chief)
    return _put(solo, party.but(retinue=with_keys(retinue, dice, why)))


def own_tables(sortie: Sortie, added: Sequence[AddedTable]) -> dict[str, Force]:
    """The players' own that a force can be swapped to. One that is in the game stays at its version."""
    tables = [each.table for each in added]
    tables += [force.table for force in sortie.spec.forces if force.table]
    tables += [party.retinue.kept for party in sortie.parties if party.retinue.kept]
    return {table.letter: table for table in tables}


def swap(solo: Solo, key: str, force: str, added: Sequence[AddedTable] = ()) -> Solo:
    """Order the force afresh from any table. Reinforcements that share its table follow it."""
    solo.expect(*BEFORE_DEBRIEF)
    kept = solo.sortie.party(key).retinue.kept  # which refuses a force that the mission lacks
    own = own_tables(solo.sortie, added) | ({kept.letter: kept} if kept else {})
    table = own.get(force) or find_force(force)
    for spec in solo.sortie.spec.forces:
        party = solo.sortie.party(spec.key)
        must_follow = spec.source == key and party.retinue.force != table.letter
        if spec.key == key or must_follow:
            solo = _put(solo, _ordered_afresh(solo, party, table))
    return solo


def _ordered_afresh(solo: Solo, party: Party, table: Force, instead_of: str = "") -> Party:
    shelf = solo.options.shelf.part_for(table.letter)
    retinue = party.retinue.on(table).but(shelf=shelf, instead_of=instead_of)
    return party.but(retinue=retinue, pending=not _piecemeal(solo, party.key), changes=party.changes + 1)


def take_up(solo: Solo, shelf: Shelf) -> Solo:
    """Keep to this shelf from now on. Figures that are already rolled stay, and take their stand-ins' names."""
    return with_options(solo, solo.options.but(shelf=shelf))


def with_options(solo: Solo, options: Options) -> Solo:
    """The forces of the mission in hand follow the shelf, and the Chief Agent's name."""
    solo = solo.but(options=options)
    if solo.stage not in BEFORE_DEBRIEF:
        return solo
    for party in solo.sortie.parties:
        retinue = party.retinue.but(shelf=options.shelf.part_for(party.retinue.force))
        solo = _put(solo, party.but(retinue=enemy.named(retinue, options.chief)))
    return solo


def keep_to_shelf(solo: Solo, dice: Dice, added: Sequence[AddedTable] = ()) -> Solo:
    """Order afresh each force of the mission in hand that the shelf cannot field as it stands."""
    solo.expect(*BEFORE_DEBRIEF)
    opposition = Opposition(solo.case, solo.options.shelf, added)
    earlier: dict[str, Party] = {}
    for spec in solo.sortie.spec.forces:
        party = solo.sortie.party(spec.key)
        retinue = party.retinue
        table = owned_table(opposition, spec, retinue.table, earlier, dice, purpose(solo.sortie, party))
        if table.letter != retinue.force:
            party = _ordered_afresh(solo, party, table, instead_of=retinue.force)
        elif not all(retinue.shelf.allows(element.troop) for element in retinue.elements):
            party = _ordered_afresh(solo, party, table, retinue.instead_of)
        earlier[spec.key] = party
        solo = _put(solo, party)
    return solo


def unseal(solo: Solo, key: str) -> Solo:
    """Let the player see a hidden force, to print it or to fetch the miniatures."""
    solo.expect(*BEFORE_DEBRIEF)
    party = solo.sortie.party(key)
    if not party.secret:
        raise RuleError("This force is not hidden.")
    return _put(solo, party.but(unsealed=True))


def roles(spec: ForceSpec, figures: list[Figure]) -> list[str]:
    """Each figure's role. A force that is too small leaves its later roles unfilled (ruling S12)."""
    given = [""] * len(figures)
    if spec.chief and figures:
        given[0] = CHIEF_AGENT
    for role in spec.roles:
        free = [index for index, name in enumerate(given) if not name]
        for index in _cast(role, figures, free):
            given[index] = role.name
    return given


def _cast(role: Role, figures: list[Figure], free: list[int]) -> list[int]:
    """The indexes, from those that are `free`, of the figures that get this role."""
    if not free or role.pick == "rest":
        return free
    if role.pick == "next":
        return free[: role.count]
    available = [figures[index] for index in free]
    if role.pick == "strongest":
        return [free[enemy.strongest(available)]]
    return free[: _nearest_two_thirds(available)]


def _nearest_two_thirds(figures: list[Figure]) -> int:
    """How many, from the front, come closest to two thirds of the points. The fewer, if two are as close."""
    points = [figure.points for figure in figures]

    def distance(size: int) -> int:
        return abs(3 * sum(points[:size]) - 2 * sum(points))  # in thirds of a point, to keep ties exact

    return min(range(1, len(figures) + 1), key=distance)


def _piecemeal(solo: Solo, key: str) -> bool:
    return solo.sortie.spec.force(key).arrives == "piecemeal"


def _put(solo: Solo, party: Party) -> Solo:
    return solo.with_sortie(solo.sortie.with_party(party))
