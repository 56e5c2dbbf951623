"""Founding a map campaign, its players' homes, and the organiser's edits (rulings M1 and M8)."""

from collections import Counter

import pytest
from django.urls import reverse

from campaigns import services as campaigns
from campaigns.models import Campaign
from campaigns.seats import services as seats
from formats.map import editing, rounds
from rules.map_campaign.hexes import is_joined, shore
from rules.map_campaign.layout import fits
from rules.values import RuleError
from tests.formats.map import playing
from tests.support import url, words

PACE = {"rounds": 6, "round_days": 14, "challenge_days": 14, "confirm_days": 3}
NEW = PACE | {
    "name": "Coast",
    "visibility": "private",
    "game": "ien",
    "players": 4,
    "sides": 0,
    "plays": "on",
}


def housed(request):
    state = playing.state(request)
    assert is_joined({each.hex for each in state.land})
    return sorted(state.seats[each.home_of_id].name for each in state.land if each.home_of_id)


def test_a_campaign_is_founded_redrawn_and_begun_with_those_who_came(owner, me):
    me.send(reverse("map-new"), **NEW | {"sides": 2})
    campaign = Campaign.objects.get()
    request = playing.Request(campaign, owner)
    assert campaign.seats.get().side == 0
    assert playing.step(request).title == "Get the players in"
    assert "It takes two sides" in me.text(url("map-begin", campaign))

    land = playing.state(request).land[0]
    editing.change_territory(request, land.pk, "Ours", land.kind)
    assert "Your changes to its territories would go" in me.text(url("map-redraw", campaign))
    me.send(url("map-redraw", campaign), campaign, players=6, seed=9)
    assert "would go" not in me.text(url("map-redraw", campaign))
    assert (len(playing.state(request).land), playing.state(request).settings.seed) == (24, 9)

    seats.add_players(request, ["Ada", "Bo"])
    assert playing.step(request).title == "Begin the campaign"
    me.send(url("map-begin", campaign), campaign, fit="on")
    assert (len(playing.state(request).land), len(housed(request))) == (13, 3)


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"rounds": ""}, "Give a number of rounds or a last date"),
        ({"ends": "2020-01-01T10:00"}, "That date has passed"),
        ({"goal": 15}, "No one can hold more than 14"),
        ({"players": 2, "sides": 3}, "more alliances than players"),
    ],
)
def test_a_campaign_that_could_not_be_played_is_refused(me, change, error):
    assert error in words(me.send(reverse("map-new"), **NEW | change))
    assert not Campaign.objects.exists()


def test_latecomers_join_the_smallest_alliance_up_to_twelve_players(owner):
    request = playing.begun(owner, 4, alliances=("North", "South", "East"))
    seats.add_players(request, playing.NAMES[4:])
    assert housed(request) == playing.NAMES
    assert Counter(player.side for player in playing.state(request).board.active) == {0: 4, 1: 4, 2: 4}
    with pytest.raises(RuleError, match="room for 12 players"):
        seats.add_players(request, ["Max"])


def test_more_players_than_homes_can_begin(owner):
    request = playing.founded(owner, 2)
    seats.add_players(request, playing.NAMES[:4])
    rounds.begin(request)
    assert housed(request) == playing.NAMES[:4]


def test_a_home_that_is_given_up_goes_to_the_next_latecomer(owner):
    request = playing.begun(owner)
    size = len(playing.state(request).land)
    cy = playing.seat(request, "Cy")
    land = next(each for each in playing.state(request).land if not each.is_start)
    editing.change_territory(request, land.pk, land.name, land.kind, cy.pk)
    seats.change(request, cy.pk, "Cy", plays=False)
    assert len(playing.state(request).board.holders) == 2
    seats.remove(request, playing.seat(request, "Bo").pk)
    seats.change(request, cy.pk, "Cy", plays=True)
    seats.add_players(request, ["Di"])
    assert (housed(request), len(playing.state(request).land)) == (["Ada", "Cy", "Di"], size)


def test_undo_and_redo_leave_no_player_without_a_home(owner):
    request = playing.begun(owner)
    seats.add_players(request, ["Di"])
    campaigns.undo(request)
    assert (playing.state(request).round, housed(request)) == (None, [])
    seats.add_players(request, ["Ed"])
    seats.change(request, playing.seat(request, "Bo").pk, "Bo", plays=False)
    campaigns.redo(request)
    assert housed(request) == ["Ada", "Cy", "Di", "Ed"]


