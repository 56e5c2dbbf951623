"""Exact chances in combat (ruling C4): of one attack for the calculator, and as grids for a briefing."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from rules.briefing import ATTACKERS_ACROSS, ATTACKERS_DOWN, Line, Table
from rules.ien.armoury import armoury, is_flame
from rules.ien.stats import Stats
from rules.roster import Figure, Gear

WARPFIRE = "Warpfire"
WARPFIRE_BONUS = 2
HARMLESS = ("Photon Grenade", "Gas Grenade Launcher", "Graviton Gun")
WAAGH_ROLLS = (4, 4, 4, 4, 3, 2, 1)  # what a Weirdboy's powers need, by the Orks within 12″
COLUMNS = 6  # of figures in one grid, so that it fits the page
NUMBERS_SHOWN = 3  # in the heading of figures that fight alike


class Chance(NamedTuple):
    needs: int  # on the d6; more than 6 cannot be rolled
    hit: Fraction
    down: Fraction  # knocked down
    out: Fraction  # removed


NO_CHANCE = Chance(needs=7, hit=Fraction(0), down=Fraction(0), out=Fraction(0))


@cache
def attack(bonus: int, armour: int, grit: int) -> Chance:
    """One attack: a natural 1 misses; then Grit below its number removes, and exactly on it knocks down."""
    needs = max(2, armour - bonus)
    hit = _chance_of(range(needs, 7))
    on_grit = _chance_of([grit])
    below_grit = _chance_of(range(1, grit))
    return Chance(needs, hit, down=hit * on_grit, out=hit * below_grit)


def _chance_of(results: Container[int]) -> Fraction:
    """That a d6 shows one of these."""
    faces = [face for face in range(1, 7) if face in results]
    return Fraction(len(faces), 6)


def after_roll(needs: int, then: Chance) -> Chance:
    """An attack that is made only if a d6 shows `needs` or more, as a Psyker's is."""
    passes = _chance_of(range(needs, 7))
    return Chance(then.needs, hit=passes * then.hit, down=passes * then.down, out=passes * then.out)


def volley(one: Chance, attacks: int) -> Chance:
    """Several like attacks at once: the chance of any hit, of any removal, and of ending up only down."""
    all_miss = (1 - one.hit) ** attacks
    not_removed = (1 - one.out) ** attacks
    unharmed = (1 - one.out - one.down) ** attacks
    return Chance(one.needs, hit=1 - all_miss, down=not_removed - unharmed, out=1 - not_removed)


class Situation(NamedTuple):
    melee: bool
    skill: int  # FV or SV
    weapon: int
    armour: int
    grit: int
    cover: int = 0
    speed: int = 0  # if the target moved
    prone: bool = False
    friends: int = 0  # who join in the attack
    targets: int = 1  # that a melee attack may be split between


def options(case: Situation) -> dict[str, Chance]:
    """Each way of making the attack, by its name."""
    armour = case.armour
    if not case.melee:
        armour += case.cover + max(0, case.speed)
    bonus = case.skill + case.weapon
    if case.prone:
        bonus += 1

    def attack_with(extra: int) -> Chance:
        return attack(bonus + extra, armour, case.grit)

    ways = {"One attack": attack_with(0)}
    if case.friends:
        together = "Ganging up" if case.melee else "Torrent of Fire"
        ways[f"{together}, as one attack"] = attack_with(case.friends)
        attackers = case.friends + 1
        outnumbering = 1 if case.melee else 0  # ruling C9
        ways[f"{attackers} separate attacks"] = volley(attack_with(outnumbering), attackers)
    if case.melee and 1 < case.targets <= case.skill:
        for fv, targets in _split_evenly(case.skill, case.targets).items():
            ways[f"Split: {targets} at FV +{fv}, each"] = attack_with(fv - case.skill)
    return ways


def _split_evenly(fv: int, targets: int) -> dict[int, int]:
    """How many targets get each share of the FV. 5 among 3 is two shares of 2 and one of 1."""
    share, spare = divmod(fv, targets)
    if spare:
        return {share + 1: spare, share: targets - spare}
    return {share: targets}


class Fighter(NamedTuple):
    """What the grid needs of a figure, in the open and standing still, with its best weapons."""

    name: str
    shoots: int | None  # its whole bonus to hit; None without a gun
    flames: bool  # that gun is a flame weapon
    fights: int  # its whole bonus in melee
    against_shots: int  # its armour number
    against_blows: int
    fireproof: bool
    grit: int
    stealth: int  # the cover that it has even in the open
    warpfire: int | None = None  # its whole bonus with that power, if it has it
    casts_on: int = 0
    warded: bool = False  # powers do not affect it


def fighter(figure: Figure) -> Fighter:
    stats = Stats.of(figure)
    gear_names = {item.name for item in figure.gear}
    weapons = figure.carried("weapon")

    shoots = None
    flames = False
    if best_gun := _best_gun(weapons):
        shoots = stats.sv + (best_gun.bonus or 0)
        flames = is_flame(best_gun)

    fights = stats.fv + melee_bonus(weapons)

    bears_flame = any(is_flame(gun) for gun in _guns(weapons))
    armour = stats.with_flame_weapon.armour if bears_flame else stats.armour
    # Shields help only against shots. One is left out of the stat line, and the other is counted in it.
    against_shots = armour + 1 if "Suppression Shield" in gear_names else armour
    against_blows = armour - 1 if "Shield included" in gear_names else armour

    return Fighter(
        name=figure.name,
        shoots=shoots,
        flames=flames,
        fights=fights,
        against_shots=against_shots,
        against_blows=against_blows,
        fireproof="Immune to flame" in gear_names,
        grit=stats.grit,
        stealth=1 if "Stealth Field" in gear_names else 0,
        warpfire=stats.sv + WARPFIRE_BONUS if WARPFIRE in gear_names else None,
        casts_on=WAAGH_ROLLS[0] if "Waagh energy" in gear_names else stats.grit,
        warded="Immune to Psykers" in gear_names,
    )


