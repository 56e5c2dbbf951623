"""Kill Team's Rout test and Recon Squad's Breaking Point, on both sides of each boundary."""

import pytest

from rules.companion import GameInProgress
from rules.dice import Dice
from rules.games import GAMES
from rules.play import Setup
from rules.roster import Figure, Roster, Unit
from rules.versus import Contender, brief, suggested_sheet

MISSIONS = {"kill-team": "raid", "recon-squad": "skirmish"}
LABELS = {"kill-team": "Rout test at", "recon-squad": "Breaks at"}
# The game, the models that start, and the fewest casualties that force the test.
BOUNDARIES = [
    # Half or more removed. Six of twelve is the book's own example.
    ("kill-team", 12, 6),
    ("kill-team", 11, 6),
    ("kill-team", 13, 7),
    ("kill-team", 1, 1),
    # Under 50% remaining, so an army with exactly half left is not broken.
    ("recon-squad", 10, 6),
    ("recon-squad", 11, 6),
    ("recon-squad", 12, 7),
    ("recon-squad", 4, 3),
]


def roster_of(game, leaderships):
    """Models with these Leaderships, of whom the first leads."""
    figures = [Figure(name="Model", points=10, stats={"Ld": str(value)}) for value in leaderships]
    figures[0] = figures[0].but(leader=True)
    return Roster(game=game, name="Test", units=(Unit(name="Unit", figures=tuple(figures)),))


def tapped(table, tap, *totals):
    events = table.tap(tap, Dice(1, totals), "test")
    return GameInProgress(table.briefing, table.events + events)


def table_with(roster, out=()):
    """A game in which side 0 has this roster, and has lost the models with these numbers."""
    contenders = [Contender(name="A", roster=roster), Contender(name="B")]
    briefing = brief(GAMES[roster.game], Setup(slug=MISSIONS[roster.game]), contenders)
    table = GameInProgress(briefing, [])
    for number in out:
        table = tapped(table, f"mark:0-{number}:out")
    return table


@pytest.mark.parametrize(("game", "models", "casualties"), BOUNDARIES)
def test_the_companion_warns_from_that_casualty_on(game, models, casualties):
    roster = roster_of(game, [7] * models)
    for lost in range(models + 1):
        table = table_with(roster, out=range(1, lost + 1))
        assert bool(table.warning(table.sides[0])) == (lost >= casualties), f"{lost} lost"


@pytest.mark.parametrize(("game", "models", "casualties"), BOUNDARIES)
def test_the_roster_summary_gives_that_number(game, models, casualties):
    assert GAMES[game].summary(roster_of(game, [7] * models)) == {LABELS[game]: f"{casualties} lost"}


@pytest.mark.parametrize(("game", "models", "casualties"), BOUNDARIES)
def test_the_briefing_gives_that_number(game, models, casualties):
    note = table_with(roster_of(game, [7] * models)).sides[0].note
    assert note.endswith(f"{10 * models} points, {LABELS[game].lower()} {casualties} lost")


@pytest.mark.parametrize("game", MISSIONS)
def test_a_side_with_no_models_never_breaks(game):
    empty = Roster(game=game, name="Test")
    table = table_with(empty)
    assert GAMES[game].summary(empty) == {}
    assert table.warning(table.sides[0]) == ""


def test_a_model_that_is_down_or_stunned_is_no_casualty():
    table = table_with(roster_of("kill-team", [7] * 4), out=[2])
    table = tapped(table, "mark:0-3:down")
    table = tapped(table, "mark:0-4:stunned")
    assert table.warning(table.sides[0]) == ""


@pytest.mark.parametrize(
    ("out", "leadership"),
    [
        pytest.param([4, 5, 6], 8, id="the leader's, though another's is higher"),
        pytest.param([1, 5, 6], 9, id="with the leader out, the highest left"),
        pytest.param([1, 3, 6], 7, id="never a casualty's"),
    ],
)
def test_a_roll_equal_to_leadership_holds_and_one_more_routs(out, leadership):
    table = table_with(roster_of("kill-team", [8, 6, 9, 7, 6, 6]), out)

    held = tapped(table, "roll:rout:0", leadership)
    assert not held.over
    assert suggested_sheet(held)["routed"] == "neither"

    routed = tapped(table, "roll:rout:0", leadership + 1)
    assert routed.over
    assert suggested_sheet(routed)["routed"] == "0"
