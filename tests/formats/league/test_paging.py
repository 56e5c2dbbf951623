"""Long standings and pairings: pages, the search and "Find me"."""

import re
from html import unescape

import pytest

from formats.league import cache, paging, rounds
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
    return re.findall(r">(\w+)</a><small>", html)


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
    league.campaign.seats.filter(name="P4").update(name=name)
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
    assert player.queries(address) == 7


def test_names_stay_text_in_every_list(league, me):
    league.campaign.seats.filter(name="P1").update(name="<i>Al")
    league.campaign.journal.update(who="<i>Al", text="<i>Al")
    play_round(league)
    rounds.pair(league)
    rounds.publish(league)
    routes = [("campaign",), ("league-standings",), ("league-round", 1), ("league-desk",), ("journal",)]
    for route, *arguments in routes:
        page = me.get(url(route, league.campaign, *arguments), {"all": 1}).content
        assert b"<i>Al" not in page
        assert b"&lt;i&gt;Al" in page or route == "league-desk"  # a bye has no row there


def test_only_so_many_rows_are_remembered(owner, monkeypatch):
    monkeypatch.setattr(cache, "_recent", {})
    monkeypatch.setattr(cache, "BIG", 2)
    monkeypatch.setattr(cache, "KEPT_ROWS", 10)
    campaigns = [open_league(owner, 3).campaign for _ in range(3)]  # four seats each
    cache.viewed(campaigns)
    assert list(cache._recent) == [campaign.stamp for campaign in campaigns[1:]]
