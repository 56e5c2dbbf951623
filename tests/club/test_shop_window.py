"""What a visitor is shown first, and what a pasted link shows: leaders, veterans, reports and their pictures."""

import io
import re

import pytest
from PIL import Image

from alerts import services as alerts
from campaigns import services as campaigns
from campaigns.matches import deeds
from campaigns.matches import services as matches
from campaigns.matches.briefings import briefing_of
from campaigns.models import Report
from campaigns.reports import services as reports
from club import identity
from club.models import Club
from club.news import keeping
from club.news.famous import Famous
from club.news.models import KeptPreview
from club.news.templatetags.news import veterans_strip
from formats.league import services as leagues
from formats.no_rest import services as no_rest
from pictures.models import Picture
from players.models import Site
from rosters import services as rosters
from rosters.demo import sample
from rules.deeds import BEST_FIGURE, Deeds
from tests.club.playing import ladder, play
from tests.news.test_banners import tags
from tests.news.test_feed import items
from tests.pictures.support import flag, give, give_portrait
from tests.support import Visitor, open_war, url, words
from tests.veterans.league import League


@pytest.fixture
def spring(owner, rival, make_player):
    """Its one game was won by `rival`, whose first figure has a photo, three kills and an award."""
    league = League(owner, rival, make_player("bob"), "kill-team", "Spring", "public")
    game = league.play()
    deeds.record(league.organiser, game.pk, {0: [Deeds(key=league.keys[0], kills=3, honours=(BEST_FIGURE,))]})
    give_portrait(rival, league.keys[0])
    return league


def test_the_leader_and_the_best_veteran_are_on_show_until_that_is_undone(spring):
    stranger = Visitor()
    assert "Spring Champion: Ann" in stranger.text("/")
    for page in ("/", "/players/rival/"):
        [best] = stranger.get(page).context["veterans"]
        assert (best.url, best.career.split()) == (spring.page(), ["1", "game", "·", "3", "kills"])
        assert f"★ {BEST_FIGURE}" in stranger.text(page)
        assert stranger.get(best.face)["Content-Type"] == "image/jpeg"
    campaigns.undo(spring.organiser)
    assert [stranger.get(page).context["veterans"] for page in ("/", "/players/rival/")] == [[], []]


def test_an_award_is_a_line_under_its_games_result(spring):
    *others, result = items(spring.campaign)
    assert [line.url for line in result.lines] == [spring.page()]
    assert [(item.kind, item.lines) for item in others] == [("ending", ()), ("leader", ())]
    assert f"{result.lines[0].name}: Figure of the match" in Visitor().text(url("news", spring.campaign))
    emblem = url("news-face", spring.campaign, spring.other_seat.pk, spring.enemies[0])
    assert Visitor().get(emblem).content != Visitor().get(f"{emblem}?dark").content


def test_a_veteran_and_a_report_preview_as_themselves_unless_they_are_private(spring):
    reports.write(spring.organiser, None, "The bridge", "It was *close*.", [flag()])
    report = url("report", spring.campaign, Report.objects.get().pk)
    page = Visitor().get(report).text
    assert page.index("<h1>The bridge</h1>") < page.index("Photo 1 from") < page.index("<em>close</em>")

    shown = tags(Visitor(), report)
    assert shown["title"] == "The bridge" and shown["description"].endswith("It was close.")
    size = Image.open(io.BytesIO(Visitor().get(shown["image"]).getvalue())).size
    assert size == (int(shown["image:width"]), int(shown["image:height"]))
    shown = tags(Visitor(), spring.page())
    assert "3 kills" in shown["description"] and Picture.objects.get().key in shown["image"]

    campaigns.describe(spring.organiser, "Spring", "private")
    member = Visitor(spring.organiser.player)
    assert tags(member, report) == tags(member, spring.page()) == tags(member, "/profile/")


def test_a_rosters_photo_previews_it_and_its_player_and_claims_no_size(owner):
    roster = rosters.create(owner, sample("kill-team", "Lancers"), shared=True, listed=True, colour="teal")
    give(owner, Picture.Kind.ROSTER, roster.key)
    for page in (roster.get_absolute_url(), "/players/owner/"):
        shown = tags(Visitor(), page)
        assert Picture.objects.get().key in shown["image"] and "image:width" not in shown
    assert f'<path fill="{roster.shown_colour.light}"' in Visitor().get("/players/owner/").text


def test_the_club_has_one_wide_picture_which_follows_its_name(db):
    pictures = set()
    for name in ("Embers", "Ashes"):
        Club.objects.update_or_create(id=1, defaults={"name": name})
        identity.read_again()
        address = tags(Visitor(), "/")["image"]
        assert tags(Visitor(), "/missions/")["image"] == address
        pictures.add(Visitor().get(address).content)
    assert [Image.open(io.BytesIO(picture)).size for picture in pictures] == [(1200, 630)] * 2
    assert KeptPreview.objects.count() == 1


def test_a_wars_leader_is_whoever_would_win_today(owner, rival):
    """No one wins without Combat, however many points they have elsewhere."""
    war = open_war(owner, rival, games=5)
    for aspect, result in (("combat", "win"), ("supply-chain", "loss"), ("supply-chain", "loss")):
        no_rest.begin(war, aspect)
        matches.amend(war, war.campaign.matches.latest("pk").pk, {"result": result})
    assert "leader" not in [item.kind for item in items(war.campaign)]
    assert keeping.news_of(war.campaign).standing == "In the lead: owner, by double in Combat"


def test_an_invitation_is_a_step_but_shows_no_more_of_a_private_campaign_than_its_name(owner, rival):
    request = ladder(owner, name="Hush", visibility="private", guests=["Gus"])
    play(request, owner, "Gus", result=None)
    alerts.invite(request, [rival])
    page = Visitor(rival).get("/")
    assert "Answer an invitation Hush" in words(page)
    assert "Gus" not in page.text and request.campaign.key not in page.text
    alerts.accept(rival, request.campaign)
    assert "Nothing is waiting on you" in Visitor(rival).text("/")


def test_an_open_league_counts_games_and_a_rivals_games_have_scores(owner, rival):
    request = ladder(owner, rival)
    play(request, owner, rival)
    home, away = request.campaign.seats.order_by("pk")
    second = leagues.log_game(request, away.pk, home.pk, "take-and-hold")
    assert "Ladder · Game 2" in str(briefing_of(second))
    assert "Round 1" not in Visitor(owner).text("/")
    matches.amend(request, second.pk, {"held_0": 1, "held_1": 4, "routed": "neither"})
    meetings = Visitor().text(f"/players/owner/games/?rival={second.pk}")
    assert re.search(r"Won Take and Hold Ladder · \d+\s\w+\s\d+ 4–1", meetings)


def test_sign_in_offers_an_account_only_to_someone_who_can_have_one(db):
    assert "Create an account" not in Visitor().text("/accounts/login/")
    Site.objects.create(open_signup=True)
    assert "Create an account" in Visitor().text("/accounts/login/")


def test_veterans_of_one_name_are_told_apart_by_number():
    figures = [("Trooper", 4), ("Trooper", 5), ("Gunner", 2)]
    best = [
        Famous(1, "key", name, "Ann", "1 game", False, "teal", "/", "/", number) for name, number in figures
    ]
    names = re.findall(r'<a href="/">(.*?)</a>', veterans_strip(best).replace("\xa0", " "))
    assert names == ["Trooper (no. 4)", "Trooper (no. 5)", "Gunner"]
