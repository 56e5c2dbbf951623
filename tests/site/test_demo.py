"""The demo club."""

from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from campaigns.models import Campaign, Enlistment, Match, Report
from club.demo import clock, members
from club.demo.rounds import round_due
from club.models import Club
from config.demo import clubhouse, fill_site
from pictures.models import Picture
from players.models import Invitation, Player
from tests.alerts.club import asking
from tests.news.test_feed import items
from tests.support import Visitor, url


def test_the_club_meets_on_thursdays_outside_the_holidays_whatever_day_it_is(monkeypatch):
    for days in range(366 * 7):
        today = datetime(2026, 1, 1, 12, tzinfo=UTC) + timedelta(days=days)
        monkeypatch.setattr(clock, "today", lambda today=today: today)
        nights = [clock.club_night(ago) for ago in range(2, -4, -1)]
        assert nights == sorted(set(nights)) and {night.strftime("%a") for night in nights} == {"Thu"}
        assert nights[2] + timedelta(days=1) < today < round_due(1, 1) < nights[4]
        dated = {f"{day:%d %b}" for day in (*nights, round_due(1, 1), round_due(0, 1))}
        assert not dated & {"24 Dec", "25 Dec", "26 Dec", "31 Dec", "01 Jan"}


def test_the_clock_is_put_right():
    started = timezone.now()
    with clock.at(started - timedelta(days=9)):
        assert timezone.now() < started
    assert timezone.now() >= started


@pytest.fixture
def started(monkeypatch):
    """A Friday, on which last night's games have not been written up, with the holidays just ahead."""
    today = datetime(2025, 12, 19, 12, tzinfo=UTC)
    monkeypatch.setattr(clock, "today", lambda: today)
    with clock.at(today):
        yield today


def test_the_demo_is_a_club_with_a_past_and_a_future(make_player, started):
    password = fill_site()
    assert fill_site() is None

    [demo] = [player for player in Player.objects.all() if player.has_usable_password()]
    assert (demo.username, demo.check_password(password)) == ("demo", True)
    assert set(Player.objects.values_list("is_staff", "is_superuser", "email")) == {(False, False, "")}
    assert not Invitation.objects.exists()
    assert not Enlistment.objects.filter(accepted=False).exists()

    past, present = (Campaign.objects.get(name=name) for name in ("The Drowned Docks", "Low Tide"))
    assert past.next_season == present.key
    assert "Ines wins" in Visitor().text(past.get_absolute_url())
    assert "Went back for one more." in Visitor().text(url("memorial", present))
    assert "Roll for your figures" in Visitor(demo).text(present.get_absolute_url())
    rolls = Visitor(demo).text(url("experience-team", present, present.seats.get(player=demo).pk))
    assert "has earned an advance" in rolls and "fell in round" in rolls
    for game in Match.objects.filter(campaign__in=[past, present]):
        if game.counts:
            assert game.when < game.first_result < min(started, game.when + timedelta(hours=3))
        else:
            assert game.when > started
    # Each tells of a game that ended 3–2, and says who won it.
    reports = Report.objects.filter(match__isnull=False).order_by("created")
    assert {tuple(sorted(report.match.result.vp)) for report in reports} == {(2, 3)}
    won = [report.match.seats[report.match.result.winner] == report.seat for report in reports]
    assert won == [False, True, False, True, True]

    front = Visitor().get("/").text
    assert url("banner", present, present.banner_id).removesuffix(".jpg") in front
    assert url("scenery", Campaign.objects.get(name="Frontier Recon"), "day") in front
    assert 'og:image" content="http://testserver/preview.jpg?v=' in front

    # Its campaigns and veterans are not all alike.
    assert Campaign.objects.filter(visibility="public").exclude(seats__player=demo).exists()
    solo = Campaign.objects.get(name="Ashes of the Underhive")
    assert len({item.when.date() for item in items(solo)}) == 4
    assert "kills" in Visitor().text(url("honours", solo))
    tam = next(item.url for item in items(present) if item.headline == "Tam Sallow is dead")
    assert "First to every crate" in Visitor().text(tam) and Visitor().get(tam).context["totals"].objectives

    steps = [step.title for _, step in Visitor(demo).get("/").context["to_do"]]
    assert "Roll for your figures" in steps and "The league is open" not in steps
    assert "Answer an invitation The Quayside Cup" in Visitor(demo).text("/")
    assert {"You play Marguerite", "A reminder from Marguerite"} < set(asking(demo))
    assert "Marguerite invites you to play" in Visitor(demo).text("/inbox/")


def test_an_owners_own_club_is_kept(make_player):
    Club.objects.create(name="Ours")
    clubhouse.furnish(members.account(members.SECRETARY))
    assert (Club.objects.get().name, Picture.objects.count()) == ("Ours", 0)
