"""League standings. Tie-breakers are compared as exact fractions (ruling L4)."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from math import lcm
from typing import NamedTuple

from rules.dice import Dice
from rules.play import Points, Score
from rules.values import Value


class Result(NamedTuple):
    """A finished game between two players, by id. A bye has no `away`."""

    round: int
    home: int
    away: int | None
    score: Score


class Scoring(Value):
    points: Points = Points()
    tiebreakers: tuple[str, ...] = ("sos", "defeated", "vp")
    bye_defeated: int = 0


@dataclass(slots=True)
class Standing:
    player: int
    points: int = 0
    played: int = 0
    wins: int = 0
    draws: int = 0
    losses: int = 0
    byes: int = 0
    defeated: int = 0
    vp: int = 0
    conceded: int = 0
    sos: Fraction = Fraction(0)
    opponents: list[int] = field(default_factory=list)
    by_round: dict[int, int] = field(default_factory=dict)
    rank: int = 0
    split_by: str = ""  # what puts it above the next player, if they have the same points


class Tiebreaker(NamedTuple):
    label: str
    meaning: str
    of: Callable[[Standing], Fraction | int]


TIEBREAKERS = {
    "sos": Tiebreaker(
        "Strength of schedule", "the average of the opponents' points per round", lambda s: s.sos
    ),
    "defeated": Tiebreaker("Points defeated", "the enemy points removed in all games", lambda s: s.defeated),
    "vp": Tiebreaker("Victory points", "the total scored in all games", lambda s: s.vp),
    "margin": Tiebreaker("Margin", "victory points scored, less those conceded", lambda s: s.vp - s.conceded),
    "wins": Tiebreaker("Wins", "the number of games won, byes included", lambda s: s.wins),
}


def standings(
    players: Iterable[int], results: Iterable[Result], scoring: Scoring, dice: Dice
) -> list[Standing]:
    rows = {player: Standing(player) for player in players}
    for result in results:
        _add(rows[result.home], result, 0, result.away, scoring)
        if result.away is not None:
            _add(rows[result.away], result, 1, result.home, scoring)
    scale = lcm(*(row.played for row in rows.values() if row.played))
    for row in rows.values():
        if row.opponents:
            rates = sum(rows[other].points * scale // rows[other].played for other in row.opponents)
            row.sos = Fraction(rates, scale * len(row.opponents))

    tests = {name: TIEBREAKERS[name].of for name in scoring.tiebreakers}
    lots = {player: dice.lot(f"standings/{at}", 2**32) for at, player in enumerate(rows)}
    ranked = sorted(
        rows.values(),
        key=lambda row: (row.points, *(of(row) for of in tests.values()), lots[row.player]),
        reverse=True,
    )
    for rank, row in enumerate(ranked, 1):
        row.rank = rank
    for above, below in pairwise(ranked):
        if above.points == below.points and above.played:
            above.split_by = next((name for name, of in tests.items() if of(above) != of(below)), "lot")
    return ranked


def _add(row: Standing, result: Result, side: int, opponent: int | None, scoring: Scoring) -> None:
    score = result.score
    points, won = scoring.points.of(score, side), score.winner == side
    drew = score.winner is None and not score.double_loss
    row.points += points
    row.by_round[result.round] = row.by_round.get(result.round, 0) + points
    row.played += 1
    row.wins += won
    row.draws += drew
    row.losses += not (won or drew)
    row.defeated += scoring.bye_defeated if won and score.walkover else score.defeated[side]
    row.vp += score.vp[side]
    row.conceded += score.vp[1 - side]
    if opponent is None:
        row.byes += 1
    else:
        row.opponents.append(opponent)


def with_cut(ranked: Sequence[Standing], progress: dict[int, int]) -> list[Standing]:
    """The final order: by how far each got in the knock-out, then as before (ruling G3)."""
    final = sorted(ranked, key=lambda row: -progress.get(row.player, 0))
    for rank, row in enumerate(final, 1):
        row.rank = rank
        row.split_by = "" if row.player in progress else row.split_by
    return final
