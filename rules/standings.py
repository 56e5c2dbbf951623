"""League standings (ruling L4).

Players are ranked by points, then by each of the league's tie-breakers in turn, and last by lot.
Tie-breakers are whole numbers or exact fractions, so rounding never splits two players who are level.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import lcm
from typing import NamedTuple

from rules.dice import Dice
from rules.play import Points, Score
from rules.values import Value

LOTS = 2**32  # so many that two players practically never draw the same one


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
    """One player's row of the table."""

    player: int
    points: int = 0
    played: int = 0
    wins: int = 0
    draws: int = 0
    losses: int = 0
    byes: int = 0
    defeated: int = 0  # enemy points removed
    vp: int = 0
    conceded: int = 0  # victory points that opponents scored
    sos: Fraction = Fraction(0)  # strength of schedule
    opponents: list[int] = field(default_factory=list)
    by_round: dict[int, int] = field(default_factory=dict)  # the points gained in each
    rank: int = 0
    split_by: str = ""  # what puts it above the next player, if they have the same points


class Tiebreaker(NamedTuple):
    label: str
    meaning: str
    of: Callable[[Standing], Fraction | int]  # higher is better


def margin(row: Standing) -> int:
    return row.vp - row.conceded


TIEBREAKERS = {
    "sos": Tiebreaker(
        label="Strength of schedule",
        meaning="the average of the opponents' points per round",
        of=lambda row: row.sos,
    ),
    "defeated": Tiebreaker(
        label="Points defeated",
        meaning="the enemy points removed in all games",
        of=lambda row: row.defeated,
    ),
    "vp": Tiebreaker(
        label="Victory points",
        meaning="the total scored in all games",
        of=lambda row: row.vp,
    ),
    "margin": Tiebreaker(
        label="Margin",
        meaning="victory points scored, less those conceded",
        of=margin,
    ),
    "wins": Tiebreaker(
        label="Wins",
        meaning="the number of games won, byes included",
        of=lambda row: row.wins,
    ),
}


def standings(
    players: Iterable[int], results: Iterable[Result], scoring: Scoring, dice: Dice
) -> list[Standing]:
    """A row for each player, best first. Lots go by the order of `players`, so keep that the same."""
    rows = {player: Standing(player) for player in players}
    for result in results:
        _add_game(rows, result, scoring)
    _set_strength_of_schedule(rows)

    ranked = _best_first(list(rows.values()), scoring, dice)
    for rank, row in enumerate(ranked, 1):
        row.rank = rank
    for above, below in pairwise(ranked):
        if above.points == below.points and above.played:
            above.split_by = _first_difference(above, below, scoring)
    return ranked


def places_after(
    checkpoints: Iterable[int],
    players: Iterable[int],
    results: Iterable[Result],
    scoring: Scoring,
    dice: Dice,
) -> dict[int, list[int]]:
    """By player: their rank after each of these rounds, in rising order, as `standings` would have given it."""
    rows = {player: Standing(player) for player in players}
    tiebreakers = [TIEBREAKERS[name].of for name in scoring.tiebreakers]
    lots = _lots(list(rows.values()), dice)

    def merit(row: Standing) -> tuple[float, ...]:
        """Floats sort several times faster than fractions, and equal fractions give equal floats."""
        return (row.points, *[float(value_of(row)) for value_of in tiebreakers], lots[row.player])

    places: dict[int, list[int]] = {player: [] for player in rows}
    to_come = sorted(results, key=lambda result: result.round, reverse=True)
    for checkpoint in checkpoints:
        while to_come and to_come[-1].round <= checkpoint:
            _add_game(rows, to_come.pop(), scoring)
        _set_strength_of_schedule(rows)
        for rank, row in enumerate(sorted(rows.values(), key=merit, reverse=True), 1):
            places[row.player].append(rank)
    return places


def _add_game(rows: dict[int, Standing], result: Result, scoring: Scoring) -> None:
    _add_result(rows[result.home], result, scoring, side=0, opponent=result.away)
    if result.away is not None:
        _add_result(rows[result.away], result, scoring, side=1, opponent=result.home)


def _add_result(row: Standing, result: Result, scoring: Scoring, side: int, opponent: int | None) -> None:
    score = result.score
    points = scoring.points.of(score, side)
    row.points += points
    row.by_round[result.round] = row.by_round.get(result.round, 0) + points
    row.played += 1

    won = score.winner == side
    if won:
        row.wins += 1
    elif score.winner is None and not score.double_loss:
        row.draws += 1
    else:
        row.losses += 1

    if won and score.walkover:  # rulings L5 and G1
        row.defeated += scoring.bye_defeated
    else:
        row.defeated += score.defeated[side]
    row.vp += score.vp[side]
    row.conceded += score.vp[1 - side]

    if opponent is None:
        row.byes += 1
    else:
        row.opponents.append(opponent)


def _set_strength_of_schedule(rows: dict[int, Standing]) -> None:
    """The average of each opponent's points per round played.

    Adding fractions is slow, so the rates are put over one denominator and added as whole numbers.
    """
    have_played = [row for row in rows.values() if row.played]
    denominator = lcm(*(row.played for row in have_played))
    numerators = {row.player: row.points * denominator // row.played for row in have_played}
    fraction = cache(Fraction)  # most players share theirs, and the same object is quick to compare
    for row in have_played:
        if row.opponents:
            total = sum(numerators[opponent] for opponent in row.opponents)
            row.sos = fraction(total, denominator * len(row.opponents))


def _lots(rows: Sequence[Standing], dice: Dice) -> dict[int, int]:
    return {row.player: dice.lot(f"standings/{index}", LOTS) for index, row in enumerate(rows)}


def _best_first(rows: Sequence[Standing], scoring: Scoring, dice: Dice) -> list[Standing]:
    tiebreakers = [TIEBREAKERS[name] for name in scoring.tiebreakers]
    lots = _lots(rows, dice)

    def merit(row: Standing) -> tuple[Fraction | int, ...]:
        values = [tiebreaker.of(row) for tiebreaker in tiebreakers]
        return (row.points, *values, lots[row.player])

    return sorted(rows, key=merit, reverse=True)


def _first_difference(above: Standing, below: Standing, scoring: Scoring) -> str:
    """The name of the tie-breaker that splits two players on the same points."""
    for name in scoring.tiebreakers:
        tiebreaker = TIEBREAKERS[name]
        if tiebreaker.of(above) != tiebreaker.of(below):
            return name
    return "lot"


def with_cut(ranked: Sequence[Standing], progress: dict[int, int]) -> list[Standing]:
    """The final order: by how far each got in the knock-out, then as before (ruling G3)."""
    final = sorted(ranked, key=lambda row: -progress.get(row.player, 0))
    for rank, row in enumerate(final, 1):
        row.rank = rank
        if row.player in progress:
            row.split_by = ""
    return final
