"""Alerts of what an organiser has corrected, voided or picked."""

from campaigns.matches import services as matches
from campaigns.seats import services as seats
from campaigns.services import undo
from formats.league import services as league
from rosters.demo import sample
from tests.alerts.club import WIN, asking, publish


def changed(player):
    asking(player)
    return [alert.title for alert in player.alerts.filter(kind="changed", live=True, silent=False)]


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


def test_an_undone_correction_is_no_longer_news(club):
    game = publish(club)
    matches.report(club.desk, game.pk, WIN)
    matches.amend(club.desk, game.pk, {"result": "loss"})
    assert len(changed(club.ann)) == 1
    undo(club.desk)
    assert changed(club.ann) == []


def test_a_player_hears_that_an_organiser_picked_their_roster(club):
    ann, bob = (club.campaign.seats.get(player=player) for player in (club.ann, club.bob))
    seats.enlist(club.desk, ann.pk, sample("legion-recon", "Army"), picked=True)
    seats.enlist(club.as_bob, bob.pk, sample("legion-recon", "Army"))
    assert (changed(club.ann), changed(club.bob)) == (["owner picked a roster for you"], [])


def test_a_player_hears_that_an_organiser_enlisted_a_roster_that_is_not_theirs(club):
    seats.enlist(club.desk, club.campaign.seats.get(player=club.ann).pk, sample("legion-recon", "Army"))
    assert changed(club.ann) == ["owner picked a roster for you"]
