"""A correction says what it did, and offers Undo."""

from campaigns.matches import services as matches
from campaigns.models import Casualty
from campaigns.seats import services as seats
from rosters.demo import sample
from tests.support import Visitor, undo_button, url, words


def test_an_amendment_and_a_voiding_can_be_undone_from_their_messages(club):
    matches.report(club.organiser, club.game.pk, {"result": "win"})
    olga = Visitor(club.organiser.player)
    for route, said in (("match-amend", "Amended"), ("match-void", "Voided")):
        address = url(route, club.campaign, club.game.pk) + "?how=direct"
        page = olga.send(address, club.campaign, result="loss", apply="")
        assert said in words(page)
        olga.post(*undo_button(page), follow=True)
        assert (club.saved_game.status, club.saved_game.result.winner) == ("confirmed", 0)


def test_a_change_to_casualties_is_told_and_only_an_organiser_is_offered_undo(club):
    seats.enlist(club.ann, club.seat("Ann").pk, sample("legion-recon", "Army"))
    keys = [figure.key for figure in club.seat("Ann").enlisted.value.figures]
    matches.report(club.organiser, club.game.pk, {"result": "win"})
    address = url("match-after", club.campaign, club.game.pk)

    page = Visitor(club.ann.player).send(address, club.campaign, **{"lost0-fallen": keys[:1]})
    assert club.last_entry.text in words(page)
    assert "undo-now" not in page.text

    olga = Visitor(club.organiser.player)
    page = olga.send(address, club.campaign, **{"lost0-fallen": keys[:2]})
    assert Casualty.objects.count() == 2
    olga.post(*undo_button(page), follow=True)
    assert Casualty.objects.count() == 1
