"""Starting, describing, previewing and deleting a campaign."""

from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services
from campaigns.formats import format_of
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match
from campaigns.seats import services as seats
from players.models import Invitation
from rules.values import RuleError


def test_founding_twice_with_one_key_makes_one_campaign(owner):
    for name in ("First", "Second"):
        campaign = Campaign(key="same", name=name, format="league", game="legion-recon")
        with services.founding(owner, campaign, plays=False) as action:
            if action:
                action.say("Began.")
        assert (campaign.name, campaign.version) == ("First", 1)
    seat = Campaign.objects.get().seats.get()
    assert (seat.player, seat.organises, seat.plays) == (owner, True, False)
    assert services.undoable(campaign) is None


@pytest.mark.parametrize(
    ("visibility", "said"), [("private", "private"), ("link", "link only"), ("public", "public")]
)
def test_the_journal_names_each_visibility(club, visibility, said):
    Campaign.objects.update(visibility="link" if visibility == "private" else "private")
    services.describe(club.organiser, club.campaign.name, visibility)
    assert club.last_entry.text == f"Made the campaign {said}."
    assert Campaign.objects.get().visibility == visibility


def test_a_preview_shows_a_change_without_making_it(club):
    version = club.version
    differences = services.preview(club.campaign, lambda: matches.void(club.organiser, club.game.pk))
    assert differences == [services.Difference("Round 1, table 1: Ann v Bob", "To play", "Void")]
    assert (club.saved_game.status, club.version) == (Match.Status.OPEN, version)


def test_only_an_organiser_describes_or_deletes(club):
    with pytest.raises(PermissionDenied):
        services.describe(club.ann, "Mine", "public")
    with pytest.raises(PermissionDenied):
        services.delete(club.ann)
    services.delete(club.organiser)
    assert not Campaign.objects.exists()


def test_a_founding_that_is_refused_leaves_no_campaign(owner):
    campaign = Campaign(name="Doomed", format="league", game="legion-recon")
    with pytest.raises(RuleError), services.founding(owner, campaign):
        raise RuleError("No.")
    assert not Campaign.objects.exists()


def test_founding_keeps_what_was_chosen(owner):
    campaign = Campaign(name="Open day", format="league", game="legion-recon", visibility="public", seed="s")
    with services.founding(owner, campaign) as action:
        action.say("Began.")
    assert (campaign.visibility, campaign.seed) == ("public", "s")


def test_a_description_stays_unless_a_new_one_is_given(club):
    services.describe(club.organiser, club.campaign.name, "private", about="Tuesdays")
    assert club.last_entry.text == "Changed the description."
    services.describe(club.organiser, "Renamed", "private")
    assert club.last_entry.text == "Renamed the campaign Renamed."
    assert Campaign.objects.get().about == "Tuesdays"


def test_deleting_takes_its_links_and_what_its_format_keeps(club, monkeypatch):
    discarded = []
    format = replace(format_of(club.campaign), discard=lambda campaign: discarded.append(campaign.key))
    monkeypatch.setattr(services, "format_of", lambda campaign: format)
    seats.invite(club.organiser)
    unrelated = Invitation.objects.create()

    services.delete(club.organiser)
    assert discarded == [club.campaign.key]
    assert list(Invitation.objects.all()) == [unrelated]
