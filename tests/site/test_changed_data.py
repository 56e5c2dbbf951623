"""The rules' data files change under campaigns that have played them, and stored values get damaged."""

import json

import pytest
from django.core.management import call_command
from django.core.management.base import SystemCheckError

from campaigns import sweep
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match
from campaigns.seats import services as seats
from formats.league import rounds
from formats.league.models import KeptSummary
from formats.solo import services as solo
from formats.solo import store
from formats.solo.models import Member
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rules import games, library, rulings
from rules.games import GAMES
from rules.ien.solo import maps
from rules.ien.solo.catalogue import missions
from rules.values import RuleError
from tests.support import Visitor, open_league, open_solo, open_war, play_round, url, words


@pytest.fixture(autouse=True)
def fresh_library():
    library.listings.cache_clear()
    yield
    library.listings.cache_clear()


def test_a_solo_campaign_plays_on_with_a_mission_that_is_gone(me, owner, monkeypatch):
    request, slug = open_solo(owner), "no-stone-unturned"
    solo.draw(request, chosen=slug)
    briefing = url("solo-briefing", request.campaign, 1)
    before = me.get(briefing).context["briefing"]
    monkeypatch.delitem(missions(), slug)
    monkeypatch.delitem(maps.plans(), slug)

    assert me.get(briefing).context["briefing"] == before
    assert "No Stone Unturned" in me.text("/")
    assert "1 of 6" in words(me.send(url("solo-table", request.campaign, 1), tap="play:search"))
    solo.report(request, {"finds": 2})
    assert store.load(import_campaign(owner, export(request), "copy")).sortie.spec.name == "No Stone Unturned"

    with pytest.raises(RuleError, match="no mission for a 1"):
        solo.draw(open_solo(owner), [1])


def test_editing_a_mission_does_not_rewrite_a_campaign_that_drew_it(owner, monkeypatch):
    request, slug = open_solo(owner), "the-reckoning"
    solo.draw(request, chosen=slug)
    drawn = missions()[slug]
    monkeypatch.setitem(missions(), slug, drawn.but(name="Rewritten", phase="survival"))
    assert store.load(request.campaign).sortie.spec == drawn


def test_a_kept_mission_keeps_the_order_of_its_choices(owner):
    """PostgreSQL sorts the keys of a JSON object."""
    for spec in missions().values():
        if any(question.options for question in spec.questions):
            solo.draw(request := open_solo(owner), chosen=spec.slug)
            kept = store.load(request.campaign).sortie.spec
            assert [list(each.options) for each in kept.questions] == [
                list(each.options) for each in spec.questions
            ]


def test_a_league_plays_on_with_a_scenario_and_its_ruling_gone(me, owner, monkeypatch):
    campaign = (request := open_league(owner, 2, "kill-team")).campaign
    rounds.pair(request, "take-and-hold")
    rounds.publish(request)
    game = campaign.matches.get()
    scenario = GAMES["kill-team"].play.scenarios["take-and-hold"]
    monkeypatch.delitem(GAMES["kill-team"].play.scenarios, scenario.slug)
    monkeypatch.delitem(rulings.by_id(), scenario.rulings[0])

    for page in (url("match", campaign, game.pk), url("league-slips", campaign, 1)):
        assert "Take and Hold" in me.text(page)
    me.send(
        url("match-set-up", campaign, game.pk), campaign, mission=scenario.slug, starts="2030-01-01T19:00"
    )
    matches.report(request, game.pk, {"held_0": 1, "held_1": 4, "routed": "neither"})
    game.refresh_from_db()
    assert (game.prepared.kept, game.starts.year, game.result.winner) == (scenario, 2030, 1)


DAMAGE = {
    "a value": lambda league: Match.objects.filter(campaign=league).update(score={"winner": "nobody"}),
    "its options": lambda league: Campaign.objects.filter(pk=league.pk).update(options=[1]),
    "its game": lambda league: Campaign.objects.filter(pk=league.pk).update(game="gone"),
    "its format": lambda league: Campaign.objects.filter(pk=league.pk).update(format="gone"),
}


