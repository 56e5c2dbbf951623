"""The way from a roster's page back to the campaign that it was made for."""

import html
import re

import pytest

from campaigns.matches import services as matches
from campaigns.models import Round, Seat
from campaigns.seats import services as seats
from rosters import services as rosters
from rosters.demo import sample
from rules.roster import Roster
from tests.support import Visitor, open_league, open_solo, play_round, ready_retinue, url, words

GAME = "recon-squad"
OFFER = re.compile(r'action="([^"]+/enlist/)".*?name="version" value="(\d+)"', re.DOTALL)


@pytest.fixture
def league(owner, rival):
    """The rival organises. The owner and P1, who has no account, play."""
    request = open_league(rival, 1, GAME, rounds=1)
    seats.join(owner, seats.invite(request))
    return request


@pytest.fixture
def seat(league, owner):
    return league.campaign.seats.get(player=owner)


@pytest.fixture
def squad(owner):
    return rosters.create(owner, sample(GAME, "Ash Patrol"))


def too_small():
    squad = sample(GAME, "Too few")
    return squad.but(units=(squad.units[0].but(figures=squad.units[0].figures[:1]),))


def offers(visitor, roster):
    page = visitor.get(roster.get_absolute_url()).content.decode()
    return [(html.unescape(address), version) for address, version in OFFER.findall(page)]


def take_offer(visitor, roster):
    [(address, version)] = offers(visitor, roster)
    return visitor.send(address, roster=roster.key, version=version)


def test_one_tap_enlists_and_returns_to_the_campaign(me, league, seat, squad):
    assert "Enlist in Secret league" in me.text(squad.get_absolute_url())
    page = take_offer(me, squad)
    assert page.redirect_chain[-1][0] == league.campaign.get_absolute_url()
    assert "Enlisted Ash Patrol." in words(page)
    assert (seat.enlistment.name, seat.enlistment.accepted) == ("Ash Patrol", True)
    assert offers(me, squad) == []


def test_a_second_tap_changes_nothing(me, league, squad):
    [(address, version)] = offers(me, squad)
    for _ in range(2):
        me.send(address, roster=squad.key, version=version)
    assert league.campaign.journal.filter(text__contains="enlisted").count() == 1


def test_an_organiser_is_led_to_accept_their_own_illegal_roster(me, owner, league, seat):
    league.campaign.seats.update(organises=True)
    page = words(take_offer(me, rosters.create(owner, too_small())))
    assert "until you accept it, below" in page
    assert "Accept it, on the record" in page


def test_an_illegal_roster_waits_for_an_organiser_and_can_be_replaced(me, owner, league, seat, squad):
    illegal = rosters.create(owner, too_small())
    assert "it would be flagged until it is accepted" in me.text(illegal.get_absolute_url())
    assert "flagged as not legal until an organiser accepts it" in words(take_offer(me, illegal))
    assert not seat.enlistment.accepted
    assert "has Too few as your roster. This would replace it." in me.text(squad.get_absolute_url())

    Round.objects.create(campaign=league.campaign, number=1)
    matches.add(league, 1, seat.pk, league.campaign.seats.get(name="P1").pk)
    assert offers(me, squad) == []


def test_an_empty_roster_names_the_campaign_and_has_no_button(me, owner, league):
    page = me.text(rosters.create(owner, Roster(game=GAME, name="New")).get_absolute_url())
    assert "Secret league is waiting for your roster" in page
    assert "Enlist in" not in page


@pytest.mark.parametrize("flag", ["preview", "archived"])
def test_only_a_roster_in_use_is_offered(me, owner, league, flag):
    assert offers(me, rosters.create(owner, sample(GAME, "x"), **{flag: True})) == []


@pytest.mark.parametrize("change", [{"plays": False}, {"dropped": True}])
def test_only_a_seat_that_plays_is_offered(me, seat, squad, change):
    Seat.objects.filter(pk=seat.pk).update(**change)
    assert offers(me, squad) == []


def test_other_games_solo_campaigns_and_finished_ones_are_not_offered(me, owner, league, squad):
    open_solo(owner)
    assert offers(me, rosters.create(owner, ready_retinue())) == []
    assert len(offers(me, squad)) == 1
    play_round(league)
    assert offers(me, squad) == []


def test_a_shared_roster_does_not_name_its_owners_campaigns(owner, outsider, league, squad):
    rosters.mark(owner, squad, shared=True)
    for visitor in (Visitor(), Visitor(outsider)):
        assert "Secret league" not in visitor.text(squad.get_absolute_url())


def test_a_roster_made_to_replace_another_is_offered(me, owner, league, seat, squad):
    take_offer(me, squad)
    me.get(url("seat-enlist", league.campaign, seat.pk))
    newer = rosters.create(owner, sample(GAME, "Second thoughts"))
    assert offers(me, squad) == []
    assert "Enlisted Second thoughts." in words(take_offer(me, newer))
    assert offers(me, newer) == []


def test_an_organiser_is_led_back_to_the_seat_that_they_act_for(rival, league):
    organiser = Visitor(rival)
    absent = league.campaign.seats.get(name="P1")
    organiser.get(url("seat-enlist", league.campaign, absent.pk))
    roster = rosters.create(rival, sample(GAME, "For P1"))
    assert "Enlist for P1 in Secret league" in organiser.text(roster.get_absolute_url())
    assert take_offer(organiser, roster).redirect_chain[-1][0] == url("seat", league.campaign, absent.pk)

    organiser.get(url("seat-enlist", league.campaign, absent.pk))
    league.campaign.seats.filter(player=rival).delete()
    assert offers(organiser, rosters.create(rival, sample(GAME, "Too late"))) == []


def test_offers_add_no_queries_until_a_campaign_changes(me, owner, rival, league, squad):
    seats.join(owner, seats.invite(open_league(rival, 1, GAME)))
    assert me.queries(squad.get_absolute_url()) <= 10
    assert me.queries(squad.get_absolute_url()) <= 9  # one looks for catalogues, and one for its dead
    assert len(offers(me, squad)) == 2
