"""Standings, against tables worked out on paper from rulings L4, L5 and G1 to G3."""

from fractions import Fraction

import pytest

from rules.dice import Dice
from rules.play import Points, Score
from rules.results import BYE, RESULTS
from rules.standings import TIEBREAKERS, Result, Scoring, standings, with_cut

ANN, BOB, CAT, DAN, EVE = PLAYERS = range(5)
WIN = Score(winner=0)
DRAW = Score()

# Eve drops after round 2. Points, and points per round played:
# Ann 3 (1), Bob 3 (1), Cat 4 (4/3), Dan 4 (4/3), Eve 6 (3).
EVENT = [
    Result(1, ANN, BOB, Score(winner=0, vp=(8, 3), defeated=(400, 200))),
    Result(1, CAT, DAN, Score(vp=(5, 5), defeated=(300, 300))),
    Result(1, EVE, None, BYE),
    Result(2, ANN, EVE, Score(winner=1, vp=(2, 6), defeated=(100, 450))),
    Result(2, BOB, CAT, RESULTS["conceded"]),
    Result(2, DAN, None, BYE),
    Result(3, ANN, CAT, RESULTS["both absent"]),
    Result(3, BOB, DAN, Score(winner=0, vp=(7, 4), defeated=(350, 250))),
]
# In the order Ann, Bob, Cat, Dan, Eve.
WORKED_OUT = {
    "sos": [
        Fraction(16, 9),  # Bob, Eve and Cat: (1 + 3 + 4/3) / 3. Eve counts although she dropped.
        Fraction(11, 9),  # Ann, Cat and Dan: (1 + 4/3 + 4/3) / 3
        Fraction(10, 9),  # Dan, Bob and Ann: (4/3 + 1 + 1) / 3. Bob counts although he conceded.
        Fraction(7, 6),  # Cat and Bob: (4/3 + 1) / 2. The bye is no opponent.
        1,  # Ann
    ],
    "defeated": [400 + 100, 200 + 350, 300 + 540, 300 + 540 + 250, 540 + 450],
    "vp": [8 + 2, 3 + 7, 5, 5 + 4, 6],
    "margin": [5 - 4, -5 + 3, 0, 0 - 3, 4],
    "wins": [1, 1, 1, 1, 2],
}


def table(results, seed=1, players=PLAYERS, **scoring):
    return standings(players, results, Scoring(bye_defeated=540, **scoring), Dice(seed))


def by_player(rows):
    return sorted(rows, key=lambda row: row.player)


def order(rows):
    return [row.player for row in rows]


def test_each_players_record():
    rows = by_player(table(EVENT))
    assert [row.points for row in rows] == [3, 3, 4, 4, 6]
    assert [row.played for row in rows] == [3, 3, 3, 3, 2]
    assert [row.draws for row in rows] == [0, 0, 1, 1, 0]
    assert [row.losses for row in rows] == [2, 2, 1, 1, 0]
    assert [row.byes for row in rows] == [0, 0, 0, 1, 1]
    assert rows[CAT].by_round == {1: 1, 2: 3, 3: 0}


def test_games_in_one_round_add_up():
    games = [Result(1, ANN, BOB, DRAW), Result(1, ANN, CAT, DRAW), Result(1, ANN, None, BYE)]
    ann = table([*games, Result(2, ANN, None, BYE)])[0]
    assert ann.by_round == {1: 5, 2: 3}
    assert (ann.wins, ann.draws, ann.byes) == (2, 2, 2)


@pytest.mark.parametrize("name", TIEBREAKERS)
def test_each_tie_breakers_values(name):
    rows = by_player(table(EVENT))
    assert [TIEBREAKERS[name].of(row) for row in rows] == WORKED_OUT[name]


