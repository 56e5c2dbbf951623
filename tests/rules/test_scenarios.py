from collections import Counter

import pytest

from rules import results
from rules.dice import Dice
from rules.games import GAMES
from rules.league import Requisition
from rules.play import Setup
from rules.values import RuleError
from rules.versus import Contender, brief


def scored(game, slug, first=0, **answers):
    """A pair of answers is one for each side."""
    sheet = {}
    for key, answer in answers.items():
        if isinstance(answer, tuple):
            sheet[f"{key}_0"], sheet[f"{key}_1"] = answer
        else:
            sheet[key] = answer
    return results.score(GAMES[game].play, Setup(slug=slug, first=first), sheet)


@pytest.mark.parametrize(
    ("slug", "answers", "winner", "rp"),
    [
        ("escalating-skirmish", {"lost": (51, 100), "specials": (2, 0)}, None, (2, 0)),
        ("escalating-skirmish", {"lost": (50, 100), "specials": (0, 1)}, 0, (0, 1)),
        ("escalating-skirmish", {"lost": (50, 0), "specials": (0, 0)}, 1, (0, 0)),
        ("doomsday-device", {"found": "1", "near": (True, False)}, 0, (2, 2)),
        ("doomsday-device", {"found": "both", "near": (True, True)}, None, (3, 3)),
        ("doomsday-device", {"found": "neither", "near": (False, False)}, None, (0, 0)),
        ("doomsday-device", {"found": "0", "near": (True, False)}, 0, (4, 0)),
        ("doomsday-device", {"found": "both", "near": (False, True)}, 1, (1, 3)),
        ("take-and-hold", {"held": (0, 4), "routed": "1"}, 0, (0, 4)),
        ("take-and-hold", {"held": (2, 3)}, 1, (2, 3)),
        ("take-and-hold", {"held": (2, 2)}, None, (2, 2)),
        ("take-and-hold", {"held": (4, 0), "routed": "0"}, 1, (4, 0)),
        ("possession", {"held": (1, 0)}, 0, (1, 0)),
        ("possession", {"held": (0, 0)}, None, (0, 0)),
        ("last-stand", {"size": (12, 10), "left": (6, 10)}, 0, (5, 0)),
        ("last-stand", {"size": (11, 10), "left": (5, 5)}, 1, (0, 5)),
        ("last-stand", {"size": (12, 10), "left": (5, 4)}, None, (3, 3)),
        ("last-stand", {"size": (12, 10), "left": (6, 4)}, 0, (5, 0)),
        ("last-stand", {"size": (12, 10), "left": (12, 5), "first": 1}, 1, (0, 5)),
        ("last-stand", {"size": (12, 10), "left": (6, 9), "routed": "0"}, 1, (0, 5)),
        ("last-stand", {"size": (12, 10), "left": (6, 4), "first": 1}, 0, (5, 0)),
        ("last-stand", {"size": (1, 1), "left": (1, 1)}, 0, (5, 0)),
        ("raid", {"destroyed": 0}, 0, (6, 0)),
        ("raid", {"destroyed": 2, "first": 1}, None, (4, 2)),
        ("raid", {"destroyed": 1}, 0, (4, 2)),
        ("raid", {"destroyed": 2}, None, (2, 4)),
        ("raid", {"destroyed": 3}, 1, (0, 6)),
        ("raid", {"destroyed": 3, "first": 1}, 0, (6, 0)),
    ],
)
def test_kill_team_missions_at_their_boundaries(slug, answers, winner, rp):
    score = scored("kill-team", slug, **{"routed": "neither", **answers})
    assert (score.winner, score.rp) == (winner, rp)


def test_kill_team_scores_keep_the_numbers_that_break_ties():
    skirmish = scored("kill-team", "escalating-skirmish", lost=(30, 90), specials=(0, 0), routed="neither")
    assert skirmish.defeated == (90, 30)
    assert scored("kill-team", "possession", held=(1, 3), routed="neither").vp == (1, 3)
    assert scored("kill-team", "raid", destroyed=1, routed="neither").vp == (2, 1)
    assert scored("kill-team", "raid", first=1, destroyed=1, routed="neither").vp == (1, 2)


