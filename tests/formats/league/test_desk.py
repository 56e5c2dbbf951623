"""The desk of a league that is too big for one page."""

import re
from html import unescape

import pytest

from campaigns.matches import services as matches
from formats.league import rounds
from formats.league.views import desk
from tests.support import Visitor, open_league, undo_button, url, words


@pytest.fixture
def league(owner, monkeypatch):
    """Five tables, two to a page."""
    monkeypatch.setattr(desk, "AT_ONCE", 2)
    request = open_league(owner, 10)
    rounds.pair(request)
    rounds.publish(request)
    return request


@pytest.fixture
def games(league):
    return {game.table: game for game in league.campaign.matches.all()}


@pytest.fixture
def address(league):
    return url("league-desk", league.campaign)


def tables(page):
    return [int(table) for table in re.findall(r'<legend.*\s*<span class="no">(\d+)', page.content.decode())]


def reports(page):
    return [match.table for match in page.context["reported"]]


def draws(*games):
    return {f"g{game.pk}-result": "draw" for game in games}


def press(visitor, page, label, typed=None):
    """Sends the form that has this button, as a browser would."""
    [form] = [form for form in page.content.decode().split("<form") if f"{label}</button>" in form]
    data = dict.fromkeys(re.findall(r'name="(g\d+-\w+)"', form), "")
    action = re.search(r'action="([^"]+)"', form)[1]
    if button := re.search(rf'<button name="(\w+)" formaction="([^"]+)">{label}<', form):
        data[button[1]] = ""
        action = button[2]
    return visitor.send(unescape(action), version=page.context["version"], **data | (typed or {}))


def report(league, game, status="reported"):
    matches.report(league, game.pk, {"result": "win"})
    league.campaign.matches.filter(pk=game.pk).update(status=status)


@pytest.mark.parametrize("filled", [[], [1], [2], [1, 2]])
def test_going_on_saves_first_and_skips_no_table(me, league, games, address, filled):
    page = press(me, me.get(address), "Save and go on", draws(*(games[table] for table in filled)))
    assert tables(page) == [3, 4]
    assert sorted(game.table for game in league.campaign.matches.filter(status="confirmed")) == filled


def test_going_back_saves_too(me, games, address):
    page = press(me, me.get(address), "Save and go on")
    page = press(me, page, "Save and go back", draws(games[3]))
    assert tables(page) == [1, 2]
    assert "Saved 1 result" in words(page)


def test_saved_results_can_be_undone_from_their_message(me, league, games, address):
    page = press(me, me.get(address), "Save the results", draws(games[1], games[2]))
    assert league.campaign.matches.filter(status="confirmed").count() == 2
    page = me.post(*undo_button(page), follow=True)
    assert league.campaign.matches.filter(status="confirmed").count() == 0
    assert tables(page) == [1, 2]


def test_others_reports_make_it_skip_no_table(me, league, games, address):
    page = me.get(address)
    report(league, games[1])
    assert tables(press(me, page, "Save and go on")) == [3, 4]


def test_saving_keeps_its_place_until_only_earlier_tables_are_left(me, games, address):
    page = press(me, me.get(address), "Save and go on")
    page = press(me, page, "Save the results", draws(games[3]))
    assert tables(page) == [4, 5]
    assert tables(press(me, page, "Save the results", draws(games[4], games[5]))) == [1, 2]


def test_a_mistake_stays_on_its_page_and_is_linked_to(me, games, address):
    prefix = f"g{games[2].pk}"
    page = press(me, me.get(address), "Save and go on", {f"{prefix}-vp_0": 3})
    assert tables(page) == [1, 2]
    assert f'marked at <a href="#{prefix}">table 2</a>.' in page.content.decode()
    assert f'id="{prefix}"' in page.content.decode()
    assert tables(press(me, page, "Save the results", draws(games[2]))) == [1, 3]


def test_a_place_that_is_no_place_gives_the_first_page(me, address):
    assert tables(me.get(address, {"round": "x", "table": "²"})) == [1, 2]


def test_an_organiser_who_plays_finds_their_table(me, owner, league, games, address):
    league.campaign.seats.filter(player=owner).update(player=None)
    league.campaign.seats.filter(pk=games[4].home_id).update(player=owner, organises=True)
    link = re.search(r'formaction="([^"]+)">Find me', me.get(address).content.decode())[1]
    page = me.send(unescape(link), league.campaign, find_me="", **draws(games[1]))
    assert tables(page)[0] == 4
    assert b'id="me"' in page.content
    assert "Saved 1 result" in words(page)


@pytest.mark.parametrize("button", [{"find": ""}, {}])  # Enter in the search box names no button
def test_searching_saves_first(me, league, games, address, button):
    page = me.send(address, league.campaign, search="5", **button, **draws(games[1]))
    assert tables(page) == [5]
    assert league.campaign.matches.get(status="confirmed") == games[1]


def test_confirming_saves_first(me, league, games, address):
    report(league, games[5])
    page = me.send(address, league.campaign, confirm=games[5].pk, **draws(games[1]))
    assert "Confirmed the report too." in words(page)
    assert {game.table for game in league.campaign.matches.filter(status="confirmed")} == {1, 5}


