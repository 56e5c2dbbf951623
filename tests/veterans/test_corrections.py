"""Changing who played, fell and killed, once the dice have been rolled for it (rulings V2 to V4)."""

import re

import pytest

from campaigns.matches import casualties, deeds
from campaigns.models import Lineup
from campaigns.services import undo
from formats.solo import deeds as solo_deeds
from formats.solo import services as solo
from formats.solo import store
from rules.deeds import Deeds
from rules.values import RuleError
from tests.support import Visitor, open_solo, url, words
from tests.veterans.seasoned import DRILL, KILLED, LAID_UP, League, roll
from tests.veterans.test_service import mark, on_companion
from veterans import histories
from veterans.experience import editing
from veterans.experience.models import Mark


@pytest.fixture
def league(owner, rival):
    return League(owner, rival)


def save(league, player, game, **data):
    return Visitor(player).send(url("match-after", league.campaign, game.pk), league.campaign, **data)


def tick_in(page):
    return re.search(r'name="let_lapse" value="(\w+)"', page.text)[1]


def lapsed():
    return [each.value.lapsed for each in Mark.objects.order_by("pk")]


def test_a_player_unmarks_a_casualty_only_until_it_is_rolled_for(league):
    game = league.play("h2", "h3")
    casualties.record(league.players, game.pk, {0: ["h2"]})
    league.roll(KILLED)
    with pytest.raises(RuleError, match="only an organiser"):
        casualties.record(league.players, game.pk, {0: ["h4"]})
    casualties.record(league.players, game.pk, {0: ["h2", "h4"]})
    assert lapsed() == [False]
    league.mark(game)
    assert lapsed() == [True]


@pytest.mark.parametrize(
    "sent", [{}, {"lost0-fallen": "h3"}, {"did0-sat_out-h2": "True"}], ids=["no one", "another", "sat out"]
)
def test_nor_can_a_player_unmark_a_fall_that_only_the_companion_knows(league, rival, sent):
    game = league.pair()
    on_companion(game, mark("0-h2"))
    league.play(game=game)
    league.roll(KILLED)
    assert "only an organiser can say" in words(save(league, rival, game, **sent))
    save(league, rival, game, **{"lost0-fallen": "h2", "did0-kills-h1": "1"})
    assert (lapsed(), league.veteran("h1").career.xp) == ([False], 2)


def test_a_save_says_what_would_lapse_and_waits_for_a_tick(league, owner):
    game = league.play("h2")
    deeds.record(league.players, game.pk, {0: [Deeds(key="h1", kills=2)]})
    league.roll(DRILL, KILLED)
    unmarked = {"lost0-was": "h2"}
    page = save(league, owner, game, **unmarked)
    assert "would lapse: rival's Trooper: Killed Let them" in words(page)

    fewer_kills = unmarked | {"did0-kills-h1": "1"}
    page = save(league, owner, game, **fewer_kills, let_lapse=tick_in(page))  # which was for the death alone
    assert "Weapon drill" in words(page)
    assert (lapsed(), game.casualties.count()) == ([False, False], 1)
    save(league, owner, game, **fewer_kills, let_lapse=tick_in(page))
    assert (lapsed(), game.casualties.count()) == ([True, True], 0)


def test_a_solo_correction_says_what_would_lapse_too(owner, me):
    request = open_solo(owner)
    campaign, key = request.campaign, store.load(request.campaign).members[0].figure.key
    editing.turn_on(request)
    solo.draw(request, [3])
    solo.report(request, {"escorted": False}, fallen=[])
    solo_deeds.correct(request, 1, [Deeds(key=key, kills=2)])
    roll(request, campaign.seats.get(), DRILL)
    address, fewer_kills = url("solo-deeds", campaign, 1), {f"did-kills-{key}": "1"}
    page = me.send(address, campaign, **fewer_kills)
    assert ("Weapon drill" in words(page), "sat this game out" in words(page)) == (True, False)
    assert lapsed() == [False]
    me.send(address, campaign, **fewer_kills, let_lapse=tick_in(page))
    assert lapsed() == [True]


def test_a_figure_that_sat_out_gets_no_game_and_no_xp(league, rival):
    def games_and_xp(key):
        history = histories.of_seats_figure(league.campaign, league.home, key, rival)
        return history.totals.games, league.veteran(key).career.xp

    game, sat_out = league.play(), {"did0-sat_out-h2": "True"}
    everyone = {f"did0-sat_out-{key}": "True" for key in league.fielded(game)}
    for wrong, error in (
        ({"lost0-fallen": "h2"}, "cannot both sit it out and be a casualty"),
        ({"did0-kills-h2": "1"}, "can have no tally or honour"),
        (everyone, "cannot all have sat it out"),
    ):
        assert error in words(save(league, rival, game, **sat_out | wrong))
    save(league, rival, game, **sat_out)
    assert (games_and_xp("h2"), games_and_xp("h3")) == ((0, 0), (1, 1))

    page = Visitor(rival).get(url("match-after", league.campaign, game.pk))
    assert 'name="did0-sat_out-h2" value="True" checked' in page.text
    assert "cannot both" in words(save(league, rival, game, **{"lost0-fallen": "h2"}))
    undo(league.request)
    assert games_and_xp("h2") == (1, 1)


def test_an_injury_takes_no_one_out_of_games_from_before_lineups_were_kept(owner, rival):
    league = League(owner, rival, on=False)
    league.play()
    league.play("h2")
    Lineup.objects.all().delete()  # as after an upgrade from version 4
    editing.turn_on(league.request, count_earlier=True)
    league.roll(LAID_UP)
    league.play()
    assert (league.veteran("h2").career.xp, league.veteran("h3").career.xp) == (2, 3)
