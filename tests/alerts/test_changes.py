"""Alerts of what an organiser has corrected, voided or picked."""

from dataclasses import replace

from campaigns.matches import services as matches
from campaigns.seats import services as seats
from campaigns.services import redo, undo
from formats.league import services as league
from rosters.demo import sample
from tests.alerts.club import WIN, asking, publish


def changed(player):
    asking(player)
    return [alert.title for alert in player.alerts.filter(kind="changed", live=True, silent=False)]


def detail(player):
    asking(player)
    return player.alerts.get(kind="changed", live=True).detail


def test_both_players_hear_of_a_correction_and_then_of_a_void(club):
    game = publish(club)
    matches.amend(club.desk, game.pk, WIN)
    assert changed(club.ann) == []  # it had no result to correct

    league.enter_results(club.desk, {game.pk: {"result": "draw"}}, amend=True)
    assert changed(club.ann) == ["Your result against bob was corrected"]
    assert changed(club.bob) == ["Your result against ann was corrected"]
    matches.void(club.desk, game.pk)
    assert changed(club.bob) == ["Your result against ann was voided"]
    assert "counts for nothing" in club.bob.alerts.get(kind="changed", live=True).detail


def test_players_hear_that_a_correction_was_undone_and_redone(club):
    game = publish(club)
    matches.report(club.desk, game.pk, WIN)
    matches.amend(club.desk, game.pk, {"result": "loss"})
    assert len(changed(club.ann)) == 1
    undo(club.desk)
    assert changed(club.ann) == ["Your result against bob was changed"]
    assert detail(club.ann) == f"Round 1, by owner's Undo. Now: {game.home} won."
    redo(club.desk)
    assert detail(club.ann) == f"Round 1, by owner's Redo. Now: {game.away} won."


def confirmed_game(club):
    game = publish(club)
    matches.report(club.as_ann, game.pk, {"result": "loss"})
    matches.report(club.as_ann, game.pk, WIN)
    matches.confirm(club.as_bob, game.pk)
    return game


def test_an_undone_confirmation_is_news_until_the_game_is_confirmed_again(club):
    game = confirmed_game(club)
    undo(club.desk)
    assert changed(club.ann) == ["Your result against bob was taken back"]
    redo(club.desk)
    assert changed(club.bob) == ["Your result against ann was restored"]
    undo(club.desk)
    undo(club.desk)  # the second report, which was never confirmed
    assert "confirmed again" in detail(club.bob)
    matches.confirm(club.as_bob, game.pk)
    assert changed(club.bob) == []


def test_whoever_pressed_undo_is_not_told(club):
    club.campaign.seats.filter(player=club.ann).update(organises=True)
    confirmed_game(club)
    undo(club.as_ann)
    assert (changed(club.ann), len(changed(club.bob))) == ([], 1)


def test_players_hear_of_a_result_that_was_undone_along_with_its_game(club):
    club.desk = replace(club.desk, submit="one form")
    matches.report(club.desk, publish(club).pk, WIN)
    undo(club.desk)
    assert not club.campaign.matches.exists()
    assert changed(club.ann) == ["Your result against bob was taken back"]


def test_a_player_hears_that_an_organiser_picked_their_roster(club):
    ann, bob = (club.campaign.seats.get(player=player) for player in (club.ann, club.bob))
    seats.enlist(club.desk, ann.pk, sample("legion-recon", "Army"), picked=True)
    seats.enlist(club.as_bob, bob.pk, sample("legion-recon", "Army"))
    assert (changed(club.ann), changed(club.bob)) == (["owner picked a roster for you"], [])


def test_a_player_hears_that_an_organiser_enlisted_a_roster_that_is_not_theirs(club):
    seats.enlist(club.desk, club.campaign.seats.get(player=club.ann).pk, sample("legion-recon", "Army"))
    assert changed(club.ann) == ["owner picked a roster for you"]
