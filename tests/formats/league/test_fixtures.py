"""Postponing a game, and agreeing its time (ruling G7)."""

from datetime import UTC, datetime

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from campaigns import services as campaigns
from campaigns.matches import services as matches
from formats.league import dates, fixtures, rounds
from formats.league.models import PlannedRound
from players import tokens
from rules.values import RuleError
from tests.formats.league.season import (
    begin_round,
    change_settings,
    events,
    game_of,
    in_days,
    join,
    league,
    step_for,
    win,
)
from tests.support import Visitor, open_league, play_round, url, words
from ui.forms import time_field


@pytest.fixture
def duel(owner, rival, outsider):
    """The organiser's request, each player's, and their game, whose result is due in five days."""
    request = open_league(owner, 0, rounds=2)
    players = join(request, rival), join(request, outsider)
    dates.set_dates(request, 1, in_days(1), in_days(5))
    [game] = begin_round(request)
    return request, *players, game


def test_the_next_round_goes_ahead_and_the_game_counts_in_its_own_round(owner):
    request = open_league(owner, 4, rounds=3)
    late, other = begin_round(request)
    win(request, other)
    assert league(request).due == "results"
    fixtures.postpone(request, late.pk)
    second = play_round(request)
    assert set(late.seats) not in [set(game.seats) for game in second]
    win(request, late)
    winner = next(row for row in league(request).standings if row.player == late.home_id)
    assert (winner.played, winner.by_round[1]) == (2, 3)


@pytest.mark.parametrize(("cut", "then"), [(0, "over"), (2, "cut")])
@pytest.mark.parametrize("settle", [win, lambda request, game: matches.void(request, game.pk)])
def test_the_cut_and_the_end_wait_for_it(owner, cut, then, settle):
    request = open_league(owner, 4, rounds=1, cut=cut)
    late, other = begin_round(request)
    fixtures.postpone(request, late.pk)
    win(request, other)
    assert step_for(request).title == "Waiting for 1 postponed game"
    with pytest.raises(RuleError, match="wait for postponed games"):
        rounds.pair(request)
    settle(request, late)
    assert league(request).due == then


def test_the_desk_counts_postponed_games_apart(owner):
    request = open_league(owner, 4)
    late, _ = begin_round(request)
    fixtures.postpone(request, late.pk)
    desk = Visitor(owner).text(url("league-desk", request.campaign))
    assert "1 game to play or confirm. The round does not wait for 1 postponed game." in desk


def test_a_knock_out_game_cannot_be_postponed(owner):
    request = open_league(owner, 4, rounds=1, cut=2)
    play_round(request)
    [final] = begin_round(request)
    with pytest.raises(RuleError, match="Only a game of a Swiss"):
        fixtures.postpone(request, final.pk)


def test_a_postponement_can_be_taken_back_or_undone(duel):
    request, first, _, game = duel
    fixtures.postpone(first, game.pk)
    assert league(request).due == "round"
    fixtures.postpone(first, game.pk, postponed=False)
    assert league(request).due == "results"
    campaigns.undo(request)
    assert league(request).due == "round"


def test_only_its_players_and_organisers_can_postpone_it(duel, make_player):
    request, *_, game = duel
    with pytest.raises(PermissionDenied):
        fixtures.postpone(join(request, make_player("third")), game.pk)


def test_the_round_in_hand_comes_before_a_postponed_game(owner, rival):
    request = open_league(owner, 3)
    player = join(request, rival)
    games = begin_round(request)
    late = game_of(request, "rival")
    fixtures.postpone(player, late.pk)
    win(request, *(game for game in games if game != late))
    assert step_for(player).button == "Agree a time"
    begin_round(request)
    assert step_for(player).url == game_of(request, "rival").get_absolute_url() != late.get_absolute_url()


def test_a_time_is_in_both_calendars_only_once_it_is_accepted(duel):
    _, first, second, game = duel
    for each in (first, second):
        tokens.set_calendar(each.player, on=True)

    def in_calendars():
        feeds = [reverse("own-calendar", args=[each.player.calendar_key]) for each in (first, second)]
        return [events(Visitor(), feed).get(str(game)) for feed in feeds]

    offered, countered = in_days(8), in_days(9)
    fixtures.postpone(first, game.pk)
    fixtures.propose(first, game.pk, offered)
    assert step_for(second).title == "Agree a time with rival"
    with pytest.raises(RuleError, match="The other player has to accept"):
        fixtures.accept(first, game.pk)
    fixtures.propose(second, game.pk, countered)
    assert in_calendars() == [None, None]
    fixtures.accept(first, game.pk)
    assert in_calendars() == [countered, countered]


