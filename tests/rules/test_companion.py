import re

import pytest

from rosters.demo import sample
from rules import library, results
from rules.companion import Event, GameInProgress
from rules.dice import Dice
from rules.games import GAMES
from rules.ien.solo.briefing import outline
from rules.ien.solo.catalogue import missions
from rules.ien.solo.state import Options
from rules.play import Setup
from rules.values import RuleError
from rules.versus import Contender, brief, suggested_sheet


def versus(game, slug):
    contenders = [Contender(name=name, roster=sample(game, name)) for name in "AB"]
    return GameInProgress(brief(GAMES[game], Setup(slug=slug), contenders), [])


def solo(slug):
    return GameInProgress(library.briefing(slug, 1), [])


def tapped(game, *taps):
    """Each tap may be followed by the player's own dice, as in "roll:search 5"."""
    for written in taps:
        tap, *totals = written.split()
        dice = Dice(1, [int(total) for total in totals])
        game = GameInProgress(game.briefing, game.events + game.tap(tap, dice, "t"))
    return game


@pytest.mark.parametrize(("rolls", "last"), [(["2"], 5), (["3", "3"], 6), (["3", "4", ""], 7)])
def test_variable_game_length(rolls, last):
    game = tapped(versus("recon-squad", "skirmish"), *["turn"] * 5, *(f"turn {roll}" for roll in rolls))
    assert (game.over, game.turn) == (True, last)


def test_initiative_adds_the_leaders_speed_and_rerolls_ties():
    game = solo("traitors-gate")
    own, enemy = (side.initiative for side in game.sides)
    assert own == 1
    event = tapped(game, f"turn 3 {3 + own - enemy} 1 6").events[-1]
    assert len(event.rolls) == 4
    assert event.text.startswith("Turn 1. Initiative: The garrison")


@pytest.mark.parametrize(
    ("game", "slug", "size", "warns_at"),
    [("recon-squad", "skirmish", 10, 6), ("kill-team", "raid", 11, 6), ("scout-team", "scout-team", 11, 6)],
)
def test_warnings(game, slug, size, warns_at):
    table = tapped(versus(game, slug), *(f"mark:0-{n}:out" for n in range(1, warns_at)))
    assert (len(table.sides[0].lines), table.warning(table.sides[0])) == (size, "")
    assert tapped(table, f"mark:0-{warns_at}:out").warning(table.sides[0])


def test_the_sixth_marker_is_the_device_and_defusing_it_ends_the_game():
    game = tapped(versus("kill-team", "doomsday-device"), *["roll:search 5"] * 5)
    with pytest.raises(RuleError):
        tapped(game, "roll:defuse 6")
    game = tapped(game, "roll:search 1", "roll:defuse 4")
    assert (game.over, tapped(game, "roll:defuse 5").over) == (False, True)


def test_injuries_and_routs_fill_in_the_sheet():
    game = tapped(
        versus("kill-team", "escalating-skirmish"),
        "roll:injury:1-2 2",
        "roll:injury:1-3 4",
        "roll:injury:1-1 5",
    )
    assert [game.mark(game.sides[1], line) for line in game.sides[1].lines[:3]] == ["out", "down", "stunned"]
    # The leader is out, so the best Leadership left is 8.
    game = tapped(game, "roll:rout:1 8", "roll:rout:1 9")
    sheet = suggested_sheet(game)
    assert (sheet["lost_1"], sheet["routed"], game.over) == (55, "1", True)
    sheet |= {"specials_0": 0, "specials_1": 0}
    score = results.score(GAMES["kill-team"].play, Setup(slug="escalating-skirmish"), sheet)
    assert score.winner == 0


def test_legion_scores_by_round():
    game = tapped(
        versus("legion-recon", "close-the-pocket"),
        "turn",
        "turn",
        *["count:round2_0:1"] * 2,
        "turn",
        "count:round3_1:1",
    )
    assert game.counted() == {"round2_0": 2, "round3_1": 1}
    assert [game.total(key) for key in game.counters()] == [2, 1]


def test_a_victim_dies_at_the_end_of_each_turn_from_the_fifth():
    rite = tapped(solo("blood-of-the-innocents"), *["turn"] * 5)
    assert rite.count("alive") == 6
    assert tapped(rite, "turn").count("alive") == 5
    finished = tapped(rite, *["turn"] * 6)
    assert (finished.count("alive"), finished.over) == (0, True)


def test_no_victim_dies_twice_or_with_no_enemy_left_to_kill_one():
    rite = tapped(solo("blood-of-the-innocents"), *["turn"] * 5)
    assert tapped(rite, "count:alive:-1", "turn").count("alive") == 5
    wiped = tapped(rite, *(f"mark:enemy-{line.number}:out" for line in rite.sides[1].lines))
    assert tapped(wiped, "turn").count("alive") == 6


def test_helpers_shorten_the_repair():
    junk = tapped(solo("what-a-piece-of-junk"), *["count:helpers:1"] * 4, "count:worked:1")
    assert junk.to_go(junk.kit.counters[1]) == 1


@pytest.mark.parametrize(
    "tap",
    [
        "",
        "turn:1",
        "mark:0-99:out",
        "mark:0-1:asleep",
        "use:0-1:",
        "use:0-1:12",
        "count:destroyed:2",
        "alert:2",
        "roll:x",
    ],
)
def test_a_tap_that_means_nothing_is_refused(tap):
    with pytest.raises(RuleError, match="no longer applies"):
        versus("kill-team", "raid").tap(tap, Dice(1), "t")


def test_the_enemys_orders_change_with_the_alarm():
    for spec in missions().values():
        briefing = outline(spec, Options())
        assert briefing.alarm == spec.alarm
        assert briefing.orders_now(alerted=False) == spec.orders
        assert briefing.orders_now(alerted=True) == (spec.alerted if spec.alarm else spec.orders)


def test_a_game_between_players_has_no_orders():
    briefing = versus("kill-team", "raid").briefing
    assert (briefing.alarm, briefing.orders_now(alerted=False)) == ("", "")


def test_an_event_may_name_a_figure_by_its_number():
    briefing = library.briefing("traitors-gate", 1)
    game = GameInProgress(briefing, [Event(kind="mark", key="own-2", value="out")])
    assert [line.number for line in game.lost(game.sides[0])] == [2]


def test_legion_counts_rounds_and_other_games_turns():
    for slug, begun in (("legion-recon", "Round 1."), ("kill-team", "Turn 1.")):
        game = versus(slug, next(iter(GAMES[slug].play.scenarios)))
        assert tapped(game, "turn").events[-1].text.startswith(begun)


def test_no_endgame_gives_the_chief_agent_a_gender():
    endgames = [spec for spec in missions().values() if spec.phase == "endgame"]
    assert endgames
    for spec in endgames:
        assert re.findall(r"\b(?:he|him|his)\b", spec.model_dump_json(), re.IGNORECASE) == []
