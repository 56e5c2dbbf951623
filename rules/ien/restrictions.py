"""What one figure may take, and why not.

Each `..._bar` function gives the reason that something is barred to the figure, or "" if it is allowed.
"""

from collections import Counter
from collections.abc import Iterator

from rules.checks import Fault
from rules.ien.armoury import armoury
from rules.ien.lists import BIONICS, Build, CreedOption, RetinueList, Troop, retinue_list
from rules.roster import NO_ARMOUR
from rules.words import counted, listed

BIONIC_ABILITIES = ("Bionics", "Iron Hands bionics")  # keys of the armoury's rules


def armour_bar(book: RetinueList, build: Build, name: str) -> str:
    troop = book.troop_of(build)
    if troop.armour and name not in troop.armour:
        allowed = [_armour_in_words(armour) for armour in troop.armour]
        return f"{troop.name} wears only {listed(allowed, 'or')}"
    return _reserved(book, build, name)


def weapon_bar(book: RetinueList, build: Build, name: str) -> str:
    troop = book.troop_of(build)
    if troop.weapons and name not in troop.weapons:
        return f"{troop.name} uses only {listed(troop.weapons, 'or')}"
    if troop.melee_only and armoury().weapons[name].range:
        return f"{troop.name} carries no ranged weapon"
    return _reserved(book, build, name)


def extra_bar(book: RetinueList, build: Build, name: str) -> str:
    extras = {extra.name: extra for extra in book.all_extras}
    if build.armour in extras[name].not_with:
        return f"not with {build.armour}"
    creed = book.creed_option(build.creed)
    if name == BIONICS.name and creed and _gives_bionics(creed, build.troop):
        return f"{creed.name} have them already"
    return _reserved(book, build, name)


def powers_bar(troop: Troop, build: Build) -> str:
    if troop.power_price is None:
        return f"{troop.name} is not a Psyker"
    if troop.powers_need and build.creed != troop.powers_need:
        return f"only for a {troop.powers_need} {troop.name}"
    return ""


def troop_bar(book: RetinueList, troop: Troop, creed: str) -> str:
    if troop.needs and creed != troop.needs:
        return f"only in a {troop.needs} retinue"
    option = book.creed_option(creed)
    if option and troop.name in option.bars:
        return f"{creed} have none"
    return ""


def faults(build: Build) -> Iterator[Fault]:
    """A `Fault` for each restriction that the figure breaks."""
    book = retinue_list(build.faction)
    troop = book.troop_of(build)
    if why := troop_bar(book, troop, build.creed):
        label = book.creed.label if book.creed else ""
        yield Fault("troop", f"{troop.name}: {why}. Change the {label} or the troop type.")
    if why := armour_bar(book, build, build.armour):
        yield Fault("armour", f"{build.armour} is not allowed ({why}). Choose other armour.")
    for name in build.extras:
        if why := extra_bar(book, build, name):
            yield Fault("extra", f"{name} is not allowed ({why}). Remove it.")
    yield from _weapon_faults(book, troop, build)
    yield from _power_faults(troop, build)


def _weapon_faults(book: RetinueList, troop: Troop, build: Build) -> Iterator[Fault]:
    for name, count in Counter(build.weapons).items():
        most = armoury().weapons[name].most
        if why := weapon_bar(book, build, name):
            yield Fault("weapon", f"{name} is not allowed ({why}). Remove it.")
        elif most and count > most:
            yield Fault("weapon-count", f"One figure carries at most {most} × {name}. Remove {count - most}.")

    carried = set(build.weapons)
    if troop.armed_with and carried.isdisjoint(troop.armed_with):
        required = listed(troop.armed_with, "or")
        yield Fault("weapon-required", f"Every {troop.name} carries a {required}. Add one.")
    if len(carried.intersection(troop.one_of)) > 1:
        choice = listed(troop.one_of, "or")
        yield Fault("weapon-choice", f"{troop.name} takes a {choice}, not both. Remove one.")


def _power_faults(troop: Troop, build: Build) -> Iterator[Fault]:
    known = len(set(build.powers))
    why = powers_bar(troop, build)
    if known and why:
        yield Fault("powers", f"Psyker powers are not allowed ({why}). Remove them.")
    elif known < troop.min_powers:
        yield Fault("powers-required", f"Every {troop.name} has a Psyker power. Choose at least one.")
    elif troop.max_powers and known > troop.max_powers:
        most = counted(troop.max_powers, "power")
        excess = known - troop.max_powers
        yield Fault("powers-count", f"A {troop.name} knows at most {most}. Remove {excess}.")


def _armour_in_words(name: str) -> str:
    return "no armour" if name == NO_ARMOUR else name


def _gives_bionics(creed: CreedOption, troop: str) -> bool:
    return creed.touches(troop) and any(ability in BIONIC_ABILITIES for ability in creed.abilities)


def _reserved(book: RetinueList, build: Build, name: str) -> str:
    """Some items are only for certain troop types, or for figures with a certain extra (ruling C7)."""
    opened_by = book.only.get(name)
    if not opened_by or build.invention:  # an invented troop type can take anything (ruling C8)
        return ""
    if build.troop in opened_by or any(extra in opened_by for extra in build.extras):
        return ""
    return f"{listed(opened_by, 'or')} only"
