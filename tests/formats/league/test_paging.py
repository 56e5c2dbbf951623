"""Long standings and pairings: pages, the search and "Find me"."""

import re
from html import unescape

import pytest

from campaigns.seats import services as seats
from campaigns.seats import views as seat_views
from formats.league import paging, rounds
from tests.support import Visitor, open_league, play_round, url


@pytest.fixture
def league(owner, rival, monkeypatch):
    """Seven players, three to a page. The rival plays as P7."""
    monkeypatch.setattr(paging, "PER_PAGE", 3)
    request = open_league(owner, 7)
    request.campaign.seats.filter(name="P7").update(player=rival)
    play_round(request)
    return request


def names(html):
    return re.findall(r"<b>(\w+)</b> <small>", html)


def follow(visitor, address, html, label):
    query = re.search(rf'href="(\?[^"#]*)[^"]*">{label}<', html)[1]
    return visitor.get(address + unescape(query)).content.decode()


def test_an_order_holds_from_page_to_page(league, me):
    address = url("league-standings", league.campaign)
    page = follow(me, address, me.get(address).content.decode(), "Player")
    assert names(page) == ["P1", "P2", "P3"]
    page = follow(me, address, page, "Next")
    assert names(page) == ["P4", "P5", "P6"]
    page = follow(me, address, page, "Player")
    assert names(page) == ["P7", "P6", "P5"]
    assert len(names(follow(me, address, page, "All 7, to print"))) == 7
    assert "Find me" not in page


def test_find_me_leaves_a_search_and_keeps_the_order(league, rival):
    player, address = Visitor(rival), url("league-standings", league.campaign)
    page = player.get(address, {"search": " p2", "sort": "name"}).content.decode()
    assert names(page) == ["P2"]
    page = follow(player, address, page, "Find me")
    assert names(re.search(r'<tr id="me".*?</tr>', page)[0]) == ["P7"]


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("Élodie", "elodie"),
        ("Łukasz Żółć", "lukasz zolc"),
        ("Åsa Ørn", "ASA ORN"),
        ("O'Brien", "O’Brien"),
        ("O´Brien", "O'Brien"),
        ("Ann O’Neill", "o'n"),
    ],
)
def test_searching_and_sorting_overlook_accents_and_apostrophes(league, me, name, typed):
    seats.change(league, league.campaign.seats.get(name="P4").pk, name)
    for query in ({"search": typed}, {"sort": "name"}):
        assert name in unescape(me.get(url("league-standings", league.campaign), query).content.decode())


def test_a_search_that_finds_no_one_says_so_and_stays_text(league, me):
    page = me.get(url("league-standings", league.campaign), {"search": '"><i>', "sort": '"><i>', "page": "x"})
    assert b"No name has" in page.content
    assert b'"><i>' not in page.content


def test_pairings_are_paged_and_searched_too(league, rival):
    player, address = Visitor(rival), url("league-round", league.campaign, 1)
    page = player.get(address).content.decode()
    assert page.count("/games/") == 3
    assert player.get(address, {"search": "p3"}).content.count(b"/games/") == 1
    assert "P7" in re.search(r'<li id="me".*?</li>', follow(player, address, page, "Find me"))[0]
    assert player.queries(address) == 6


def test_people_come_a_page_at_a_time(league, me, monkeypatch):
    monkeypatch.setattr(seat_views, "SEATS_PER_PAGE", 5)
    page = me.text(url("people", league.campaign) + "?page=2")
    assert re.findall(r"P\d", page) == ["P6", "P7"]


def test_adding_players_says_who_and_goes_to_their_page(league, me, monkeypatch):
    monkeypatch.setattr(seat_views, "SEATS_PER_PAGE", 8)
    address = url("people", league.campaign)
    eighth = me.send(address, league.campaign, name="Ann")
    assert eighth.context["page"].number == 1
    ninth = me.send(address, league.campaign, name="<i>Al\n\nBo")
    assert ninth.context["page"][0].name == "<i>Al"
    assert b"Added &lt;i&gt;Al and Bo." in ninth.content
    many = me.send(address, league.campaign, name="\n".join("CDEFGHIJKL"))
    assert b"Added C, D, E, F, G, H, I, J and 2 more." in many.content


def test_the_big_screen_ticks_off_settled_tables(league, me):
    rounds.pair(league)
    rounds.publish(league)
    page = me.get(url("league-screen", league.campaign)).content.decode()
    page = re.sub(r'<span class="flash colour-\w+">(\w+)</span>', r"\1", page)
    assert len(re.findall(r'<li><span class="no">\d</span> P\d v P\d</li>', page)) == 3
    assert len(re.findall(r'<li class="muted">.* P\d \(bye\) <svg', page)) == 1


def test_names_stay_text_in_every_list(league, me):
    league.campaign.seats.filter(name="P1").update(name="<i>Al")
    league.campaign.journal.update(who="<i>Al", text="<i>Al")
    play_round(league)
    draft = rounds.pair(league)
    bye = draft.matches.get(away=None)
    if bye.home.name == "<i>Al":  # a bye has no row on the desk
        rounds.swap(league, bye.home_id, draft.matches.get(table=1).home_id)
    rounds.publish(league)
    routes = [("campaign",), ("league-standings",), ("league-round", 1), ("league-desk",), ("journal",)]
    routes.append(("league-screen",))
    for route, *arguments in routes:
        page = me.get(url(route, league.campaign, *arguments), {"all": 1}).content
        assert b"<i>Al" not in page
        assert b"&lt;i&gt;Al" in page
