"""Drawing a map (rulings M1 and M8)."""

from itertools import combinations

import pytest

from rules.map_campaign import layout
from rules.map_campaign.hexes import is_joined
from rules.values import RuleError


def homes_of(plots):
    return [plot.hex for plot in plots if plot.is_start]


def check(plots, players):
    land = {plot.hex for plot in plots}
    homes = homes_of(plots)
    assert len(land) == len({plot.name for plot in plots}) == len(plots)
    assert is_joined(land)
    assert max(hex.x for hex in land) - min(hex.x for hex in land) <= 5  # six hexes fit a phone
    assert len(homes) == players
    assert all(first.distance(second) > 1 for first, second in combinations(homes, 2))
    assert all(len(land.intersection(home.neighbours)) >= 2 for home in homes)


@pytest.mark.parametrize("players", range(2, 13))
def test_a_map_is_one_island_with_room_around_each_home(players):
    for seed in range(3):
        plots = layout.draw(players, seed)
        check(plots, players)
        assert len(plots) >= 3 * players


def test_the_seed_decides_the_map():
    assert layout.draw(4, 7) == layout.draw(4, 7) != layout.draw(4, 8)


@pytest.mark.parametrize("players", [1, 13])
def test_a_map_is_for_two_to_twelve(players):
    with pytest.raises(RuleError, match="2 to 12 players"):
        layout.draw(players, 1)


@pytest.mark.parametrize("seed", range(5))
def test_ten_latecomers_each_get_a_home_on_new_land(seed):
    plots = layout.draw(2, seed)
    for players in range(3, 13):
        plots = plots + layout.foothold(plots, homes_of(plots), seed)
        check(plots, players)
