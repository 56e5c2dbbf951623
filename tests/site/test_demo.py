"""The demo club."""

from datetime import timedelta

from django.utils import timezone

from campaigns.models import Campaign, Enlistment, Match, Report
from club.demo import members
from club.models import Club
from config.demo import clubhouse, fill_site
from pictures.models import Picture
from players.models import Invitation, Player
from tests.support import Visitor, url


def test_the_demo_is_a_club_with_a_past_and_a_future(make_player):
    started = timezone.now()
    password = fill_site()
    assert timezone.now() >= started  # the clock has been put right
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
    assert url("scenery", Campaign.objects.get(name="Midwinter Recon"), "day") in front
    emblem = Picture.objects.get(kind="emblem")
    assert f'og:image" content="http://testserver{url("club-emblem", emblem)}"' in front
    assert "og:image:width" not in front  # an emblem is square


def test_an_owners_own_club_is_kept(make_player):
    Club.objects.create(name="Ours")
    clubhouse.furnish(members.account(members.SECRETARY))
    assert (Club.objects.get().name, Picture.objects.count()) == ("Ours", 0)
