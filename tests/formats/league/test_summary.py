"""The summary that pages read: actions keep it true, and it can always be made again."""

from threading import Barrier
from unittest.mock import Mock

import pytest

from campaigns import services as campaigns
from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.kept import Keeper
from campaigns.matches import services as matches
from campaigns.models import Campaign
from campaigns.seats import services as seats
from formats.league import rounds, services, summary, tables
from formats.league.models import KeptSummary
from formats.league.progress import progress_of
from formats.league.state import league_of, settings_of
from rosters.demo import sample
from tests.support import at_once, open_league, play_round, url


@pytest.fixture
def check(django_assert_num_queries):
    """The summary is ready without any work, and says what the facts do."""

    def check(request):
        campaign = Campaign.objects.get(pk=request.campaign.pk)
        with django_assert_num_queries(1):
            kept = summary.summary_of(campaign)
        league = league_of(campaign)
        assert kept == (progress_of(league), tables.rows(league))

    return check


def test_every_action_and_its_undo_and_redo_leave_it_true(owner, rival, outsider, check):
    request = open_league(owner, 4, rounds=2, cut=2)
    campaign = request.campaign
    first = campaign.seats.get(name="P1")
    seats.join(rival, seats.invite(request, seat=first.pk))
    player = Request(campaign, rival)
    others = list(campaign.seats.filter(name__in=["P2", "P3"]).values_list("pk", flat=True))

    def own_game():
        return next(game for game in campaign.matches.order_by("pk") if first in game.seats).pk

    def seat_the_opponent():
        game = campaign.matches.get(pk=own_game())
        [opponent] = [seat for seat in game.seats if seat != first]
        seats.join(outsider, seats.invite(request, seat=opponent.pk))

    def close():
        services.set_settings(request, settings_of(campaign).but(closed=True))

    actions = [
        lambda: seats.enlist(request, first.pk, sample("legion-recon", "Patrol")),
        lambda: rounds.pair(request),
        lambda: rounds.swap(request, *others),
        lambda: rounds.publish(request),
        seat_the_opponent,
        lambda: matches.report(player, own_game(), {"result": "win"}),
        lambda: matches.dispute(Request(campaign, outsider), own_game(), "I won"),
        lambda: matches.confirm(request, own_game()),
        lambda: campaigns.describe(request, "Renamed", "public"),
        lambda: matches.amend(request, own_game(), {"result": "loss"}),
        lambda: seats.change(request, first.pk, "Ann"),
        lambda: matches.void(request, own_game()),
        lambda: seats.add_players(request, ["Latecomer"]),
        lambda: services.set_dropped(request, first.pk, True),
        close,
    ]
    for action in actions:
        action()
        check(request)
    undone = 0
    while campaigns.undoable(campaign):
        campaigns.undo(request)
        undone += 1
        check(request)
    assert undone
    for _ in range(undone):
        campaigns.redo(request)
        check(request)


def test_a_report_or_a_notice_does_not_work_it_out_again(owner, rival, check, monkeypatch):
    request = open_league(owner, 1)
    seats.join(rival, seats.invite(request))
    game = rounds.pair(request).matches.get()
    rounds.publish(request)
    monkeypatch.setattr(summary, "League", lambda snapshot: pytest.fail("It was worked out again."))
    matches.report(Request(request.campaign, rival), game.pk, {"result": "win"})
    campaigns.describe(request, "Renamed", "public")
    check(request)


def test_a_preview_leaves_it_alone(owner, check):
    request = open_league(owner, 2)
    [game] = play_round(request)
    assert campaigns.preview(request.campaign, lambda: matches.void(request, game.pk))
    check(request)


@pytest.mark.parametrize(
    "fault",
    [None, {"version": 0}, {"edition": "0.0"}, {"progress": "{"}, {"standings": "[{}]"}],
    ids=["gone", "behind", "old", "not JSON", "wrong shape"],
)
@pytest.mark.parametrize("notice_first", [False, True])
def test_one_that_cannot_be_trusted_is_made_again(me, owner, check, fault, notice_first):
    request = open_league(owner, 4)
    play_round(request)
    if fault:
        KeptSummary.objects.update(**{"standings": "[]", **fault})
    else:
        KeptSummary.objects.all().delete()
    if notice_first:
        campaigns.describe(request, "Renamed", "public")
    assert me.text(url("league-standings", request.campaign)).count("1–0–0") == 2
    check(request)


def test_results_entered_at_once_all_count(transactional_db, owner, check):
    request = open_league(owner, 8)
    games = list(rounds.pair(request).matches.all())
    rounds.publish(request)
    at_once(*(lambda pk=game.pk: matches.report(request, pk, {"result": "win"}) for game in games))
    check(request)
    assert summary.summary_of(request.campaign).progress.unsettled == 0


def test_the_desk_replaces_one_that_cannot_be_parsed(me, owner, check):
    request = open_league(owner, 4)
    KeptSummary.objects.update(progress="")
    assert "Pair it" in me.text(url("league-desk", request.campaign))
    check(request)


def test_visitors_who_arrive_together_make_it_once(transactional_db, owner, monkeypatch):
    campaign = open_league(owner, 4).campaign
    KeptSummary.objects.all().delete()
    all_have_missed_it = Barrier(3, timeout=30)
    make_again = Keeper._make_again

    def wait_for_the_others(*arguments):
        all_have_missed_it.wait()
        return make_again(*arguments)

    make = Mock(wraps=summary.League)
    monkeypatch.setattr(Keeper, "_make_again", wait_for_the_others)
    monkeypatch.setattr(summary, "League", make)
    seen = at_once(*[lambda: summary.summary_of(campaign)] * 3)
    assert make.call_count == 1
    assert seen[0] == seen[1] == seen[2]


def test_a_campaign_column_that_is_not_known_to_be_harmless_has_it_made_again(owner, check):
    request = open_league(owner, 8)
    with act(request, organiser) as action:
        action.update(action.campaign, lots="other lots")
        action.say("Drew the lots again.")
    check(request)
