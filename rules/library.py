"""Every mission of every game, briefed on its own from a seed."""

from collections.abc import Callable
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
    found = []
    for game in GAMES.values():
        found += [
            Listing(b.slug, game.slug, b.name, b.kicker, b.situation, make)
            for b, make in game.solo_missions()
        ]
        found += [
            Listing(
                slug,
                game.slug,
                scenario.name,
                "Between players",
                scenario.situation,
                partial(_versus, game, slug),
            )
            for slug, scenario in game.play.scenarios.items()
        ]
    return {listing.slug: listing for listing in found}


def briefing(slug: str, seed: int) -> Briefing:
    if slug not in listings():
        raise RuleError(f"There is no mission {slug!r}. `outrider briefing --list` names them all.")
    return listings()[slug].brief(seed)


def _versus(game: Game, slug: str, seed: int) -> Briefing:
    players = [Contender(name=f"Player {n + 1}") for n in range(game.play.scenarios[slug].players[0])]
    return brief(game, game.play.prepare(Dice(seed), "game", slug, sides=len(players)), players)
