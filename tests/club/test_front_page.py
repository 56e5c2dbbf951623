"""The club's front page, and the owner's settings for it."""

import io
import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError
from django.utils import timezone
from PIL import Image

from campaigns import listing, services
from campaigns.matches import services as matches
from campaigns.models import Photo
from campaigns.reports import services as reports
from club import identity
from club.models import Club, KeptStep
from formats.league import dates, rounds
from players.models import Site
from tests.club.playing import ladder, play, sweep
from tests.support import Visitor, open_league, play_round, url, words


def picture(size=(1600, 1200)):
    content = io.BytesIO()
    Image.effect_noise(size, 20).convert("RGB").save(content, "JPEG")
    return SimpleUploadedFile("photo.jpg", content.getvalue())


@pytest.fixture
def boss(make_player):
    return Visitor(make_player("boss", is_superuser=True))


def test_a_new_site_says_how_to_begin(boss, me):
    assert "by invitation" in Visitor().text("/")
    Site.objects.create(open_signup=True)
    assert "Create an account" in Visitor().text("/")
    assert "Set up the club" in boss.text("/")
    assert "ready-made one" in me.text("/")
    assert "Set up the club" not in me.text("/")


def test_the_owner_names_the_club_on_every_page(boss):
    name = 'Ash & <b>"Ember"'
    saved = boss.send("/site/club/", name=name, welcome="We *play* <script>.", joining="Thursdays.")
    assert name in words(saved)
    front = Visitor().get("/").content.decode()
    assert "<em>play</em> &lt;script&gt;" in front
    assert "Thursdays." in front
    escaped = "Ash &amp; &lt;b&gt;&quot;Ember&quot;"
    other = Visitor().get("/missions/").content.decode()
    for place in (f"· {escaped}</title>", f"<span>{escaped}</span>", f'site_name" content="{escaped}"'):
        assert place in other
    assert Visitor().get("/manifest.webmanifest").json()["name"] == name


def test_the_emblem_is_set_kept_and_removed_and_a_bad_one_loses_no_words(boss):
    refused = boss.send("/site/club/", name="Embers", emblem=SimpleUploadedFile("a.jpg", b"no"))
    assert "is not a JPEG" in words(refused)
    assert 'value="Embers"' in refused.content.decode()

    boss.send("/site/club/", name="Embers", emblem=picture((300, 200)))
    boss.send("/site/club/", name="Ashes")
    emblem = identity.the_club().emblem_url
    assert f'src="{emblem}"' in Visitor().get("/").content.decode()
    assert Image.open(io.BytesIO(Visitor().get(emblem).content)).size == (300, 300)  # whole, with margins

    boss.send("/site/club/", name="Ashes", **{"emblem-remove": "on"})
    assert Visitor().get(emblem).status_code == 404
    assert Visitor().get("/").content.decode().count('<svg class="crest') == 2  # the header has it too


def test_another_process_hears_of_a_change_soon_and_survives_a_lost_database(db, monkeypatch):
    clock = [0]
    monkeypatch.setattr(identity, "monotonic", lambda: clock[0])
    monkeypatch.setattr(identity, "FRESH_FOR", 5)
    identity.read_again()
    Club.objects.create(name="Embers")
    assert str(identity.the_club()) == "Outrider"
    clock[0] = 5
    assert str(identity.the_club()) == "Embers"

    def lost(*arguments):
        raise OperationalError

    monkeypatch.setattr(identity, "tuples", lost)
    clock[0] = 10
    assert str(identity.the_club()) == "Embers"


def test_coming_games_are_the_soonest_first_and_never_a_draft_or_a_played_one(owner):
    request = ladder(owner, guests=["Soon", "Later", "Missed", "Done"])
    for name, days in (("Missed", -3), ("Later", 9), ("Soon", 2)):
        game = play(request, owner, name, result=None)
        request.campaign.matches.filter(pk=game.pk).update(starts=timezone.now() + timedelta(days=days))
    play(request, owner, "Done")
    draft = open_league(owner, 2)
    services.describe(draft, "Drafted", "public")
    rounds.pair(draft)
    dates.plan(draft, timezone.now() + timedelta(days=5), every=7, rounds=1)
    page = Visitor().get("/")
    assert [(fixture.title, bool(fixture.starts)) for fixture in page.context["fixtures"]] == [
        ("owner v Soon", True),
        ("Round 1, pairings to come", True),
        ("owner v Later", True),
        ("owner v Missed", False),
    ]
    assert "owner v Missed To be arranged · Ladder" in words(page)


