"""From a player's choices to a priced figure (rulings C1 to C3)."""

from collections import Counter
from typing import TypeVar

from rules.ien.armoury import armoury, weapon, weapon_price
from rules.ien.lists import BIONICS, Build, CreedOption, Extra, RetinueList, Troop, retinue_list
from rules.ien.stats import Stats
from rules.roster import Figure, Gear
from rules.values import RuleError

MINIMUM = 3
T = TypeVar("T")


def figure_from(build: Build) -> Figure:
    """Price a build. A choice that the list restricts is still priced; one that it lacks is refused."""
    book = retinue_list(build.faction)
    troop = book.troop_of(build)
    creed = creed_of(book, build)
    armour = _known(book.armours, build.armour, book, "armour")
    on_offer = {extra.name: extra for extra in book.all_extras}
    extras = [*troop.always, *(_known(on_offer, name, book, "extras") for name in build.extras)]

    gear = [
        Gear(name=build.armour, kind="armour", points=armour),
        *_weapons(book, build, creed),
        *_powers(book, troop, build),
        *(Gear(name=e.name, kind="ability", points=e.points + sum(_gain(e, build))) for e in extras),
        *_creed_gear(book, build),
    ]
    free = dict.fromkeys([*troop.abilities, *(creed.abilities if creed else ())])
    gear += [Gear(name=name, kind="ability") for name in free]

    if creed and creed.bionics and BIONICS not in extras:
        extras.append(BIONICS)
    changes = [(0, fv, 0, 0, plate) for fv, plate in (_gain(extra, build) for extra in extras)]
    if creed:
        changes.append(creed.change)
    stats = Stats(*map(sum, zip((*troop.stats, armour), *changes, strict=True)))
    return Figure(
        name=troop.name,
        nickname=build.nickname,
        points=max(MINIMUM, Stats(*troop.stats, 0).might + sum(item.points for item in gear)),
        stats=stats.written(),
        gear=tuple(gear),
        leader=troop.leader,
        build=build.plain(),
    )


def cost_lines(build: Build) -> list[tuple[str, int]]:
    """The terms that add up to the figure's cost."""
    grit, fv, sv, speed = retinue_list(build.faction).troop_of(build).stats
    figure = figure_from(build)
    lines = [(f"6 − Grit {grit}", 6 - grit), ("FV", fv), ("SV", sv), ("Speed", speed)]
    for item in figure.gear:
        if item.points or item.kind == "weapon":
            name = "No armour" if item.name == "None" else item.name
            lines.append((f"{name} ×{item.count}" if item.count > 1 else name, item.points))
    if shortfall := figure.points - sum(points for _, points in lines):
        lines.append((f"Minimum of {MINIMUM}", shortfall))
    return lines


def creed_of(book: RetinueList, build: Build) -> CreedOption | None:
    """The figure's creed, if it does anything for this troop type."""
    option = book.creed_option(build.creed)
    return option if option and option.touches(build.troop) else None


def power_price(book: RetinueList, troop: Troop, build: Build) -> int:
    creed = creed_of(book, build)
    return (creed and creed.power_price) or troop.power_price or 10


def _gain(extra: Extra, build: Build) -> tuple[int, int]:
    return extra.fv, 0 if build.armour in extra.useless_in else extra.armour


def _weapons(book: RetinueList, build: Build, creed: CreedOption | None) -> list[Gear]:
    gear = []
    for name, count in Counter(build.weapons).items():
        bonus = _known(book.bonuses, name, book, "weapons")
        shown = creed.weapon_bonus.get(name, bonus) if creed else bonus
        gear.append(weapon(name, shown, count, weapon_price(name, bonus) * count))
    for made in build.invented_weapons:
        gear.append(
            Gear(name=made.name, kind="weapon", bonus=made.bonus, range=made.range, points=made.bonus)
        )
    return gear


def _powers(book: RetinueList, troop: Troop, build: Build) -> list[Gear]:
    for name in build.powers:
        _known(armoury().powers, name, book, "powers")
    price = power_price(book, troop, build)
    return [Gear(name=name, kind="power", points=price) for name in dict.fromkeys(build.powers)]


def _creed_gear(book: RetinueList, build: Build) -> list[Gear]:
    option = book.creed_option(build.creed)
    if not (book.creed and option and option.points):
        return []
    pays = build.troop == book.creed.payer if book.creed.payer else option.touches(build.troop)
    return [Gear(name=option.name, kind="ability", points=option.points)] if pays else []


def _known(table: dict[str, T], name: str, book: RetinueList, field: str) -> T:
    if name not in table:
        raise RuleError(f"The {book.name} list has no {name}.", field)
    return table[name]
