"""One order a turn for each enemy group, from `data/behaviour.toml` (ruling S16)."""

from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple, TypeVar

from rules.briefing import Table
from rules.companion import NEUTRAL, TURNED, GameInProgress
from rules.dice import Dice
from rules.groups import Group, left
from rules.ien import odds
from rules.ien.fight.combatants import ARRIVING, PINNED, Combatant
from rules.ien.fight.ways import Way, main_gun, powers, ways_of
from rules.values import Value, read_data
from rules.words import listed

Style = Literal["brawler", "skirmisher", "shooter", "marksman", "gunner", "flamer", "bomber", "unarmed"]
CLOSE_STYLES = ("brawler", "skirmisher", "flamer")
BASE_MOVE = 6  # inches, before Speed
LONG_RANGE = 36
POWER_ARMOUR = 8  # from this Armour up, a heavy weapon needs no crew
SQUATS = "L"  # nor do theirs
NEAREST = "the nearest figure"


class Option(Value):
    odds: int = 1  # its share of the lot
    short: str  # for the group's token
    text: str


class Strike(Option):
    target: str = NEAREST
    charge: bool = False
    grenade: bool = False  # only for a group that has one left
    several: bool = False  # only for two figures or more


class Stance(Value):
    """A way of moving."""

    reach: str = "within {move}″"  # whom it will charge
    move_first: bool = False  # getting somewhere matters more than fighting
    close: tuple[Option, ...]
    far: tuple[Option, ...]


class Duty(Value):
    """What a mission asks of a group. It fits those who match every condition that it gives."""

    side: str = ""
    role: str = ""
    alerted: bool | None = None
    from_turn: int = 0

    order: str = ""  # the mission's own, which leaves nothing to chance
    short: str = ""

    stance: str = "attack"
    place: str = ""  # to hold, guard or seek
    target: str = ""  # in place of the strike's own
    prefers: str = ""  # whom it attacks when it has the choice
    quarry: str = NEAREST
    charges: bool = True


# For players' own missions, beside those of the built-in ones.
PLAIN_DUTIES = {
    "attack": Duty(),
    "hold": Duty(stance="hold", place="their position"),
    "guard": Duty(stance="guard", place="the objective"),
    "seek": Duty(stance="seek", place="the objective"),
}


class Conduct(Value):
    """A mission's duties, its goal in short, and what the companion can tell has raised its alarm."""

    duties: tuple[Duty, ...] = (Duty(),)
    goal: str = ""
    goal_after: dict[str, str] = {}  # by the roll that has succeeded
    alarm_on_attack: tuple[str, ...] = ()  # on these roles, or "everyone"
    alarm_on_play: str = ""  # when this roll of the mission succeeds
    alarm_on_turn: int | None = None


class Behaviour(Value):
    strikes: dict[Style, tuple[Strike, ...]]
    stances: dict[str, Stance]
    missions: dict[str, Conduct]


class Order(NamedTuple):
    short: str
    text: str


@cache
def behaviour() -> Behaviour:
    return Behaviour.model_validate(read_data("rules.ien", "behaviour"))


def conduct_in(slug: str) -> Conduct:
    """`slug` is a built-in mission's, or a key of `PLAIN_DUTIES`."""
    if slug in PLAIN_DUTIES:
        return Conduct(duties=(PLAIN_DUTIES[slug],))
    return behaviour().missions.get(slug) or Conduct()


def conduct_of(game: GameInProgress) -> Conduct:
    return conduct_in(game.kit.conduct or game.briefing.slug)


def order_for(game: GameInProgress, group: Group, dice: Dice, purpose: str) -> Order | None:
    """This turn's, or None for a group that is not the enemy's or is gone. Set-up shows the first turn's."""
    if group.side.friendly and TURNED not in game.effects(group.id):
        return None
    survivors = [Combatant(game, id) for id in left(game, group)]
    if any(figure.is_rampaging for figure in survivors):
        return Order("Rampage", "Attack the nearest figure, on either side.")
    if not survivors:
        return None
    able = [
        figure for figure in survivors if not figure.mark and not {PINNED, ARRIVING} & figure.effects.keys()
    ]
    duty = _duty_of(game, group)
    if duty is None:
        return None
    if not able and ARRIVING in survivors[0].effects:
        return Order("Acts next turn", "Wait where they appeared until next turn.")
    if not able:
        return Order("Cannot act", "Do nothing until it is up and free to move.")
    if duty.order:
        order = Order(duty.short, duty.order)
    else:
        order = _by_lot(able, duty, dice, f"{purpose}/{max(1, game.turn)}/{group.id}")
    return _with_dominated(order, able)


def _with_dominated(order: Order, able: list[Combatant]) -> Order:
    dominated = [str(figure) for figure in able if "Dominatus" in figure.effects]
    if not dominated:
        return order
    text = f"{listed(dominated)}: attack the nearest friend within 6″."
    if len(dominated) == len(able):
        return Order("Attack a friend", text)
    return Order(order.short, f"{text} The rest: {order.text}")


