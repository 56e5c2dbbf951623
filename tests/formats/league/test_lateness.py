"""Reports that confirm themselves, and who is late (ruling G8)."""

from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from alerts.models import Alert
from campaigns import services as campaigns
from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.matches.confirming import confirm_report
from campaigns.sweep import queue_owed
from formats.league import attendance, dates, fixtures, services
from formats.league.lateness import late_seats
from outlets.files.reading import import_campaign
from tests.formats.league.season import begin_round, change_settings, in_days, join, league, seat, step_for
from tests.support import Visitor, open_league, url, words


@pytest.fixture
def wait(monkeypatch):
    """Stops the clock, and moves it on by so many hours when called."""
    clock = SimpleNamespace(now=datetime(2031, 1, 7, 19, tzinfo=UTC))
    monkeypatch.setattr(timezone, "now", lambda: clock.now)

    def move_on(hours):
        clock.now += timedelta(hours=hours)

    return move_on


@pytest.fixture
def duel(wait, owner, rival, outsider):
    request = open_league(owner, 0, rounds=2, confirm_after=48)
    first, second = join(request, rival), join(request, outsider)
    dates.set_dates(request, 1, in_days(0), in_days(5))
    [game] = begin_round(request)
    return SimpleNamespace(request=request, first=first, second=second, game=game)


def report(duel):
    matches.report(duel.first, duel.game.pk, {"result": "draw"})


def swept(duel):
    queue_owed()
    duel.game.refresh_from_db()
    return duel.game.status


def late(request):
    request.campaign.refresh_from_db()
    return sorted(each.name for each in request.campaign.seats.filter(pk__in=late_seats(request.campaign)))


def test_a_report_confirms_itself_once_when_the_players_were_told(duel, wait):
    report(duel)
    for player in (duel.first, duel.second):
        assert "It confirms itself on Thu 9 Jan, 19:00 UTC" in step_for(player).detail
    assert "confirms itself on Thursday 9 January" in Visitor(duel.second.player).text(
        duel.game.get_absolute_url()
    )
    wait(47)
    confirm_report(duel.game.pk)
    assert swept(duel) == "reported"
    wait(1)
    assert swept(duel) == "confirmed"
    confirm_report(duel.game.pk)
    assert duel.request.campaign.journal.filter(text__contains="was not answered").count() == 1
    assert [row.points for row in league(duel.request).standings] == [1, 1]


@pytest.mark.parametrize(
    "stop",
    [
        lambda duel: matches.dispute(duel.second, duel.game.pk, "I won"),
        lambda duel: change_settings(duel.request, confirm_after=None),
        lambda duel: change_settings(duel.request, closed=True),
        lambda duel: campaigns.undo(duel.request),
    ],
)
def test_what_stops_it_for_good(duel, wait, stop):
    report(duel)
    stop(duel)
    wait(1000)
    assert swept(duel) != "confirmed"


def confirm_and_undo(duel):
    matches.confirm(duel.second, duel.game.pk)
    campaigns.undo(duel.request)


def sweep_and_undo(duel):
    assert swept(duel) == "confirmed"
    campaigns.undo(duel.request)


def switch_off_and_on(duel):
    change_settings(duel.request, confirm_after=None)
    change_settings(duel.request, confirm_after=48)


@pytest.mark.parametrize("restart", [report, confirm_and_undo, sweep_and_undo, switch_off_and_on])
def test_what_starts_the_wait_again(duel, wait, restart):
    report(duel)
    wait(50)
    restart(duel)
    wait(47)
    assert swept(duel) == "reported"
    wait(1)
    assert swept(duel) == "confirmed"


def test_another_action_does_not_start_it_again(duel, wait):
    report(duel)
    wait(47)
    change_settings(duel.request, minutes=100)
    wait(1)
    assert swept(duel) == "confirmed"


def test_a_report_in_an_imported_copy_does_not_confirm_itself(duel, wait, me, owner):
    report(duel)
    copy = import_campaign(owner, me.get(url("campaign-export", duel.request.campaign)).getvalue(), "copy")
    change_settings(Request(copy, owner), minutes=100)
    wait(1000)
    assert swept(duel) == "confirmed"
    assert list(copy.matches.values_list("status", "confirms_at")) == [("reported", None)]


def test_the_rules_form_sets_both_settings(me, owner):
    request = open_league(owner, 2)
    address = url("league-settings", request.campaign)
    form = {field.name: field.value() or "" for field in me.get(address).context["form"]}
    me.send(address, request.campaign, **form | {"loss": 0, "check_in": "on", "confirm_after": 24})
    settings = league(request).settings
    assert (settings.check_in, settings.confirm_after) == (True, 24)


def test_both_players_are_late_after_the_deadline_unless_they_postponed(duel, wait):
    wait(5 * 24)
    assert late(duel.request) == []
    wait(1)
    assert late(duel.request) == ["outsider", "rival"]
    services.set_dropped(duel.request, seat(duel.request, "rival").pk, dropped=True)
    assert late(duel.request) == ["outsider"]
    campaigns.undo(duel.request)
    fixtures.propose(duel.request, duel.game.pk, in_days(1))
    assert late(duel.request) == []
    wait(49)
    assert len(late(duel.request)) == 2


def test_an_answer_is_late_after_a_day_and_a_dispute_never(duel, wait):
    report(duel)
    assert late(duel.request) == []
    wait(25)
    assert late(duel.request) == ["outsider"]
    matches.dispute(duel.second, duel.game.pk, "I won")
    wait(1000)
    assert late(duel.request) == []


def test_a_check_in_is_late_from_the_day_before(owner, wait):
    request = open_league(owner, 3, check_in=True)
    dates.set_dates(request, 1, in_days(2), None)
    attendance.answer(request, seat(request, "P1").pk, 1, present=True)
    attendance.answer(request, seat(request, "P2").pk, 1, present=False)
    assert late(request) == []
    wait(25)
    assert late(request) == ["P3"]


def test_the_desk_reminds_the_late_in_one_click(duel, wait, owner):
    campaign = duel.request.campaign
    report(duel)
    wait(25)
    desk = Visitor(owner)
    assert "Late outsider Round 1: has not answered the report" in desk.text(url("league-desk", campaign))
    assert "Reminded outsider." in words(desk.send(url("league-remind", campaign)))
    assert [alert.player for alert in Alert.objects.filter(kind=Alert.Kind.REMINDER)] == [duel.second.player]


def test_a_seasons_pages_make_no_more_queries_for_more_players(me, owner):
    counts = []
    for players in (10, 40):
        request = open_league(owner, players)
        dates.plan(request, in_days(-9), every=7, rounds=4, due_after=6)
        fixtures.postpone(request, begin_round(request)[0].pk)
        pages = [url(name, request.campaign) for name in ("campaign", "league-desk", "league-season")]
        counts.append([me.queries(page) for page in [*pages, url("league-register", request.campaign, 2)]])
    assert counts[0] == counts[1]


def test_an_open_leagues_late_game_goes_by_its_number(wait, owner, rival, outsider):
    request = open_league(owner, 0, kind="open", confirm_after=48)
    first, _ = join(request, rival), join(request, outsider)
    game = services.log_game(request, seat(request, "rival").pk, seat(request, "outsider").pk)
    matches.report(first, game.pk, {"result": "draw"})
    wait(25)
    assert "outsider Game 1: has not answered" in Visitor(owner).text(url("league-desk", request.campaign))
