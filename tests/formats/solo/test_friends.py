"""Two players in one solo campaign."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns.access import Request
from campaigns.seats import services as seats
from campaigns.services import undo
from formats.solo import services, store
from rules.values import RuleError
from tests.support import Visitor, open_solo, url, words

FOLLOWING = {"HX-Request": "true"}


@pytest.fixture
def solo(owner):
    return open_solo(owner)


@pytest.fixture
def friend(solo, rival):
    seats.join(rival, seats.invite(solo))
    return Visitor(rival)


def removal(solo, player):
    return url("solo-remove-friend", solo.campaign, solo.campaign.seats.get(player=player).pk)


def test_a_friend_joins_by_the_link_and_plays_a_whole_mission(me, solo, rival):
    campaign = solo.campaign
    link = me.send(url("solo-invite", campaign), campaign).context["links"][0].address
    friend = Visitor(rival)
    friend.send(link, name="Ria")
    assert "Ria Remove" in me.text(url("solo-friends", campaign))
    assert link not in friend.get(url("solo-friends", campaign)).text
    assert "Secret case The case is open It begins with an Investigation. Get ready to draw" in friend.text(
        "/"
    )

    friend.send(url("solo-camp", campaign), campaign, dice=3)
    friend.send(url("solo-debrief", campaign), campaign, escorted="True", fallen=[4])
    friend.send(url("solo-fates", campaign), campaign, die_4=6)
    friend.send(url("solo-trade", campaign), campaign, vp=1)
    assert store.load(campaign).vp == 0
    friend.send(url("undo", campaign), campaign)
    assert store.load(campaign).vp == 1
    assert campaign.journal.latest("number").who == "Ria"


def test_a_friend_cannot_delete_publish_invite_or_remove_the_owner(solo, owner, friend):
    routes = ("campaign-delete", "campaign-settings", "solo-invite")
    for address in [*(url(route, solo.campaign) for route in routes), removal(solo, owner)]:
        assert friend.send(address, solo.campaign, name="Mine", visibility="public").status_code == 403


def test_a_spectator_only_watches(solo, rival):
    seats.join(rival, seats.invite(solo, plays=False))
    services.draw(solo)
    for action in (undo, services.roll_here):
        with pytest.raises(PermissionDenied):
            action(Request(solo.campaign, rival))


def test_a_removed_friend_cannot_come_back_by_the_old_link(me, solo, rival, friend):
    link = solo.campaign.invites.get().get_absolute_url()
    me.send(removal(solo, rival), solo.campaign)
    assert friend.get(solo.campaign.get_absolute_url()).status_code == 404
    assert friend.send(link, name="Again").status_code == 404


def test_a_friend_can_leave_and_the_owner_cannot(me, solo, owner, rival, friend):
    assert "needs an organiser" in words(me.send(removal(solo, owner), solo.campaign))
    assert "Secret case" not in words(friend.send(removal(solo, rival), solo.campaign))
    assert solo.campaign.seats.get().player == owner


def test_the_second_of_two_debriefs_changes_nothing(me, solo, friend):
    campaign = solo.campaign
    services.draw(solo, [3])
    shown = me.get(url("solo-debrief", campaign)).context
    form = {"version": shown["version"], "mission": shown["mission"]}
    friend.send(url("solo-debrief", campaign), escorted="True", **form)
    page = words(me.send(url("solo-debrief", campaign), escorted="False", notes="My side of it", **form))
    assert ("Meanwhile: Debriefed" in page, "My side of it" in page) == (True, True)
    assert store.load(campaign).vp == 1


def test_a_debrief_keeps_its_answers_when_the_other_player_acts_in_the_mission(me, solo, rival, friend):
    campaign = solo.campaign
    services.draw(solo, [1])
    address = url("solo-debrief", campaign)
    shown = me.get(address).context
    services.play(Request(campaign, rival), "search", [5])
    answers = {"mission": shown["mission"], "finds": 3, "notes": "Long notes"}
    page = me.send(address, version=shown["version"], **answers)
    assert "Meanwhile: Search a building" in words(page)
    assert (page.context["form"]["finds"].value(), store.load(campaign).vp) == ("3", 0)
    me.send(address, version=page.context["version"], **answers)
    assert store.load(campaign).vp == 3


def test_pages_follow_only_when_there_is_a_second_player(me, solo, rival):
    def following():
        pages = [me.get(url(route, solo.campaign)) for route in ("campaign", "solo-camp")]
        services.draw(solo)
        briefing = me.get(url("solo-briefing", solo.campaign, 1))
        undo(solo)
        return ["every 1500ms" in page.text for page in pages] + [briefing.context["live"]]

    assert following() == [False] * 3
    seats.join(rival, seats.invite(solo))
    assert following() == [True] * 3


def test_a_following_page_whose_step_has_passed_goes_on_to_the_next(me, solo, friend):
    campaign = solo.campaign
    briefing = url("solo-briefing", campaign, 1)
    services.draw(solo)
    assert me.get(url("solo-camp", campaign) + "?seen=1", headers=FOLLOWING)["HX-Redirect"] == briefing
    undo(solo)
    assert me.get(briefing + "?seen=1", headers=FOLLOWING)["HX-Redirect"] == campaign.get_absolute_url()


def test_an_open_debrief_comes_back_with_the_marks_made_since(me, solo, friend):
    campaign = solo.campaign
    services.draw(solo, [3])
    address = url("solo-debrief", campaign)
    table = url("solo-table", campaign, 1)
    friend.send(table, tap="mark:own-4:out")
    friend.send(table, tap="mark:own-5:out")
    shown = me.get(address).context
    friend.send(table, tap="back")
    friend.send(table, tap="mark:own-1:out")
    typed = {"mission": shown["mission"], "escorted": "True", "notes": "Long notes", "overrule": "on"}
    page = me.send(address, campaign, seen=shown["seen"], fallen=[4, 5], **typed)
    assert "Taken back: Stormtrooper 5 is out. Inquisitor is out." in words(page)
    form = page.context["form"]
    assert [form[name].value() for name in ("escorted", "notes", "fallen")] == [
        "True",
        "Long notes",
        ["1", "4"],
    ]
    assert store.load(campaign).sortie.debrief is None
    me.send(address, campaign, seen=page.context["seen"], fallen=[1, 4], **typed)
    assert store.load(campaign).sortie.debrief.fallen == (1, 4)


def test_a_tap_that_lands_as_the_debrief_is_filed_stops_it(solo, friend):
    services.draw(solo, [3])
    friend.send(url("solo-table", solo.campaign, 1), tap="mark:own-1:out")
    with pytest.raises(RuleError, match="just gone on"):
        services.report(solo, {"escorted": True}, seen=0)


@pytest.mark.parametrize("route", ["solo-notes", "solo-debrief"])
def test_the_second_to_write_notes_keeps_his_text_and_sees_the_others(me, solo, rival, friend, route):
    campaign = solo.campaign
    services.draw(solo, [3])
    address = url(route, campaign, 1) if route == "solo-notes" else url(route, campaign)
    opened_at = me.get(address).context["version"]
    services.write_notes(Request(campaign, rival), 1, "<i>Hers")
    typed = {"mission": "1/whispers-in-the-dark", "escorted": "True", "notes": "Mine"}
    page = me.send(address, version=opened_at, **typed)
    assert (page.redirect_chain, page.context["form"]["notes"].value()) == ([], "Mine")
    assert "&lt;i&gt;Hers" in page.text
    assert store.load(campaign).sortie.notes == "<i>Hers"
    me.send(address, version=page.context["version"], **typed)
    assert store.load(campaign).sortie.notes == "Mine"


def test_the_notes_of_the_second_debrief_go_on_to_the_notes_form(me, solo, rival, friend):
    services.draw(solo, [3])
    address = url("solo-debrief", solo.campaign)
    shown = me.get(address).context
    services.report(Request(solo.campaign, rival), {"escorted": True}, notes="Hers")
    page = me.send(address, version=shown["version"], mission=shown["mission"], notes="Mine")
    assert page.request["PATH_INFO"] == url("solo-notes", solo.campaign, 1)
    assert (page.context["form"]["notes"].value(), page.context["saved_notes"]) == ("Mine", "Hers")


def test_notes_for_a_mission_that_was_undone_are_shown_in_a_message(me, solo):
    services.draw(solo, [3])
    address = url("solo-notes", solo.campaign, 1)
    opened_at = me.get(address).context["version"]
    undo(solo)
    assert "in case you need them: Mine" in words(me.send(address, version=opened_at, notes="Mine"))


def test_an_invitation_says_who_made_it(solo, owner, rival, friend):
    solo.campaign.seats.filter(player=rival).update(organises=True)
    to_watch = seats.invite(Request(solo.campaign, rival), plays=False)
    to_play = seats.invite(solo)
    assert f"{owner} invites you to join as a player" in Visitor().text(to_play.get_absolute_url())
    assert f"{rival} invites you to join as a spectator" in Visitor().text(to_watch.get_absolute_url())
