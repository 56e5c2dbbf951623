"""What an organiser meets at the desk: their own game, a latecomer, a no-show and a new league."""

import pytest

from campaigns.access import organiser
from campaigns.door import act
from campaigns.matches import services as matches
from campaigns.models import Match
from campaigns.seats import services as seats
from campaigns.services import preview, undo
from formats.league import rounds
from formats.league.forms import KindForm
from outlets.api import replies
from rosters.demo import sample
from rules import asks
from rules.league import Requisition
from rules.roster import Problem
from tests.formats.league.season import begin_round, change_settings, in_days, join, league, seat, step_for
from tests.support import Visitor, open_league, url, words


def type_in(me, request, game, **boxes):
    row = {f"g{game.pk}-{name}": value for name, value in boxes.items()}
    page = words(me.send(url("league-desk", request.campaign), request.campaign, **row))
    game.refresh_from_db()
    return page


def test_an_organisers_own_game_waits_for_the_opponent_or_one_more_tap(me, owner, rival):
    request = open_league(owner, 0)
    request.campaign.seats.update(plays=True)
    them = join(request, rival)
    [game] = begin_round(request)
    assert "waits for rival to confirm" in type_in(me, request, game, result="win")
    assert game.status == Match.Status.REPORTED
    matches.dispute(them, game.pk, "It was a draw")
    me.send(url("match-confirm", request.campaign, game.pk), request.campaign, desk="1")
    assert request.campaign.journal.latest("number").text.startswith("Settled, as organiser")


def test_it_counts_at_once_against_a_player_with_no_account(me, owner):
    request = open_league(owner, 1)
    request.campaign.seats.update(plays=True)
    [game] = begin_round(request)
    assert "waits for" not in type_in(me, request, game, result="win")
    assert game.counts


def test_a_latecomers_game_replaces_the_bye(me, owner):
    request = open_league(owner, 3)
    begin_round(request)
    spare = request.campaign.matches.get(away=None).home
    seats.add_players(request, ["Late"])
    address = url("match-add", request.campaign, 1)
    page = words(me.send(address, request.campaign, home=seat(request, "Late").pk, away=spare.pk))
    assert f"It replaces the bye of {spare}." in page
    assert [row.points for row in league(request).standings] == [0, 0, 0, 0]
    undo(request)
    assert request.campaign.matches.get(away=None).home == spare


def test_a_refused_game_leaves_the_bye(me, owner):
    request = open_league(owner, 3)
    [game] = begin_round(request)
    spare = request.campaign.matches.get(away=None).home
    me.send(url("match-add", request.campaign, 1), request.campaign, home=game.home_id, away=spare.pk)
    assert [match.away_id for match in request.campaign.matches.order_by("table")] == [game.away_id, None]


@pytest.mark.parametrize(
    ("rules", "boxes"),
    [
        ("kill-team", {"result": "both absent", "rp_0": 3}),
        ("kill-team", {"result": "absent", "feat:Assassin_1": "on"}),
        ("legion-recon", {"result": "conceded", "vp_1": 4}),
    ],
)
def test_what_a_walkover_would_leave_out_is_a_row_error(me, owner, rules, boxes):
    request = open_league(owner, 2, rules)
    [game] = begin_round(request)
    assert "would not count" in type_in(me, request, game, **boxes)
    assert game.status == Match.Status.OPEN


def test_a_double_no_show_says_that_both_lose_except_to_programs(me, owner):
    request = open_league(owner, 2, "kill-team")
    [game] = begin_round(request)
    type_in(me, request, game, result="both absent", rp_0=0)
    assert "Neither came: both lose" in me.text(game.get_absolute_url())
    assert replies.game_out(game).verdict == "No result"


@pytest.mark.parametrize(("faults", "word"), [([], "Unchecked"), (["Too many points."], "Not legal")])
def test_a_roster_that_only_lacks_a_fact_is_unchecked(me, owner, faults, word):
    request = open_league(owner, 2)
    player = seat(request, "P1")
    problems = [asks.unknown(asks.role_ask(("Corps",)), "Troopers")]
    problems += [Problem(code="points", message=fault) for fault in faults]
    with act(request, organiser) as action:
        seats.freeze(action, player, sample("legion-recon", "Army"), problems)
    campaign = request.campaign
    for address in (url("league-desk", campaign), url("people", campaign), url("seat", campaign, player.pk)):
        page = me.text(address).lower()
        assert [each for each in ("unchecked", "not legal", "fill it in") if each in page] == [word.lower()]


