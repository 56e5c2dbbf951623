"""Making a stat better or worse, however its game writes it (ruling V5)."""

import re
from functools import cache

from rules.game import Game
from rules.values import RuleError, Value, read_data
from rules.words import listed, signed

MOST_STEPS = 9
# A number with its sign and what follows it: `4`, `+2`, `3+`, `6"`, `4+/5++`, `3 (4)`. Not `2D6` or `1-3`.
WRITTEN = re.compile(r"\s*(?P<sign>[-−+]?)(?P<digits>[0-9]{1,3})(?P<rest>[+\"″”]?\s*(?:[/(*].*)?)")
TYPED = re.compile(r"(?P<stat>.*?)\s*(?P<steps>[-−–+]\s*[0-9]{1,3})\s*(?P<stat_after>.*)")
# For those that are no word as a stat line heads them. WS and BS are said as they are written.
SPELT_OUT = {
    "A": "Attack",
    "I": "Initiative",
    "Ld": "Leadership",
    "M": "Movement",
    "S": "Strength",
    "Sv": "Save",
    "T": "Toughness",
    "W": "Wound",
}


class Scale(Value):
    worst: int
    best: int
    part: str = ""  # in our own tables, such as "shooting"
    note: str = ""  # for a player, where it is not plain which way is better


A_ROLL = Scale(worst=6, best=2)
A_NUMBER = Scale(worst=0, best=99)


@cache
def scales(game: str) -> dict[str, Scale]:
    """By stat. A game that `stats.toml` does not know has none."""
    stats = read_data("rules.experience", "stats").get(game, {})
    return {name: Scale.model_validate(scale) for name, scale in stats.items()}


def names(game: Game) -> list[str]:
    """The stats that a table may change."""
    return list(dict.fromkeys([*game.stats, *scales(game.slug)]))


def stepped(game: str, stat: str, written: str, steps: int) -> str:
    """`written`, made better by `steps`, or worse if they are negative. What is not a number stays as it is."""
    found = WRITTEN.fullmatch(written)
    if not found:
        return written
    number = int(found["sign"].replace("−", "-") + found["digits"])
    scale = scales(game).get(stat) or (A_ROLL if found["rest"].startswith("+") else A_NUMBER)
    if number == 0 and not found["sign"] and min(scale.worst, scale.best) > 0:
        return written  # such as BS 0, which says that it cannot shoot at all

    moved = number + steps if scale.best > scale.worst else number - steps
    # A stat that starts off the scale is not pulled onto it.
    lowest = min(scale.worst, scale.best, number)
    highest = max(scale.worst, scale.best, number)
    moved = max(lowest, min(moved, highest))
    if moved == number:
        return written
    return f"{signed(moved) if found['sign'] else moved}{found['rest']}"


def parse_steps(text: str, game: Game) -> list[tuple[str, int]]:
    """Stats and their steps, as an organiser types them: `BS +1, I -1`, or `+1 BS`."""
    known = {name.casefold(): name for name in names(game)}
    steps: dict[str, int] = {}
    for part in filter(None, (part.strip() for part in re.split(r"[,;]", text))):
        found = TYPED.fullmatch(part)
        if not found:
            example = next(iter(known.values()), "Speed")
            raise RuleError(f"Write “{part[:20]}” as a stat and a step, such as {example} +1.")
        typed = f"{found['stat']}{found['stat_after']}"
        stat = known.get(typed.casefold())
        if stat is None:
            choice = f" Use {listed(known.values(), 'or')}." if known else ""
            raise RuleError(f"{game.name} has no stat called “{typed[:20]}”.{choice}")
        if stat in steps:
            raise RuleError(f"{stat} is there twice.")
        steps[stat] = int(re.sub(r"[−–]", "-", "".join(found["steps"].split())))
        if not 1 <= abs(steps[stat]) <= MOST_STEPS:
            raise RuleError(f"{stat} can change by 1 to {MOST_STEPS}.")
    return list(steps.items())
