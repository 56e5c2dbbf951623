"""What a figure can do to another: each of its weapons and powers, as a way of acting."""

from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from rules.ien import odds
from rules.ien.armoury import is_flame, nature_of, uses
from rules.ien.fight.combatants import MELEE, POSSESSED, WAAGH, Combatant
from rules.roster import Gear
from rules.values import Value, read_data

THROWN_RANGE = 6  # inches
HARD_MEDICINE = "Hard Medicine"
GAS = "Gas Grenade Launcher"
Kind = Literal["shot", "thrown", "flame", "burst", "melee", "power", "knack"]


class Power(Value):
    """`data/powers.toml` explains each field."""

    on: Literal["self", "friend", "foe"]
    turns: int = 1
    resisted: bool = False
    area: bool = False
    does: str = ""
    when: str
    needs_gun: bool = False


@cache
def powers() -> dict[str, Power]:
    return {name: Power(**power) for name, power in read_data("rules.ien", "powers").items()}


class Way(NamedTuple):
    name: str
    kind: Kind
    bonus: int = 0
    range: int | None = None
    on: Literal["self", "friend", "foe"] = "foe"
    rule: str = ""  # the name of its special rule, if it has one

    @property
    def is_attack(self) -> bool:
        return self.kind not in ("power", "knack") or self.name == odds.WARPFIRE


def ways_of(figure: Combatant) -> list[Way]:
    """Its guns, best first, then melee, what it can throw, its powers and its knacks."""
    ranged = [_ranged(item) for item in figure.weapons]
    ranged.sort(key=lambda way: (way.name not in odds.HARMLESS, way.bonus, way.kind == "flame"), reverse=True)
    guns = [way for way in ranged if way.kind in ("shot", "flame") and way.range]
    melee = Way(MELEE, "melee", odds.melee_bonus(figure.weapons))
    bursts = [way for way in ranged if way.kind == "burst" and _has_burst(figure, way)]
    blades = [way._replace(kind="thrown", range=THROWN_RANGE) for way in ranged if way.rule == "Thrown"]
    return [*guns, melee, *bursts, *blades, *_powers(figure), *_knacks(figure)]


def _ranged(item: Gear) -> Way:
    kind: Kind = "shot"
    if is_flame(item):
        kind = "flame"
    elif uses(item):
        kind = "burst"
    return Way(item.name, kind, item.bonus or 0, item.range, rule=nature_of(item).rule)


def grenades_left(figure: Combatant, way: Way) -> int:
    """The fewer of those of this kind that are unthrown, and those of any kind that are not ticked off."""
    carried = sum(uses(item) for item in figure.weapons if item.name == way.name)
    unticked = figure.line.uses - figure.game.used(figure.side, figure.line)
    return min(carried - figure.times_thrown(way.name), unticked)


def _has_burst(figure: Combatant, way: Way) -> bool:
    """A last grenade is still in play for the rest of the turn, since its burst may catch others."""
    return grenades_left(figure, way) > 0 or any(deed.weapon == way.name for deed in figure.deeds)


def _powers(figure: Combatant) -> list[Way]:
    if POSSESSED in figure.effects:
        return []
    known = [item.name for item in figure.figure.carried("power") if item.name in powers()]
    return [
        Way(name, "power", odds.WARPFIRE_BONUS if name == odds.WARPFIRE else 0, on=powers()[name].on)
        for name in known
    ]


def _knacks(figure: Combatant) -> list[Way]:
    knacks = []
    if figure.has(WAAGH) and not any(
        event.weapon == WAAGH and event.by == figure.id for event in figure.game.events
    ):
        knacks.append(Way(WAAGH, "knack", on="self"))
    if figure.has(HARD_MEDICINE):
        knacks.append(Way(HARD_MEDICINE, "knack", on="friend"))
    return knacks


def usual_way(figure: Combatant) -> Way:
    """Melee in its phase. Before that: its main gun, Warpfire, or else melee after all."""
    ways = ways_of(figure)
    by_name = {way.name: way for way in ways}
    game = figure.game
    if game.kit.phases[game.phase] == MELEE:
        return by_name[MELEE]
    return main_gun(figure, ways) or by_name.get(odds.WARPFIRE) or by_name[MELEE]


def main_gun(figure: Combatant, ways: Sequence[Way]) -> Way | None:
    """A launcher while it has grenades, or else the best gun."""
    launchers = [way for way in ways if way.rule.endswith("Launcher") and grenades_left(figure, way)]
    guns = [way for way in ways if way.kind in ("shot", "flame")]
    return next(iter(launchers + guns), None)
