"""What Legion: Recon and Scout Team make of a score sheet (rulings L1, L3 and T2)."""

import pytest

from rules.dice import Dice
from rules.legion_recon.scenarios import PLAY as LEGION
from rules.play import Score, Setup
from rules.scout_team.scenarios import PLAY as SCOUT_TEAM


def test_legion_adds_up_five_rounds_and_keeps_points_defeated():
    sheet = {"defeated_0": 100, "defeated_1": 250}
    for number, (first, second) in enumerate([(1, 0), (2, 3), (4, 0), (8, 5), (16, 1)], 1):
        sheet[f"round{number}_0"] = first
        sheet[f"round{number}_1"] = second
    score = LEGION.score(Setup(slug="close-the-pocket"), sheet)
    assert score == Score(winner=0, vp=(31, 9), defeated=(100, 250))


@pytest.mark.parametrize(
    ("vp", "defeated", "winner"), [((5, 4), (0, 600), 0), ((4, 4), (10, 11), 1), ((4, 4), (9, 9), None)]
)
def test_a_legion_result_given_as_numbers_goes_by_vp_then_points_defeated(vp, defeated, winner):
    assert LEGION.by_numbers(vp, defeated) == (winner, True)


def test_each_legion_round_rolls_its_own_overtime():
    minutes = {LEGION.overtime(Dice(1), f"round/{number}") for number in range(20)}
    assert len(minutes) > 2


@pytest.mark.parametrize(("vp", "winner"), [((40, 39), 0), ((39, 40), 1), ((40, 40), None)])
def test_scout_team_goes_by_victory_points(vp, winner):
    first, second = vp
    score = SCOUT_TEAM.score(Setup(slug="scout-team"), {"vp_0": first, "vp_1": second})
    assert score == Score(winner=winner, vp=vp)
