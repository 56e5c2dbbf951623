"""The checks on a result, and overruling them, by each way that a result comes in."""

import io
import json

import pytest
from django.core.management import call_command

from campaigns.matches import services
from campaigns.seats import services as seats
from campaigns.services import undo
from formats.league import rounds
from formats.league import services as league
from rosters.demo import sample
from rules.doubts import Doubts
from tests.formats.league.season import change_settings
from tests.support import Visitor, open_league, play_round, url, words

UPSET = {"result": "win", "vp_0": 1, "vp_1": 9}
SAID = "Ann cannot have won on 1–9 in victory points, unless by a concession."
HEADINGS = "round,player,opponent,result,player_vp,opponent_vp,player_defeated,opponent_defeated\n"
BAD_SHEET = HEADINGS + "1,Ann,Bob,win,1,9,,\n5,Ann,Cat,win,5,1,5000,0\n"


def test_a_player_cannot_overrule(club):
    with pytest.raises(Doubts) as refusal:
        services.report(club.ann, club.game.pk, UPSET, overrule=True)
    assert (refusal.value.doubts, refusal.value.may_overrule) == ([SAID], False)
    assert club.campaign.matches.get(pk=club.game.pk).status == "open"


@pytest.mark.parametrize("service", [services.report, services.amend])
def test_an_organiser_overrules_on_the_record(club, service):
    with pytest.raises(Doubts):
        service(club.organiser, club.game.pk, UPSET)
    service(club.organiser, club.game.pk, UPSET, overrule=True)
    assert club.last_entry.text.endswith(f"Overruled: {SAID}")


def test_undo_does_not_judge_again(club):
    services.report(club.organiser, club.game.pk, UPSET, overrule=True)
    services.amend(club.organiser, club.game.pk, {"result": "draw"}, overrule=True)
    assert "Overruled" not in club.last_entry.text
    undo(club.organiser)
    assert club.campaign.matches.get(pk=club.game.pk).result.vp == (1, 9)


def test_the_enlisted_army_bounds_the_points_defeated(club):
    army = sample("legion-recon", "Bob's")
    seats.enlist(club.bob, club.seat("Bob").pk, army)
    with pytest.raises(Doubts, match=f"Bob's roster has {army.total}"):
        services.report(club.ann, club.game.pk, {"result": "win", "defeated_0": army.total + 1})
    services.report(club.ann, club.game.pk, {"result": "win", "defeated_0": army.total})


def test_a_second_game_in_a_round_is_doubted_unless_the_first_is_void(club):
    ann = club.seat("Ann").pk
    with pytest.raises(Doubts, match="Ann already plays in round 1"):
        services.add(club.organiser, 1, ann, None)
    services.void(club.organiser, club.game.pk)
    assert services.add(club.organiser, 1, ann, None).counts


def test_a_round_beyond_the_plan_is_doubted_once_and_its_results_are_not(owner):
    request = open_league(owner, 4, rounds=1)
    play_round(request)
    with pytest.raises(Doubts, match="Round 2 is beyond the 1 round planned"):
        rounds.pair(request)
    game = rounds.pair(request, overrule=True).matches.first()
    rounds.publish(request)
    services.report(request, game.pk, {"result": "win"})


def test_a_whole_round_can_correct_a_settled_game(club):
    services.report(club.organiser, club.game.pk, {"result": "win"})
    given = {club.game.pk: {"result": "loss"}, club.other_game.pk: {"result": "draw"}}
    league.enter_results(club.organiser, given, amend=True)
    assert club.last_entry.text == "Entered 2 results. Ann v Bob: Bob won (was: Ann won). Cat v Dan: Draw."


def test_only_an_organiser_is_offered_the_tick(club):
    address = url("match-report", club.campaign, club.game.pk) + "?how=direct"
    for request, is_offered in ((club.ann, False), (club.organiser, True)):
        page = Visitor(request.player).send(address, club.campaign, **UPSET)
        assert SAID in words(page)
        assert ('name="overrule"' in page.text) == is_offered


