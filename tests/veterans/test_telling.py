"""How advances, injuries and deaths are told: on records, cards, the page of rolls and the memorial."""

import pytest

from tests.support import Visitor, url
from tests.veterans.seasoned import CHEST_WOUND, League
from veterans import histories
from veterans.experience import rolling

LIGHT_FEET = 9  # on the 2d6 (ruling V3)
SCAR = 66  # on the d66 (ruling V4)


@pytest.fixture
def league(owner, rival):
    return League(owner, rival)


def record(league, key):
    return Visitor(league.players.player).text(url("seat-record", league.campaign, league.home.pk, key))


def advances(league, key):
    return histories.of_seats_figure(league.campaign, league.home, key, league.players.player).totals.advances


def test_an_advance_is_told_once_chosen_and_the_same_one_twice_counts_twice(league):
    league.play()
    rolling.give_xp(league.request, league.home.pk, "h1", 6, "Heroics")
    league.roll(LIGHT_FEET, LIGHT_FEET)
    assert "Light feet" not in record(league, "h1")
    assert advances(league, "h1") == 0
    for mark in league.veteran("h1").marks[1:]:
        rolling.choose(league.players, league.home.pk, mark.pk, 0)
    assert advances(league, "h1") == 2
    assert "Quick, +1 Initiative ×2" in record(league, "h1")
    assert league.veteran("h1").figure.gear[-1].name == "Quick ×2 (+2 Initiative)"


def test_an_injury_says_what_it_changes(league):
    league.play("h1", "h2")
    league.roll(CHEST_WOUND, SCAR)
    assert "Chest wound, −1 Toughness, misses 1 game" in record(league, "h1")
    assert "Scarred, +1 Leadership" in record(league, "h2")
