"""The demo's rosters. Their units and numbers are made up."""

from collections.abc import Sequence
from importlib.resources import files

from players.models import Player
from rosters import services
from rosters.files import reader
from rosters.models import Roster
from rules import roster as values
from rules.games import GAMES
from rules.ien import legality

COLOUR = "teal"  # the demo player's
NAMES = {  # of the demo player's figures
    "ien": "Inquisitor Thessaly, Corvin Ash, Brother Hadrec, Pike, Dunmore, Sister Nettle",
    "kill-team": "Captain Ilse Marrow, Wick, Corporal Dace, Halfpenny, Tam Sallow, Juniper, Gannet, Quiet Anna",
    "legion-recon": "Commander Teyla Rook",
    "recon-squad": "Sergeant Brine, Big Odile, Cobb, Marl, Pumice, Ketch, Mirage, Stilt, Lark, Dry Tom",
}


def sample(game: str, name: str) -> values.Roster:
    """A legal roster."""
    rules = GAMES[game]
    if rules.has_lists:
        return legality.ready_made(values.Roster(game=game, name=name, faction="inquisition"))
    sheet = files(rules.play.package).joinpath("data/sample.csv").read_bytes()
    return reader.read(sheet, rules).roster.but(name=name)


def named(roster: values.Roster, names: Sequence[str]) -> values.Roster:
    """Its first figures take the names. A kill team leaves its scouts at home, so that all of it has one."""
    if roster.game == "kill-team":
        roster = roster.but(units=tuple(unit for unit in roster.units if unit.name != "Scouts"))
    by_number = dict(enumerate(names, start=1))
    return roster.with_each_figure(lambda number, figure: _called(figure, by_number.get(number, "")))


def _called(figure: values.Figure, nickname: str) -> values.Figure:
    if figure.build:  # its name is one of the choices that it was built from
        figure = figure.but(build=figure.build | {"nickname": nickname})
    return figure.but(nickname=nickname)


def build(player: Player) -> dict[str, Roster]:
    """A roster for each game that has a sample, by the game's slug."""
    rosters = {}
    for slug, game in GAMES.items():
        if game.sample_name:
            value = sample(slug, game.sample_name)
            if slug in NAMES:
                value = named(value, NAMES[slug].split(", "))
            rosters[slug] = services.create(player, value, shared=True, listed=True, colour=COLOUR)
    return rosters
