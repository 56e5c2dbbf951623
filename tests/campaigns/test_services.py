"""Starting, describing, previewing and deleting a campaign."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match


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
