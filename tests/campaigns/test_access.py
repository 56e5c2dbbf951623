"""Who gets past `campaign_view`, and what the rules let them do."""

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse

from campaigns.access import Access, anyone, campaign_view, member, organiser, participant
from campaigns.models import Campaign


@pytest.fixture
def visit(club, rf):
    """The status that a player gets from a page behind a rule."""

    def visit(player, rule, *formats, key=club.campaign.key, **get):
        request = rf.get("/page/", **get)
        request.user = player or AnonymousUser()
        page = campaign_view(rule, *formats)(lambda request, access: HttpResponse())
        try:
            return page(request, key).status_code
        except Http404:
            return 404
        except PermissionDenied:
            return 403

    return visit


def test_each_rule_lets_in_whom_it_says(club, outsider):
    people = [club.organiser.player, club.ann.player, club.spectator.player, outsider, None]
    accesses = [Access.of(club.campaign, player) for player in people]
    assert [organiser(access) for access in accesses] == [True, False, False, False, False]
    assert [participant(access) for access in accesses] == [True, True, False, False, False]
    assert [member(access) for access in accesses] == [True, True, True, False, False]
    assert [anyone(access) for access in accesses] == [True, True, True, False, False]


def test_a_private_campaign_looks_like_one_that_does_not_exist(club, visit, outsider):
    for key in (club.campaign.key, "wrong"):
        assert visit(outsider, anyone, key=key) == 404
        assert visit(None, anyone, key=key) == 302
    assert visit(club.spectator.player, anyone) == 200


def test_seeing_a_campaign_does_not_open_its_organisers_pages(club, visit, outsider):
    Campaign.objects.update(visibility="link")
    assert [visit(player, anyone) for player in (None, outsider)] == [200, 200]
    assert [visit(player, organiser) for player in (None, outsider, club.ann.player)] == [302, 403, 403]
    assert visit(club.organiser.player, organiser) == 200


def test_a_formats_page_is_only_for_that_format(club, visit):
    assert visit(club.ann.player, anyone, "league") == 200
    assert visit(club.ann.player, anyone, "solo") == 404
