"""Figures' keys. A figure's number is its place in a list, and can change. Its key never does."""

import re
import secrets
from collections.abc import Callable

from rules.dice import Dice
from rules.roster import Figure, Roster

DIGITS = 11  # hexadecimal, after a letter that keeps a spreadsheet from reading them as a number
MAX_LENGTH = 36
# A file may bring keys of its own making. They end up in addresses, taps and spreadsheet cells.
USABLE = re.compile(rf"[A-Za-z0-9][A-Za-z0-9_-]{{0,{MAX_LENGTH - 1}}}")


def new_key() -> str:
    """Random, so that a figure never inherits the history of one that was removed."""
    return _key(secrets.randbelow(16**DIGITS))


def drawn_key(dice: Dice, purpose: str) -> str:
    """For a figure that the dice made: rolling it again gives the same key."""
    return _key(dice.lot(f"{purpose}/key", 16**DIGITS))


def _key(number: int) -> str:
    return f"k{number:0{DIGITS}x}"


def keyed(roster: Roster, make_key: Callable[[int], str] = lambda number: new_key()) -> Roster:
    """The roster with a key of its own on every figure. Of two that share one, the first keeps it."""
    taken: set[str] = set()

    def with_key(number: int, figure: Figure) -> Figure:
        if figure.key in taken or not USABLE.fullmatch(figure.key):
            figure = figure.but(key=make_key(number))
        taken.add(figure.key)
        return figure

    return roster.with_each_figure(with_key)


def rekeyed(roster: Roster) -> Roster:
    """For a copy of a roster, whose figures are like the old ones but are not them."""
    return roster.with_each_figure(lambda number, figure: figure.but(key=new_key()))
