"""Who holds a territory follows from confirmed results (ruling M5)."""

import pytest

from tests.formats.map import playing


@pytest.mark.parametrize(("result", "holder"), [("win", "home_id"), ("loss", "away_id")])
def test_the_winner_takes_unclaimed_land(owner, result, holder):
    request = playing.begun(owner)
    match = playing.challenge(request, "Ada")
    playing.settle(request, match, result)
    assert playing.state(request).board.holders[match.challenge.territory_id] == getattr(match, holder)
