"""What one figure may take, and why not."""

from collections import Counter
from collections.abc import Iterator

from rules.ien.armoury import armoury
from rules.ien.lists import Build, RetinueList, Troop, retinue_list
from rules.words import counted, listed


def armour_bar(book: RetinueList, build: Build, name: str) -> str:
    """Why the figure cannot wear this, or nothing if it can. The other `_bar`s answer likewise."""
    troop = book.troop_of(build)
    if troop.armour and name not in troop.armour:
        allowed = listed(("no armour" if each == "None" else each for each in troop.armour), "or")
        return f"{troop.name} wears only {allowed}"
    return _reserved(book, build, name)


def weapon_bar(book: RetinueList, build: Build, name: str) -> str:
    troop = book.troop_of(build)
    if troop.weapons and name not in troop.weapons:
        return f"{troop.name} uses only {listed(troop.weapons, 'or')}"
    if troop.melee_only and armoury().weapons[name].range:
        return f"{troop.name} carries no ranged weapon"
    return _reserved(book, build, name)


def extra_bar(book: RetinueList, build: Build, name: str) -> str:
    extra = next(extra for extra in book.all_extras if extra.name == name)
    if build.armour in extra.not_with:
        return f"not with {build.armour}"
    creed = book.creed_option(build.creed)
    if name == "Bionics" and creed and creed.touches(build.troop) and _has_bionics(creed.abilities):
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
    return f"{creed} have none" if option and troop.name in option.bars else ""


def faults(build: Build) -> Iterator[tuple[str, str]]:
    """A code and a sentence or two for each restriction that the figure breaks."""
    book = retinue_list(build.faction)
    troop = book.troop_of(build)
    if why := troop_bar(book, troop, build.creed):
        label = book.creed.label if book.creed else ""
        yield "troop", f"{troop.name}: {why}. Change the {label} or the troop type."
    if why := armour_bar(book, build, build.armour):
        yield "armour", f"{build.armour} is not allowed ({why}). Choose other armour."
    for name in build.extras:
        if why := extra_bar(book, build, name):
            yield "extra", f"{name} is not allowed ({why}). Remove it."
    yield from _weapon_faults(book, troop, build)
    yield from _power_faults(troop, build)


def _weapon_faults(book: RetinueList, troop: Troop, build: Build) -> Iterator[tuple[str, str]]:
    for name, count in Counter(build.weapons).items():
        most = armoury().weapons[name].most
        if why := weapon_bar(book, build, name):
            yield "weapon", f"{name} is not allowed ({why}). Remove it."
        elif most and count > most:
            yield "weapon-count", f"One figure carries at most {most} × {name}. Remove {count - most}."
    if troop.armed_with and not set(troop.armed_with) & set(build.weapons):
        yield "weapon-required", f"Every {troop.name} carries a {listed(troop.armed_with, 'or')}. Add one."
    if len(set(troop.one_of) & set(build.weapons)) > 1:
        yield "weapon-choice", f"{troop.name} takes a {listed(troop.one_of, 'or')}, not both. Remove one."


def _power_faults(troop: Troop, build: Build) -> Iterator[tuple[str, str]]:
    known = len(set(build.powers))
    if known and (why := powers_bar(troop, build)):
        yield "powers", f"Psyker powers are not allowed ({why}). Remove them."
    elif known < troop.min_powers:
        yield "powers-required", f"Every {troop.name} has a Psyker power. Choose at least one."
    elif troop.max_powers and known > troop.max_powers:
        most = counted(troop.max_powers, "power")
        yield "powers-count", f"A {troop.name} knows at most {most}. Remove {known - troop.max_powers}."


def _has_bionics(abilities: tuple[str, ...]) -> bool:
    return any("bionics" in name.lower() for name in abilities)


def _reserved(book: RetinueList, build: Build, name: str) -> str:
    allowed = book.only.get(name)
    if not allowed or build.invention or {build.troop, *build.extras} & set(allowed):
        return ""
    return f"{listed(allowed, 'or')} only"
