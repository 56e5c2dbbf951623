"""A campaign's banner, story and link preview."""

import html
import io
import re
from urllib.request import ProxyHandler, build_opener
from xml.etree import ElementTree

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from campaigns import banners
from campaigns import services as campaigns
from campaigns.matches import services as matches
from campaigns.models import Campaign
from campaigns.reports import services as reports
from campaigns.seats import services as seats
from club.news import previews
from club.news.models import KeptPreview
from formats.league import next_season
from jobs import heavy
from outlets.files.document import export
from outlets.files.reading import import_campaign
from pictures.models import Picture
from rules.scenery.painting import LIGHTS, painting
from rules.scenery.skylines import SETTINGS
from tests.pictures.support import GREEN, flag, middle_of
from tests.processes import shared_env
from tests.support import Visitor, open_league, open_solo, play_round, url, words

STORY = "# The Gap\n\nThe relay went **silent**. <script>x</script>"


def tags(client, address):
    found = re.findall(
        r'<meta property="og:([\w:]+)" content="([^"]*)"', client.get(address, follow=True).text
    )
    return {name: html.unescape(content) for name, content in found}


def banner_on(client, campaign):
    return re.search(
        r'<header class="banner">.*?<img class="\w+" src="([^"]+)"',
        client.get(url("campaign", campaign)).text,
        re.S,
    )[1]


@pytest.fixture
def league(owner, me):
    league = open_league(owner, 2)
    me.send(url("story-edit", league.campaign), league.campaign, story=STORY, photo=flag(1400, 700))
    league.campaign.refresh_from_db()
    return league


def test_scenery_is_the_same_for_a_key_and_differs_by_key_light_and_setting():
    drawings = [painting(key, light, setting) for key in "ab" for light in LIGHTS for setting in SETTINGS]
    assert len(set(drawings)) == len(drawings)
    assert painting("a", "day") == painting("a", "day")
    assert all(ElementTree.fromstring(drawing).tag.endswith("svg") for drawing in drawings)


def test_a_solo_campaign_is_drawn_in_its_setting(owner, me):
    campaign = open_solo(owner).campaign  # on a barracks world
    assert me.get(banner_on(me, campaign)).text == painting(campaign.key, "day", "barracks")


def test_the_story_and_banner_are_shown_kept_by_undo_and_removed(league, me):
    campaign = league.campaign
    play_round(league)
    campaigns.undo(league)
    assert "The relay went silent. <script>x</script>" in me.text(url("campaign", campaign))
    story = me.get(url("story", campaign)).text
    assert "<h2>The Gap</h2>" in story and "<strong>silent</strong>" in story and "<script>x" not in story
    photo = banner_on(me, campaign)
    assert middle_of(me.get(photo).content) == GREEN

    me.send(url("story-edit", campaign), campaign, story="", **{"photo-remove": "on"})
    assert "/scenery/" in banner_on(me, campaign) and "Read the story" not in me.text(
        url("campaign", campaign)
    )
    assert me.get(photo).status_code == 404 and not Picture.objects.exists()


def test_a_refused_form_keeps_what_was_typed_and_changes_nothing(league, me):
    campaign, address = league.campaign, url("story-edit", league.campaign)
    seen = campaign.version
    page = me.send(address, campaign, story="Mine", photo=SimpleUploadedFile("notes.jpg", b"no photo"))
    assert "notes.jpg" in words(page) and "Mine" in words(page)
    assert "at most 10000" in words(me.send(address, campaign, story="x" * 10_001))
    banners.decorate(league, "Theirs")
    page = me.send(address, campaign, story="Mine", version=seen)
    assert "Meanwhile: Wrote the story." in words(page) and "Mine" in words(page)
    assert Campaign.objects.get().story == "Theirs"


def test_both_go_into_a_file_and_the_next_season_and_outlast_the_original(league, owner, me):
    copy = import_campaign(owner, export(league), "copy")
    season = next_season.start(league, "Next", []).campaign
    campaigns.delete(league)
    for campaign in (copy, season):
        campaign.refresh_from_db()
        assert campaign.story == STORY
        assert middle_of(me.get(banner_on(me, campaign)).content) == GREEN


def test_a_banner_goes_with_its_uploaders_account(league, owner, rival):
    seats.join(rival, seats.invite(league))
    reports.write(league, None, "Ours", "", [flag()])
    assert Visitor(rival).get(url("link-preview", league.campaign)).status_code == 200
    owner.delete()
    assert not Picture.objects.exists() and not KeptPreview.objects.exists()
    assert "/photos/" not in Visitor(rival).get(url("news", league.campaign)).text
    assert "/scenery/" in banner_on(Visitor(rival), league.campaign)


def test_a_link_shows_the_banner_and_leader_at_an_address_that_follows_them(league):
    campaign, stranger = league.campaign, Visitor()
    campaigns.describe(league, 'The #[Cup] "<&>"', "link")
    [game] = play_round(league)
    before = tags(stranger, url("campaign", campaign))
    assert game.home.name in before["description"]
    assert tags(stranger, url("league-standings", campaign)) == before
    picture = stranger.get(before["image"]).content
    image = Image.open(io.BytesIO(picture))
    assert image.size == (1200, 630) == (int(before["image:width"]), int(before["image:height"]))
    assert image.getpixel((600, 50))[1] > 200  # the banner's green stripe

    banners.decorate(league, "Another story")
    assert tags(stranger, url("campaign", campaign))["image"] == before["image"]
    matches.amend(league, game.pk, {"result": "loss"})
    after = tags(stranger, url("campaign", campaign))
    assert game.away.name in after["description"] and after["image"] != before["image"]
    assert stranger.get(after["image"]).content != picture


def test_a_visitor_cannot_have_the_picture_made_twice_nor_on_a_web_thread(league, monkeypatch):
    campaigns.describe(league, "Cup", "public")
    address, stranger, made = url("link-preview", league.campaign), Visitor(), []
    monkeypatch.setattr(previews, "_draw", lambda *shown: made.append(shown) or b"picture")
    with monkeypatch.context() as on_the_web:
        on_the_web.setattr(previews, "is_web_thread", lambda: True)
        with pytest.raises(heavy.HandOver):
            stranger.get(address)
    assert not made
    stranger.get(address)
    monkeypatch.setattr(previews, "is_web_thread", lambda: True)
    assert {stranger.get(address, {"v": number}).content for number in range(3)} == {b"picture"}
    assert len(made) == 1


def test_a_real_server_makes_the_picture_in_a_child_and_keeps_it(transactional_db, league, processes):
    campaigns.describe(league, "Cup", "public")
    server = processes.serve(env=shared_env())
    with build_opener(ProxyHandler({})).open(server.url + url("link-preview", league.campaign)) as reply:
        picture = reply.read()
    assert Image.open(io.BytesIO(picture)).getpixel((600, 50))[1] > 200  # the banner's green stripe
    assert bytes(KeptPreview.objects.get().jpeg) == picture


def test_nothing_shows_once_a_campaign_is_private(league, me, outsider):
    campaign = league.campaign
    campaigns.describe(league, campaign.name, "public")
    addresses = [banner_on(me, campaign), tags(me, url("campaign", campaign))["image"], url("news", campaign)]
    for address in addresses[:2]:
        assert "private" in Visitor().get(address)["Cache-Control"]
    campaigns.describe(league, campaign.name, "private")
    for address in addresses:
        assert Visitor().get(address)["Location"].startswith("/accounts/login/")
        assert Visitor(outsider).get(address).status_code == 404
    for client in (me, Visitor()):
        assert not re.search(f"Secret|{campaign.key}", str(tags(client, url("campaign", campaign))))
