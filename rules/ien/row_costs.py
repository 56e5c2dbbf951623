"""What a row of an enemy table comes to by the cost formula (rulings C1, C2 and C8)."""

from collections import Counter, defaultdict
from functools import cache

from rules.ien.armoury import armoury, weapon_price
from rules.ien.forces import Row, forces, split_weapon
from rules.ien.lists import retinue_lists
from rules.ien.pricing import MINIMUM, USUAL_POWER_PRICE


def formula_points(row: Row) -> int:
    """For all its figures. A choice of special weapons is priced at the dearest."""
    shared = row.stats.might + sum(map(_price, row.weapons)) + row.powers * USUAL_POWER_PRICE
    shared += sum(ability_prices().get(name, 0) for name in row.abilities)
    if not row.special:
        return row.figures * max(MINIMUM, shared)
    each_other = shared + (_price(row.usual) if row.usual else 0)
    last = shared + max(map(_price, row.special))
    return (row.figures - 1) * max(MINIMUM, each_other) + max(MINIMUM, last)


def _price(text: str) -> int:
    name, bonus = split_weapon(text)
    return weapon_price(name, bonus) if name in armoury().weapons else bonus


@cache
def ability_prices() -> dict[str, int]:
    """Those that a list prices. What one adds to a stat is paid for in that stat."""
    prices: dict[str, int] = {}
    for book in retinue_lists():
        compulsory = [extra for troop in book.troops for extra in troop.always]
        prices |= {extra.name: extra.points for extra in (*book.all_extras, *compulsory)}
    return prices


@cache
def usual_bonuses() -> dict[str, int]:
    """For each weapon of the armoury, the bonus that most lists give it, or else that an enemy table does."""
    given: defaultdict[str, Counter[int]] = defaultdict(Counter)
    for book in retinue_lists():
        for name, bonus in book.bonuses.items():
            given[name][bonus] += 1
    usual = dict.fromkeys(armoury().weapons, 0)
    for force in forces().values():
        for row in force.rows:
            usual |= dict(map(split_weapon, (*row.weapons, *row.special)))
    return usual | {name: bonuses.most_common(1)[0][0] for name, bonuses in given.items()}
