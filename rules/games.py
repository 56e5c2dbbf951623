"""The registry of games."""

from rules.game import Game
from rules.ien.game import GAME as IEN
from rules.values import RuleError

GAMES = {game.slug: game for game in (IEN,)}


def find_game(slug: str) -> Game:
    if slug not in GAMES:
        raise RuleError(f"There is no game {slug!r}. Choose from {', '.join(GAMES)}.", "game")
    return GAMES[slug]
