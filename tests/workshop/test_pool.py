"""Leaving the book's missions out of a league's pool, and what becomes of the pool."""

import json

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services as campaigns
from campaigns.access import Request
from campaigns.mission_pool import play_of
from campaigns.models import Campaign
from campaigns.seats import services as seats
from formats.league import next_season, rounds
from outlets.files import document
from outlets.files.reading import import_campaign
from rules.values import RuleError
from tests.support import Visitor, open_league, url, words
from tests.workshop.writing import blank_editor, filled, write
from workshop import copies, pool
from workshop.content import SCENARIO, slug_for

LEGION = {"intercept-signals", "bunker-assault", "close-the-pocket"}


def in_pool(campaign):
    return {mission.slug for mission in play_of(Campaign.objects.get(pk=campaign.pk)).for_two}


@pytest.fixture
def league(owner):
    return open_league(owner, 12)


@pytest.fixture
def own(league, owner):
    work = write(owner, blank_editor(SCENARIO, "legion-recon"))
    copies.share(league, work)
    return work


def test_a_mission_that_is_left_out_is_neither_rolled_nor_offered(me, league, own):
    campaign = league.campaign
    me.send(url("campaign-workshop", campaign), do="built-in")
    assert "bunker-assault" not in me.get(url("league-desk", campaign)).text
    with pytest.raises(RuleError, match="no such mission"):
        rounds.pair(league, "bunker-assault")
    assert {game.prepared.slug for game in rounds.pair(league).matches.all()} == {slug_for(own.key)}


def test_a_game_keeps_a_mission_that_is_left_out_later(me, league):
    campaign = league.campaign
    game = rounds.pair(league, "bunker-assault").matches.first()
    rounds.publish(league)
    pool.choose_built_in(league, ["close-the-pocket"])
    page = me.get(url("match-set-up", campaign, game.pk))
    assert 'value="bunker-assault" selected' in page.text
    assert "intercept-signals" not in page.text
    me.send(url("match-set-up", campaign, game.pk), campaign, mission="bunker-assault")
    assert "Bunker Assault" in me.text(game.get_absolute_url())


def test_a_double_tap_is_one_change_and_undo_takes_it_back(league):
    for _ in range(2):
        pool.choose_built_in(league, ["close-the-pocket"])
    assert in_pool(league.campaign) == {"close-the-pocket"}
    campaigns.undo(league)
    assert in_pool(league.campaign) == LEGION


def test_the_pool_cannot_be_emptied(me, league, own):
    page = url("campaign-workshop", league.campaign)
    pool.choose_built_in(league, [])
    assert "leave the pool empty" in words(me.send(page, do=f"remove {own.key}"))
    pool.choose_built_in(league, ["bunker-assault"])
    copies.set_added(league, own.key, False)
    assert "leave the pool empty" in words(me.send(page, do="built-in"))
    assert in_pool(league.campaign) == {"bunker-assault"}


def test_a_player_reads_the_pool_and_cannot_change_it(league, rival):
    seats.join(rival, seats.invite(league))
    pool.choose_built_in(league, ["close-the-pocket"])
    assert "Bunker Assault Left out" in Visitor(rival).text(url("campaign-workshop", league.campaign))
    with pytest.raises(PermissionDenied):
        pool.choose_built_in(Request(league.campaign, rival), LEGION)


def test_a_file_carries_the_pool_and_an_empty_one_is_the_books(league, rival):
    pool.choose_built_in(league, ["close-the-pocket"])
    league.campaign.refresh_from_db()
    file = json.loads(document.export(league))
    assert in_pool(import_campaign(rival, json.dumps(file).encode(), "whole")) == {"close-the-pocket"}
    file["campaign"]["missions_left_out"] = sorted(LEGION)
    assert in_pool(import_campaign(rival, json.dumps(file).encode(), "edited")) == LEGION


def test_next_season_starts_with_the_pool_but_not_its_offers(league, own, rival):
    seats.join(rival, seats.invite(league))
    offer = write(rival, filled(blank_editor(SCENARIO, "legion-recon"), {"name": "Only offered"}))
    copies.share(Request(league.campaign, rival), offer)
    pool.choose_built_in(league, ["close-the-pocket"])
    season = next_season.start(league, "Next", []).campaign
    assert in_pool(season) == in_pool(league.campaign) == {"close-the-pocket", slug_for(own.key)}
    assert season.workshop_copies.count() == 1
