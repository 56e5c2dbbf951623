"""Rolling an enemy retinue from its table (rulings E3 to E8, and E11)."""

from collections import Counter
from fractions import Fraction

from pydantic import JsonValue

from rules.dice import Dice, Roll
from rules.ien.armoury import armoury
from rules.ien.forces import Force, Row, forces
from rules.ien.shelf import Shelf
from rules.ien.stats import Stats
from rules.roster import Figure, Gear
from rules.values import RuleError, Value

MAX_POINTS = 5000
MOST_REROLLED = Fraction(3, 4)  # of a table's rolls. If more are barred, a lot takes the dice's place


class Element(Value):
    """One row of the table, as figures. The Chief and a hand-picked row have no roll."""

    row: int
    troops: str
    figures: tuple[Figure, ...]
    roll: Roll | None = None
    chief: bool = False
    instead_of: str = ""  # the troop type that was due, if the shelf lacked it

    @property
    def points(self) -> int:
        return sum(figure.points for figure in self.figures)

    @property
    def troop(self) -> str:
        return self.figures[0].name


class Retinue(Value):
    """What was ordered and, in `elements`, what has been rolled so far."""

    force: str
    budget: int
    chief: bool = False
    starred_once: bool = False  # ruling E5
    elements: tuple[Element, ...] = ()
    shelf: Shelf = Shelf()  # this force's part of the campaign's
    instead_of: str = ""  # the letter of the force that was due, if the shelf lacked it
    kept: Force | None = None  # a player's own table, as it was when the force was ordered

    @property
    def table(self) -> Force:
        return self.kept or forces()[self.force]

    def on(self, table: Force) -> "Retinue":
        """The same order on this table, with nothing rolled."""
        return self.but(force=table.letter, kept=table if table.is_own else None, elements=())

    @property
    def points(self) -> int:
        return sum(element.points for element in self.elements)

    @property
    def lacking(self) -> list[str]:
        """The troop types of its table that are not on the shelf."""
        return [troop for troop in self.table.troop_types if not self.shelf.allows(troop)]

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
    return Retinue(force=force.letter, budget=budget, chief=chief, starred_once=starred_once).on(force)


def fill(retinue: Retinue, dice: Dice, purpose: str = "retinue") -> Retinue:
    """Place the Chief if one is owed, then roll while any points remain."""
    if retinue.chief and not retinue.elements:
        retinue = retinue.but(elements=(_chief(retinue, dice, f"{purpose}/chief"),))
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
        new = _element(retinue, row, dice, purpose)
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


def named(retinue: Retinue, chief: str) -> Retinue:
    """With every figure called after its stand-in, and the Chief Agent by this name as well."""
    elements = []
    for element in retinue.elements:
        stand_in = retinue.shelf.stand_in(element.troop)
        figures = [figure.but(nickname=stand_in) for figure in element.figures]
        if element.chief and chief:
            figures[0] = figures[0].but(nickname=f"{chief} ({stand_in})" if stand_in else chief)
        elements.append(element.but(figures=tuple(figures)))
    return retinue.but(elements=tuple(elements))


def announce(retinue: Retinue, element: Element) -> str:
    """A row that arrives in play, such as `Chaos Cultist ×3`, with what the shelf had to do with it."""
    text = retinue.table.rows[element.row].label
    if stand_in := retinue.shelf.stand_in(element.troop):
        text += f", played by {stand_in}"
    if element.instead_of:
        text += f" (the shelf lacks {element.instead_of})"
    return text


def strongest(figures: list[Figure]) -> int:
    """The index of the most powerful figure. Ties go to the costlier, then to the earlier (ruling E8)."""
    strengths = [(Stats.of(figure).might, figure.points) for figure in figures]
    return strengths.index(max(strengths))


