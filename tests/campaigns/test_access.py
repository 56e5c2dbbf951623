"""Who gets past `campaign_view`, and what the rules let them do."""

import pytest
from django.contrib.auth.models import AnonymousUser, Permission
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse

from campaigns.access import (
    Access,
    Request,
    anyone,
    asked,
    campaign_view,
    member,
    moved_on,
    organiser,
    participant,
)
from campaigns.matches import services as matches
from campaigns.models import Campaign
from ui.refusals import Stale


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


def test_a_page_that_refreshes_itself_is_sent_again_only_after_a_change(club, visit):
    htmx = {"HX-Request": "true"}
    assert visit(club.ann.player, anyone, data={"seen": club.version}, headers=htmx) == 204
    assert visit(club.ann.player, anyone, data={"seen": club.version - 1}, headers=htmx) == 200
    assert visit(club.ann.player, anyone, data={"seen": club.version}) == 200


@pytest.mark.parametrize(
    ("admin", "is_staff", "has_permission"), [(False, True, True), (True, False, True), (True, True, False)]
)
def test_staff_act_only_through_the_admin_and_with_its_permission(
    club, make_player, admin, is_staff, has_permission
):
    clerk = make_player("clerk", is_staff=is_staff, is_superuser=has_permission)
    with pytest.raises(PermissionDenied):
        matches.void(Request(club.campaign, clerk, admin=admin), club.game.pk)


def test_staff_with_the_permission_need_no_seat(club, make_player):
    clerk = make_player("clerk", is_staff=True)
    clerk.user_permissions.add(Permission.objects.get(codename="change_campaign"))
    matches.void(Request(club.campaign, clerk, admin=True), club.game.pk)
    assert club.last_entry.who == "clerk"


def test_having_no_seat_is_not_holding_the_empty_one(club, outsider):
    assert not Access.of(club.campaign, outsider).acts_for(None)


def test_a_late_submit_to_a_step_that_has_passed_is_told_why(club, rf):
    drawn_at = club.version
    matches.void(club.organiser, club.game.pk)
    club.campaign.refresh_from_db()
    access = Access.of(club.campaign, club.ann.player)
    assert moved_on(rf.get("/page/"), access).url == club.campaign.get_absolute_url()
    with pytest.raises(Stale, match="Voided"):
        moved_on(rf.post("/page/", {"version": drawn_at}), access)
    assert moved_on(rf.post("/page/", {"version": club.version}), access).status_code == 302


def test_only_a_posted_form_has_a_version(club, rf):
    access = Access.of(club.campaign, club.ann.player)
    assert asked(rf.get("/page/"), access) == club.ann
    assert asked(rf.post("/page/"), access).version == 0


def test_staff_are_ordinary_visitors_on_the_site(club, visit, make_player):
    Campaign.objects.update(visibility="public")
    assert visit(make_player("boss", is_staff=True, is_superuser=True), organiser) == 403
