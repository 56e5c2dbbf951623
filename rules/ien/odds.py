"""Exact chances in combat (ruling C4)."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from rules.briefing import Line, Table
from rules.ien.armoury import armoury
from rules.ien.stats import Stats
from rules.roster import Figure

HARMLESS = ("Photon Grenade", "Gas Grenade Launcher", "Graviton Gun")
COLUMNS = 6


class Chance(NamedTuple):
    needs: int  # on the d6; more than 6 cannot be rolled
    hit: Fraction
    down: Fraction
    out: Fraction


@cache
def attack(bonus: int, armour: int, grit: int) -> Chance:
    """One attack: a natural 1 misses; then Grit below its number removes, and exactly on it knocks down."""
    needs = max(2, armour - bonus)
    hit = Fraction(max(0, 7 - needs), 6)
    return Chance(
        needs, hit, hit * Fraction(int(1 <= grit <= 6), 6), hit * Fraction(min(6, max(0, grit - 1)), 6)
    )


def volley(one: Chance, attacks: int) -> Chance:
    """Several like attacks at once: the chance of any hit, of any removal, and of ending up only down."""
    standing = 1 - one.out
    return Chance(
        one.needs,
        1 - (1 - one.hit) ** attacks,
        standing**attacks - (standing - one.down) ** attacks,
        1 - standing**attacks,
    )


class Situation(NamedTuple):
    melee: bool
    skill: int  # FV or SV
    weapon: int
    armour: int
    grit: int
    cover: int = 0
    speed: int = 0  # if the target moved
    prone: bool = False
    friends: int = 0
    targets: int = 1


def options(case: Situation) -> dict[str, Chance]:
    """Each way of making the attack."""
    armour = case.armour + (0 if case.melee else case.cover + max(0, case.speed))
    bonus = case.skill + case.weapon + case.prone

    def at(extra: int) -> Chance:
        return attack(bonus + extra, armour, case.grit)

    found = {"One attack": at(0)}
    if case.friends:
        together = "Ganging up" if case.melee else "Torrent of Fire"
        found[f"{together}, as one attack"] = at(case.friends)
        found[f"{case.friends + 1} separate attacks"] = volley(at(int(case.melee)), case.friends + 1)
    if case.melee and 1 < case.targets <= case.skill:
        share, spare = divmod(case.skill, case.targets)
        for fv, targets in ((share + 1, spare), (share, case.targets - spare)):
            if targets:
                found[f"Split: {targets} at FV +{fv}, each"] = at(fv - case.skill)
    return found


class Fighter(NamedTuple):
    """What the grid needs of a figure, in the open and standing still, with its best weapons."""

    name: str
    shoots: int | None
    flames: bool
    fights: int
    against_shots: int
    against_blows: int
    fireproof: bool
    grit: int
    stealth: int


def fighter(figure: Figure) -> Fighter:
    stats, book, names = Stats.of(figure), armoury().weapons, {item.name for item in figure.gear}
    weapons = [(item, book.get(item.name)) for item in figure.carried("weapon")]
    guns = [
        (item.bonus or 0, bool(known and known.rule == "Flame weapon"))
        for item, known in weapons
        if item.range and item.name not in HARMLESS
    ]
    blades = [item.bonus or 0 for item, known in weapons if not item.range or (known and known.blade)]
    rings = sum(item.count for item, _ in weapons if item.name == "Jokaero Digital Weapon")
    armour = stats.armour - any(flame for _, flame in guns)
    gun, flames = max(guns, default=(None, False))
    return Fighter(
        name=figure.name,
        shoots=None if gun is None else stats.sv + gun,
        flames=flames,
        fights=stats.fv + max(blades, default=0) + rings,
        against_shots=armour + ("Suppression Shield" in names),
        against_blows=armour - ("Shield included" in names),
        fireproof="Immune to flame" in names,
        grit=stats.grit,
        stealth=int("Stealth Field" in names),
    )


def percent(chance: Fraction) -> str:
    return f"{int(chance * 100 + Fraction(1, 2))}%"


@cache
def _brief(bonus: int | None, armour: int, grit: int) -> str:
    if bonus is None:
        return "–"
    chance = attack(bonus, armour, grit)
    return f"{chance.needs}+\u00a0{percent(chance.out)}" if chance.hit else "no"


def cell(attacker: Fighter, target: Fighter) -> str:
    """Shooting, then melee."""
    cover = 0 if attacker.flames else target.stealth
    shot = _brief(attacker.shoots, target.against_shots + cover, target.grit)
    blow = _brief(attacker.fights, target.against_blows, target.grit)
    return f"{'no' if attacker.flames and target.fireproof else shot} / {blow}"


def _types(lines: Iterable[Line], numbered: bool) -> dict[Fighter, str]:
    """Figures that fight alike, under one heading."""
    numbers: dict[Fighter, list[int]] = {}
    for line in lines:
        numbers.setdefault(fighter(line.figure), []).append(line.number)
    names = [kind.name for kind in numbers]
    return {
        kind: f"{kind.name} ({', '.join(map(str, found[:3]))}{'…' * bool(found[3:])})"
        if numbered or names.count(kind.name) > 1
        else kind.name
        for kind, found in numbers.items()
    }


def grids(
    own: Sequence[Line], others: Sequence[Line], titles: tuple[str, str] = ("You attack", "They attack")
) -> list[Table]:
    ours, theirs = list(_types(own, True).items()), _types(others, False)
    found = []
    for way, title in enumerate(titles if theirs else ()):
        for start in range(0, len(ours), COLUMNS):
            some = ours[start : start + COLUMNS]
            rows = tuple(
                (name, *(cell(foe, us) if way else cell(us, foe) for us, _ in some))
                for foe, name in theirs.items()
            )
            found.append(Table(title=title, heads=(title, *(name for _, name in some)), rows=rows))
    return found