def test_the_tick_outlasts_a_corrections_preview(club):
    olga = Visitor(club.organiser.player)
    address = url("match-amend", club.campaign, club.game.pk) + "?how=direct"
    page = olga.send(address, club.campaign, **UPSET, overrule="on")
    assert page.context["form"]["overrule"].value()
    assert "What will change" in words(page)
    olga.send(address, club.campaign, **UPSET, overrule="on", apply="")
    assert "Overruled" in club.last_entry.text


def test_an_import_lists_its_doubts_by_row(me, owner):
    campaign = open_league(owner, 0, rounds=4).campaign
    address = url("league-import", campaign)
    page = me.send(address, campaign, text=BAD_SHEET, apply="")
    for doubt in (
        f"Row 2: {SAID}",
        "Row 3: Round 5 is beyond the 4 rounds",
        "Row 3: Ann cannot have defeated",
    ):
        assert doubt in words(page)
    assert not campaign.matches.exists()

    page = me.send(address, campaign, text=BAD_SHEET, overrule="on")
    assert page.context["form"]["overrule"].value()
    me.send(address, campaign, text=BAD_SHEET, overrule="on", apply="")
    assert campaign.matches.count() == 2
    assert f"Overruled: Row 2: {SAID}" in campaign.journal.latest("number").text
    assert "cannot have" not in words(me.send(address, campaign, text=BAD_SHEET))  # they are stored by now


def test_the_command_warns_and_goes_on(tmp_path):
    path = tmp_path / "results.csv"
    path.write_text(BAD_SHEET)
    out = io.StringIO()
    flags = ["--format=league", "--game=legion-recon", "--rounds=4", "--json"]
    call_command("standings", str(path), *flags, stdout=out, stderr=io.StringIO())
    reply = json.loads(out.getvalue())
    assert reply["standings"][0]["defeated"] == 5000
    assert {f"Row 2: {SAID}", "Round 5 is beyond the 4 rounds planned."} < set(reply["warnings"])


@pytest.mark.parametrize("ending", ["", ",,,,,,"])
def test_results_headings_over_only_names_add_the_players(me, owner, ending):
    campaign = open_league(owner, 0).campaign
    text = f"{HEADINGS},Ann{ending}\n,Bob{ending}\n"
    me.send(url("league-import", campaign), campaign, text=text, apply="")
    assert sorted(seat.name for seat in campaign.seats.filter(plays=True)) == ["Ann", "Bob"]
    assert not campaign.matches.exists()


def test_a_preview_counts_one_point(me, owner):
    campaign = open_league(owner, 0).campaign
    page = me.send(url("league-import", campaign), campaign, text=HEADINGS + "1,Ann,Bob,draw,,,,\n")
    assert "with 1 point (" in words(page)


@pytest.mark.parametrize("kind", ["swiss", "round-robin"])
def test_a_sheet_is_held_to_the_rounds_that_its_own_players_call_for(me, owner, kind):
    campaign = open_league(owner, 0, kind=kind).campaign
    address = url("league-import", campaign)
    sheet = "round,player,opponent,result\n1,Ann,Bob,win\n{},Cy,Di,win\n"
    page = me.send(address, campaign, text=sheet.format(9), apply="")
    assert "Round 9 is beyond the 3 rounds planned" in words(page)
    assert not campaign.matches.exists()
    me.send(address, campaign, text=sheet.format(3), apply="")
    assert campaign.matches.count() == 2


def test_pairing_again_records_no_overrule(owner):
    request = open_league(owner, 4, rounds=2, cut=0)
    play_round(request)
    rounds.pair(request)
    change_settings(request, rounds=1)
    assert rounds.pair_again(request).number == 2
    assert not request.campaign.journal.filter(text__contains="Overruled").exists()