@pytest.mark.parametrize(("days", "postponed"), [(4, False), (6, True)])
def test_a_time_after_the_deadline_postpones_the_game(duel, days, postponed):
    _, first, second, game = duel
    fixtures.propose(first, game.pk, in_days(days))
    fixtures.accept(second, game.pk)
    game.refresh_from_db()
    assert game.postponed == postponed


def test_no_one_accepts_a_time_that_they_have_not_seen(duel):
    request, first, second, game = duel
    fixtures.propose(first, game.pk, in_days(2))
    seen = league(request).snapshot.campaign.version
    fixtures.propose(first, game.pk, in_days(3))
    page = Visitor(second.player).send(
        url("league-arrange", request.campaign, game.pk), do="accept", version=seen
    )
    assert "out of date" in words(page)
    game.refresh_from_db()
    assert game.starts is None


def test_an_organiser_sets_a_time_outright_but_not_a_past_one(duel):
    request, *_, game = duel
    with pytest.raises(RuleError, match="has passed"):
        fixtures.propose(request, game.pk, in_days(-1))
    time = in_days(2)
    fixtures.propose(request, game.pk, time)
    game.refresh_from_db()
    assert (game.starts, game.proposed) == (time, None)


def set_up(request, game, starts):
    matches.set_up(request, game.pk, "", None, {}, "", starts)
    game.refresh_from_db()


def test_a_time_that_comes_with_the_set_up_is_only_a_proposal(duel):
    request, first, second, game = duel
    agreed, later = in_days(2), in_days(8)
    fixtures.propose(request, game.pk, agreed)
    set_up(first, game, agreed)
    assert (game.starts, game.proposed) == (agreed, None)
    for time, refusal in ((None, "was agreed"), (in_days(-1), "has passed"), (in_days(99_999), "the year")):
        with pytest.raises(RuleError, match=refusal):
            set_up(first, game, time)
    set_up(first, game, later)
    assert (game.starts, game.proposed, game.postponed) == (agreed, later, False)
    set_up(second, game, later)
    assert (game.starts, game.proposed, game.postponed) == (later, None, True)
    set_up(request, game, None)
    assert game.starts is None


@pytest.mark.parametrize("typed", ["9999-12-31T23:59", "0001-01-01T00:00"])
def test_every_time_field_checks_the_year(typed):
    with pytest.raises(ValidationError, match="Check the year"):
        time_field("When").clean(typed)


def test_the_desk_opens_whatever_times_are_stored(duel, me):
    request, *_, game = duel
    request.campaign.matches.update(starts=datetime(9999, 12, 31, 23, 59, tzinfo=UTC))
    PlannedRound.objects.create(campaign=request.campaign, number=2, starts=datetime(1, 1, 1, tzinfo=UTC))
    change_settings(request, check_in=True)
    fixtures.postpone(request, game.pk)
    assert "Round 2: not checked in" in me.text(url("league-desk", request.campaign))


def test_a_postponement_stands_once_a_later_round_is_paired(duel):
    request, first, _, game = duel
    fixtures.postpone(first, game.pk)
    assert "Cancel the postponement" in Visitor(first.player).text(game.get_absolute_url())
    for step in (rounds.pair, rounds.publish):
        step(request)
        with pytest.raises(RuleError, match="stays postponed"):
            fixtures.postpone(first, game.pk, postponed=False)
    assert "Cancel the postponement" not in Visitor(first.player).text(game.get_absolute_url())


def test_the_big_screen_and_the_api_say_that_a_game_is_postponed(duel, me, owner):
    request, *_, game = duel
    campaigns.describe(request, "Open", "public")
    for postponed in (True, False):
        fixtures.postpone(request, game.pk, postponed)
        assert (f"{game} Postponed" in me.text(url("league-screen", request.campaign))) == postponed
        reply = Visitor().get(f"/api/v1/campaigns/{request.campaign.key}/games/{game.pk}")
        assert reply.json()["postponed"] == postponed