def test_redo_brings_back_no_game_for_a_spectator(owner):
    request = playing.begun(owner)
    game = playing.challenge(request, "Ada")
    campaigns.undo(request)
    seats.change(request, game.away_id, game.away.name, plays=False)
    with pytest.raises(RuleError, match="no longer rivals"):
        campaigns.redo(request)


def test_a_territory_is_added_renamed_handed_over_and_removed(owner, me):
    request = playing.begun(owner)
    campaign = request.campaign
    land = playing.state(request).land
    hex = next(filter(fits, shore({each.hex for each in land})))
    add = url("map-territory-add", campaign)
    assert "beside the coast" in me.text(f"{add}?q=40&r=40")
    assert "beside the coast" in me.text(f"{add}?q=x")
    add += f"?q={hex.q}&r={hex.r}"
    assert "Choose another name" in words(me.send(add, campaign, name=land[0].name.upper(), kind="mine"))
    me.send(add, campaign, name="Far Point", kind="mine")

    added = campaign.territories.get(name="Far Point")
    edit = url("map-territory-edit", campaign, added.pk)
    bo = playing.seat(request, "Bo").pk
    me.send(edit, campaign, name="Bo's Point", kind="forge", holder=bo)
    me.send(edit, campaign, name="Bo's Rock", kind="forge", holder="")
    assert playing.state(request).board.holders[added.pk] == bo
    me.send(edit, campaign, name="Bo's Rock", kind="forge", holder=0)
    assert added.pk not in playing.state(request).board.holders
    me.send(edit, campaign, remove="")
    assert playing.state(request).land == land


def test_homes_contested_land_and_the_last_link_stay(owner):
    request = playing.begun(owner)
    game = playing.challenge(request, "Ada")
    prize = game.challenge.territory
    home = next(each for each in playing.state(request).land if each.home_of_id)
    for territory, why in ((home, "home, so it stays"), (prize, "Wait for its result")):
        with pytest.raises(RuleError, match=why):
            editing.remove_territory(request, territory.pk)
        with pytest.raises(RuleError, match=why):
            editing.change_territory(
                request, territory.pk, "X", "mine", editing.NO_ONE if territory == home else game.home_id
            )
    playing.settle(request, game, "win")
    editing.remove_territory(request, prize.pk)
    assert len(playing.state(request).board.played) == 1

    def remove_all():
        for each in playing.state(request).land:
            if not each.is_start:
                editing.remove_territory(request, each.pk)

    with pytest.raises(RuleError, match="in two pieces"):
        remove_all()


def test_settings_and_kinds_are_changed_for_later_games(owner, me):
    request = playing.begun(owner, 2, alliances=("North", "South"))
    campaign = request.campaign
    rounds.end_round(request)
    address = url("map-settings", campaign)
    assert "round 2 already" in words(me.send(address, campaign, **PACE | {"rounds": 1}, alliances="A\nB"))
    assert "only be renamed" in words(me.send(address, campaign, **PACE, alliances="A\nB\nC"))
    me.send(address, campaign, **PACE | {"challenge_days": 3}, alliances="A\nB")
    assert playing.state(request).settings.alliances == ("A", "B")

    mission = campaign.rules.play.for_two[-1].slug
    data = {}
    for kind in playing.state(request).settings.kinds:
        fields = {"name": f"New {kind.key}", "mission": mission, "terrain": "hive", "benefit": "Shout."}
        data |= {f"{kind.key}-{name}": value for name, value in fields.items()}
    me.send(url("map-kinds", campaign), campaign, **data)
    game = playing.challenge(request, "Ada")
    assert (game.prepared.slug, game.prepared.terrain) == (mission, "hive")
    assert (game.challenge.deadline - game.challenge.made).days == 3
    assert "New fort (both) Shout." in me.text(game.get_absolute_url())


def test_an_organiser_who_plays_is_led_to_enlist_before_it_begins(owner, me):
    me.send(reverse("map-new"), **NEW)
    campaign = Campaign.objects.get()
    link = f'href="{url("seat-enlist", campaign, campaign.seats.get().pk)}">Enlist your roster'
    assert link in me.get(campaign.get_absolute_url()).content.decode()
    seats.add_players(playing.Request(campaign, owner), ["Ada"])
    page = me.get(campaign.get_absolute_url()).content.decode()
    assert link in page and "Begin the campaign" in page
