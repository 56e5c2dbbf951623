"""The rules that decide games are in the briefings, with the books' numbers."""

import pytest

from rules import library
from rules.games import GAMES
from rules.legion_recon.scenarios import CARDS


def briefings_of(game):
    return [library.briefing(slug, seed=1) for slug in GAMES[game].play.scenarios]


def test_skirmish_lists_the_six_stratagems():
    (skirmish,) = briefings_of("recon-squad")
    listed = [name.removeprefix("Stratagem: ") for name in skirmish.rolls if name.startswith("Stratagem: ")]
    assert listed == [
        "Just As Planned",
        "Change Of Plans",
        "Tactical Genius",
        "We Came Here For You",
        "This Far, No Farther",
        "Hero Exemplar",
    ]


@pytest.mark.parametrize(
    ("game", "missions", "heading", "facts"),
    [
        ("kill-team", 6, "Built-up Area", ["No Deep Strike", "teleport", "−1"]),
        ("kill-team", 6, "Rout test", ["half", "2d6"]),
        ("legion-recon", 3, "Command Hand", ["before set-up"]),
        ("scout-team", 1, "Blast and grenade ranges", ["within 2″", "within 1″", "T3"]),
    ],
)
def test_a_rule_is_on_every_sheet_of_its_game(game, missions, heading, facts):
    briefings = briefings_of(game)
    assert len(briefings) == missions
    for briefing in briefings:
        assert [fact for fact in facts if fact not in briefing.rolls[heading]] == []


@pytest.mark.parametrize(
    ("heading", "facts"),
    [
        ("Psychic powers", ["each Mastery Level", "D3", "24″"]),
        ("Powers on a unit", ["3″"]),
        ("Gets Hot", ["blast", "Strength 3"]),
        ("Inspiring Presence", ["6″"]),
        ("Assault results", ["it charged", "counter-charged", "banner", "5 to 1"]),
        ("Running", ["6″", "Fleet or Crusader adds D3″"]),
    ],
)
def test_kill_teams_reference_has_the_books_changes(heading, facts):
    rule = GAMES["kill-team"].play.reference[heading]
    assert [fact for fact in facts if fact not in rule] == []


def test_recon_mission_scores_anywhere_within_range_2():
    assert "within range 2" in CARDS["secondary"]["Recon Mission"]
