"""A map campaign, run by staff who have no seat in it."""

import pytest
from django.contrib.auth.models import Permission
from django.urls import reverse

from campaigns.access import Request
from campaigns.models import Campaign
from campaigns.services import undo
from tests.formats.map.playing import begun, challenge, settle, state
from tests.support import Visitor, snapshot, url, words


@pytest.fixture
def boss(make_player):
    return Visitor(make_player("boss", is_staff=True, is_superuser=True))


def at(campaign, name="change", *args):
    return reverse(f"admin:campaigns_campaign_{name}", args=[campaign.pk, *args])


def test_it_is_started_begun_moved_on_ended_and_reopened(boss):
    start = "/admin/campaigns/campaign/add/map/"
    assert start in boss.get("/admin/campaigns/campaign/").text
    nonce = boss.get(start).context["form"]["nonce"].value()
    typed = {"name": "Coast", "visibility": "private", "game": "kill-team", "players": 2, "sides": 0}
    typed |= {"rounds": 3, "round_days": 7, "challenge_days": 7, "confirm_days": 3, "players-name": "Ada\nBo"}
    assert "No one can hold more than" in words(boss.send(start, **typed, nonce=nonce, goal=70))
    assert "2 players so far" in words(boss.send(start, **typed, nonce=nonce))
    campaign = Campaign.objects.get()
    assert "Round 1 began." in words(boss.send(at(campaign, "map_begin"), campaign))
    move_on = at(campaign, "map_move_on")
    assert "Round 2 began." in words(boss.send(move_on, campaign, round=1))
    assert "Round 1 has ended already." in words(boss.send(move_on, campaign, round=1))
    assert "Ada and Bo shared the victory." in words(boss.send(move_on, campaign, end=""))
    assert "Reopened the campaign." in words(boss.send(move_on, campaign, reopen=""))


def test_a_territory_is_renamed_and_handed_over_on_the_record(boss, owner):
    war = begun(owner)
    campaign = war.campaign
    territory = campaign.territories.filter(home_of=None).first()
    bo = campaign.seats.get(name="Bo")
    boss.send(
        at(campaign, "map_territory", territory.pk), campaign, name="Ash Gate", kind="mine", holder=bo.pk
    )
    assert state(war).board.holders[territory.pk] == bo.pk
    assert campaign.journal.latest("number").who == "boss"
    assert "Ash Gate to Bo" in boss.text("/admin/map/gift/")
    assert boss.send(f"/admin/map/territory/{territory.pk}/change/", name="Forged").status_code == 403


def test_a_correction_previews_what_changes_hands(boss, owner):
    war = begun(owner)
    game = challenge(war, "Ada")
    territory = game.challenge.territory
    settle(war, game, "win")
    assert f"Ada won. {territory}." in boss.text(at(war.campaign))
    assert f"Ada v Bo, for {territory}" in boss.text("/admin/map/challenge/")
    address = f"/admin/campaigns/match/{game.pk}/change/"
    preview = boss.send(address, war.campaign, result="loss")
    assert [
        (before, after) for what, before, after in preview.context["changes"] if what == territory.name
    ] == [("Ada", "Bo")]
    assert state(war).board.holders[territory.pk] == game.home_id
    boss.send(address, war.campaign, result="loss", previewed=preview.context["seen"], apply="")
    assert state(war).board.holders[territory.pk] == game.away_id


def test_staff_who_may_only_view_change_nothing(make_player, owner):
    campaign = begun(owner).campaign
    clerk = make_player("clerk", is_staff=True)
    clerk.user_permissions.set(Permission.objects.filter(codename="view_campaign"))
    client = Visitor(clerk)
    before = snapshot("campaigns", "map")
    assert "End the round" not in client.text(at(campaign))
    pages = [at(campaign, name) for name in ("map_begin", "map_move_on", "map_settings")]
    pages += [
        at(campaign, "map_territory", campaign.territories.first().pk),
        "/admin/campaigns/campaign/add/map/",
    ]
    assert {client.send(page, campaign).status_code for page in pages} == {403}
    assert snapshot("campaigns", "map") == before


def test_voiding_from_the_list_first_shows_what_changes_hands(boss, owner):
    war = begun(owner)
    games = [challenge(war, name) for name in ("Ada", "Bo")]
    for game in games:
        settle(war, game, "win")
    chosen = {"action": "void", "_selected_action": [game.pk for game in games]}
    page = words(boss.post("/admin/campaigns/match/", chosen))
    for game in games:
        assert f"{game.challenge.territory} {game.home} → Unclaimed" in page
    assert len(state(war).board.played) == 2
    boss.post("/admin/campaigns/match/", chosen | {"apply": ""})
    assert not state(war).board.played


def test_one_apply_is_one_undo_and_counts_only_the_games_that_change(boss, owner):
    war = begun(owner)
    games = [challenge(war, name) for name in ("Ada", "Bo")]
    for game in games:
        settle(war, game, "win")
    campaign = games[0].campaign
    chosen = {"action": "void", "_selected_action": [game.pk for game in games], "apply": ""}
    boss.post("/admin/campaigns/match/", chosen)
    assert "Done for 2." in boss.text("/admin/campaigns/match/")
    boss.post("/admin/campaigns/match/", chosen)
    assert "Done for" not in boss.text("/admin/campaigns/match/")
    undo(Request(campaign, owner))
    assert len(state(war).board.played) == 2
    for page in (url("campaign", campaign), url("map-desk", campaign)):
        assert url("redo", campaign) in Visitor(owner).get(page).content.decode()