@pytest.mark.parametrize("what", DAMAGE)
def test_one_broken_campaign_hides_no_other_and_can_be_deleted(me, owner, rival, make_player, what):
    open_solo(owner)
    open_war(owner, rival)
    healthy, broken = open_league(owner, 2), open_league(owner, 2)
    for request in (healthy, broken):
        play_round(request)
    Campaign.objects.update(visibility="public")
    Campaign.objects.filter(pk=broken.campaign.pk).update(name="Broken league")
    DAMAGE[what](broken.campaign)
    KeptSummary.objects.all().delete()  # so that the pages meet the damage, as they would after an upgrade

    for visitor in (me, Visitor()):
        home = visitor.text("/")
        assert home.count("cannot be read") == 1
        assert all(name in home for name in ("Secret case", "Secret war", "Secret league", "Broken league"))
    assert len(me.get("/api/v1/campaigns").json()) == 4
    staff = Visitor(make_player("host", is_staff=True, is_superuser=True))
    for model in ("campaign", "seat", "round", "match", "journalentry"):
        assert "Secret league" in staff.text(f"/admin/campaigns/{model}/")
    sweep.queue_owed()

    page = me.get(broken.campaign.get_absolute_url())
    assert (page.status_code, "Nothing has been deleted" in words(page)) == (500, True)
    assert "Began a league" in me.text(url("journal", broken.campaign))
    assert (
        me.post(url("undo", broken.campaign), {"version": broken.campaign.journal.count()}).status_code == 302
    )
    assert "Deleted Broken league" in words(me.send(url("campaign-delete", broken.campaign), broken.campaign))


def test_a_broken_solo_campaign_hides_no_other_solo_campaign(me, owner):
    open_solo(owner, name="Sound")
    Member.objects.filter(campaign=open_solo(owner, name="Damaged").campaign).update(figure={})
    home = me.text("/")
    assert "Damaged This campaign cannot be read" in home
    assert "Sound The case is open" in home


@pytest.mark.parametrize("slug", ["skirmish", "the-reckoning"], ids=["another game's", "a solo mission's"])
def test_a_scenario_cannot_take_a_slug_that_is_in_use(monkeypatch, slug):
    scenarios = GAMES["kill-team"].play.scenarios
    monkeypatch.setitem(scenarios, slug, scenarios["raid"].but(slug=slug))
    with pytest.raises(SystemCheckError, match=f"Two missions have the slug '{slug}'"):
        call_command("check")


def test_two_games_cannot_share_a_slug():
    with pytest.raises(ValueError, match="Two games have the slug 'kill-team'"):
        games.load_games(["kill_team", "scout_team", "kill_team"])


def test_a_damaged_result_in_an_earlier_round_is_explained_and_can_be_corrected(me, owner):
    request = open_league(owner, 4)
    game, _ = play_round(request)
    rounds.pair(request)
    rounds.publish(request)
    Match.objects.filter(pk=game.pk).update(score={"winner": "banana"})
    seats.add_players(request, ["Latecomer"])  # an action goes through, though it cannot renew the summary
    assert "cannot be read" in words(me.get(request.campaign.get_absolute_url()))
    matches.amend(request, game.pk, {"result": "draw"})
    assert "Round 2" in me.text(request.campaign.get_absolute_url())


def test_setting_a_games_time_does_not_swap_its_mission_for_an_edited_one(owner, monkeypatch):
    rounds.pair(request := open_league(owner, 2, "kill-team"), "raid")
    rounds.publish(request)
    scenarios = GAMES["kill-team"].play.scenarios
    monkeypatch.setitem(scenarios, "raid", scenarios["raid"].but(name="Edited"))
    matches.set_up(request, request.campaign.matches.get().pk, "raid", 0, {}, "", None)
    assert request.campaign.matches.get().prepared.kept.name != "Edited"


def test_a_mission_in_an_imported_file_is_not_trusted(me, owner):
    solo.draw(request := open_solo(owner), chosen="no-stone-unturned")
    document = json.loads(export(request))
    kept = document["missions"][0]["kept"]
    kept["plan"]["gaps"] = [{"a": "nowhere", "b": "you", "inches": 1}]
    kept["counters"] = [{"key": "x", "label": "{oops} {turn:99}", "most": 1}]
    copy = import_campaign(owner, json.dumps(document).encode(), "copy")
    assert me.get(url("solo-briefing", copy, 1)).context["briefing"].map
    assert "{oops}" in me.text(url("solo-table", copy, 1))

    kept["turns"] = 10**9
    with pytest.raises(RuleError, match="damaged"):
        import_campaign(owner, json.dumps(document).encode(), "endless")
