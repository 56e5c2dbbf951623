"""The registry of games."""

from collections.abc import Iterable
from importlib import import_module

from rules.game import Game
from rules.values import RuleError

PACKAGES = (
    "ien",
    "recon_squad",
    "kill_team",
    "scout_team",
    "legion_recon",
)


def load_games(packages: Iterable[str]) -> dict[str, Game]:
    games: dict[str, Game] = {}
    for package in packages:
        game = import_module(f"rules.{package}.game").GAME
        if game.slug in games:
            raise ValueError(f"Two games have the slug {game.slug!r}. Give rules/{package} another.")
        games[game.slug] = game
    return games


GAMES = load_games(PACKAGES)


def find_game(slug: str) -> Game:
    if slug not in GAMES:
        raise RuleError(f"There is no game {slug!r}. Choose from {', '.join(GAMES)}.", "game")
    return GAMES[slug]
