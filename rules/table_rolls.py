"""How the companion's rolls are made and read: roll-offs, injuries, Rout tests and charts."""

from collections.abc import Sequence
from itertools import count

from rules.briefing import Side
from rules.checks import stat
from rules.dice import Dice
from rules.kit import TableRoll
from rules.roster import Figure

INJURIES = ("down", "down", "stunned", "stunned", "out", "out")  # by the face of the d6


def roll_off(sides: Sequence[Side], dice: Dice, purpose: str, *, with_bonus: bool = False) -> list[Side]:
    """The sides that roll, highest first.

    Sides that tie roll again. Each side's totals are kept as a list, and lists compare item by item, so a
    reroll orders those who tied and moves no one else.
    """
    totals: dict[int, list[int]] = {}
    for index, side in enumerate(sides):
        if side.initiative is not None:
            totals[index] = []
    for attempt in count():
        tied = _tied(totals)
        if not tied:
            break
        for index in tied:
            side = sides[index]
            total = dice.roll(f"{purpose}/{index}/{attempt}", side.title).total
            if with_bonus:
                total += side.initiative or 0
            totals[index].append(total)
    order = sorted(totals, key=lambda index: totals[index], reverse=True)
    return [sides[index] for index in order]


def _tied(totals: dict[int, list[int]]) -> list[int]:
    everyones = list(totals.values())
    return [index for index, own in totals.items() if everyones.count(own) > 1]


def rout_leadership(standing: Sequence[Figure]) -> int:
    """The leader's, or with no leader left, the best of the rest (Kill Team, "The Rout Test")."""
    leaders = [figure for figure in standing if figure.leader]
    leaderships = [stat(figure, "Ld") or 0 for figure in leaders or standing]
    return max(leaderships, default=0)


def chart_result(roll: TableRoll, total: int) -> str:
    row = min(highest for highest in roll.results if total <= highest)
    return roll.results[row]