def test_before_the_first_round_the_desk_says_what_is_easily_missed(me, owner):
    request = open_league(owner, 2, "kill-team")
    desk = url("league-desk", request.campaign)
    notices = ("but not playing", "start at 0")
    assert all(notice in me.text(desk) for notice in notices)
    request.campaign.seats.update(plays=True)
    change_settings(request, requisition=Requisition(win=5))
    assert not any(notice in me.text(desk) for notice in notices)


@pytest.mark.parametrize(("mission", "rp"), [("escalating-skirmish", 5), ("raid", 2)])
def test_an_achievements_tick_says_what_it_pays_in_this_mission(me, owner, mission, rp):
    request = open_league(owner, 2, "kill-team", requisition=Requisition(feats={"Assassin": 2}))
    game = rounds.pair(request, mission).matches.get()
    rounds.publish(request)
    for address in (url("league-desk", request.campaign), url("match-report", request.campaign, game.pk)):
        assert f"Assassin ({rp} RP)" in me.text(address)


@pytest.mark.parametrize(
    ("game", "order"), [("kill-team", ("sos", "vp")), ("legion-recon", ("sos", "defeated", "vp"))]
)
def test_a_new_leagues_tiebreakers_suit_its_game(game, order):
    form = KindForm({"game": game, "kind": "swiss"})
    assert form.is_valid()
    assert form.settings.scoring.tiebreakers == order


def test_an_older_kill_team_league_has_no_defeated_column_even_once_someone_has_some(me, owner):
    request = open_league(owner, 2, "kill-team")
    game = rounds.pair(request, "escalating-skirmish").matches.get()
    rounds.publish(request)
    standings = url("league-standings", request.campaign)
    assert "defeated" not in me.text(standings).lower()
    sheet = {"routed": "neither", "lost_0": 10, "lost_1": 90, "specials_0": 0, "specials_1": 0}
    matches.report(request, game.pk, sheet)
    assert "Defeated" not in me.text(standings)


@pytest.mark.parametrize(
    ("other", "label"),
    [("Bob", "Edwina Feathers… conceded"), ("Edwina Featherstonehaugh-Smith", "…gh-Cholmondeley conceded")],
)
def test_a_long_name_leaves_room_for_the_result(me, owner, other, label):
    request = open_league(owner, 0)
    seats.add_players(request, ["Edwina Featherstonehaugh-Cholmondeley", other])
    begin_round(request)
    assert label in me.text(url("league-desk", request.campaign))


@pytest.mark.parametrize(("days", "is_shown"), [(3, False), (-3, True)])
def test_a_result_is_not_dated_after_it_was_given(me, owner, days, is_shown):
    request = open_league(owner, 2)
    [game] = begin_round(request)
    Match.objects.update(starts=in_days(days))
    date = f"{in_days(days).day} {in_days(days):%B},"
    assert date in me.text(game.get_absolute_url())
    type_in(me, request, game, result="win")
    assert (date in me.text(game.get_absolute_url())) == is_shown


def test_a_report_against_a_player_with_no_account_waits_for_an_organiser(owner, rival):
    request = open_league(owner, 1)
    them = join(request, rival)
    [game] = begin_round(request)
    matches.report(them, game.pk, {"result": "win"})
    assert "once an organiser confirms it for P1" in words(Visitor(rival).get(game.get_absolute_url()))
    assert step_for(them).title == "Waiting for an organiser to confirm"


def test_a_preview_names_only_the_tie_breakers_that_the_standings_show(owner):
    request = open_league(owner, 2, "scout-team")
    [game] = begin_round(request)
    matches.report(request, game.pk, {"vp_0": 12, "vp_1": 7})
    changes = preview(request.campaign, lambda: matches.amend(request, game.pk, {"vp_0": 12, "vp_1": 20}))
    before, after = "No. 2 with 0 points (SoS 3.000, VP 7)", "No. 1 with 3 points (SoS 0.000, VP 20)"
    assert (game.away.name, before, after) in changes
