"""The demo's rosters. Their units and numbers are made up."""

from importlib.resources import files

from players.models import Player
from rosters import services
from rosters.files import reader
from rosters.models import Roster
from rules import roster as values
from rules.games import GAMES
from rules.ien import legality


def sample(game: str, name: str) -> values.Roster:
    """A legal roster."""
    rules = GAMES[game]
    if rules.has_lists:
        return legality.ready_made(values.Roster(game=game, name=name, faction="inquisition"))
    sheet = files(rules.play.package).joinpath("data/sample.csv").read_bytes()
    return reader.read(sheet, rules).roster.but(name=name)


def build(player: Player) -> dict[str, Roster]:
    """A roster for each game that has a sample, by the game's slug."""
    rosters = {}
    for slug, game in GAMES.items():
        if game.sample_name:
            rosters[slug] = services.create(player, sample(slug, game.sample_name), shared=True)
    return rosters
