"""What the pages say and offer as a result is confirmed or corrected."""

import pytest

from campaigns.matches import services as matches
from tests.support import Visitor, undo_button, url, words


@pytest.mark.parametrize("route", ["match-confirm", "match-after"])
def test_confirming_says_so_and_offers_undo_to_an_organiser(club, route):
    matches.report(club.ann, club.game.pk, {"result": "win"})
    address = url(route, club.campaign, club.game.pk)
    organiser = Visitor(club.organiser.player)
    organiser.post(*undo_button(organiser.send(address, club.campaign, confirm="")))
    page = Visitor(club.bob.player).send(address, club.campaign, confirm="")
    assert "Confirmed round 1, Ann v Bob. Ann won." in words(page)
    assert "undo-now" not in page.text


def test_a_correction_can_be_applied_from_under_its_preview(club):
    matches.report(club.organiser, club.game.pk, {"result": "win"})
    address = url("match-amend", club.campaign, club.game.pk) + "?how=direct"
    page = Visitor(club.organiser.player).send(address, club.campaign, result="loss")
    preview, _ = page.text.split('id="page-form"')
    assert 'form="page-form" name="apply"' in preview
