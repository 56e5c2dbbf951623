"""A game for a territory is an ordinary one, in each of the five games (rulings M4 and V2)."""

import pytest

from campaigns.access import Request
from campaigns.matches import deeds
from campaigns.matches.briefings import briefing_of
from campaigns.seats import services as seats
from formats.map import challenging, editing, rounds
from rules.deeds import Deeds
from rules.games import GAMES
from tests.formats.map import playing
from tests.missions.printed import bare, faults, pages_of
from tests.support import Visitor, url, words
from tests.veterans.seasoned import roster_for, team
from veterans.experience.editing import turn_on

TERRAIN = {
    "fort": "barracks",
    "mine": "mine",
    "relay": "station",
    "ruins": "city",
    "forge": "forge",
    "wilds": "frontier",
}

pytestmark = pytest.mark.parametrize("slug", GAMES)


def two_armies(organiser, slug, ada=None, bo=None):
    """Ada's figures have the keys Ada1, Ada2… Either seat is given to the player who is passed for it."""
    request = playing.founded(organiser, 3, slug)
    seats.add_players(request, ["Ada", "Bo"])
    for name, player in (("Ada", ada), ("Bo", bo)):
        seat = playing.seat(request, name)
        seats.enlist(request, seat.pk, roster_for(slug, name))
        if player:
            seats.join(player, seats.invite(request, seat=seat.pk))
    rounds.begin(request)
    return request


def give_ada_the_island(request):
    """She then has all six benefits, and can be challenged from anywhere (M7). Returns her land by kind."""
    ada = playing.seat(request, "Ada")
    land = {each.kind: each for each in playing.state(request).land if not each.home_of_id}
    for each in land.values():
        editing.change_territory(request, each.pk, each.name, each.kind, ada.pk)
    return land


def test_each_kind_gives_its_mission_and_terrain_on_the_page_and_on_one_sheet(owner, me, slug):
    request = two_armies(owner, slug)
    land = give_ada_the_island(request)
    kinds = playing.state(request).settings.kinds
    assert [kind.key for kind in kinds] == list(TERRAIN)

    for kind in kinds:
        prize = land[kind.key]
        game = challenging.challenge(request, playing.seat(request, "Bo").pk, prize.pk)
        assert (game.prepared.slug, game.prepared.terrain) == (kind.mission, TERRAIN[kind.key])
        briefing = briefing_of(game)
        if briefing.map:
            assert briefing.map.style == TERRAIN[kind.key]
            assert briefing.map.grades_cover == (slug == "ien")

        mission = GAMES[slug].play.scenarios[kind.mission].name
        told = [mission, f"{prize} ({kind.name})", "Fort (both)", *(each.benefit for each in kinds)]
        page = me.text(game.get_absolute_url())
        assert [text for text in told if text not in page] == []

        pdf = me.get(url("match-pdf", request.campaign, game.pk, "letter")).getvalue()  # the shorter paper
        assert faults(pdf) == []
        front, back = (side.text for side in pages_of(pdf))
        assert [text for text in told if bare(text) not in front] == []
        figures = [line.figure.title for side in briefing.sides for line in side.lines]
        assert figures
        assert [title for title in figures if bare(title) not in back] == []
        challenging.withdraw(request, game.pk)


def plain_answers(entries):
    """A nil for all that must be answered."""
    nil = {"count": 0, "number": 0, "side": "neither"}
    answers = {}
    for entry in entries:
        if entry.kind in nil:
            answers |= dict.fromkeys(entry.keys, 10 if entry.size else nil[entry.kind])
    return answers


def test_the_companion_the_score_sheet_and_the_veterans_follow_it(owner, rival, outsider, slug):
    request = two_armies(owner, slug, ada=rival, bo=outsider)
    campaign = request.campaign
    turn_on(request)
    game = playing.challenge(request, "Ada")
    prize = game.challenge.territory
    ada, bo = Visitor(rival), Visitor(outsider)

    companion = url("match-table", campaign, game.pk)
    rules = ada.text(f"{companion}?part=reference")
    assert prize.name in rules
    assert "Reroll one roll to save or keep a figure." in rules
    ada.send(companion, tap="mark:1-2:out", uid="one")
    form = ada.get(url("match-report", campaign, game.pk))
    assert "Casualties and kills From the companion" in words(form)

    sheet = plain_answers(GAMES[slug].play.scenario_of(game.prepared).entries)
    reported = ada.send(url("match-report", campaign, game.pk), campaign, **sheet)
    assert "It counts once Bo confirms it" in words(reported)
    deeds.record(Request(campaign, rival), game.pk, {0: [Deeds(key="Ada1", kills=1)]})
    assert team(campaign, game.home).veteran("Ada1").career.xp == 0
    bo.send(url("match-confirm", campaign, game.pk), campaign)
    veterans = team(campaign, game.home)
    assert [veterans.veteran(key).career.xp for key in ("Ada1", "Ada2")] == [2, 1]
    assert f"Round 1 · {prize}" in ada.text(url("seat-record", campaign, game.home_id, "Ada1"))
