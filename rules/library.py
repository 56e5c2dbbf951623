"""Every mission of every game, briefed on its own from a seed."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from rules.briefing import Briefing
from rules.dice import Dice
from rules.game import Game
from rules.games import GAMES
from rules.play import Scenario
from rules.values import RuleError
from rules.versus import Contender, brief


class Listing(NamedTuple):
    """A mission in the library."""

    slug: str
    game: str
    name: str
    group: str
    situation: str
    brief: Callable[[int], Briefing]  # from a seed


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
    for outline, from_seed in game.solo_missions():
        yield Listing(outline.slug, game.slug, outline.name, outline.kicker, outline.situation, from_seed)
    for slug, scenario in game.play.scenarios.items():
        from_seed = partial(sample_between, game, scenario)
        yield Listing(slug, game.slug, scenario.name, "Between players", scenario.situation, from_seed)


def briefing(slug: str, seed: int) -> Briefing:
    if slug not in listings():
        raise RuleError(f"There is no mission {slug!r}. `outrider briefing --list` names them all.")
    return listings()[slug].brief(seed)


def sample_between(game: Game, scenario: Scenario, seed: int) -> Briefing:
    """For the fewest players that it takes, with no rosters."""
    sides = scenario.fewest_players
    players = [Contender(name=f"Player {number}") for number in range(1, sides + 1)]
    setup = game.play.prepare(Dice(seed), "game", scenario.slug, sides=sides, kept=scenario)
    return brief(game, setup, players)