def _duty_of(game: GameInProgress, group: Group) -> Duty | None:
    is_bystander = group.side.key == NEUTRAL
    for duty in conduct_of(game).duties:
        fits_side = duty.side == group.side.key or not (duty.side or is_bystander)
        fits_role = duty.role in ("", group.line.role)
        fits_time = duty.alerted in (None, game.alerted) and game.turn >= duty.from_turn
        if fits_side and fits_role and fits_time:
            return duty
    return None if is_bystander else Duty()


def _by_lot(able: list[Combatant], duty: Duty, dice: Dice, purpose: str) -> Order:
    figure = able[0]
    ways = ways_of(figure)
    style, gun = style_of(figure, ways)
    strike = _strike(behaviour().strikes[style], able, duty, dice, f"{purpose}/strike")
    stance = behaviour().stances[duty.stance]
    move = _draw(stance.close if style in CLOSE_STYLES else stance.far, dice, f"{purpose}/move")

    words = {
        "move": BASE_MOVE + figure.stats.speed,
        "range": gun.range if gun else 0,
        "target": duty.target or strike.target,
        "quarry": duty.quarry,
        "place": duty.place,
    }
    words["reach"] = stance.reach.format(**words)
    sentences = [strike.text.format(**words), move.text.format(**words)]
    if stance.move_first and style == "gunner":  # it cannot both move and fire
        sentences[1] = f"Otherwise {sentences[1][0].lower()}{sentences[1][1:]}"
    elif stance.move_first:
        sentences.reverse()
    if duty.prefers and style != "unarmed":
        sentences.append(f"Attack {duty.prefers} first.")
    short = f"{strike.short.format(**words)}, {move.short}"

    known = [way.name for way in ways if way.kind == "power" and (gun or not powers()[way.name].needs_gun)]
    if known:
        power = known[dice.lot(f"{purpose}/power", len(known))]
        sentences.insert(0, f"Use {power} {powers()[power].when}.")
        short = f"{power}, {move.short}"
    return Order(short, " ".join(sentences))


def _strike(strikes: Sequence[Strike], able: list[Combatant], duty: Duty, dice: Dice, purpose: str) -> Strike:
    """It draws from them all first, so that a loss during the turn changes only an order that it rules out."""

    def is_possible(strike: Strike) -> bool:
        if strike.grenade:
            return any(_has_grenade(figure) for figure in able)
        if strike.several:
            return len(able) > 1
        return duty.charges or not strike.charge

    strike = _draw(strikes, dice, purpose)
    if is_possible(strike):
        return strike
    possible = [strike for strike in strikes if is_possible(strike)]
    return _draw(possible or behaviour().strikes["unarmed"], dice, f"{purpose}/again")


def _has_grenade(figure: Combatant) -> bool:
    """Or had one when the turn began."""
    return bool(figure.line.uses) and any(way.kind == "burst" for way in ways_of(figure))


def style_of(figure: Combatant, ways: Sequence[Way]) -> tuple[Style, Way | None]:
    """How its weapons make it fight, and the gun that it does that with."""
    gun = main_gun(figure, ways)
    if gun is None:
        is_armed = odds.melee_weapon(figure.weapons) is not None or figure.stats.fv > 0
        return ("brawler" if is_armed else "unarmed"), None
    if gun.kind == "burst":
        return "bomber", gun
    if gun.kind == "flame":
        return "flamer", gun
    if gun.rule == "Heavy weapon" and figure.stats.armour < POWER_ARMOUR and figure.faction != SQUATS:
        return "gunner", gun
    if (gun.range or 0) >= LONG_RANGE:
        return "marksman", gun
    fights = figure.stats.fv + odds.melee_bonus(figure.weapons)
    shoots = figure.stats.sv + gun.bonus
    prefers_melee = fights > shoots or (fights == shoots and gun.rule == "Pistol")
    return ("skirmisher" if prefers_melee else "shooter"), gun


Drawn = TypeVar("Drawn", bound=Option)


def _draw(options: Sequence[Drawn], dice: Dice, purpose: str) -> Drawn:
    lots = [option for option in options for _ in range(option.odds)]
    return lots[dice.lot(purpose, len(lots))]


def as_tables() -> list[Table]:
    """The chances, for the page of rulings."""
    strikes = [
        (style.title(), str(strike.odds), _in_general(strike.text, strike.target))
        for style, rows in behaviour().strikes.items()
        for strike in rows
    ]
    moves = [
        (f"{name.title()}, {reach}", str(move.odds), _in_general(move.text))
        for name, stance in behaviour().stances.items()
        for reach, rows in (("close", stance.close), ("at range", stance.far))
        for move in rows
    ]
    return [
        Table(title="Attacks", heads=("Weapons", "Lots", "Attack"), rows=tuple(strikes)),
        Table(title="Moves", heads=("Duty", "Lots", "Move"), rows=tuple(moves)),
    ]


def _in_general(text: str, target: str = NEAREST) -> str:
    text = text.replace("{range}″", "range")
    return text.format(target=target, reach="within its move", quarry=NEAREST, place="the objective")
