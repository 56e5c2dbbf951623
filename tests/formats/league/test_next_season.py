import pytest

from alerts.models import PersonalInvite
from campaigns import services
from campaigns.access import Request
from campaigns.models import Campaign
from campaigns.seats import services as seats
from formats.league import next_season
from formats.league import services as league
from formats.league.state import settings_of
from rules.league import Requisition
from tests.support import Visitor, at_once, open_league, play_round, url, words


@pytest.fixture
def winter(owner, rival, make_player):
    """P1 and P2 have no account, rival plays, Helper organises too, and Watcher watches."""
    request = open_league(owner, 2, "kill-team", rounds=1, cut=0, minutes=75, confirm_after=48)
    services.describe(request, "Winter League", "private", "Tuesdays at seven")
    seats.join(rival, seats.invite(request), "The Rival")
    for name in ("Helper", "Watcher"):
        seats.join(make_player(name), seats.invite(request, plays=False))
    seats.change(request, seat(request, "Helper").pk, "Helper", organises=True)
    request.campaign.refresh_from_db()
    return request


def seat(request, name):
    return request.campaign.seats.get(name=name)


def start(client, request, without=(), **data):
    """Sends the form as it is offered."""
    address = url("league-next-season", request.campaign)
    offered = client.get(address).context["form"].initial
    unticked = [seat(request, name).pk for name in without]
    ticked = [pk for pk in offered["seats"] if pk not in unticked]
    return client.post(address, {"name": offered["name"], "seats": ticked, **data}, follow=True)


def newest():
    return Campaign.objects.latest("pk")


def roles(campaign):
    return set(campaign.seats.values_list("name", "player__username", "organises", "plays", "dropped"))


def test_it_copies_the_rules_and_brings_the_people(me, winter, rival):
    play_round(winter)
    rules = settings_of(winter.campaign).but(check_in=True, requisition=Requisition(win=7, bye="nothing"))
    league.set_settings(winter, rules.but(closed=True))
    page = start(me, winter)

    season = newest()
    assert "Started Winter League 2. Invited 1 player. Carried over 3 seats." in words(page)
    assert (season.game, season.visibility, season.about) == ("kill-team", "private", "Tuesdays at seven")
    assert settings_of(season) == rules
    assert season.seed != winter.campaign.seed
    assert not season.rounds.exists()
    assert roles(season) == {
        ("owner", "owner", True, False, False),
        ("Helper", "Helper", True, False, False),
        ("P1", None, False, True, False),
        ("P2", None, False, True, False),
    }
    assert list(season.personal_invites.values_list("player", "name")) == [(rival.pk, "The Rival")]


def test_those_who_are_unticked_or_dropped_out_are_left_behind(me, winter):
    league.set_dropped(winter, seat(winter, "P2").pk, True)
    start(me, winter, without=["The Rival", "Helper"])
    assert {name for name, *_ in roles(newest())} == {"owner", "P1"}
    assert not PersonalInvite.objects.exists()


@pytest.mark.parametrize("plays", [True, False])
def test_the_organiser_keeps_their_name_and_may_sit_the_season_out(me, winter, plays):
    seats.change(winter, seat(winter, "owner").pk, "Boss", plays=True)
    seats.add_players(winter, ["owner"])
    start(me, winter, without=[] if plays else ["Boss"])
    assert {("Boss", "owner", True, plays, False), ("owner", None, False, True, False)} <= roles(newest())


def test_a_bad_form_makes_nothing(me, winter, owner):
    elsewhere = open_league(owner, 1).campaign.seats.get(name="P1")
    assert "required" in words(start(me, winter, name=" "))
    assert "not one of the available choices" in words(start(me, winter, seats=[elsewhere.pk]))
    assert Campaign.objects.count() == 2


def test_a_league_has_one_next_season_until_that_is_deleted(me, winter, owner):
    start(me, winter, without=["Helper"])
    address = url("league-next-season", winter.campaign)
    for again in (me.get(address, follow=True), me.post(address, {"name": "Other"}, follow=True)):
        assert "started already" in words(again)
        assert again.context["campaign"] == newest()
    told = Visitor(seat(winter, "Helper").player).text(address)
    assert "Another organiser has started" in told and "League 2" not in told
    assert Campaign.objects.count() == 2

    services.delete(Request(newest(), owner))
    start(me, winter, name="Spring League")
    assert newest().name == "Spring League"


@pytest.mark.django_db(transaction=True)
def test_two_taps_at_once_make_one_season(transactional_db, winter):
    first, second = at_once(*[lambda: next_season.start(winter, "Next", [])] * 2)
    assert first.campaign == second.campaign
    assert {first.is_new, second.is_new} == {True, False}


@pytest.mark.parametrize("visibility", ["private", "link", "public"])
def test_the_seasons_link_to_each_other_for_those_who_may_see_both(me, winter, owner, outsider, visibility):
    start(me, winter)
    old, new = winter.campaign, newest()
    assert "Next season: Winter League 2" in me.text(old.get_absolute_url())
    assert "Last season: Winter League" in me.text(new.get_absolute_url())

    for shown, other in [(old, new), (new, old)]:
        services.describe(Request(shown, owner), shown.name, "public")
        services.describe(Request(other, owner), "Elsewhere", visibility)
        for client in (Visitor(), Visitor(outsider)):
            page = client.get(shown.get_absolute_url()).content.decode()
            assert (other.key in page) == ("Elsewhere" in page) == (visibility == "public")


def test_it_is_offered_to_organisers_and_leads_the_page_once_the_league_is_over(me, winter, rival):
    home = winter.campaign.get_absolute_url()
    assert "Next season" in me.text(home) and "Play again" not in me.text(home)
    play_round(winter)
    for address in (home, url("league-desk", winter.campaign)):
        assert "Play again" in me.text(address)
        assert me.text(address).count("Start next season") == 1
    assert "Start next season" not in Visitor(rival).text(home)

    before = me.queries(home)
    start(me, winter)
    assert "Next season: Winter League 2" in me.text(home)
    assert me.queries(home) == before + 2


def test_neither_journal_names_the_other_season(me, winter):
    start(me, winter, name="Spring")
    assert "Spring" not in me.text(url("journal", winter.campaign))
    assert "Winter" not in me.text(url("journal", newest()))
