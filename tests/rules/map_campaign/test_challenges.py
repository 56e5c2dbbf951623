"""Who may challenge for what (rulings M2, M3, M4, M6 and M7)."""

from dataclasses import replace

import pytest

from rules.map_campaign.challenges import benefits, choices, round_is_done
from rules.map_campaign.settings import Kind
from tests.rules.map_campaign.boards import ADA, BO, CY, DI, LAST, board, challenged, dropped, given, played


def test_a_challenge_is_for_a_neighbour_and_anyone_can_defend_unclaimed_land():
    open_to = choices(board(), ADA)
    assert open_to.targets == {1: ("neighbour", (BO, CY))}
    assert [open_to.barred[id] for id in (0, 2, LAST)] == ["own", "too far", "home"]


def test_held_land_is_defended_by_its_holder():
    assert choices(given(board(), CY, 1), ADA).targets[1].opponents == (CY,)


def test_a_territory_faces_one_challenge_at_a_time():
    open_to = choices(challenged(board(), BO, 5, ADA), CY)
    assert open_to.barred[5] == "contested"
    assert set(open_to.targets) == {6}


def test_a_player_with_no_open_neighbour_reaches_everywhere():
    open_to = choices(challenged(board(), BO, 1, CY), ADA)
    assert set(open_to.targets) == set(range(2, LAST))


def test_a_player_defends_two_challenges_at_a_time():
    busy = challenged(given(board(), BO, 5), ADA, 1, BO)
    assert choices(busy, CY).targets[5].opponents == (BO,)
    open_to = choices(challenged(busy, ADA, 2, BO), CY)
    assert open_to.barred[5] == "busy"
    assert open_to.targets[6].opponents == (ADA,)


@pytest.mark.parametrize(
    ("state", "left"),
    [("waiting", 0), ("played", 0), ("ignored", 1), ("lapsed", 1), ("abandoned", 0), ("off", 1)],
)
def test_there_is_one_challenge_a_round_and_one_that_lapses_comes_back(state, left):
    made = challenged(board(), ADA, 1, BO, state)
    assert choices(made, ADA).left == left
    assert choices(replace(made, round=2), ADA).left == 1


def test_friendlies_come_one_at_a_time_and_use_no_challenge():
    assert choices(played(board(), ADA, 1, BO, ADA), ADA).friendlies == (BO, CY)
    open_to = choices(challenged(board(), ADA, None, BO), ADA)
    assert (open_to.friendlies, open_to.left) == ((), 1)


def test_anyone_can_fight_for_the_land_of_a_player_who_ignored_a_challenge_until_they_next_play():
    ignored = challenged(given(board(), BO, 1), ADA, 1, BO, "ignored")
    assert choices(ignored, ADA).targets[1].opponents == (BO, CY)
    assert choices(played(ignored, BO, None, CY, CY), ADA).targets[1].opponents == (BO,)


@pytest.mark.parametrize(
    ("territory", "state"), [(1, "lapsed"), (1, "abandoned"), (1, "off"), (None, "ignored")]
)
def test_accepting_or_passing_over_a_friendly_does_not_make_a_player_away(territory, state):
    assert challenged(board(), ADA, territory, BO, state).away == set()


@pytest.mark.parametrize(
    ("defences", "is_away"),
    [
        ([(1, BO, "lapsed"), (1, BO, "lapsed")], True),
        ([(1, BO, "lapsed"), (1, BO, "off"), (2, BO, "played"), (1, BO, "lapsed")], True),
        ([(1, BO, "ignored"), (2, BO, "played"), (1, BO, "lapsed")], True),
        ([(1, BO, "lapsed"), (1, BO, "lapsed"), (None, BO, "played")], False),
        ([(1, BO, "lapsed"), (1, BO, "played"), (1, BO, "lapsed")], False),
        ([(1, BO, "lapsed"), (2, BO, "lapsed")], False),
        ([(1, CY, "lapsed"), (1, BO, "lapsed")], False),
        ([(1, BO, "off"), (1, BO, "lapsed")], False),
        ([(None, BO, "lapsed"), (None, BO, "lapsed")], False),
    ],
)
def test_two_lapses_in_a_row_for_one_territory_make_its_defender_away(defences, is_away):
    now = given(board(), BO, 1)
    for territory, defender, state in defences:
        now = challenged(now, ADA, territory, defender, state)
    assert now.away == ({BO} if is_away else set())


def test_a_player_who_drops_out_neither_challenges_nor_defends():
    left = dropped(given(board(), BO, 1), BO)
    assert choices(left, ADA).targets[1].opponents == (CY,)
    assert not choices(left, BO).targets
    assert not choices(left, BO).friendlies


@pytest.mark.parametrize(
    ("held", "catch_up", "left"), [((9, 10), True, 1), ((8, 9, 10), True, 2), ((8, 9, 10), False, 1)]
)
def test_three_behind_gives_a_second_challenge(held, catch_up, left):
    assert choices(given(board(catch_up=catch_up), BO, *held), ADA).left == left


@pytest.mark.parametrize(
    ("held", "catch_up", "targets"), [((10,), True, {1}), ((9, 10), True, {1, 9, 10}), ((9, 10), False, {1})]
)
def test_two_ahead_can_be_challenged_from_anywhere(held, catch_up, targets):
    assert set(choices(given(board(catch_up=catch_up), BO, *held), ADA).targets) == targets


def test_allies_share_borders_and_benefits_and_never_fight():
    kinds = tuple(Kind(key=key, name=key, benefit="A reroll.") for key in ("fort", "mine", "wilds"))
    allied = given(board((ADA, BO, CY, DI), alliances=(0, 1, 0, 1), kinds=kinds), CY, 5)
    open_to = choices(allied, ADA)
    assert set(open_to.targets) == {1, 4, 6}
    assert open_to.friendlies == open_to.targets[1].opponents == (BO, DI)
    assert benefits(allied, ADA) == ["fort", "mine"]
    assert benefits(allied, BO) == ["fort"]


def test_a_round_is_done_when_everyone_who_is_not_away_has_played_their_challenge():
    two_played = played(played(board(), ADA, 1, BO, ADA), BO, 10, ADA, BO)
    assert not round_is_done(two_played)
    assert not round_is_done(challenged(two_played, CY, 5, ADA))
    assert round_is_done(played(two_played, CY, 5, ADA, CY))
    assert round_is_done(challenged(two_played, ADA, 2, CY, "ignored"))
