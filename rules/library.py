"""Every mission of every game, briefed on its own from a seed."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from rules.briefing import Briefing
from rules.dice import Dice
from rules.game import Game
from rules.games import GAMES
from rules.values import RuleError
from rules.versus import Contender, brief


class Listing(NamedTuple):
    slug: str
    game: str
    name: str
    group: str
    situation: str
    brief: Callable[[int], Briefing]


@cache
def listings() -> dict[str, Listing]:
    """By slug. A slug is a mission's address and its name in commands, so no two may share one."""
    by_slug: dict[str, Listing] = {}
    for game in GAMES.values():
        for listing in _listings_of(game):
            if listing.slug in by_slug:
                first = by_slug[listing.slug]
                raise RuleError(
                    f"Two missions have the slug {listing.slug!r}: {first.name} in {first.game}, "
                    f"and {listing.name} in {listing.game}. Give the newer one another."
                )
            by_slug[listing.slug] = listing
    return by_slug


def _listings_of(game: Game) -> Iterator[Listing]:
    for outline, make in game.solo_missions():
        yield Listing(outline.slug, game.slug, outline.name, outline.kicker, outline.situation, make)
    for slug, scenario in game.play.scenarios.items():
        make = partial(_versus, game, slug)
        yield Listing(slug, game.slug, scenario.name, "Between players", scenario.situation, make)


def briefing(slug: str, seed: int) -> Briefing:
    if slug not in listings():
        raise RuleError(f"There is no mission {slug!r}. `outrider briefing --list` names them all.")
    return listings()[slug].brief(seed)


def _versus(game: Game, slug: str, seed: int) -> Briefing:
    players = [Contender(name=f"Player {n + 1}") for n in range(game.play.scenarios[slug].players[0])]
    return brief(game, game.play.prepare(Dice(seed), "game", slug, sides=len(players)), players)
