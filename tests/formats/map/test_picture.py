"""What is seen of a map campaign: its front page, its territories' pages, the big screen, poster and link picture."""

import html
import io
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from PIL import Image
from pypdf import PdfReader

from campaigns.matches import services as matches
from campaigns.models import Campaign
from campaigns.reports import services as reports
from formats.map import brief, challenging, editing, rounds
from formats.map.brief import brief_state_of
from tests.formats.map import playing
from tests.support import Visitor
from ui.addresses import address

HOSTILE = '<i>"&#[x]$*'


def labels(client, url):
    """The accessible names of the map's links, by their addresses."""
    page = client.get(url).content.decode()
    links = re.findall(r'<a href="([^"]+)"[^>]* class="hex[^>]* aria-label="([^"]+)"', page)
    return {html.unescape(link): html.unescape(label) for link, label in links}


def win(request, name, result="win"):
    match = playing.challenge(request, name)
    playing.settle(request, match, result)
    return match, match.challenge.territory


def page(request, route="campaign", *arguments):
    return address(route, request.campaign.key, *arguments)


def test_each_territory_is_a_link_that_says_how_it_stands(club):
    _, won = win(club.request, "Cy")
    contested = playing.challenge(club.request, "Bo").challenge.territory
    said = labels(club.ada.web, page(club.request))
    home = club.campaign.territories.get(home_of=club.ada.seat)

    assert len(said) == club.campaign.territories.count()
    assert said[home.get_absolute_url()] == f"{home}, Fort. Home of Ada."
    assert "Held by Cy." in said[won.get_absolute_url()]
    assert said[contested.get_absolute_url()].endswith(" Contested.")
    beside = [
        each
        for each in club.campaign.territories.exclude(pk=contested.pk)
        if each.hex.distance(home.hex) == 1
    ]
    targets = {link for link, label in said.items() if label.endswith("You can challenge for it.")}
    assert targets == {each.get_absolute_url() for each in beside}


def test_an_organiser_sees_the_targets_of_a_player_with_no_account(club, me):
    assert "Cy can challenge for" in me.text(page(club.request))
    assert "Cy can challenge for" not in club.ada.web.text(page(club.request))


def test_before_it_begins_the_map_has_spare_homes(owner, me):
    said = labels(me, page(playing.founded(owner, 4))).values()
    assert sum(label.endswith("A spare home.") for label in said) == 4


@pytest.mark.parametrize(
    ("at", "whose"),
    [("0", "Unclaimed"), *((at, "Held by Ada") for at in ("1", "99", "-1", "x", "²", "9" * 5000))],
)
def test_the_history_needs_no_script(owner, me, at, whose):
    request = playing.begun(owner)
    _, territory = win(request, "Ada")
    assert whose in labels(me, f"{page(request)}?at={at}")[territory.get_absolute_url()]


def test_pages_read_the_same_board_as_actions(club, wait):
    for name, result in (("Ada", "win"), ("Bo", "loss"), ("Cy", "draw")):
        win(club.request, name, result)
    rounds.end_round(club.request)
    playing.challenge(club.request, "Ada")
    accepted = playing.challenge(club.request, "Bo")
    club.campaign.challenges.filter(match=accepted).update(accepted=True)
    wait(15)
    matches.void(club.request, playing.challenge(club.request, "Cy").pk)
    challenging.challenge(club.request, club.ada.seat.pk, None, club.bo.seat.pk)

    whole = playing.state(club.request).board
    assert {game.state for game in whole.challenges} == {"played", "ignored", "lapsed", "off", "waiting"}
    assert sorted(brief_state_of(club.campaign).board.challenges) == sorted(whole.challenges)


def test_a_territory_tells_its_story_and_keeps_it_when_removed(club, wait):
    lapsed = playing.challenge(club.request, "Ada")
    wait(15)
    match, territory = win(club.request, "Ada")
    reports.write_about(club.request, match.pk, "Over the wall", "We had one ladder.")

    text = club.bo.web.text(territory.get_absolute_url())
    assert text.index(f"Ada claimed {territory}.") < text.index(
        f"challenge to {lapsed.away} lapsed, unanswered."
    )
    assert "Held by Ada" in text
    assert "Over the wall" in text

    editing.remove_territory(club.request, territory.pk)
    text = club.bo.web.text(territory.get_absolute_url())
    assert "No longer on the map" in text
    assert f"Ada beat {match.away}." in text
    assert territory.get_absolute_url() not in labels(club.bo.web, page(club.request))


def test_another_campaigns_territory_is_not_found(owner, me):
    first, second = playing.founded(owner), playing.founded(owner, name="Other")
    assert me.get(page(first, "map-territory", second.campaign.territories.first().pk)).status_code == 404