@pytest.mark.parametrize(
    ("tiebreakers", "expected", "split_by"),
    [
        (("sos",), [EVE, DAN, CAT, ANN, BOB], ["", "sos", "", "sos", ""]),
        (("defeated",), [EVE, DAN, CAT, BOB, ANN], ["", "defeated", "", "defeated", ""]),
        (("margin",), [EVE, CAT, DAN, ANN, BOB], ["", "margin", "", "margin", ""]),
        (("vp", "margin"), [EVE, DAN, CAT, ANN, BOB], ["", "vp", "", "margin", ""]),
        (("wins", "vp", "defeated"), [EVE, DAN, CAT, BOB, ANN], ["", "vp", "", "defeated", ""]),
    ],
)
def test_tie_breakers_apply_in_the_leagues_order_and_before_the_lot(tiebreakers, expected, split_by):
    for seed in range(5):
        rows = table(EVENT, seed, tiebreakers=tiebreakers)
        assert order(rows) == expected
        assert [row.split_by for row in rows] == split_by
        assert [row.rank for row in rows] == [1, 2, 3, 4, 5]


def test_the_usual_tie_breakers_are_those_of_ruling_l4():
    assert Scoring().tiebreakers == ("sos", "defeated", "vp")


def test_a_win_beats_three_draws_on_wins():
    draws = [Result(1, ANN, opponent, DRAW) for opponent in (CAT, DAN, EVE)]
    for seed in range(5):
        first, second, *_ = table([*draws, Result(1, BOB, CAT, WIN)], seed, tiebreakers=("wins",))
        assert (first.player, second.player, first.split_by) == (BOB, ANN, "wins")


def test_a_league_may_set_its_own_points():
    rows = by_player(table(EVENT, points=Points(win=10, draw=5, loss=1)))
    assert [row.points for row in rows] == [12, 12, 16, 16, 20]


def test_players_level_on_everything_are_split_by_a_seeded_lot():
    def drawn(seed):
        return table([Result(1, ANN, BOB, DRAW)], seed, players=[ANN, BOB])

    assert [row.split_by for row in drawn(1)] == ["lot", ""]
    assert order(drawn(1)) == order(drawn(1))
    assert {drawn(seed)[0].player for seed in range(10)} == {ANN, BOB}


def test_a_seed_gives_the_lots_that_it_gave_in_the_first_release():
    """A change here would reorder the standings of leagues that are under way."""
    assert order(table([], players=range(8))) == [4, 7, 0, 2, 5, 1, 6, 3]


def test_no_tie_is_explained_before_a_game_is_played():
    assert {row.split_by for row in table([])} == {""}


def test_the_cut_changes_the_order_but_adds_no_points():
    # From Eve, Dan, Cat, Ann, Bob: Cat wins the final against Eve, after Dan goes out.
    rows = with_cut(table(EVENT), {CAT: 3, EVE: 2, DAN: 1})
    assert order(rows) == [CAT, EVE, DAN, ANN, BOB]
    assert [row.rank for row in rows] == [1, 2, 3, 4, 5]
    assert [row.points for row in rows] == [4, 6, 4, 3, 3]
    assert [row.split_by for row in rows] == ["", "", "", "sos", ""]


def test_everyone_in_the_cut_finishes_above_everyone_outside_it():
    rows = with_cut(table(EVENT), {BOB: 1, CAT: 1})
    assert order(rows) == [CAT, BOB, EVE, DAN, ANN]


def test_equal_fractions_tie_and_fall_to_the_next_tie_breaker():
    # Ann's opponents score 1/10 and 2/10 a round, and Bob's 3/10 and 0/10. In floats, 0.1 + 0.2 > 0.3.
    games = [(ANN, 2, WIN), (ANN, 3, WIN), (BOB, 4, WIN), (BOB, 5, WIN.but(defeated=(1, 0)))]
    champion = 6
    for opponent, draws in {2: 1, 3: 2, 4: 3, 5: 0}.items():
        games += [(champion, opponent, DRAW)] * draws
        games += [(champion, opponent, WIN)] * (9 - draws)
    _, second, third, *_ = table([Result(1, *game) for game in games], players=range(7))
    assert (second.player, third.player) == (BOB, ANN)
    assert second.sos == third.sos == Fraction(3, 20)
    assert second.split_by == "defeated"
