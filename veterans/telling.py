"""Service records in words."""

from collections import Counter
from collections.abc import Iterable

from rules.service import Engagement
from rules.words import counted, repeated
from ui.templatetags.components import NO_BREAK_SPACE
from veterans.records import Entry, Totals

RESULTS = {
    "win": "Won",
    "minor_win": "Won narrowly",
    "draw": "Drawn",
    "minor_loss": "Lost narrowly",
    "loss": "Lost",
}


def tallies(done: Entry | Totals) -> list[str]:
    """Such as `2 kills` and `1 wound`. What is nil is left out."""
    numbers = {"kill": done.kills, "objective": done.objectives, "wound": done.wounds}
    return [counted(number, noun) for noun, number in numbers.items() if number]


def career(totals: Totals) -> str:
    """Such as `4 games · 3 kills`."""
    parts = [counted(totals.games, "game"), *tallies(totals._replace(wounds=0))]
    return " · ".join(part.replace(" ", NO_BREAK_SPACE) for part in parts)


def numbered(name: str, number: int) -> str:
    """Tells a figure from its namesakes, by its number in the roster if it has one."""
    return f"{name} (no.{NO_BREAK_SPACE}{number})" if number else name


def awards(names: Iterable[str]) -> list[str]:
    """Each once, such as `Figure of the match ×2`."""
    return [repeated(name, count) for name, count in Counter(names).items()]


def occasion(game: Engagement) -> str:
    """Such as `Round 2, against Ann` or `Mission 3, Betrayal`."""
    return f"{game.label}, against {game.opponent}" if game.opponent else f"{game.label}, {game.title}"
