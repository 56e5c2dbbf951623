from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from rules import pairing
from rules.dice import Dice
from rules.play import Score
from rules.results import BYE
from rules.standings import Result, Scoring, Standing, standings

WIN, DRAW = Score(winner=0), Score()


def ranked(players, games, **scoring):
    return standings(range(players), [Result(1, *game) for game in games], Scoring(**scoring), Dice(1))


def test_a_bye_is_a_win_and_a_round_but_no_opponent():
    rows = {
        row.player: row
        for row in ranked(3, [(0, 1, WIN), (2, None, BYE), (0, 2, DRAW), (1, None, BYE)], bye_defeated=540)
    }
    assert [(rows[n].points, rows[n].defeated, rows[n].sos) for n in range(3)] == [
        (4, 0, Fraction(7, 4)),
        (3, 540, 2),
        (4, 540, 2),
    ]
    assert (rows[2].rank, rows[2].split_by) == (1, "sos")


def test_equal_fractions_tie_and_fall_to_the_next_tie_breaker():
    # Both have 3/20: one from opponents on 1/10 and 2/10, the other on 3/10 and 0/10. In floats, 0.1 + 0.2 > 0.3.
    games = [(0, 2, WIN), (0, 3, WIN), (1, 4, WIN), (1, 5, WIN.but(defeated=(1, 0)))]
    for opponent, draws in ((2, 1), (3, 2), (4, 3), (5, 0)):
        games += [(6, opponent, DRAW)] * draws + [(6, opponent, WIN)] * (9 - draws)
    _, second, third, *_ = ranked(7, games)
    assert (second.player, third.player, second.sos, second.split_by) == (1, 0, Fraction(3, 20), "defeated")


def pairings(players):
    if not players:
        yield []
    for other in players[1:]:
        for rest in pairings([player for player in players[1:] if player != other]):
            yield [(players[0], other), *rest]


@pytest.mark.parametrize("seed", range(40))
def test_swiss_matches_a_brute_force_optimum(seed):
    rng, games, met = Random(seed), [], set()
    size = rng.randint(4, 9)
    for number in range(size + 1):
        rows = ranked(size, games)
        points = {row.player: row.points for row in rows}

        def cost(pairs, points=points, met=met):
            return sum(frozenset(pair) in met for pair in pairs), sum(
                (points[a] - points[b]) ** 2 for a, b in pairs
            )

        tables = pairing.swiss(rows, met, Dice(seed), str(number))
        pairs = [(table.home, table.away) for table in tables if table.away is not None]
        assert cost(pairs) == min(map(cost, pairings([player for pair in pairs for player in pair])))
        assert sum(table.rematch for table in tables) == cost(pairs)[0]
        assert all(
            ("Paired down" in t.note) == (points[t.home] != points[t.away])
            for t in tables
            if t.away is not None
        )
        if size % 2 and (fresh := [row.player for row in rows if not row.byes]):
            assert tables[-1][:2] == (fresh[-1], None)
        games += [
            (t.home, t.away, BYE if t.away is None else rng.choice([WIN, DRAW, WIN.swapped()]))
            for t in tables
        ]
        met |= set(map(frozenset, pairs))


def test_the_first_round_is_a_seeded_draw():
    field = [Standing(n) for n in range(12)]
    draws = [pairing.swiss(field, (), Dice(seed), "1") for seed in (1, 1, 2)]
    assert draws[0] == draws[1] != draws[2]


def test_rounds_and_cuts():
    assert [pairing.suggested_rounds(n) for n in (4, 5, 32, 33, 64, 65, 128, 129, 256, 257)] == [
        3,
        4,
        4,
        5,
        5,
        6,
        6,
        7,
        7,
        8,
    ]
    assert [pairing.suggested_cut(n) for n in (16, 17, 128, 129)] == [0, 8, 8, 16]
    assert pairing.bracket(range(1, 9)) == [1, 8, 4, 5, 2, 7, 3, 6]
    assert pairing.bracket([1, 2, 3]) == [1, None, 2, 3]


@pytest.mark.parametrize(("size", "late"), [(4, 0), (5, 0), (8, 0), (9, 0), (6, 1)])
def test_round_robin_plays_every_pair_once(size, late):
    met, rounds = [], 0
    while tables := pairing.round_robin([Standing(n) for n in range(size + late * (rounds > 1))], set(met)):
        met += [frozenset(table[:2]) for table in tables if table.away is not None]
        rounds += 1
    assert sorted(map(sorted, met)) == sorted(map(list, combinations(range(size + late), 2)))
    assert late or rounds == size - 1 + size % 2
