"""Who leads, and when it is over (ruling M9)."""

from rules.map_campaign.challenges import choices
from rules.map_campaign.standings import is_over, standings
from tests.rules.map_campaign.boards import ADA, BO, CY, board, challenged, dropped, given, played


def ranks(board):
    return {row.side: row.rank for row in standings(board)}


def test_territories_come_before_games_won_and_level_sides_share_a_rank():
    assert ranks(given(board(), CY, 5)) == {CY: 1, ADA: 2, BO: 2}
    two_friendlies = played(played(board(), BO, None, ADA, BO), BO, None, CY, BO)
    assert ranks(given(two_friendlies, CY, 5)) == {CY: 1, BO: 2, ADA: 3}


def test_an_alliance_counts_territories_for_each_of_its_players():
    two_against_one = given(given(board(alliances=(0, 0, 1)), ADA, 1, 2, 3), CY, 5, 6)
    assert [(row.side, row.territories, row.score) for row in standings(two_against_one)] == [
        (1, 3, 3),
        (0, 5, 2.5),
    ]


def test_a_player_who_dropped_out_comes_last():
    assert ranks(dropped(given(board(), BO, 9, 10), BO))[BO] == 3


def test_waiting_games_are_finished_before_it_is_over():
    closed = board(closed=True)
    assert is_over(closed)
    assert not is_over(challenged(closed, ADA, 1, BO))
    assert not choices(closed, ADA).targets


def test_the_first_to_the_goal_wins_whatever_a_waiting_game_does():
    nearly = given(given(board(goal=3), ADA, 1), BO, 10)
    assert not is_over(nearly)
    overtaken = played(played(nearly, ADA, 2, CY, ADA), BO, 1, ADA, BO)
    assert is_over(overtaken)
    assert ranks(overtaken) == {ADA: 1, BO: 2, CY: 3}


def test_it_is_over_when_one_side_is_left():
    assert not is_over(dropped(board(), BO))
    assert is_over(dropped(dropped(board(), BO), CY))