def _chief(retinue: Retinue, dice: Dice, purpose: str) -> Element:
    """His own row or, if the shelf lacks it, the strongest that it has."""
    table = retinue.table
    owned = _owned_rows(retinue)
    if table.chief in owned:
        return _element(retinue, table.chief, dice, purpose).but(chief=True)
    best = max(owned, key=lambda index: _strength(table.rows[index]))
    return _element(retinue, best, dice, purpose).but(chief=True, instead_of=table.rows[table.chief].troop)


def _strength(row: Row) -> tuple[int, float]:
    return row.stats.might, row.points / row.figures


def _rolled(retinue: Retinue, dice: Dice, purpose: str) -> Element:
    """Roll on the table, and again for as long as the row is one that may not repeat."""
    table = retinue.table
    open_rows = _open_rows(retinue)
    label = table.name if table.is_own else f"Force {table.letter}"
    barred = set(_owned_rows(retinue)) - set(open_rows)
    is_long_wait = sum(map(table.ways_to_roll, barred)) > MOST_REROLLED * 6**table.dice
    attempt = 0
    while True:
        if is_long_wait and not dice.own:
            return _element(retinue, _drawn_from(open_rows, table, dice, purpose), dice, purpose)
        roll = dice.roll(f"{purpose}/{attempt}", label, table.dice)
        index = table.index_of(roll.total)
        if index in open_rows:
            return _element(retinue, index, dice, purpose).but(roll=roll)
        troop = table.rows[index].troop
        if not retinue.shelf.allows(troop):
            substitute = _drawn_from(open_rows, table, dice, purpose)
            return _element(retinue, substitute, dice, purpose).but(roll=roll, instead_of=troop)
        attempt += 1


def _owned_rows(retinue: Retinue) -> list[int]:
    rows = retinue.table.rows
    owned = [index for index, row in enumerate(rows) if retinue.shelf.allows(row.troop)]
    return owned or list(range(len(rows)))  # a stored retinue may outlive a troop type


def _open_rows(retinue: Retinue) -> list[int]:
    """Those that may come next. Starred rows repeat after all, if the shelf has nothing else."""
    owned = _owned_rows(retinue)
    if not retinue.starred_once:
        return owned
    rows = retinue.table.rows
    taken = {element.row for element in retinue.elements}
    unbarred = [index for index in owned if not (rows[index].starred and index in taken)]
    return unbarred or owned


def _drawn_from(rows: list[int], table: Force, dice: Dice, purpose: str) -> int:
    """One lot with the odds of rerolling until one of these rows comes up, which could take hundreds of dice."""
    tickets = []
    for index in rows:
        tickets += [index] * table.ways_to_roll(index)
    return tickets[dice.lot(f"{purpose}/shelf", len(tickets))]


def _element(retinue: Retinue, index: int, dice: Dice, purpose: str) -> Element:
    row = retinue.table.rows[index]
    stand_in = retinue.shelf.stand_in(row.troop)
    figures = []
    for place in range(row.figures):
        is_last = place == row.figures - 1
        figure = _figure(row, is_last, dice, f"{purpose}/figure/{place}")
        figures.append(figure.but(nickname=stand_in) if stand_in else figure)
    return Element(row=index, troops=row.troops, figures=tuple(figures))


def _figure(row: Row, is_last: bool, dice: Dice, purpose: str) -> Figure:
    """The last of a row has its special weapon, and the points that do not split evenly (ruling E3)."""
    points, remainder = divmod(row.points, row.figures)
    if is_last:
        points += remainder
    gear = _weapons(row, is_last, dice, purpose)
    gear += _powers(row, dice, purpose)
    gear += [Gear(name=name, kind="ability") for name in row.abilities]
    return Figure(name=row.troop, points=points, stats=row.stats.written(), gear=tuple(gear))


def _weapons(row: Row, is_last: bool, dice: Dice, purpose: str) -> list[Gear]:
    carried = list(row.weapons)
    if row.special and is_last:
        choice = dice.lot(f"{purpose}/weapon", len(row.special))
        carried.insert(0, row.special[choice])
    elif row.special and row.usual:
        carried.insert(0, row.usual)
    return [row.gear_for(text).but(count=count) for text, count in Counter(carried).items()]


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
