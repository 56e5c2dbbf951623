"""A copy of any built-in mission can be saved unchanged, and then plays like its original."""

import random
from contextlib import suppress

import pytest

from rules import doubts, library, results, versus
from rules.dice import Dice
from rules.games import GAMES
from rules.ien.solo.catalogue import missions
from rules.ien.solo.samples import sample_of
from rules.values import RuleError
from tests.workshop.playing import play_solo, random_sheet
from tests.workshop.writing import built, copy_editor, filled, kind_and_game, with_row
from workshop.missions.nearest_scoring import nearest_to

SCENARIOS = [slug for game in GAMES.values() for slug in game.play.scenarios]


@pytest.mark.parametrize("slug", missions())
def test_a_solo_copy_is_briefed_ordered_warned_and_scored_as_its_original(slug):
    original = missions()[slug]
    copy = built(copy_editor(slug)).solo_mission
    assert copy == original.but(slug="own-k", origin=slug, conduct=slug)
    briefing = sample_of(copy, 1)
    assert briefing.but(slug=slug, kit=briefing.kit.but(conduct="")) == library.briefing(slug, 1)
    for seed in range(3):
        assert play_solo(copy, seed) == play_solo(original, seed)


def outcome_of(game, setup, sheet):
    try:
        score = results.score(game.play, setup, sheet)
    except RuleError as error:
        return str(error)
    return score, doubts.about_result(game, sheet, score, ["A", "B"], setup=setup)


@pytest.mark.parametrize("slug", SCENARIOS)
def test_a_copy_between_players_is_briefed_scored_paid_and_doubted_as_its_original(slug):
    _, game = kind_and_game(slug)
    original = game.play.scenarios[slug]
    copy = built(copy_editor(slug)).scenario
    assert copy == original.but(slug="own-k", origin=slug)
    chance = random.Random(slug)
    for first in (0, 1):
        ours, theirs = (
            game.play.prepare(Dice(1), "game", each.slug, first=first, kept=each) for each in (original, copy)
        )
        players = [versus.Contender(name=name) for name in "ABC"[: original.players[1]]]
        assert versus.brief(game, theirs, players).but(slug=slug) == versus.brief(game, ours, players)
        for winner in (0, 1, None):
            assert game.play.pay_for(theirs, winner) == game.play.pay_for(ours, winner)
        for _ in range(30):
            sheet = random_sheet(original, chance)
            assert outcome_of(game, theirs, sheet) == outcome_of(game, ours, sheet)


def test_a_copy_is_not_warned_about_a_question_that_it_has_changed():
    def warnings(spec):
        return [line for seed in range(8) for line in play_solo(spec, seed, all_fall=True).warnings]

    warning = "You killed the official, but your whole retinue was taken out."
    assert warning in warnings(built(copy_editor("traitors-gate")).solo_mission)
    changed = filled(copy_editor("traitors-gate"), {"questions-killed-text": "Did the gate fall?"})
    assert warning not in warnings(built(changed).solo_mission)


def test_the_originals_scoring_needs_the_originals_questions_but_not_their_words():
    reworded, _ = with_row(
        filled(copy_editor("raid"), {"entries-destroyed-label": "Pylons down"}), "entries", label="Pints"
    )
    assert [entry.label for entry in built(reworded).scenario.entries].count("Pylons down") == 1

    editor = filled(copy_editor("raid"), {"entries-destroyed-most": 4})
    assert editor.content("k") is None
    assert "needs “Supports destroyed” as it was" in " ".join(editor.problems())


def test_a_changed_map_replaces_the_originals():
    spec = built(filled(copy_editor("ambushed"), {"map-note": "Mind the river."})).solo_mission
    assert spec.plan is None
    assert sample_of(spec, 5).map.note == "Mind the river."
    scenario = built(filled(copy_editor("raid"), {"map-note": "Mind the river."})).scenario
    assert library.sample_between(GAMES["kill-team"], scenario, 1).map.note == "Mind the river."


@pytest.mark.parametrize(
    "slug", [slug for slug in SCENARIOS if not nearest_to(kind_and_game(slug)[1], slug).lost]
)
def test_a_copy_that_turns_to_points_scores_as_before_unless_it_was_warned(slug):
    _, game = kind_and_game(slug)
    original = game.play.scenarios[slug]
    copy = built(filled(copy_editor(slug), {"scored": "points"})).scenario
    chance = random.Random(slug)
    for _ in range(20):
        sheet = random_sheet(original, chance)
        outcomes = []
        for each in (original, copy):
            setup = game.play.prepare(Dice(1), "game", each.slug, first=1, kept=each)
            with suppress(RuleError):  # more held than there are
                score = results.score(game.play, setup, sheet)
                outcomes.append((score.winner, score.vp, score.rp, score.defeated))
        assert outcomes[:1] == outcomes[1:]


@pytest.mark.parametrize("slug", GAMES["kill-team"].play.scenarios)
def test_a_kill_team_copy_that_turns_to_points_still_pays_rp(slug):
    editor = filled(copy_editor(slug), {"scored": "points"})
    assert " RP" in " ".join(built(editor).scenario.scoring)
