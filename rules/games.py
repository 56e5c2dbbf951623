"""The registry of games."""

from importlib import import_module

from rules.game import Game
from rules.values import RuleError

PACKAGES = ("ien", "recon_squad", "kill_team", "scout_team", "legion_recon")

GAMES: dict[str, Game] = {
    game.slug: game for game in (import_module(f"rules.{package}.game").GAME for package in PACKAGES)
}


def find_game(slug: str) -> Game:
    if slug not in GAMES:
        raise RuleError(f"There is no game {slug!r}. Choose from {', '.join(GAMES)}.", "game")
    return GAMES[slug]
