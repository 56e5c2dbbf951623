import pytest

from rosters.demo import sample
from rules import library, results
from rules.companion import Game
from rules.dice import Dice
from rules.games import GAMES
from rules.play import Setup
from rules.values import RuleError
from rules.versus import Contender, brief, suggested_sheet


def versus(game, slug):
    return Game(
        brief(
            GAMES[game], Setup(slug=slug), [Contender(name=name, roster=sample(game, name)) for name in "AB"]
        ),
        [],
    )


def tapped(game, *taps):
    for tap in taps:
        tap, *dice = tap.split()
        game = Game(game.briefing, game.events + game.tap(tap, Dice(1, map(int, dice)), "t"))
    return game


@pytest.mark.parametrize(("rolls", "last"), [(["2"], 5), (["3", "3"], 6), (["3", "4", ""], 7)])
def test_variable_game_length(rolls, last):
    game = tapped(versus("recon-squad", "skirmish"), *["turn"] * 5, *(f"turn {roll}" for roll in rolls))
    assert (game.over, game.turn) == (True, last)


def test_initiative_adds_the_leaders_speed_and_rerolls_ties():
    game = tapped(Game(library.briefing("traitors-gate", 1), []))
    own, enemy = (side.initiative for side in game.sides)
    assert own == 1
    event = tapped(game, f"turn 3 {3 + own - enemy} 1 6").events[-1]
    assert (len(event.rolls), event.text.startswith("Turn 1. Initiative: The garrison")) == (4, True)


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
    game = tapped(
        game, "roll:rout:1 8", "roll:rout:1 9"
    )  # the leader is out, so the best Leadership left is 8
    sheet = suggested_sheet(game)
    assert (sheet["lost_1"], sheet["routed"], game.over) == (55, "1", True)
    assert (
        results.score(
            GAMES["kill-team"].play,
            Setup(slug="escalating-skirmish"),
            sheet | {"specials_0": 0, "specials_1": 0},
        ).winner
        == 0
    )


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


def test_the_sacrifice_and_repair_clocks():
    rite = tapped(Game(library.briefing("blood-of-the-innocents", 1), []), *["turn"] * 5)
    assert [tapped(rite, *["turn"] * more).count("alive") for more in (0, 1, 6)] == [6, 5, 0]
    assert tapped(rite, *["turn"] * 6).over
    junk = tapped(
        Game(library.briefing("what-a-piece-of-junk", 1), []), *["count:helpers:1"] * 4, "count:worked:1"
    )
    assert junk.to_go(junk.kit.counters[1]) == 1
