"""Redo in a campaign between players."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services
from missions.models import Tap
from rules.values import RuleError
from tests.support import Visitor, snapshot, undo_button, url, words


def games_and_taps(club):
    return list(club.campaign.matches.order_by("pk").values()), snapshot("missions")


def test_undoing_a_game_asks_about_its_taps_and_its_message_leads_to_redo(club):
    campaign = club.campaign
    organiser = Visitor(club.organiser.player)
    organiser.send(url("match-table", campaign, club.other_game.pk), tap="turn", uid="a")
    before = games_and_taps(club)
    assert "1 tap and 1 turn" in words(organiser.send(url("undo", campaign), campaign))
    page = organiser.send(url("undo", campaign), campaign, sure="")
    assert not Tap.objects.exists()
    organiser.post(*undo_button(page))
    assert games_and_taps(club) == before


def test_a_game_cannot_be_redone_for_a_seat_that_has_gone(club):
    services.undo(club.organiser)
    club.seat("Dan").delete()
    with pytest.raises(RuleError, match="cannot be redone"):
        services.redo(club.organiser)
    assert club.campaign.matches.count() == 1


def test_only_an_organiser_redoes(club):
    services.undo(club.organiser)
    with pytest.raises(PermissionDenied):
        services.redo(club.ann)


def test_a_repeated_redo_redoes_once(club):
    for _ in range(2):
        services.undo(club.organiser)
    organiser = Visitor(club.organiser.player)
    version = club.version
    for _ in range(2):
        page = organiser.send(url("redo", club.campaign), version=version)
    assert ("Redid" in words(page), "out of date" in words(page)) == (True, False)
    assert club.campaign.matches.count() == 1


def test_the_journal_keeps_offering_redo_to_an_organiser(club):
    journal = url("journal", club.campaign)
    button = f"{url('redo', club.campaign)}?back={journal}"
    organiser = Visitor(club.organiser.player)
    services.undo(club.organiser)
    assert button in organiser.get(journal).content.decode()
    assert button not in Visitor(club.ann.player).get(journal).content.decode()
    services.redo(club.organiser)
    page = organiser.get(journal)
    assert button not in page.content.decode()
    assert "Since redone" in words(page)


def test_undo_and_redo_are_read_in_one_query(club, django_assert_num_queries):
    services.undo(club.organiser)
    campaign = club.campaign
    with django_assert_num_queries(1):
        steps = services.undo_and_redo(campaign)
    assert steps.undone
    assert steps.last == services.undoable(campaign)
