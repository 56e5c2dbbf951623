"""Repeatable dice.

A result is a hash of the seed and of what the roll is for. It depends neither on the order of rolling nor
on Python's `random`, so a retry, or an undo and a redo, gives the same dice on any Python version.
"""

import hashlib
import re
import secrets
from collections import deque
from collections.abc import Iterable

from rules.values import RuleError, Value


class Roll(Value):
    label: str
    total: int
    count: int = 1
    sides: int = 6
    faces: tuple[int, ...] = ()  # empty when the player gave only the total of several dice
    own: bool = False


class Dice:
    """Rolls from a seed, after using up the player's own results. A `None` among those is rolled."""

    def __init__(self, seed: str | int, own: Iterable[int | None] = ()) -> None:
        self.seed = str(seed)
        self.own = deque(own)
        self.log: list[Roll] = []

    def apart(self) -> "Dice":
        """For one step of a longer action: the same seed and own results, with a log of its own."""
        dice = Dice(self.seed)
        dice.own = self.own
        return dice

    def lot(self, purpose: str, choices: int) -> int:
        """An index below `choices`, always from the seed and left out of the log."""
        digest = hashlib.sha256(f"{self.seed}\n{purpose}".encode()).digest()
        return int.from_bytes(digest) % choices

    def roll(self, purpose: str, label: str, count: int = 1, sides: int = 6) -> Roll:
        given = self.own.popleft() if self.own else None
        if given is None:
            faces = tuple(self.lot(f"{purpose}#{die}", sides) + 1 for die in range(count))
            roll = Roll(label=label, total=sum(faces), count=count, sides=sides, faces=faces)
        elif count <= given <= count * sides:
            faces = (given,) if count == 1 else ()
            roll = Roll(label=label, total=given, count=count, sides=sides, faces=faces, own=True)
        else:
            raise RuleError(
                f"{count}d{sides} cannot roll {given}: give a total from {count} to {count * sides}.", "dice"
            )
        self.log.append(roll)
        return roll

    def pick(self, purpose: str, label: str, choices: int) -> int:
        """An index below `choices`: on a d6 if its faces share out evenly, as players have one to hand."""
        faces = 6 if 6 % choices == 0 else choices
        faces_each = faces // choices
        roll = self.roll(purpose, label, sides=faces)
        return (roll.total - 1) // faces_each


def parse_dice(text: str) -> list[int]:
    """Totals as a player types them: `7,12,3` or `7 12 3`."""
    words = [word for word in re.split(r"[\s,;]+", text) if word]
    for word in words:
        if not re.fullmatch(r"[0-9]{1,3}", word):
            raise RuleError(f"“{word[:20]}” is not a dice total. Write totals like 7,12,3.", "dice")
    return [int(word) for word in words]


def secret_seed() -> str:
    return secrets.token_hex(16)


def short_seed() -> int:
    """A seed to show and share."""
    return secrets.randbelow(900_000) + 100_000
