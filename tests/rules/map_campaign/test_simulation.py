"""Hundreds of campaigns, with uneven skill and attendance. `benchmarks.map_campaigns` plays thousands."""

from dataclasses import replace
from random import Random

from benchmarks import map_campaigns as simulation
from rules.map_campaign import layout
from rules.map_campaign.board import Gift
from rules.map_campaign.settings import Settings


def test_every_campaign_ends_and_no_one_is_left_without_a_game():
    played = simulation.hard_campaigns(66)  # every size, with every ending, twice
    clubs = [club for club, _ in played]
    assert all(ended for _, ended in played)
    assert sum(club.stranded for club in clubs) == 0
    assert sum(club.without_land for club in clubs) < sum(club.looks for club in clubs) / 100
    for club in clubs:
        assert set(club.board.holders.values()) == set(club.board.players)


def test_no_home_wins_much_more_than_its_share():
    clubs = simulation.campaigns_on(layout.draw(4, seed=2), 240, Settings())
    assert simulation.best_position(clubs) < 1.25


def test_the_measure_of_fairness_would_notice_a_head_start():
    plots = layout.draw(4, seed=2)
    unclaimed = [id for id, plot in enumerate(plots) if not plot.is_start]
    head_start = tuple(Gift(id, 0, simulation.FIRST_NIGHT) for id in unclaimed[:6])
    clubs = [simulation.Club(plots, Settings(), Random(seed)) for seed in range(60)]
    for club in clubs:
        club.board = replace(club.board, gifts=head_start)
        club.play()
    assert simulation.best_position(clubs) > 1.6