def test_the_rules_have_the_campaigns_own_numbers(owner, me):
    request = playing.founded(owner, challenge_days=5, confirm_days=1, round_days=9, goal=8, catch_up=False)
    text = me.text(page(request, "map-rules"))
    for words in (
        "5 days to play a challenge",
        "1 day to answer a report",
        "Each round has 9 days",
        "holds 8 territories",
        "turned off",
    ):
        assert words in text
    assert re.findall(r"(\d+) days?", text) == ["5", "1", "9"]


def test_each_plus_on_the_map_to_edit_leads_to_a_form(owner, me):
    said = labels(me, page(playing.founded(owner, 2), "map-edit"))
    additions = [link for link, label in said.items() if label.startswith("Add a territory")]
    assert len(said) - len(additions) == 10
    assert {me.get(link).status_code for link in additions} == {200}


def test_the_end_names_the_winner(owner, me):
    request = playing.begun(owner, rounds=1)
    win(request, "Bo")
    rounds.end_round(request)
    text = me.text(page(request))
    assert "Bo wins" in text
    assert "Print the poster" in text


def test_hostile_names_stay_text_on_every_page_and_the_poster(owner, me):
    request = playing.founded(owner, name=HOSTILE, alliances=(HOSTILE, "Others"))
    playing.seats.add_players(request, [HOSTILE, "Bo", "Cy"])
    rounds.begin(request)
    request.campaign.territories.update(name=HOSTILE)
    _, territory = win(request, HOSTILE)
    playing.challenge(request, "Bo")

    routes = ("campaign", "map-games", "map-rules", "map-screen", "map-posters", "map-edit")
    seat = page(request, "seat", playing.seat(request, HOSTILE).pk)
    for url in (*(page(request, route) for route in routes), territory.get_absolute_url(), seat):
        content = me.get(url).content.decode()
        assert "&lt;i&gt;" in content
        assert '<i>"' not in content, url
    [sheet] = PdfReader(io.BytesIO(me.get(page(request, "map-poster", "a4")).content)).pages
    assert HOSTILE in sheet.extract_text()


@pytest.mark.parametrize(("paper", "points"), [("letter", 612), ("a3", 842)])
def test_a_poster_for_twelve_is_one_page(owner, me, paper, points):
    request = playing.begun(owner, 12)
    [sheet] = PdfReader(io.BytesIO(me.get(f"{page(request, 'map-poster', paper)}?plain").content)).pages
    assert round(sheet.mediabox.width) == points
    printed = sheet.extract_text()
    assert all(name in printed for name in playing.NAMES)
    assert me.get(page(request, "map-poster", "a0")).status_code == 404


def test_a_links_picture_shows_the_map_as_it_stands(owner):
    request = playing.begun(owner)
    Campaign.objects.update(visibility="public")

    def shown():
        url = re.search(r'og:image"\s+content="([^"]+)"', Visitor().get(page(request)).content.decode())[1]
        return url, Image.open(io.BytesIO(Visitor().get(url).content)).crop((640, 0, 1200, 600)).tobytes()

    first_url, first_map = shown()
    playing.challenge(request, "Ada")  # which changes none of the picture's words
    second_url, second_map = shown()
    assert second_url != first_url
    assert second_map != first_map


def test_queries_do_not_grow_with_the_campaign(owner, me):
    def queries(players):
        request = playing.begun(owner, players)
        territories = [win(request, name)[1] for name in playing.NAMES[: players - 1]]
        played = request.campaign.matches.earliest("pk")
        waiting = playing.challenge(request, playing.NAMES[players - 1])
        urls = [page(request), territories[0].get_absolute_url(), page(request, "map-screen")]
        urls += [waiting.get_absolute_url(), played.get_absolute_url(), page(request, "map-desk")]
        counts = []
        for url in urls:
            me.get(url)
            brief._recent.clear()  # as an action would
            with CaptureQueriesContext(connection) as made:
                me.get(url)
            counts.append(len(made))
        return counts

    assert queries(2) == queries(8) == [11, 12, 9, 10, 14, 10]


def test_the_poster_keeps_a_long_name_whole_and_marks_a_dropout(owner, me):
    request = playing.founded(owner, 7, alliances=("Crown", "Rebels"))
    names = ["Sam", "Bo", "Samir", "Cy", "Zoë", "Di", "Maximilian Featherstonehaugh"]
    playing.seats.add_players(request, names)
    rounds.begin(request)
    for name in ("Bo", "Cy", "Di"):
        playing.seats.set_dropped(request, playing.seat(request, name).pk, True)
    [sheet] = PdfReader(io.BytesIO(me.get(page(request, "map-poster", "a4")).content)).pages
    printed = sheet.extract_text().replace("\u200b", "")
    assert "Featherstonehaugh" in printed
    assert "(dropped out)" in printed
    front = me.get(page(request, "campaign")).text
    assert front.count(' dropped"') == 3
    assert "their land divided by their number of players" in front
