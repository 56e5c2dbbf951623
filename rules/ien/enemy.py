"""Rolling an enemy retinue from its table (rulings E3 to E8)."""

from collections import Counter

from pydantic import JsonValue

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
    starred_once: bool = False  # ruling E5
    elements: tuple[Element, ...] = ()

    @property
    def table(self) -> Force:
        return forces()[self.force]

    @property
    def points(self) -> int:
        return sum(element.points for element in self.elements)

    @property
    def figures(self) -> list[Figure]:
        figures: list[Figure] = []
        for element in self.elements:
            figures += element.figures
        return figures


def order(force: Force, budget: int, *, chief: bool = False, starred_once: bool = False) -> Retinue:
    """A retinue with nothing rolled yet."""
    if not 1 <= budget <= MAX_POINTS:
        raise RuleError(f"Points run from 1 to {MAX_POINTS:,}, not {budget}.", "points")
    return Retinue(force=force.letter, budget=budget, chief=chief, starred_once=starred_once)


def fill(retinue: Retinue, dice: Dice, purpose: str = "retinue") -> Retinue:
    """Place the Chief if one is owed, then roll while any points remain."""
    if retinue.chief and not retinue.elements:
        chief = _element(retinue.table, retinue.table.chief, dice, f"{purpose}/chief")
        retinue = retinue.but(elements=(chief.but(chief=True),))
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
    before = retinue.elements[:index]
    old = retinue.elements[index]
    after = retinue.elements[index + 1 :]
    if row is None:
        new = _rolled(retinue.but(elements=before + after), dice, purpose)
    elif 0 <= row < len(retinue.table.rows):
        new = _element(retinue.table, row, dice, purpose)
    else:
        raise RuleError("That row is not in the force's table.", "row")
    return retinue.but(elements=(*before, new.but(chief=old.chief), *after))


def trim(retinue: Retinue) -> Retinue:
    """Drop the rows that come after the points have run out."""
    while retinue.elements:
        spent_before_last = retinue.points - retinue.elements[-1].points
        if spent_before_last < retinue.budget:
            break
        retinue = retinue.but(elements=retinue.elements[:-1])
    return retinue


def strongest(figures: list[Figure]) -> int:
    """The index of the most powerful figure. Ties go to the costlier, then to the earlier (ruling E8)."""
    strengths = [(Stats.of(figure).might, figure.points) for figure in figures]
    return strengths.index(max(strengths))


def _rolled(retinue: Retinue, dice: Dice, purpose: str) -> Element:
    """Roll on the table, and again for as long as the row is one that may not repeat."""
    table = retinue.table
    taken = {element.row for element in retinue.elements} if retinue.starred_once else set()
    attempt = 0
    while True:
        roll = dice.roll(f"{purpose}/{attempt}", f"Force {table.letter}", table.dice)
        index = table.index_of(roll.total)
        is_barred = table.rows[index].starred and index in taken
        if not is_barred:
            return _element(table, index, dice, purpose).but(roll=roll)
        attempt += 1


def _element(table: Force, index: int, dice: Dice, purpose: str) -> Element:
    row = table.rows[index]
    figures = []
    for place in range(row.figures):
        is_last = place == row.figures - 1
        figures.append(_figure(row, is_last, dice, f"{purpose}/figure/{place}"))
    return Element(row=index, troops=row.troops, figures=tuple(figures))


def _figure(row: Row, is_last: bool, dice: Dice, purpose: str) -> Figure:
    """The last of a row has its special weapon, and the points that do not split evenly (ruling E3)."""
    points, remainder = divmod(row.points, row.figures)
    if is_last:
        points += remainder
    gear = _weapons(row, is_last, dice, purpose)
    gear += _powers(row, dice, purpose)
    gear += [Gear(name=name, kind="ability") for name in row.abilities]
    return Figure(name=row.figure or row.troops, points=points, stats=row.stats.written(), gear=tuple(gear))


def _weapons(row: Row, is_last: bool, dice: Dice, purpose: str) -> list[Gear]:
    carried = list(row.weapons)
    if row.special and is_last:
        choice = dice.lot(f"{purpose}/weapon", len(row.special))
        carried.insert(0, row.special[choice])
    elif row.special:
        carried.insert(0, row.usual)
    gear = []
    for text, count in Counter(carried).items():
        name, bonus = split_weapon(text)
        gear.append(weapon(name, bonus, count))
    return gear


def _powers(row: Row, dice: Dice, purpose: str) -> list[Gear]:
    left = list(armoury().powers)
    gear = []
    for slot in range(row.powers):
        choice = dice.lot(f"{purpose}/power/{slot}", len(left))
        gear.append(Gear(name=left.pop(choice), kind="power"))
    return gear


def summary(retinue: Retinue, seed: int) -> dict[str, JsonValue]:
    """What the `roll` command and the API give as JSON."""
    return {
        "force": retinue.force,
        "budget": retinue.budget,
        "points": retinue.points,
        "seed": seed,
        "elements": [_element_summary(element) for element in retinue.elements],
    }


def _element_summary(element: Element) -> JsonValue:
    roll = element.roll
    return {
        "roll": roll.total if roll else None,
        "troops": element.troops,
        "figures": len(element.figures),
        "points": element.points,
        "own_dice": roll.own if roll else False,
    }
