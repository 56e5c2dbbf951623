"""A tick or an Apply button stands only for what its page showed, and a page shows every fault at once."""

import re

import pytest

from campaigns.models import Match
from tests.campaigns.test_admin_running import at, row, under_way
from tests.support import Visitor, open_league, url, words

UPSET = {"result": "win", "vp_0": 1, "vp_1": 9}


@pytest.fixture
def boss(make_player):
    return make_player("boss", is_staff=True, is_superuser=True)


def box_named(page, name):
    return re.search(f'<input[^>]* name="[^"]*{name}"[^>]*>', page.text)[0]


def sent_by(page, name):
    return re.search(' value="([^"]+)"', box_named(page, name))[1]


@pytest.mark.parametrize("way", ["round", "desk", "correction", "game", "report", "amend"])
def test_a_tick_covers_only_the_doubts_that_it_was_shown_for(boss, way):
    campaign, (game,) = under_way(boss, 2)
    client = Visitor(boss)
    address = {
        "round": at(campaign, "results"),
        "desk": url("league-desk", campaign),
        "correction": at(campaign, "correct", game.pk) + "?how=direct",
        "game": f"/admin/campaigns/match/{game.pk}/change/?how=direct",
        "report": url("match-report", campaign, game.pk) + "?how=direct",
        "amend": url("match-amend", campaign, game.pk) + "?how=direct",
    }[way]

    def send(**boxes):
        typed = row(game, **UPSET, **boxes) if way in ("round", "desk") else UPSET | boxes
        return client.send(address, campaign, **typed, apply="")

    page = send(defeated_0=9000, overrule=sent_by(send(), "overrule"))
    assert "cannot have defeated 9,000" in words(page)
    assert " checked" not in box_named(page, "overrule")
    assert Match.objects.get().status == "open"
    send(defeated_0=9000, overrule=sent_by(page, "overrule"))
    assert Match.objects.get().status == "confirmed"


def test_a_sheets_tick_and_preview_do_not_cover_a_row_added_since(me, owner):
    campaign = open_league(owner, 0).campaign
    sheet = "round,player,opponent,result,player_vp,opponent_vp\n1,Ann,Bob,win,1,9\n"

    def send(text, **more):
        return me.send(url("league-import", campaign), campaign, text=text, **more)

    tick = sent_by(send(sheet), "overrule")
    assert "Cat cannot have won" in words(send(sheet + "1,Cat,Dan,win,2,8", overrule=tick, apply=""))
    apply = {"overrule": tick, "apply": "", "previewed": sent_by(send(sheet, overrule=tick), "previewed")}
    assert "changed after its preview" in words(send(sheet + "1,Cat,Dan,win,8,2", **apply))
    assert not campaign.matches.exists()
    send(sheet.replace("\n", "\r\n"), **apply)
    assert campaign.matches.count() == 1


@pytest.mark.parametrize("in_admin", [True, False])
def test_apply_previews_again_if_the_boxes_have_changed(boss, in_admin):
    campaign, (game,) = under_way(boss, 2)
    address = at(campaign, "correct", game.pk) if in_admin else url("match-amend", campaign, game.pk)

    def send(**data):
        return Visitor(boss).send(address + "?how=direct", campaign, **data)

    page = send(result="loss", apply="", previewed=sent_by(send(result="win"), "previewed"))
    assert f"To play → {game.away} won" in words(page)
    assert Match.objects.get().status == "open"
    send(result="loss", apply="", previewed=sent_by(page, "previewed"))
    assert Match.objects.get().result.winner == 1


def test_a_rows_doubt_is_shown_beside_another_rows_error(boss):
    campaign, (first, second, third) = under_way(boss, 6)
    typed = row(first, **UPSET) | row(second, vp_0=12) | row(third, result="win")
    text = words(Visitor(boss).send(at(campaign, "results"), campaign, **typed))
    assert "cannot have won on 1–9" in text
    assert "both sides" in text
    assert not campaign.matches.exclude(status="open").exists()


def test_adding_players_names_every_duplicate(boss):
    campaign = open_league(boss, 2).campaign
    text = words(Visitor(boss).send(at(campaign, "players"), campaign, name="P1\nAnn\nP2\nann"))
    assert re.findall(r"The name (\w+) is taken", text) == ["P1", "P2", "ann"]