@pytest.mark.parametrize("swept", [False, True])
def test_a_dated_round_is_coming_until_its_games_are_published(owner, me, swept):
    starts = timezone.now() + timedelta(days=2)
    public, private = open_league(owner, 4), open_league(owner, 4)
    services.describe(public, "Autumn", "public")
    dates.plan(public, starts, every=7, rounds=2)
    dates.plan(private, starts - timedelta(days=7), every=6, rounds=3)  # its first has gone by

    def coming(client):
        if swept:
            sweep()
        return re.findall(r"Round (\d), pairings to come .*? · (\w+)", client.text("/"))

    assert coming(me) == [("2", "Secret"), ("1", "Autumn")]
    rounds.pair(public)
    assert coming(Visitor()) == [("1", "Autumn")]
    assert " v " not in Visitor().text("/")
    rounds.publish(public)
    assert coming(Visitor()) == [("2", "Autumn")]


def test_a_report_shows_a_small_photo_that_is_as_private_as_its_campaign(owner):
    request = ladder(owner)
    reports.write(request, None, "The bridge", "It was *close*. See [this](http://example.org).", [picture()])
    photo = Photo.objects.get()
    small = url("small-photo", request.campaign, photo.pk)
    page = Visitor().get("/")
    assert "The bridge It was close. See this." in words(page)
    assert f'href="{url("report", request.campaign, photo.report_id)}"' in page.text
    assert f'src="{small}"' in page.content.decode()
    content = Visitor().get(small).content
    assert Image.open(io.BytesIO(content)).size == (600, 400)
    assert len(content) < photo.file.size / 5

    other = ladder(owner)
    services.describe(request, "Ladder", "private")
    assert Visitor().get(small).status_code == 302
    assert Visitor().get(url("small-photo", other.campaign, photo.pk)).status_code == 404


@pytest.mark.parametrize("swept", [False, True])
def test_a_finished_campaign_is_a_past_season_until_that_is_undone(owner, me, swept):
    request = open_league(owner, 2, rounds=1)
    services.describe(request, "Autumn", "public")
    play_round(request)
    if swept:
        sweep()
    for client in (me, Visitor()):
        assert "Autumn" in client.text("/").partition("Past seasons")[2]
    services.undo(request)
    for client in (me, Visitor()):
        assert "Autumn" in client.text("/")
        assert "Past seasons" not in client.text("/")


def test_kept_steps_spare_a_first_visit_and_are_never_out_of_date(owner, rival, me):
    leagues = [ladder(owner, rival) for _ in range(3)]
    game = play(leagues[0], owner, rival, result=None)
    unswept = me.text("/")
    sweep()
    listing._recent.clear()
    assert (me.queries("/"), Visitor().queries("/")) == (5, 4)
    assert me.text("/") == unswept

    matches.report(leagues[0], game.pk, {"result": "win"})
    assert "Play rival" in unswept
    assert "Play rival" not in me.text("/")
    sweep()
    right = me.text("/")
    KeptStep.objects.update(step="{")
    assert me.text("/") == right


def test_a_time_zone_that_the_sweeps_machine_lacks_holds_up_no_campaign(owner, rival):
    older = ladder(owner, name="Older").campaign
    latest = ladder(owner, rival).campaign
    rival.time_zone = "Nowhere/Yet"
    rival.save()
    sweep()
    assert KeptStep.objects.filter(campaign=older).count() == 2
    assert KeptStep.objects.get(seat=latest.seats.get(player=rival).pk).time_zone == ""


def test_only_an_empty_sites_owner_is_asked_if_they_play_alone(make_player):
    host = make_player("host", is_superuser=True)
    assert "Playing alone?" in Visitor(host).text("/")
    open_league(host, 2)
    assert "Playing alone?" not in (page := Visitor(host).text("/"))
    assert "give it a name, an emblem and a welcome" in page
