"""Rolling an enemy retinue from its table (rulings E3 to E8)."""

from collections import Counter
from itertools import count
from typing import Any

from rules.dice import Dice, Roll
from rules.ien.armoury import armoury, weapon
from rules.ien.forces import Force, Row, forces, split_weapon
from rules.ien.stats import Stats
from rules.roster import Figure, Gear
from rules.values import RuleError, Value

MAX_POINTS = 5000


class Element(Value):
    """One row of the table, as figures. The Chief and a hand-picked row have no roll."""

    row: int
    troops: str
    figures: tuple[Figure, ...]
    roll: Roll | None = None
    chief: bool = False

    @property
    def points(self) -> int:
        return sum(figure.points for figure in self.figures)


class Retinue(Value):
    """What was ordered and, in `elements`, what has been rolled so far."""

    force: str
    budget: int
    chief: bool = False
    starred_once: bool = False
    elements: tuple[Element, ...] = ()

    @property
    def table(self) -> Force:
        return forces()[self.force]

    @property
    def points(self) -> int:
        return sum(element.points for element in self.elements)

    @property
    def figures(self) -> list[Figure]:
        return [figure for element in self.elements for figure in element.figures]


def order(force: Force, budget: int, *, chief: bool = False, starred_once: bool = False) -> Retinue:
    if not 1 <= budget <= MAX_POINTS:
        raise RuleError(f"Points run from 1 to {MAX_POINTS:,}, not {budget}.", "points")
    return Retinue(force=force.letter, budget=budget, chief=chief, starred_once=starred_once)


def fill(retinue: Retinue, dice: Dice, purpose: str = "retinue") -> Retinue:
    """Place the Chief if one is owed, then roll while any points remain."""
    if retinue.chief and not retinue.elements:
        chief = _element(retinue.table, retinue.table.chief, dice, f"{purpose}/chief").but(chief=True)
        retinue = retinue.but(elements=(chief,))
    left = retinue.budget - retinue.points
    while left > 0:
        retinue = add_row(retinue, dice, purpose)
        left -= retinue.elements[-1].points
    return retinue


def add_row(retinue: Retinue, dice: Dice, purpose: str) -> Retinue:
    element = _rolled(retinue, dice, f"{purpose}/{len(retinue.elements)}")
    return retinue.but(elements=(*retinue.elements, element))


def replace(retinue: Retinue, index: int, row: int | None, dice: Dice, purpose: str) -> Retinue:
    """Put the given row, or a newly rolled one, in an element's place."""
    if not 0 <= index < len(retinue.elements):
        raise RuleError("That row is not in the retinue.")
    before, old, after = retinue.elements[:index], retinue.elements[index], retinue.elements[index + 1 :]
    if row is None:
        new = _rolled(retinue.but(elements=before + after), dice, purpose)
    elif 0 <= row < len(retinue.table.rows):
        new = _element(retinue.table, row, dice, purpose)
    else:
        raise RuleError("That row is not in the force's table.", "row")
    return retinue.but(elements=(*before, new.but(chief=old.chief), *after))


def trim(retinue: Retinue) -> Retinue:
    """Drop the rows that come after the points have run out."""
    while retinue.elements and retinue.points - retinue.elements[-1].points >= retinue.budget:
        retinue = retinue.but(elements=retinue.elements[:-1])
    return retinue


def strongest(figures: list[Figure]) -> int:
    """The index of the most powerful figure (ruling E8)."""
    return max(range(len(figures)), key=lambda at: (Stats.of(figures[at]).might, figures[at].points, -at))


def _rolled(retinue: Retinue, dice: Dice, purpose: str) -> Element:
    table = retinue.table
    taken = {element.row for element in retinue.elements} if retinue.starred_once else set()
    attempts = count()
    while True:
        roll = dice.roll(f"{purpose}/{next(attempts)}", f"Force {table.letter}", table.dice)
        index = table.index_of(roll.total)
        if not (table.rows[index].starred and index in taken):
            return _element(table, index, dice, purpose).but(roll=roll)


def _element(table: Force, index: int, dice: Dice, purpose: str) -> Element:
    row = table.rows[index]
    figures = tuple(_figure(row, at, dice, f"{purpose}/figure/{at}") for at in range(row.figures))
    return Element(row=index, troops=row.troops, figures=figures)


def _figure(row: Row, at: int, dice: Dice, purpose: str) -> Figure:
    last = at == row.figures - 1
    share, surplus = divmod(row.points, row.figures)
    arms = list(row.weapons)
    if row.special:
        arms.insert(0, row.special[dice.lot(f"{purpose}/weapon", len(row.special))] if last else row.usual)
    gear = [weapon(*split_weapon(text), count=number) for text, number in Counter(arms).items()]
    unknown = list(armoury().powers)
    for slot in range(row.powers):
        gear.append(Gear(name=unknown.pop(dice.lot(f"{purpose}/power/{slot}", len(unknown))), kind="power"))
    gear += [Gear(name=name, kind="ability") for name in row.abilities]
    return Figure(
        name=row.figure or row.troops,
        points=share + (surplus if last else 0),
        stats=row.stats.written(),
        gear=tuple(gear),
    )


def summary(retinue: Retinue, seed: int) -> dict[str, Any]:
    """What the `roll` command and the API give as JSON."""
    elements = [
        {
            "roll": element.roll.total if element.roll else None,
            "troops": element.troops,
            "figures": len(element.figures),
            "points": element.points,
            "own_dice": bool(element.roll and element.roll.own),
        }
        for element in retinue.elements
    ]
    head = {"force": retinue.force, "budget": retinue.budget, "points": retinue.points, "seed": seed}
    return head | {"elements": elements}
