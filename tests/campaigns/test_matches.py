"""Reporting, confirming and correcting one game."""

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404

from campaigns.matches import services
from campaigns.models import Match, Round, Seat
from rules.values import RuleError

Status = Match.Status
WIN = {"result": "win"}
LOSS = {"result": "loss"}


def test_a_report_counts_once_the_other_player_confirms_it(club):
    services.report(club.ann, club.game.pk, WIN)
    game = club.saved_game
    assert (game.status, game.reporter, game.sheet, game.confirmed_by) == (Status.REPORTED, 0, WIN, "")
    with pytest.raises(PermissionDenied):
        services.confirm(club.ann, game.pk)

    services.confirm(club.bob, game.pk)
    game = club.saved_game
    assert (game.status, game.confirmed_by, game.result.winner) == (Status.CONFIRMED, "Bob", 0)
    with pytest.raises(RuleError, match="settled"):
        services.report(club.bob, game.pk, LOSS)


def test_an_organisers_report_counts_at_once_unless_they_played(club):
    services.report(club.organiser, club.other_game.pk, WIN)
    assert Match.objects.get(pk=club.other_game.pk).counts
    Seat.objects.filter(name="Ann").update(organises=True)
    services.report(club.ann, club.game.pk, WIN)
    assert not club.saved_game.counts


def test_only_its_players_and_organisers_act_on_a_game(club):
    for stranger in (club.cat, club.spectator):
        with pytest.raises(PermissionDenied):
            services.report(stranger, club.game.pk, WIN)


def test_a_draft_rounds_games_cannot_be_reported(club):
    Round.objects.update(published=False)
    with pytest.raises(Http404):
        services.report(club.ann, club.game.pk, WIN)


def test_a_dispute_waits_for_an_organiser_or_a_new_report(club):
    services.report(club.ann, club.game.pk, WIN)
    with pytest.raises(RuleError, match="Only the other player"):
        services.dispute(club.ann, club.game.pk, "Mine")
    services.dispute(club.bob, club.game.pk, "I won")
    assert (club.saved_game.status, club.saved_game.dispute) == (Status.DISPUTED, "I won")
    with pytest.raises(PermissionDenied):
        services.confirm(club.bob, club.game.pk)

    services.report(club.bob, club.game.pk, LOSS)
    assert (club.saved_game.status, club.saved_game.dispute) == (Status.REPORTED, "")
    services.dispute(club.ann, club.game.pk, "No")
    services.confirm(club.organiser, club.game.pk)
    assert club.saved_game.counts


def test_only_an_organiser_amends_or_voids(club):
    with pytest.raises(PermissionDenied):
        services.amend(club.ann, club.game.pk, WIN)
    with pytest.raises(PermissionDenied):
        services.void(club.ann, club.game.pk)
    services.amend(club.organiser, club.game.pk, LOSS)
    assert (club.saved_game.counts, club.saved_game.result.winner) == (True, 1)

    version = club.version
    for _ in range(2):
        services.void(club.organiser, club.game.pk)
    assert (club.saved_game.status, club.version) == (Status.VOID, version + 1)


def test_a_bye_is_won_as_soon_as_it_is_added(club):
    bye = services.add(club.organiser, 1, club.seat("Ann").pk, None)
    bye.refresh_from_db()
    assert (bye.table, bye.counts, bye.result.winner) == (3, True, 0)
    with pytest.raises(RuleError, match="A bye has no result"):
        services.amend(club.organiser, bye.pk, LOSS)
