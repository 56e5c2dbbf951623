"""Every page of a campaign has the navigation, with one place marked."""

import html
import re
from itertools import product

from django.test import RequestFactory
from django.urls import resolve

from campaigns import places
from campaigns.access import Access, organiser
from campaigns.models import Campaign
from campaigns.templatetags.navigation import campaign_navigation
from tests.site import world as worlds
from tests.support import Visitor, open_league, open_solo, open_war, play_round, url

FULL_SCREEN = {"match-table", "solo-table", "league-screen", "map-screen"}


def navigation(response):
    found = re.findall(r'<nav class="places".*?</nav>', response.text)
    assert len(found) == 1, response.request["PATH_INFO"]
    return found[0]


def links(response):
    anchors = re.findall(r'<a href="([^"]+)".*?<span>(.*?)</span>', navigation(response))
    return {html.unescape(name): address for address, name in anchors}


def marked(response):
    """A place that is a tab only in a wide window is drawn twice."""
    return sorted(set(re.findall(r"aria-current=.*?<span>(.*?)</span>", navigation(response))))


def tabs(response):
    """Those on a phone, and those that a wide window adds."""
    row = navigation(response).partition("<details>")[0]
    anchors = re.findall(r"<a ([^>]*)>.*?<span>(.*?)</span>", row)
    return [
        [name for attributes, name in anchors if ("if-wide" in attributes) == wide] for wide in (False, True)
    ]


def test_every_page_of_every_format_has_the_same_navigation_and_one_place_marked(owner, rival):
    world = worlds.build(owner, rival)
    me, seen = Visitor(owner), {}
    for name, pattern in worlds.routes():
        if not pattern.startswith("campaigns/<slug:key>/"):
            continue
        address = worlds.address(world, name, pattern)
        addresses = {address}
        for other in (world.solo, world.war):  # routes that every format has
            there = address.replace(world.league.campaign.key, other.campaign.key)
            addresses.add(there.replace(f"games/{world.game.pk}/", f"games/{world.battle.pk}/"))
        for address in addresses:
            page = me.get(address)
            if page.status_code != 200 or "html" not in page["Content-Type"]:
                continue
            campaign = f"/campaigns/{address.split('/')[2]}/"
            if name in FULL_SCREEN:
                assert 'class="places"' not in page.text and f'href="{campaign}' in page.text
            else:
                assert len(marked(page)) == 1, address
                seen.setdefault(campaign, []).append(links(page))
    assert sum(len(pages) >= 12 for pages in seen.values()) == 5
    for pages in seen.values():
        assert all(page == pages[0] for page in pages)


def test_every_place_lets_in_whoever_is_shown_it(owner, rival):
    world = worlds.build(owner, rival, "public")
    requests = (world.solo, world.war, world.league, world.kill_team)
    for player, request in product((owner, rival, None), requests):
        me = Visitor(player)
        offered = links(me.get(request.campaign.get_absolute_url()))
        assert ("Settings and sharing" in offered) == (player == owner)
        for name, address in offered.items():
            page = me.get(address)
            assert page.status_code == 200, (player, name)
            if b'class="places"' in page.getvalue():
                assert marked(page) == [name]


def test_a_page_below_a_place_marks_it(owner):
    league = open_league(owner, 2)
    [game] = play_round(league)
    campaign, me = league.campaign, Visitor(owner)
    assert marked(me.get(game.get_absolute_url())) == ["Games"]
    assert marked(me.get(url("league-round", campaign, 1))) == ["Games"]
    assert marked(me.get(url("seat", campaign, game.home_id))) == ["People"]
    assert marked(me.get(url("seat-edit", campaign, campaign.seats.get(player=owner).pk))) == ["My page"]
    discord = me.get(url("campaign-discord", campaign))
    assert '<span>More<i class="unseen">: Settings and sharing</i></span>' in navigation(discord)


def test_spare_room_goes_to_honours_then_the_story_then_ones_own_page(owner, rival):
    league, war, solo = (
        open_league(owner, 2).campaign,
        open_war(owner, rival).campaign,
        open_solo(owner).campaign,
    )
    Campaign.objects.update(visibility="public", story="Once.")
    first = ["Overview", "Standings", "Games", "News"]
    me = Visitor(owner)
    assert tabs(Visitor().get(league.get_absolute_url())) == [[*first, "Honours"], ["Story"]]
    assert tabs(me.get(league.get_absolute_url())) == [[*first, "Desk"], ["Honours", "Story"]]
    assert tabs(me.get(war.get_absolute_url())) == [
        ["Overview", "Reports", "News", "Honours", "Story"],
        ["My page"],
    ]
    assert tabs(me.get(solo.get_absolute_url())) == [["Overview", "Ledger", "News", "Honours", "Story"], []]
    menu = navigation(me.get(league.get_absolute_url())).partition("<details>")[2]
    assert re.findall(r'"kicker">(.*?)<', menu) == ["Players and figures", "To read", "Playing", "Organising"]
    assert "<span>Honours</span>" in menu  # for a phone


def test_games_shows_the_latest_round_and_the_way_to_the_others(owner):
    league, me = open_league(owner, 4), Visitor(owner)
    assert "No game has been set yet." in me.text(url("league-games", league.campaign))
    play_round(league)
    latest = play_round(league)
    page = me.get(url("league-games", league.campaign))
    assert page.context["games"] == latest
    assert url("league-round", league.campaign, 1) in page.text


def test_an_app_adds_a_place_to_every_format_for_no_query(
    owner, rival, monkeypatch, django_assert_num_queries
):
    monkeypatch.setattr("campaigns.navigation.ADDED", added := [])
    monkeypatch.setattr(places, "ADDED", added)
    places.add_place(places.Place("<Chat>", "campaign-discord", "organising", shown=organiser))
    open_solo(owner), open_war(owner, rival), open_league(owner, 2)
    Campaign.objects.update(visibility="public")
    for campaign in Campaign.objects.all():
        request = RequestFactory().get(campaign.get_absolute_url())
        request.resolver_match = resolve(request.path)
        for player in (owner, rival):
            access = Access.of(campaign, player)
            with django_assert_num_queries(0):
                drawn = campaign_navigation({"access": access, "request": request})
            assert ("&lt;Chat&gt;" in drawn) == (player == owner)
