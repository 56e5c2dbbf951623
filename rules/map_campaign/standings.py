"""Who leads a map campaign, and when it is over (ruling M9)."""

from collections import Counter
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from rules.map_campaign.board import Board, Holders, apply


class Standing(NamedTuple):
    side: int
    rank: int  # sides that are level share one
    players: tuple[int, ...]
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
    champion = first_to_goal(board)

    def merit(row: Standing) -> tuple[bool, bool, Fraction, Fraction]:
        return row.side == champion, not row.dropped, row.score, Fraction(row.wins, len(row.players))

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

    held = _held_by_side(board, board.holders)
    playing = {player.side for player in board.active}
    return [
        Standing(side, 0, players, held[side], wins[side], draws[side], losses[side], side not in playing)
        for side, players in members(board).items()
    ]


def members(board: Board) -> dict[int, tuple[int, ...]]:
    """Each side's players."""
    sides: dict[int, tuple[int, ...]] = {}
    for player in board.players.values():
        sides[player.side] = (*sides.get(player.side, ()), player.id)
    return sides


def _held_by_side(board: Board, holders: Holders) -> Counter[int]:
    return Counter(board.side_of(player) for player in holders.values())


def first_to_goal(board: Board) -> int | None:
    """The side that reached it first has won, whatever the games that were still waiting do to the map."""
    goal = board.settings.goal
    if goal is None:
        return None
    sides = members(board)
    holders = dict(board.first_holders)
    for event in board.history:
        apply(event, holders)
        if event.after is not None and event.after != event.before:
            side = board.side_of(event.after)
            if _held_by_side(board, holders)[side] >= goal * len(sides[side]):
                return side
    return None


def is_closing(board: Board) -> bool:
    """No more challenges can be made. Those that are waiting are played, or lapse."""
    if board.round == 0:
        return False
    sides_left = {player.side for player in board.active}
    return board.settings.closed or len(sides_left) < 2 or first_to_goal(board) is not None


def is_over(board: Board) -> bool:
    return not board.waiting and is_closing(board)


def is_last_round(board: Board) -> bool:
    return board.settings.rounds is not None and board.round >= board.settings.rounds