def _guns(weapons: Sequence[Gear]) -> list[Gear]:
    return [item for item in weapons if item.range and item.name not in HARMLESS]


def _best_gun(weapons: Sequence[Gear]) -> Gear | None:
    return max(_guns(weapons), key=lambda gun: (gun.bonus or 0, is_flame(gun)), default=None)


def melee_weapon(weapons: Sequence[Gear]) -> Gear | None:
    usable = [item for item in weapons if _works_in_melee(item)]
    return max(usable, key=lambda item: item.bonus or 0, default=None)


def melee_bonus(weapons: Sequence[Gear]) -> int:
    best = melee_weapon(weapons)
    digital_weapons = sum(item.count for item in weapons if item.name == "Jokaero Digital Weapon")
    return (best.bonus or 0 if best else 0) + digital_weapons


def _works_in_melee(item: Gear) -> bool:
    if not item.range:
        return True
    known = armoury().weapons.get(item.name)
    return known is not None and known.blade


def percent(chance: Fraction) -> str:
    """A half rounds up, where `round` would take it to the even number."""
    return f"{int(chance * 100 + Fraction(1, 2))}%"


def _brief(chance: Chance) -> str:
    """The roll needed, and the chance of a removal."""
    if not chance.hit:
        return "no"
    return f"{chance.needs}+\u00a0{percent(chance.out)}"


@lru_cache(maxsize=4096)
def cell(attacker: Fighter, target: Fighter) -> str:
    """Shooting, then melee."""
    blow = attack(attacker.fights, target.against_blows, target.grit)
    return f"{_best_shot(attacker, target)} / {_brief(blow)}"


def _best_shot(attacker: Fighter, target: Fighter) -> str:
    """With a gun, or with Warpfire where that is likelier to remove the target."""
    shots = []
    armour = target.against_shots + target.stealth
    if attacker.shoots is not None and not attacker.flames:
        shots.append((attack(attacker.shoots, armour, target.grit), ""))
    elif attacker.shoots is not None and not target.fireproof:
        shots.append((attack(attacker.shoots, target.against_shots, target.grit), ""))
    if attacker.warpfire is not None and not target.warded:
        shots.append((after_roll(attacker.casts_on, attack(attacker.warpfire, armour, target.grit)), "*"))
    if not shots:
        return "–" if attacker.shoots is None and attacker.warpfire is None else "no"
    chance, sign = max(shots, key=lambda shot: (shot[0].out, bool(shot[0].hit)))
    return _brief(chance) + sign if chance.hit else "no"


def _headings(lines: Iterable[Line], always_numbered: bool) -> dict[Fighter, str]:
    """One heading for the figures that fight alike. Those that share a name are told apart by weapon and number."""
    alike = defaultdict(list)
    for line in lines:
        alike[fighter(line.figure)].append(line)
    weapons = {profile: _main_weapon(group) for profile, group in alike.items()}
    headings = {}
    for profile, group in alike.items():
        namesakes = [other for other in alike if other.name == profile.name and other != profile]
        heading = profile.name
        if weapons[profile] and any(weapons[other] != weapons[profile] for other in namesakes):
            heading += f", {weapons[profile]}"
        if always_numbered or namesakes:
            heading += f" ({_first_few([line.number for line in group])})"
        headings[profile] = heading
    return headings


def _main_weapon(group: Iterable[Line]) -> str:
    """The name of their best gun, or else of their best weapon in melee. Empty unless it is the same for all."""
    names = set()
    for line in group:
        weapons = line.figure.carried("weapon")
        best = _best_gun(weapons) or melee_weapon(weapons)
        names.add(best.name if best else "")
    return names.pop() if len(names) == 1 else ""


def _first_few(numbers: list[int]) -> str:
    shown = ", ".join(str(number) for number in numbers[:NUMBERS_SHOWN])
    return f"{shown}…" if len(numbers) > NUMBERS_SHOWN else shown


def grids(
    own: Sequence[Line], others: Sequence[Line], titles: tuple[str, str] = ("You attack", "They attack")
) -> list[Table]:
    """The odds of our attacks, then of theirs. In both, our figures are the columns and theirs the rows."""
    ours = _headings(own, always_numbered=True)
    theirs = _headings(others, always_numbered=False)
    if not theirs:
        return []
    we_attack, they_attack = titles
    attacking = _grids_one_way(we_attack, ATTACKERS_ACROSS, ours, theirs, lambda us, foe: cell(us, foe))
    defending = _grids_one_way(they_attack, ATTACKERS_DOWN, ours, theirs, lambda us, foe: cell(foe, us))
    return attacking + defending


def _grids_one_way(
    title: str,
    axes: str,
    ours: dict[Fighter, str],
    theirs: dict[Fighter, str],
    odds: Callable[[Fighter, Fighter], str],
) -> list[Table]:
    all_columns = list(ours)
    tables = []
    for start in range(0, len(all_columns), COLUMNS):
        columns = all_columns[start : start + COLUMNS]
        heads = [ours[us] for us in columns]
        rows = []
        for foe, heading in theirs.items():
            cells = [odds(us, foe) for us in columns]
            rows.append((heading, *cells))
        tables.append(Table(title=title, heads=(title + axes, *heads), rows=tuple(rows)))
    return tables
