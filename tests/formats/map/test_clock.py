"""Lapses, the ends of rounds, and the end of it all (rulings M6 and M9)."""

from datetime import timedelta

import pytest
from django.utils import timezone

from campaigns import services as campaigns
from campaigns.matches import services as matches
from formats.map import challenging, clock, editing, rounds
from missions.models import Mission
from rules.values import RuleError
from tests.formats.map import playing
from tests.support import url, words


def status(game):
    game.refresh_from_db()
    return game.status


def board(request):
    return playing.state(request).board


def test_an_ignored_challenge_lapses_once_and_its_defender_is_away(club, wait):
    game = playing.challenge(club.request, "Ada")
    wait(13)
    assert status(game) == "open"
    wait(1)
    assert status(game) == "void"
    assert (board(club.request).round, board(club.request).away) == (2, {club.bo.seat.pk})
    version = playing.state(club.request).campaign.version
    clock.keep_time(club.campaign.pk)
    assert playing.state(club.request).campaign.version == version
    assert clock.waiting() == []


def test_players_can_report_a_game_after_its_lapse(club, wait):
    game = playing.challenge(club.request, "Ada")
    wait(14)
    club.ada.web.force_login(club.ada.request.player)
    assert "the result still counts" in club.ada.web.text(game.get_absolute_url())
    address = url("match-report", club.campaign, game.pk) + "?how=direct"
    assert "It counts once Bo confirms it" in words(club.ada.web.send(address, club.campaign, result="win"))
    matches.confirm(club.bo.request, game.pk)
    assert board(club.request).holders[game.challenge.territory_id] == club.ada.seat.pk
    assert not board(club.request).away
    matches.void(club.request, game.pk)
    with pytest.raises(RuleError, match="settled"):
        matches.report(club.ada.request, game.pk, {"result": "win"})


def test_a_report_confirms_itself_and_a_dispute_waits(club, wait):
    first, second = (playing.challenge(club.request, name) for name in ("Ada", "Bo"))
    wait(13)
    for game in (first, second):
        matches.report(club.ada.request, game.pk, {"result": "draw"})
    matches.dispute(club.bo.request, second.pk, "I won.")
    wait(2)
    assert (status(first), status(second)) == ("reported", "disputed")
    wait(1)
    assert (status(first), status(second)) == ("confirmed", "disputed")
    assert playing.step(club.request).title == "A result is disputed"


def test_a_game_on_the_companion_is_spared_for_as_long_as_it_moves(club, wait):
    game = playing.challenge(club.request, "Ada")
    game.mission = Mission.objects.create(game="kill-team", slug=game.prepared.slug)
    game.save()
    for number, days in enumerate((14, 1)):
        game.mission.taps.create(uid=str(number))
        wait(days)
        assert status(game) == "open"
    wait(1)
    assert status(game) == "void"


def test_a_challenger_gives_more_time_once_and_an_organiser_again(club, wait):
    game = playing.challenge(club.request, "Ada")
    challenging.extend(club.ada.request, game.pk)
    with pytest.raises(RuleError, match="An organiser can"):
        challenging.extend(club.ada.request, game.pk)
    challenging.extend(club.request, game.pk)
    wait(41)
    assert status(game) == "open"
    wait(1)
    assert status(game) == "void"


def test_a_played_round_ends_and_undoing_its_last_result_brings_it_back(wait, owner):
    request = playing.begun(owner, 2)
    for name in ("Ada", "Bo"):
        game = playing.challenge(request, name)
        playing.settle(request, game, "win")
    wait()
    assert board(request).round == 2
    campaigns.undo(request)
    wait()
    assert (board(request).round, status(game)) == (1, "open")


def test_a_result_that_is_undone_after_the_deadline_does_not_lapse_at_once(wait, owner):
    request = playing.begun(owner)
    game = playing.challenge(request, "Ada")
    playing.settle(request, game, "win")
    wait(20)
    campaigns.undo(request)
    wait()
    assert (board(request).round, status(game)) == (2, "open")


def test_the_last_round_waits_for_its_games_and_can_be_reopened(wait, owner):
    request = playing.begun(owner, rounds=1)
    wait(5)
    game = playing.challenge(request, "Ada")
    wait(9)
    assert not playing.step(request).over
    with pytest.raises(RuleError, match="no new challenges"):
        challenging.challenge(request, game.away_id, None, game.home_id)
    playing.settle(request, game, "win")
    step = playing.step(request)
    assert (step.title, step.detail, step.over) == ("Ada wins", "With 2 territories and 1 game won.", True)
    rounds.reopen(request)
    wait()
    assert (board(request).round, playing.step(request).over) == (2, False)


def test_the_last_date_closes_it(wait, owner):
    request = playing.begun(owner, rounds=None, ends=timezone.now() + timedelta(days=20))
    wait(14)
    assert playing.state(request).round.deadline == playing.state(request).settings.ends
    wait(6)
    assert playing.step(request).title == "Ada, Bo and Cy share the victory"
    rounds.reopen(request)
    wait(1)
    assert not playing.step(request).over


def test_a_goal_ends_it_until_it_is_raised(wait, owner):
    request = playing.begun(owner, goal=2)
    playing.settle(request, playing.challenge(request, "Ada"), "win")
    wait(30)
    assert (board(request).round, playing.step(request).title) == (1, "Ada wins")
    with pytest.raises(RuleError, match="raise it"):
        rounds.reopen(request)
    editing.set_settings(request, goal=4)
    wait()
    assert board(request).round == 2


def test_ending_a_round_that_the_clock_has_ended_changes_nothing(wait, owner):
    request = playing.begun(owner)
    wait(14)
    with pytest.raises(RuleError, match="Round 1 has ended already"):
        rounds.end_round(request, 1)
