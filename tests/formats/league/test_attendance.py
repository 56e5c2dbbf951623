"""Checking in and skipping (rulings G4 and G6)."""

from collections import Counter
from itertools import combinations
from random import Random

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services as campaigns
from campaigns.seats import services as seats
from formats.league import attendance, dates, rounds
from rules.values import RuleError
from tests.formats.league.season import begin_round, game_of, in_days, join, league, names_in, seat, step_for
from tests.support import Visitor, open_league, play_round, url, words


def answer(request, name, number, present):
    return attendance.answer(request, seat(request, name).pk, number, present)


def test_a_skip_leaves_a_player_out_of_that_round_only(owner):
    request = open_league(owner, 5)
    answer(request, "P3", 2, present=False)
    for _ in range(3):
        play_round(request)
    seated = [len(names_in(round)) for round in league(request).published]
    assert seated == [5, 4, 5]
    standing = next(row for row in league(request).standings if row.player == seat(request, "P3").pk)
    assert standing.played == 2


def test_with_check_in_only_those_who_did_are_paired(owner, rival):
    request = open_league(owner, 4, check_in=True)
    player = join(request, rival)
    assert step_for(player).title == "Check in for round 1"
    answer(player, "rival", 1, present=True)
    with pytest.raises(RuleError, match="Fewer than two"):
        rounds.pair(request)
    answer(request, "P1", 1, present=True)
    assert step_for(request).detail == "Round 1 of 4, with 2 of 5 players."
    assert names_in(rounds.pair(request)) == {"rival", "P1"}


def test_one_tap_skips_and_a_second_changes_nothing(owner, rival):
    request = open_league(owner, 3)
    campaign = request.campaign
    join(request, rival)
    browser = Visitor(rival)
    address = url("league-answer", campaign, 1, seat(request, "rival").pk)
    assert address in browser.get(campaign.get_absolute_url()).text
    version = league(request).snapshot.campaign.version
    for _ in range(2):
        page = words(browser.send(address, answer="absent", version=version))
        assert "Round 1 Skipping" in page
        assert "out of date" not in page
    assert league(request).snapshot.campaign.version == version + 1
    browser.send(address, answer="")
    assert len(league(request).present) == 4
    campaigns.undo(request)
    assert len(league(request).present) == 3


def test_a_player_answers_only_for_themselves(owner, rival):
    player = join(open_league(owner, 3), rival)
    with pytest.raises(PermissionDenied):
        answer(player, "P1", 1, present=False)


def test_the_organiser_answers_for_anyone_on_one_page(me, owner):
    request = open_league(owner, 3, check_in=True)
    address = url("league-answer", request.campaign, 1, seat(request, "P2").pk)
    page = words(me.send(address, answer="present", **{"from": "register"}))
    assert "1 checked in, 0 skipping. The 2 who have not said will be left out" in page


def test_a_skip_after_the_draft_is_paired_again_in_one_click(me, owner):
    request = open_league(owner, 4)
    campaign = request.campaign
    dates.set_dates(request, 1, in_days(1), in_days(3))
    rounds.pair(request)
    answer(request, "P1", 1, present=False)
    with pytest.raises(RuleError, match="P1 will now skip"):
        rounds.publish(request)
    assert "In it, but now skipping: P1" in me.text(url("league-desk", campaign))
    me.send(url("league-draft", campaign), campaign, again="")
    draft = league(request).draft
    assert names_in(draft) == {"P2", "P3", "P4"}
    assert draft.deadline is not None
    campaigns.undo(request)
    assert "P1" in names_in(league(request).draft)


def test_a_skip_after_publication_postpones_the_game(owner, rival):
    request = open_league(owner, 3)
    join(request, rival)
    begin_round(request)
    page = Visitor(rival).send(
        url("league-answer", request.campaign, 1, seat(request, "rival").pk), answer="absent"
    )
    assert "was published already, so this game is postponed" in words(page)
    assert game_of(request, "rival").postponed


def test_the_desk_hears_of_someone_who_comes_after_all(me, owner):
    request = open_league(owner, 5)
    answer(request, "P5", 1, present=False)
    begin_round(request)
    answer(request, "P5", 1, present=True)
    assert "Checked in, but with no game: P5" in me.text(url("league-desk", request.campaign))


def test_past_rounds_and_the_cut_take_no_answers(owner):
    request = open_league(owner, 4, rounds=2, cut=4, check_in=True)
    for number in (1, 2):
        for name in ("P1", "P2", "P3", "P4"):
            answer(request, name, number, present=True)
        play_round(request)
    with pytest.raises(RuleError, match="Round 1 is over"):
        answer(request, "P1", 1, present=False)
    assert len(names_in(rounds.pair(request))) == 4
    with pytest.raises(RuleError, match="The cut has no check-in"):
        answer(request, "P1", 3, present=False)


@pytest.mark.parametrize("players", [4, 5, 6, 7])
def test_whoever_skips_a_round_robin_everyone_meets_once_and_has_the_same_byes(owner, players):
    request = open_league(owner, players, kind="round-robin")
    names = [f"P{number}" for number in range(1, players + 1)]
    skippers = Random(players).choices(names, k=3)
    for number, name in enumerate(skippers, 1):
        answer(request, name, number, present=False)
    games = []
    while league(request).due == "round":
        games += play_round(request)

    played = [game for game in games if game.away]
    assert sorted(sorted(seat.name for seat in game.seats) for game in played) == [
        *map(list, combinations(names, 2))
    ]
    for game in played:
        assert not {(game.round.number, seat.name) for seat in game.seats} & set(enumerate(skippers, 1))
    byes = Counter(game.home.name for game in games if not game.away)
    assert [byes[name] for name in names] == [players % 2] * players


def test_undo_goes_on_past_the_answers_of_a_seat_that_has_gone(owner):
    request = open_league(owner, 4)
    answer(request, "P1", 1, present=False)
    answer(request, "P4", 1, present=False)
    answer(request, "P4", 1, present=None)
    seats.remove(request, seat(request, "P4").pk)
    assert campaigns.undo(request) == "P4 took back their skip for round 1."
    assert campaigns.undo(request) == "P4 skips round 1."
    assert campaigns.undo(request) == "P1 skips round 1."
    assert [each.name for each in league(request).present] == ["P1", "P2", "P3"]
