"""From a player's choices to a priced figure (rulings C1 to C3)."""

from collections import Counter
from typing import TypeVar

from rules.ien.armoury import armoury, weapon, weapon_price
from rules.ien.lists import BIONICS, Build, CreedOption, Extra, RetinueList, Troop, retinue_list
from rules.ien.stats import Stats
from rules.roster import NO_ARMOUR, Figure, Gear
from rules.values import RuleError
from rules.words import repeated

MINIMUM = 3  # points, for any figure
USUAL_POWER_PRICE = 10
T = TypeVar("T")


def figure_from(build: Build) -> Figure:
    """Price a build. A choice that the list restricts is still priced; one that it lacks is refused."""
    book = retinue_list(build.faction)
    troop = book.troop_of(build)
    creed = creed_of(book, build)
    armour = _known(book.armours, build.armour, book, "armour")
    extras = _extras(book, troop, build)
    gear = [
        Gear(name=build.armour, kind="armour", points=armour),
        *_weapons(book, build, creed),
        *_powers(book, troop, build),
        *(_extra_gear(extra, build) for extra in extras),
        *_creed_gear(book, build),
        *_free_abilities(troop, creed),
    ]
    bare = Stats(*troop.stats, 0)  # armour is paid for as gear
    points = bare.might + sum(item.points for item in gear)
    stats = _improved(bare._replace(armour=armour), build, extras, creed)
    return Figure(
        name=troop.name,
        nickname=build.nickname,
        points=max(MINIMUM, points),
        stats=stats.written(),
        gear=tuple(gear),
        leader=troop.leader,
        build=build.plain(),
    )


def cost_lines(build: Build) -> list[tuple[str, int]]:
    """The terms that add up to the figure's cost, each as a label and its points."""
    grit, fv, sv, speed = retinue_list(build.faction).troop_of(build).stats
    figure = figure_from(build)
    lines = [(f"6 − Grit {grit}", 6 - grit), ("FV", fv), ("SV", sv), ("Speed", speed)]
    for item in figure.gear:
        if item.points or item.kind == "weapon":
            lines.append((_label(item), item.points))
    shortfall = figure.points - sum(points for _, points in lines)
    if shortfall:
        lines.append((f"Minimum of {MINIMUM}", shortfall))
    return lines


def _label(item: Gear) -> str:
    name = "No armour" if item.name == NO_ARMOUR else item.name
    return repeated(name, item.count)


def creed_of(book: RetinueList, build: Build) -> CreedOption | None:
    """The figure's creed, if it does anything for this troop type."""
    option = book.creed_option(build.creed)
    return option if option and option.touches(build.troop) else None


def power_price(book: RetinueList, troop: Troop, build: Build) -> int:
    creed = creed_of(book, build)
    if creed and creed.power_price:
        return creed.power_price
    return troop.power_price or USUAL_POWER_PRICE


def _extras(book: RetinueList, troop: Troop, build: Build) -> list[Extra]:
    on_offer = {extra.name: extra for extra in book.all_extras}
    chosen = [_known(on_offer, name, book, "extras") for name in build.extras]
    return [*troop.always, *chosen]


def _armour_gain(extra: Extra, build: Build) -> int:
    return 0 if build.armour in extra.useless_in else extra.armour


def _extra_gear(extra: Extra, build: Build) -> Gear:
    """It costs its own price, plus whatever FV and armour it really adds (ruling C2)."""
    points = extra.points + extra.fv + _armour_gain(extra, build)
    return Gear(name=extra.name, kind="ability", points=points)


def _free_abilities(troop: Troop, creed: CreedOption | None) -> list[Gear]:
    names = troop.abilities
    if creed:
        names += creed.abilities
    return [Gear(name=name, kind="ability") for name in dict.fromkeys(names)]


def _improved(stats: Stats, build: Build, extras: list[Extra], creed: CreedOption | None) -> Stats:
    """The stats after what the figure's extras and creed add."""
    if creed and creed.bionics and BIONICS not in extras:
        extras = [*extras, BIONICS]  # paid for in the creed's price
    for extra in extras:
        stats = stats._replace(fv=stats.fv + extra.fv, armour=stats.armour + _armour_gain(extra, build))
    if creed:
        changed = [value + change for value, change in zip(stats, creed.change, strict=True)]
        stats = Stats(*changed)
    return stats


def _weapons(book: RetinueList, build: Build, creed: CreedOption | None) -> list[Gear]:
    gear = []
    for name, count in Counter(build.weapons).items():
        bonus = _known(book.bonuses, name, book, "weapons")
        shown = creed.weapon_bonus.get(name, bonus) if creed else bonus
        points = weapon_price(name, bonus) * count
        gear.append(weapon(name, shown, count, points))
    for invented in build.invented_weapons:
        gear.append(
            Gear(
                name=invented.name,
                kind="weapon",
                bonus=invented.bonus,
                range=invented.range,
                points=invented.bonus,
            )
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
    payer = book.creed.payer
    pays = (build.troop == payer) if payer else option.touches(build.troop)
    if not pays:
        return []
    return [Gear(name=option.name, kind="ability", points=option.points)]


def _known(table: dict[str, T], name: str, book: RetinueList, field: str) -> T:
    if name not in table:
        raise RuleError(f"The {book.name} list has no {name}.", field)
    return table[name]
