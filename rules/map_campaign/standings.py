"""Who leads a map campaign, and when it is over (ruling M9)."""

from collections import Counter
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from rules.map_campaign.board import Board


class Standing(NamedTuple):
    side: int
    rank: int  # sides that are level share one
    players: list[int]
    territories: int
    wins: int  # friendlies count in these three
    draws: int
    losses: int
    dropped: bool  # all of its players have

    @property
    def score(self) -> Fraction:
        """Territories for each player, so that alliances of any size can be compared."""
        return Fraction(self.territories, len(self.players))


def standings(board: Board) -> list[Standing]:
    """Best first: whoever reached the goal, then by territories, then by games won."""

    def merit(row: Standing) -> tuple[bool, bool, Fraction, Fraction]:
        wins_each = Fraction(row.wins, len(row.players))
        return row.side == board.first_to_goal, not row.dropped, row.score, wins_each

    rows = sorted(_unranked(board), key=merit, reverse=True)
    ranked: list[Standing] = []
    for _, level in groupby(rows, key=merit):
        rank = len(ranked) + 1
        ranked += [row._replace(rank=rank) for row in level]
    return ranked


def _unranked(board: Board) -> list[Standing]:
    wins: Counter[int] = Counter()
    draws: Counter[int] = Counter()
    losses: Counter[int] = Counter()
    for game in board.played:
        for player in (game.challenger, game.defender):
            tally = draws if game.winner is None else wins if game.winner == player else losses
            tally[board.side_of(player)] += 1

    held = board.land_by_side(board.holders)
    playing = {player.side for player in board.active}
    return [
        Standing(side, 0, players, held[side], wins[side], draws[side], losses[side], side not in playing)
        for side, players in board.members.items()
    ]


def is_closing(board: Board) -> bool:
    """No more challenges can be made. Those that are waiting are played, or lapse."""
    if board.round == 0:
        return False
    sides_left = {player.side for player in board.active}
    return board.settings.closed or len(sides_left) < 2 or board.first_to_goal is not None


def is_over(board: Board) -> bool:
    return not board.waiting and is_closing(board)


def is_last_round(board: Board) -> bool:
    return board.settings.rounds is not None and board.round >= board.settings.rounds
