"""Scoring as data. Each expected result is worked by hand from docs/workshop.md."""

import pytest

from rules import direct_results, doubts, results
from rules.games import GAMES
from rules.ien.solo import debrief
from rules.play import Setup
from tests.workshop.writing import blank_editor, built, copy_editor, filled, with_row
from workshop.content import SCENARIO

ROLES = {"first_role": "Defender", "second_role": "Attacker"}


def setup_of(editor, first=0):
    scenario = built(editor).scenario
    return Setup(slug=scenario.slug, kept=scenario, first=first)


def scored(editor, sheet, first=0):
    return results.score(editor.game.play, setup_of(editor, first), sheet)


@pytest.mark.parametrize(
    ("held", "level", "points"),
    [((3, 0), "win", 6), ((2, 1), "minor_win", 4), ((1, 1), "draw", 3), ((0, 2), "loss", 0)],
)
def test_margins_give_major_and_minor_victories_and_their_league_points(held, level, points):
    score = scored(blank_editor(SCENARIO, "recon-squad"), {"q1_0": held[0], "q1_1": held[1]})
    assert (score.vp, score.level(0)) == (held, level)
    assert GAMES["recon-squad"].play.points.of(score, 0) == points


def test_points_add_up_go_to_the_opponent_and_stop_at_their_limits():
    editor = filled(blank_editor(SCENARIO, "recon-squad"), {"entries-q1-vp": 2, "entries-q1-bonus": 1})
    editor, lost = with_row(editor, "entries", label="Models lost", kind="number", most=50, for_opponent=True)
    editor, fled = with_row(editor, "entries", label="Fled", kind="yes", vp=-5)
    score = scored(editor, {"q1_0": 3, "q1_1": 0, f"{lost}_0": 4, f"{lost}_1": 1, f"{fled}_1": True})
    assert (score.vp, score.bonus, score.winner) == ((7, 0), (2, 0), 0)


def test_a_sudden_result_beats_the_points_and_two_cancel_out():
    editor = filled(blank_editor(SCENARIO, "kill-team"), {"entries-q1-rp": 1, "rp_win": 5})
    by_rout = scored(editor, {"q1_0": 3, "q1_1": 0, "routed": "0"})
    assert (by_rout.winner, by_rout.vp, by_rout.rp) == (1, (3, 0), (3, 5))
    editor = filled(editor, {"entries-q1-sudden": "win", "entries-q1-at": 2})
    assert scored(editor, {"q1_0": 2, "q1_1": 1, "routed": "0"}).winner == 0
    assert scored(editor, {"q1_0": 1, "q1_1": 0, "routed": "0"}).winner == 1


@pytest.mark.parametrize("first", [0, 1])
def test_a_question_that_is_asked_once_and_a_tie_break_follow_the_roles(first):
    answers = {**ROLES, "entries-q1-each": False, "entries-q1-shared": False, "entries-q1-for_opponent": True}
    editor = filled(blank_editor(SCENARIO, "ien"), {**answers, "margin": 2, "otherwise": "first"})
    assert scored(editor, {"q1": 2}, first).winner == 1 - first
    assert scored(editor, {"q1": 1}, first).winner == first
    assert built(editor).scenario.scoring == (
        "Objectives held: the attacker gains 1 VP for each.",
        "A lead of 2 VP wins. Otherwise the defender wins.",
    )


def test_points_defeated_break_a_tie_and_are_held_to_the_army():
    editor = filled(blank_editor(SCENARIO, "legion-recon"), {"otherwise": "defeated"})
    editor, key = with_row(editor, "entries", label="Defeated", kind="number", most=9999, vp=0, defeated=True)
    sheet = {"q1_0": 1, "q1_1": 1, f"{key}_0": 100, f"{key}_1": 700}
    score = scored(editor, sheet)
    assert (score.winner, score.defeated) == (1, (100, 700))
    assert doubts.about_result(editor.game, sheet, score, "AB", setup=setup_of(editor)) == [
        "B cannot have defeated 700 points: the game's limit is 600."
    ]


def test_a_direct_result_goes_by_the_missions_own_margin_and_not_the_games_limits():
    editor = filled(blank_editor(SCENARIO, "legion-recon"), {"margin": 5})
    assert scored(editor, {"result": "", "vp_0": 44, "vp_1": 40}).winner is None

    def doubted(editor, **sheet):
        return doubts.about_result(editor.game, sheet, scored(editor, sheet), "AB", setup=setup_of(editor))

    assert doubted(editor, result="win", vp_0=45, vp_1=40) == []  # the cards pay 30 at most
    assert doubted(editor, result="loss", vp_0=45, vp_1=40) != []
    assert doubted(filled(editor, {"entries-q1-sudden": "win"}), result="loss", vp_0=45, vp_1=40) == []


def test_a_direct_result_is_paid_the_missions_rp():
    editor = filled(blank_editor(SCENARIO, "kill-team"), {"rp_win": 4, "rp_draw": 2})
    for result, paid in (("loss", (0, 4)), ("draw", (2, 2))):
        sheet = direct_results.completed(editor.game.play, setup_of(editor), {"result": result})
        assert scored(editor, sheet).rp == paid


def test_a_copy_that_is_given_points_of_its_own_stops_saying_the_originals():
    editor = filled(copy_editor("possession"), {"scored": "points", "entries-held-vp": 2})
    assert built(editor).scenario.scoring[0] == "Artefacts carried: a player gains 2 VP and 1 RP for each."
    score = scored(editor, {"held_0": 1, "held_1": 2, "routed": "1"})
    assert (score.vp, score.winner) == ((2, 4), 0)  # a rout still loses


@pytest.mark.parametrize(("crates", "vp"), [(0, 0), (2, 0), (3, 4), (6, 5)])
def test_a_solo_outcome_can_ask_for_at_least_a_number(crates, vp):
    outcome = {
        "outcomes-o1-is_1": "3 or more",
        "outcomes-o1-vp": 1,
        "outcomes-o1-per": "q1",
        "outcomes-o1-most": 5,
    }
    spec = built(filled(blank_editor(), {"questions-q1-kind": "count", **outcome})).solo_mission
    assert debrief.score(spec, {"q1": crates}).vp == vp
