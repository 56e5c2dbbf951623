"""Redo in a campaign between players."""

from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services
from campaigns.matches import services as matches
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
    assert ("Already redone: Added" in words(page), "out of date" in words(page)) == (True, False)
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
    assert steps.to_redo
    assert steps.last_save == [services.undoable(campaign)]


@pytest.fixture
def boss(make_player):
    return Visitor(make_player("boss", is_staff=True, is_superuser=True))


def test_undo_and_redo_count_the_games_that_were_voided_together(club, boss):
    chosen = [club.game.pk, club.other_game.pk]
    boss.post("/admin/campaigns/match/", {"action": "void", "_selected_action": chosen, "apply": ""})
    organiser = Visitor(club.organiser.player)
    journal = url("journal", club.campaign)
    assert "Undo 2 changes, starting with: Voided" in organiser.text(journal)
    assert "2 changes, starting with: Voided" in boss.text(
        f"/admin/campaigns/campaign/{club.campaign.pk}/change/"
    )
    services.undo(club.organiser)
    assert not club.campaign.matches.filter(status="void").exists()
    assert "Redo 2 changes, starting with: Voided" in organiser.text(journal)


def test_seats_that_were_dropped_together_are_one_undo(club, boss):
    chosen = [club.seat("Ann").pk, club.seat("Cat").pk]
    boss.post("/admin/campaigns/seat/", {"action": "drop", "_selected_action": chosen})
    assert club.campaign.seats.filter(dropped=True).count() == 2
    services.undo(club.organiser)
    assert not club.campaign.seats.filter(dropped=True).exists()


def test_undo_never_reaches_past_someone_elses_action_in_the_middle_of_a_save(club):
    bulk = replace(club.organiser, submit="one form")
    matches.void(bulk, club.game.pk)
    matches.amend(club.organiser, club.game.pk, {"result": "win"})
    matches.void(bulk, club.other_game.pk)
    services.undo(club.organiser)
    assert [game.status for game in club.campaign.matches.order_by("table")] == ["confirmed", "open"]


def test_a_redo_button_is_stale_after_someone_elses_action(club):
    organiser = Visitor(club.organiser.player)
    redo_button = undo_button(organiser.send(url("undo", club.campaign), club.campaign))
    matches.report(club.ann, club.game.pk, {"result": "win"})
    assert "out of date" in words(organiser.post(*redo_button, follow=True))
    assert (club.campaign.matches.count(), club.saved_game.status) == (1, "reported")


def test_the_message_after_a_redo_offers_undo(club):
    services.undo(club.organiser)
    organiser = Visitor(club.organiser.player)
    page = organiser.send(url("redo", club.campaign), club.campaign)
    assert club.campaign.matches.count() == 2
    organiser.post(*undo_button(page))
    assert club.campaign.matches.count() == 1


def test_a_repeated_undo_says_that_it_was_done_already(club):
    organiser = Visitor(club.organiser.player)
    version = club.version
    first, second = (words(organiser.send(url("undo", club.campaign), version=version)) for _ in range(2))
    assert "Undone: Added a game" in first
    assert "Already undone: Added a game" in second


def test_the_label_of_undo_names_only_the_first_change_and_ends_at_a_word(club):
    matches.report(club.ann, club.game.pk, {"result": "win"})
    one_form = replace(club.bob, submit="one form")
    matches.dispute(one_form, club.game.pk, "Miscounted " * 9)
    matches.report(one_form, club.game.pk, {"result": "loss"})
    label = "2 changes, starting with: Disputed round 1, Ann v Bob: Miscounted Miscounted Miscounted …"
    assert f"Undo {label}" in Visitor(club.organiser.player).text(url("journal", club.campaign))
