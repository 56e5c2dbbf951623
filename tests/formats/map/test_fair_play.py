"""No one gains by reporting late, withdrawing or dropping out (rulings M5, M6 and M9)."""

import pytest
from django.urls import reverse

from campaigns.matches import services as matches
from campaigns.seats import services as seats
from formats.map import challenging, editing, rounds
from formats.map.brief import brief_state_of
from rules.map_campaign.challenges import challenges_left
from rules.values import RuleError
from tests.alerts.club import asking
from tests.formats.map import playing
from tests.support import url


def board(club):
    whole = playing.state(club.request).board
    assert brief_state_of(club.campaign).board.history == whole.history
    assert brief_state_of(club.campaign).board.away == whole.away
    return whole


def test_a_late_result_takes_nothing_from_a_later_game(club, wait):
    late = playing.challenge(club.request, "Ada")
    prize = late.challenge.territory
    cy = playing.seat(club.request, "Cy")
    wait(14)
    editing.change_territory(club.request, prize.pk, prize.name, prize.kind, cy.pk)
    later = challenging.challenge(club.request, club.ada.seat.pk, prize.pk)
    wait(1)
    playing.settle(club.request, later, "loss")
    wait(1)
    matches.report(club.ada.request, late.pk, {"result": "win"})
    wait(3)
    assert len(board(club).played) == 2
    assert board(club).holders[prize.pk] == cy.pk
    club.ada.web.force_login(club.ada.request.player)
    assert f"A later game decides who holds {prize}." in club.ada.web.text(late.get_absolute_url())


def test_after_the_end_only_an_organiser_enters_a_late_result(club, wait):
    game = playing.challenge(club.request, "Ada")
    rounds.end(club.request)
    wait(14)
    with pytest.raises(RuleError, match="An organiser can"):
        matches.report(club.ada.request, game.pk, {"result": "win"})
    club.ada.web.force_login(club.ada.request.player)
    page = club.ada.web.text(game.get_absolute_url())
    assert "an organiser can enter the result" in page
    assert "Report the result" not in page
    playing.settle(club.request, game, "win")
    assert playing.step(club.request).title == "Ada wins"


def test_only_an_organiser_withdraws_an_accepted_challenge(club):
    game = playing.challenge(club.request, "Ada")
    challenging.accept(club.bo.request, game.pk)
    assert "Withdraw" not in club.ada.web.text(game.get_absolute_url())
    with pytest.raises(RuleError, match="Bo has accepted"):
        challenging.withdraw(club.ada.request, game.pk)
    challenging.withdraw(club.request, game.pk)
    assert not board(club).waiting


def test_a_defender_who_drops_out_and_rejoins_is_away(club):
    game = playing.challenge(club.request, "Ada")
    challenging.accept(club.bo.request, game.pk)
    for dropped in (True, False):
        seats.set_dropped(club.bo.request, club.bo.seat.pk, dropped)
    assert board(club).away == {club.bo.seat.pk}


@pytest.mark.parametrize(("loser", "winner", "result"), [("ada", "bo", "loss"), ("bo", "ada", "win")])
def test_dropping_out_escapes_no_game_that_was_played(club, wait, loser, winner, result):
    loser, winner = getattr(club, loser), getattr(club, winner)
    game = playing.challenge(club.request, "Ada")
    challenging.accept(club.bo.request, game.pk)
    seats.set_dropped(loser.request, loser.seat.pk, True)
    assert board(club).away == {loser.seat.pk}
    matches.report(winner.request, game.pk, {"result": result})
    wait(3)
    assert board(club).holders[game.challenge.territory_id] == winner.seat.pk


def test_a_winner_who_leaves_has_still_won(club):
    playing.settle(club.request, playing.challenge(club.request, "Ada"), "win")
    rounds.end(club.request)
    seats.remove(club.ada.request, club.ada.seat.pk)
    assert playing.step(club.request).title == "Ada wins"


def test_no_one_rejoins_after_the_end_to_take_the_victory(club):
    playing.settle(club.request, playing.challenge(club.request, "Ada"), "win")
    seats.set_dropped(club.ada.request, club.ada.seat.pk, True)
    rounds.end(club.request)
    response = club.ada.web.send(url("map-drop", club.campaign, club.ada.seat.pk), club.campaign, rejoin="")
    assert "The campaign is over" in response.text
    assert playing.step(club.request).title == "Bo and Cy share the victory"


def test_a_defender_who_accepts_twice_and_never_plays_is_away(club, wait):
    for away in (set(), {club.bo.seat.pk}):
        challenging.accept(club.bo.request, playing.challenge(club.request, "Ada").pk)
        wait(14)
        assert board(club).away == away
    assert "any rival can be chosen" in club.bo.web.text(reverse("inbox"))


def test_a_challenger_cannot_make_a_defender_away_by_dropping_out(club):
    for _ in range(2):
        challenging.accept(club.bo.request, playing.challenge(club.request, "Ada").pk)
        for dropped in (True, False):
            seats.set_dropped(club.ada.request, club.ada.seat.pk, dropped)
        rounds.end_round(club.request)
    assert board(club).away == set()


@pytest.mark.parametrize("is_accepted", [True, False])
def test_dropping_out_and_rejoining_gives_no_second_game_for_land(club, is_accepted):
    game = playing.challenge(club.request, "Ada")
    if is_accepted:
        challenging.accept(club.bo.request, game.pk)
    for dropped in (True, False):
        seats.set_dropped(club.ada.request, club.ada.seat.pk, dropped)
    game.refresh_from_db()
    assert matches.may_report(game) == is_accepted
    assert challenges_left(board(club), club.ada.seat.pk) == (0 if is_accepted else 1)


@pytest.mark.parametrize("leaver", ["ada", "bo"])
def test_a_game_says_who_dropped_out_even_after_they_rejoin(club, leaver):
    leaver = getattr(club, leaver)
    game = playing.challenge(club.request, "Ada")
    for dropped in (True, False):
        seats.set_dropped(leaver.request, leaver.seat.pk, dropped)
    why = f"was called off when {leaver.seat} dropped out"
    assert f"This challenge {why}" in club.ada.web.text(game.get_absolute_url())
    to_ada = why.replace("Ada", "you")
    assert f"Your challenge for {game.challenge.territory} {to_ada}" in asking(club.ada.request.player)

    playing.settle(club.request, game, "win")
    matches.void(club.request, game.pk)
    assert "An organiser voided this game" in club.ada.web.text(game.get_absolute_url())
