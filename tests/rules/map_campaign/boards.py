"""A small board to test with: one row of territories, numbered from 0, with a home at each end."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

from rules.map_campaign.board import Board, Challenge, Gift, Player, Territory
from rules.map_campaign.hexes import Hex
from rules.map_campaign.settings import Settings

ADA, BO, CY, DI = 101, 102, 103, 104
LAST = 11
# Cy's and Di's homes are below the row: Cy's touches 5 and 6, and Di's touches 8 and 9.
HOMES = {ADA: (0, Hex(0, 0)), BO: (LAST, Hex(LAST, 0)), CY: (20, Hex(5, 1)), DI: (21, Hex(8, 1))}


def day(number):
    return datetime(2030, 1, 1, tzinfo=UTC) + timedelta(days=number)


def board(players=(ADA, BO, CY), alliances=(), **settings):
    """`alliances` has a number for each player."""
    territories = {id: Territory(id, Hex(id, 0), "mine" if id % 2 else "wilds") for id in range(1, LAST)}
    for player in players:
        id, hex = HOMES[player]
        territories[id] = Territory(id, hex, "fort", home_of=player)
    sides = dict(zip(players, alliances, strict=False))
    return Board(
        settings=Settings(**settings),
        round=1,
        players={player: Player(player, sides.get(player)) for player in players},
        territories=territories,
    )


def challenged(board, challenger, territory, defender, state="waiting", winner=None, on=None):
    game = len(board.challenges) + 1
    when = None if state == "waiting" else day(game if on is None else on)
    challenge = Challenge(game, board.round, territory, challenger, defender, state, winner, when)
    return replace(board, challenges=(*board.challenges, challenge))


def played(board, challenger, territory, defender, winner, on=None):
    return challenged(board, challenger, territory, defender, "played", winner, on)


def given(board, holder, *territories, on=0):
    return replace(board, gifts=(*board.gifts, *(Gift(each, holder, day(on)) for each in territories)))


def dropped(board, player):
    return replace(board, players=board.players | {player: board.players[player]._replace(dropped=True)})