@pytest.mark.parametrize(
    ("slug", "answers", "field"),
    [
        ("possession", {"held": (3, 3)}, "held_1"),
        ("raid", {"destroyed": 4}, "destroyed"),
        ("raid", {"destroyed": True}, "destroyed"),
        ("raid", {"destroyed": 1, "routed": "both"}, "routed"),
        ("last-stand", {"size": (5, 5), "left": (6, 0)}, "size_0"),
        ("last-stand", {"size": (5, 0), "left": (5, 0)}, "size_1"),
        ("doomsday-device", {"found": "neither", "near": (True, False)}, "found"),
    ],
)
def test_impossible_kill_team_sheets(slug, answers, field):
    with pytest.raises(RuleError) as refusal:
        scored("kill-team", slug, **{"routed": "neither", **answers})
    assert refusal.value.field == field


def test_assassin_is_worth_five_in_escalating_skirmish_only():
    rates = Requisition(play=2, win=3, feats={"Assassin": 1})
    answers = {"feat:Assassin": (True, False), "routed": "neither"}
    skirmish = scored("kill-team", "escalating-skirmish", lost=(0, 60), specials=(1, 0), **answers)
    assert rates.earned(skirmish, 0) == 2 + 3 + 1 + 5
    possession = scored("kill-team", "possession", held=(0, 0), **answers)
    assert rates.earned(possession, 0) == 2 + 1


def test_the_kill_team_chart():
    slugs = [GAMES["kill-team"].play.prepare(Dice(1, [face]), "x").slug for face in range(1, 7)]
    assert slugs == [
        "escalating-skirmish",
        "doomsday-device",
        "take-and-hold",
        "possession",
        "last-stand",
        "raid",
    ]


@pytest.mark.parametrize(
    ("last", "defeated", "winner"), [((1, 0), (0, 600), 0), ((0, 0), (10, 11), 1), ((0, 0), (9, 9), None)]
)
def test_legion_goes_by_vp_then_points_defeated(last, defeated, winner):
    rounds = {"round1": (0, 0), "round2": (3, 0), "round3": (0, 2), "round4": (0, 1), "round5": last}
    assert scored("legion-recon", "close-the-pocket", defeated=defeated, **rounds).winner == winner


def test_legion_cards_colours_and_clock():
    play = GAMES["legion-recon"].play
    assert [play.prepare(Dice(1, [1, face]), "x").first for face in range(1, 7)] == [0, 0, 0, 1, 1, 1]
    for seed in range(50):
        cards = play.prepare(Dice(seed), "x", chosen={"edge_1": "Advanced Intel" * (seed % 2)}).choices
        assert cards["edge_0"] != cards["edge_1"]
    minutes = Counter(play.overtime(Dice(seed), "x") for seed in range(3000))
    assert set(minutes) == {0, 1, 2, 3, 4, 5}
    assert sum(minutes.elements()) / 3000 == pytest.approx(5 * 4 / 6, abs=0.1)


def test_ien_scenarios_for_more_than_two():
    game = GAMES["ien"]
    for_two = {scenario.slug for scenario in game.play.for_two}
    assert game.play.scenarios.keys() - for_two == {"fort-apache", "the-gauntlet"}
    five = [Contender(name=name) for name in "ABCDE"]
    fort = brief(game, Setup(slug="fort-apache", first=2), five)
    assert fort.details["Defender"] == "C, with 30 extra points"
    gauntlet = brief(game, Setup(slug="the-gauntlet"), five[:3])
    assert gauntlet.details["Escort"] == "A, with 20 extra points"


def test_ien_winners():
    assert scored("ien", "the-ritual", first=1, disrupted=True, defeated=(0, 0)).winner == 0
    assert scored("ien", "the-ritual", first=1, disrupted=False, defeated=(0, 0)).winner == 1
    assert scored("ien", "assassination", winner="neither", defeated=(0, 0)).winner is None


def test_each_of_a_scenarios_own_rolls_has_its_rule_under_the_same_label():
    for game in GAMES.values():
        for scenario in game.play.scenarios.values():
            assert {roll.label for roll in scenario.plays} <= scenario.rolls.keys(), scenario.slug
