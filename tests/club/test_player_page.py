"""A player's page: what it counts, who can find it, and what links to it."""

import re

import pytest

from campaigns import services
from campaigns.matches import services as matches
from campaigns.models import KeptGames
from campaigns.rankings import club as rankings
from players.models import Player
from rosters import services as rosters
from rosters.demo import sample
from tests.campaigns.test_rankings import by_the_library
from tests.club.playing import ladder, play, sweep
from tests.support import Visitor, url

PAGE = "/players/owner/"


def links(response):
    return re.findall(r'href="([^"]+)"', response.content.decode())


def test_it_gives_the_record_rating_and_rivals_across_campaigns(owner, rival):
    first, second = ladder(owner, rival, guests=["Gus"]), ladder(owner, rival, name="Second")
    won = play(first, owner, rival)
    drawn = play(first, "Gus", owner, "draw")
    lost = play(second, rival, owner)
    matches.void(first, play(first, owner, "Gus").pk)
    play(first, rival, "Gus")

    text = Visitor().text(PAGE)
    assert "Won 1 Drawn 1 Lost 1 Win rate 33%" in text
    points = by_the_library("owner rival", "Gus owner draw", "rival owner", "rival Gus")["owner"]
    assert f"Kill Team {points} 1–1–1 2 more games to be ranked" in text
    assert "rival 2 games 1–0–1 Gus 1 game 0–1–0" in text
    assert "Second League · Kill Team 0–0–1 Ladder League · Kill Team 1–1–0" in text

    meetings = next(link for link in links(Visitor().get(PAGE)) if "?rival=" in link)
    games = [link for link in links(Visitor().get(meetings)) if link.startswith("/campaigns/")]
    assert games == [lost.get_absolute_url(), won.get_absolute_url()]
    assert drawn.get_absolute_url() in links(Visitor().get(f"{PAGE}games/"))
    assert Visitor().get(f"{PAGE}games/?rival=x").status_code == 404


def test_kept_games_spare_a_first_visit_and_a_correction_shows_before_the_sweep(owner, rival, me):
    leagues = [ladder(owner, rival, game=game) for game in ("kill-team", "kill-team", "scout-team")]
    games = [play(league, owner, rival) for league in leagues]
    unswept = me.text(PAGE)
    sweep()
    rankings._recent.clear()
    assert me.queries(PAGE) == 8
    assert me.text(PAGE) == unswept

    matches.amend(leagues[0], games[0].pk, {"result": "loss"})
    for damage in ({}, {"played": "[]"}):
        KeptGames.objects.update(**damage)
        rankings._recent.clear()
        assert "Won 2 Drawn 0 Lost 1" in me.text(PAGE)


def test_hidden_unseen_closed_and_unknown_players_answer_alike(owner, rival, outsider, make_player):
    leaver, barred = make_player("leaver"), make_player("barred")
    ladder(owner, leaver, barred)
    ladder(rival, visibility="link")
    assert [Visitor().get(f"/players/{name}/").status_code for name in (owner, leaver, barred)] == [200] * 3
    Visitor(owner).send("/profile/", hides_page="on")
    Player.objects.filter(pk=barred.pk).update(is_active=False)
    leaver.delete()

    names = (
        "owner",
        "OWNER",
        "rival",
        "leaver",
        "barred",
        "nobody",
        "%00",
        f"~{rival.pk}",
        "~" + "9" * 30,
        "~²",
    )
    for client in (Visitor(), Visitor(outsider)):
        replies = [client.get(f"/players/{name}/{more}") for name in names for more in ("", "games/")]
        assert {(reply.status_code, reply.content) for reply in replies} == {(404, replies[0].content)}
    assert "only you can see it" in Visitor(owner).text(PAGE)
    assert "No games yet" in Visitor(outsider).text("/players/outsider/")


@pytest.mark.parametrize("username", ["Łukasz", "a.b+c-d_e", "ann@example.org", "..", "games"])
def test_any_username_has_a_page_and_no_link_gives_away_an_email_address(owner, make_player, username):
    player = make_player(username, display_name="Ann")
    request = ladder(owner, player)
    play(request, owner, "Ann")
    ranking = Visitor().get("/rankings/")
    [link] = [link for link in links(ranking) if link.startswith("/players/") and link != PAGE]
    assert "/../" not in link
    page = Visitor().get(link)
    assert "<h1>Ann</h1>" in page.content.decode()
    assert b"example.org" not in ranking.content + page.content
    assert Visitor().get(f"/players/{username.swapcase()}/").content == page.content

    Player.objects.filter(pk=player.pk).update(username="renamed")
    assert Visitor().get(link).status_code == 404
    assert "/players/renamed/" in links(Visitor().get("/rankings/"))


def test_pages_link_to_it_only_where_it_opens(owner, rival, me):
    request = ladder(owner, rival)
    play(request, owner, rival)
    seat = request.campaign.seats.get(player=owner)
    addresses = ["/rankings/", url("seat", request.campaign, seat.pk)]

    def linked(client):
        return [PAGE in links(client.get(address)) for address in addresses]

    assert linked(Visitor()) == [True] * 2
    services.describe(request, "Ladder", "link")
    assert (linked(Visitor()), linked(Visitor(rival))) == ([False] * 2, [True] * 2)
    me.send("/profile/", hides_page="on")
    assert linked(Visitor(rival)) == [False] * 2
    assert PAGE in links(me.get("/profile/"))


def test_a_roster_shared_by_link_is_shown_only_if_its_owner_asks(owner, me):
    roster = rosters.create(owner, sample("recon-squad", "Night Lancers"))
    mark = url("roster-mark", roster)
    for change, status in [
        ({"listed": "yes"}, 404),
        ({"shared": "yes"}, 404),
        ({"listed": "yes"}, 200),
        ({"archived": "yes"}, 404),
        ({"archived": "no"}, 200),
        ({"shared": "no"}, 404),
        ({"shared": "yes"}, 404),
    ]:
        assert me.send(mark, roster, **change).status_code == 200
        page = Visitor().get(PAGE)
        assert (page.status_code, roster.get_absolute_url() in links(page)) == (status, status == 200), change
