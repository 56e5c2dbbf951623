"""The one interface through which the site asks a game anything."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from rules.roster import Figure, Problem, Roster


@dataclass(frozen=True, kw_only=True)
class Game:
    slug: str
    name: str
    roster_word: str
    limit: Callable[[Roster], int]
    check: Callable[[Roster], list[Problem]]
    glossary: Callable[[Iterable[Figure]], dict[str, str]] = lambda figures: {}
