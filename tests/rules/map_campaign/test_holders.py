"""Who holds what (rulings M1, M5 and M8)."""

from dataclasses import replace

import pytest

from tests.rules.map_campaign.boards import ADA, BO, CY, LAST, board, challenged, day, given, played


def test_everyone_starts_with_only_a_home():
    assert board().holders == {0: ADA, LAST: BO, 20: CY}


@pytest.mark.parametrize(("winner", "holder"), [(ADA, ADA), (BO, BO), (None, BO)])
def test_the_winner_takes_or_holds_and_a_draw_changes_nothing(winner, holder):
    assert played(given(board(), BO, 1), ADA, 1, BO, winner).holders[1] == holder


@pytest.mark.parametrize("state", ["waiting", "ignored", "lapsed", "off"])
def test_only_a_confirmed_game_moves_land(state):
    assert 1 not in challenged(board(), ADA, 1, BO, state, winner=ADA).holders


def test_a_friendly_takes_no_land():
    assert played(board(), ADA, None, BO, ADA).holders == board().holders


def test_correcting_a_result_leaves_a_later_game_standing():
    def holders_if(first_winner):
        later = played(played(board(), ADA, 1, BO, first_winner), CY, 1, ADA, CY)
        return [(event.before, event.after) for event in later.history]

    assert holders_if(ADA) == [(None, ADA), (ADA, CY)]
    assert holders_if(BO) == [(None, BO), (BO, CY)]


def test_games_count_in_the_order_of_their_results():
    entered_late = played(played(board(), ADA, 1, BO, ADA, on=9), CY, 1, BO, CY, on=5)
    assert entered_late.holders[1] == ADA
    assert entered_late.holders_after(1)[1] == CY


def test_a_gift_stands_until_the_territory_is_next_won():
    taken_away = given(played(board(), ADA, 1, BO, ADA, on=1), None, 1, on=2)
    assert 1 not in taken_away.holders
    assert played(taken_away, BO, 1, CY, BO, on=3).holders[1] == BO


def test_nothing_moves_a_home():
    assert given(played(board(), BO, 0, ADA, BO), CY, 0, on=5).holders[0] == ADA


def test_a_latecomer_is_not_on_the_map_before_arriving():
    early = played(board(), ADA, 1, BO, ADA, on=1)
    late = replace(
        early, territories=early.territories | {20: early.territories[20]._replace(home_since=day(2))}
    )
    assert 20 not in late.holders_after(1)
    assert late.holders[20] == CY


def test_a_game_for_a_removed_territory_is_kept_but_holds_nothing():
    fought = played(board(), ADA, 99, BO, ADA)
    assert fought.holders == board().holders
    assert len(fought.played) == 1
