"""A league's settings. Standings and pairing have files of their own."""

import pytest

from rules.games import GAMES
from rules.league import Requisition, usual_scoring
from rules.play import Score
from rules.results import BYE, RESULTS

# Each rate is a different digit, so a total shows what was paid.
RATES = Requisition(play=1, win=20, draw=300, feats={"Assassin": 4000, "Survivor": 50_000})


@pytest.mark.parametrize(
    ("score", "earned"),
    [
        (Score(winner=0), [21, 1]),
        (Score(), [301, 301]),
        (Score(winner=1, rp=(2, 5)), [3, 26]),
        (RESULTS["conceded"], [0, 21]),
        (RESULTS["both absent"], [0, 0]),
        (Score(winner=0, feats=(("Assassin", "Survivor"), ("Unlisted",))), [54_021, 1]),
        (Score(winner=0, feats=((), ("Assassin",)), feat_rates={"Assassin": 5}), [21, 6]),
    ],
)
def test_requisition_points(score, earned):
    assert [RATES.earned(score, side) for side in (0, 1)] == earned


def test_a_bye_pays_requisition_points_as_a_win():
    assert RATES.earned(BYE, 0) == 21


def test_a_league_starts_with_its_games_own_scoring():
    legion = usual_scoring(GAMES["legion-recon"].play)
    assert (legion.points.win, legion.points.draw, legion.bye_defeated) == (3, 1, 540)
    recon_squad = usual_scoring(GAMES["recon-squad"].play)
    assert (recon_squad.points.win, recon_squad.points.draw, recon_squad.bye_defeated) == (6, 3, 0)