def test_a_mistake_holds_up_a_search_and_keeps_both(me, league, games, address):
    page = me.send(address, league.campaign, search="Zed", find="", **{f"g{games[1].pk}-vp_0": 3})
    assert 'value="3"' in page.text
    assert 'value="Zed"' in page.text


def test_a_doubt_is_overruled_table_by_table(me, league, games, address):
    typed = {}
    for game in (games[1], games[2]):
        typed |= {f"g{game.pk}-result": "win", f"g{game.pk}-vp_0": 1, f"g{game.pk}-vp_1": 9}
    ticks = [f"g{games[table].pk}-overrule" for table in (1, 2)]
    page = me.send(address, league.campaign, **typed, **{ticks[0]: "on"})
    assert words(page).count("cannot have won on 1–9") == 1
    assert f'name="{ticks[0]}" value="on" checked>' in page.text
    assert re.search(f'name="{ticks[1]}" value="[0-9a-f]+">', page.text)
    assert not league.campaign.matches.filter(status="confirmed")

    assert "Saved 2 results" in words(
        me.send(address, league.campaign, **typed, **dict.fromkeys(ticks, "on"))
    )
    assert league.campaign.journal.latest("number").text.count("cannot have won on 1–9") == 2


def test_disputes_come_first_and_a_link_leads_to_every_report(me, league, games, address, monkeypatch):
    monkeypatch.setattr(desk, "LISTED", 2)
    for game in games.values():
        report(league, game, "disputed" if game.table == 5 else "reported")
    page = me.get(address)
    assert reports(page) == [5, 1]
    assert "Missing results" not in words(page)
    query = re.search(r'href="([^"#]+)#reports">3 more<', page.content.decode())[1]
    assert reports(me.get(address + query)) == [5, 1, 2, 3, 4]


def test_the_search_finds_a_name_or_a_table(me, games, address):
    for typed in (games[5].home.name, "5", "Table 5"):
        assert 5 in tables(me.get(address, {"search": typed}))
    assert tables(me.get(address, {"search": "1"})) == [1]
    page = me.get(address, {"search": '"><i>'})
    assert "No name or table in round 1 matches" in words(page)
    assert b'"><i>' not in page.content


@pytest.mark.parametrize(
    ("status", "label"),
    [("reported", "Unconfirmed"), ("disputed", "Disputed"), ("confirmed", "Confirmed"), ("void", "Void")],
)
def test_the_search_says_what_became_of_a_game(me, league, games, address, status, label):
    report(league, games[4], status)
    league.campaign.seats.filter(pk=games[4].home_id).update(name="<i>Al")
    for typed in ("al", "4"):
        page = me.get(address, {"search": typed})
        assert re.search(rf"Show everyone 4 <i>Al v P\d+ Round 1\. [^.]+\. {label}", words(page))
        assert b"<i>Al" not in page.content


def test_a_search_lasts_from_page_to_page_until_a_plain_save(me, games, address):
    page = press(me, me.get(address, {"search": "p"}), "Save and go on")
    assert (tables(page), page.context["search"].text) == ([3, 4], "p")
    page = press(me, page, "Save the results", draws(games[3]))
    assert (tables(page), page.context["search"]) == ([1, 2], None)


def test_a_draft_shows_its_notes_and_its_bye(me, owner, monkeypatch):
    monkeypatch.setattr(desk, "AT_ONCE", 2)
    request = open_league(owner, 11)
    draft = rounds.pair(request)
    draft.matches.update(note="")
    draft.matches.filter(table=4).update(note="A rematch.")
    address = url("league-desk", request.campaign)
    page = me.get(address)
    assert [game.table for game in page.context["games"]] == [1, 2, 4, 6]
    assert "All 6 tables" in words(page)
    assert f'href="{address}"' in me.get(url("league-round", request.campaign, 1)).text


def test_players_have_no_link_to_the_desk(league, games, rival):
    league.campaign.seats.filter(pk=games[1].home_id).update(player=rival)
    assert "Desk" not in Visitor(rival).text(url("league-round", league.campaign, 1))


def test_rows_name_their_round_when_two_are_in_play(me, league, games, address):
    assert "Round 1:" not in me.text(address)
    for game in games.values():
        matches.report(league, game.pk, {"result": "win"})
    rounds.pair(league)
    rounds.publish(league)
    extra = matches.add(league, 1, games[1].home_id, games[2].home_id, overrule=True)
    page = me.get(address)
    assert re.findall(r"(\d) Round (\d): P", words(page)) == [("6", "1"), ("1", "2")]
    assert "marked at table 6 of round 1" in words(
        press(me, page, "Save the results", {f"g{extra.pk}-vp_0": 3})
    )
    assert tables(press(me, page, "Save and go on")) == [2, 3]


@pytest.mark.parametrize(
    ("late", "said"),
    [
        ([2], "Table 2 had been reported meanwhile, and was left as reported."),
        ([1, 2], "Table 1 and table 2 had been reported meanwhile, and were left as reported."),
    ],
)
def test_tables_reported_meanwhile_are_named(me, league, games, address, late, said):
    page = me.get(address)
    for table in late:
        report(league, games[table])
    assert said in words(press(me, page, "Save the results", draws(games[1], games[2])))


def test_undo_leads_back_to_the_desk(me, address):
    page = press(me, me.get(address), "Undo")
    assert page.redirect_chain == [(address, 302)]
    assert "Undone: Published round 1" in words(page)
