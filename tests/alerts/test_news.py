"""Who is told what, and when it stops asking."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from alerts import inbox, services
from alerts.models import Alert, PersonalInvite, Watch
from campaigns import services as campaigns
from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Seat
from campaigns.seats import services as seats
from campaigns.sweep import queue_owed
from formats.league import attendance, dates, fixtures, rounds
from formats.league import services as league
from formats.no_rest import services as no_rest
from outlets.files.reading import import_campaign
from players.models import Player
from tests.alerts.club import WIN, asking, open_club, publish, sweep
from tests.site import world as worlds
from tests.support import open_league, open_war, url


@pytest.fixture
def wait(monkeypatch):
    def move_the_clock(**time):
        later = timezone.now() + timedelta(**time)
        monkeypatch.setattr(timezone, "now", lambda: later)

    return move_the_clock


def test_a_draft_alerts_no_one_and_publishing_alerts_its_players(club, owner):
    assert asking(owner) == ["Pair round 1"]
    before = Alert.objects.count()
    rounds.pair(club.desk)
    sweep()
    assert Alert.objects.count() == before

    rounds.publish(club.desk)
    queue_owed()
    assert club.ann.alerts.filter(kind="paired").exists()
    assert (asking(club.ann), asking(club.bob), asking(owner)) == (["You play bob"], ["You play ann"], [])


def test_a_report_a_dispute_and_its_settling(club, owner):
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    assert (asking(club.ann), asking(club.bob)) == ([], ["Confirm your result against ann"])
    assert asking(owner) == []

    matches.dispute(club.as_bob, game.pk, "It was a draw.")
    assert asking(club.ann) == asking(owner) == [f"{game} is disputed"]
    assert asking(club.bob) == []

    matches.amend(club.desk, game.pk, {"result": "draw"})
    assert asking(club.ann) == asking(club.bob) == asking(owner) == []


def test_an_organiser_who_disputes_is_not_told_of_it(club):
    seats.change(club.desk, club.bob.seats.get().pk, "bob", organises=True)
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    matches.dispute(club.as_bob, game.pk, "No.")
    assert asking(club.bob) == []


def test_undo_stops_an_alert_asking_and_redo_brings_back_the_same_one(club):
    publish(club)
    assert "You play bob" in asking(club.ann)
    campaigns.undo(club.desk)
    assert "You play bob" not in asking(club.ann)
    campaigns.redo(club.desk)
    assert "You play bob" in asking(club.ann)
    assert club.ann.alerts.filter(kind="paired").count() == 1


def test_a_bye_is_told_without_a_button(owner, rival):
    request = open_league(owner, 2)
    seats.join(rival, seats.invite(request))
    sweep()
    bye = rounds.pair(request).matches.get(away=None)
    if bye.home.player is None:
        rounds.swap(request, bye.home_id, rival.seats.get().pk)
    rounds.publish(request)
    assert asking(rival) == ["You have a bye in round 1"]
    assert rival.alerts.get(kind="paired").button == ""


def test_a_deadline_is_near_for_its_last_day_unless_the_game_is_postponed(club, wait):
    dates.set_dates(club.desk, 1, None, timezone.now() + timedelta(days=3))
    game = publish(club)
    assert asking(club.ann) == ["You play bob"]
    wait(hours=49)
    assert asking(club.ann) == ["You play bob", "Your game with bob is due soon"]
    fixtures.postpone(club.as_bob, game.pk)
    assert asking(club.ann) == ["You play bob", "Your game with bob is postponed"]
    fixtures.postpone(club.as_bob, game.pk, postponed=False)
    assert len(asking(club.ann)) == 2
    wait(hours=24)
    assert asking(club.ann) == ["You play bob"]


def test_a_round_that_is_published_on_its_last_day_is_one_alert(club):
    dates.set_dates(club.desk, 1, None, timezone.now() + timedelta(hours=3))
    publish(club)
    assert asking(club.ann) == ["You play bob"]


def test_a_proposed_time_is_the_other_players_move(club):
    game = publish(club)
    sweep()
    fixtures.propose(club.as_ann, game.pk, timezone.now() + timedelta(days=2))
    assert (asking(club.ann), asking(club.bob)) == (["You play bob"], ["You play ann", "ann proposes a time"])
    fixtures.accept(club.as_bob, game.pk)
    assert asking(club.ann) == ["You play bob", "Your game with bob has an agreed time"]
    assert "ann proposes a time" not in asking(club.bob)


@pytest.mark.parametrize("rounds", [1, 2])
def test_a_report_that_confirms_itself_is_news_for_a_week_even_if_it_ends_the_league(club, wait, rounds):
    settings = league.settings_of(club.campaign).but(rounds=rounds, cut=0, confirm_after=24)
    league.set_settings(club.desk, settings)
    matches.report(club.as_ann, publish(club).pk, WIN)
    wait(hours=24)
    queue_owed()
    assert (asking(club.ann), asking(club.bob)) == ([], ["Your result against ann confirmed itself"])
    wait(days=8)
    assert asking(club.bob) == []


def test_an_open_check_in_is_a_move_until_it_is_answered(club):
    settings = league.settings_of(club.campaign).but(check_in=True)
    league.set_settings(club.desk, settings)
    assert asking(club.ann) == ["Check in for round 1"]
    attendance.answer(club.as_ann, club.ann.seats.get().pk, 1, present=True)
    assert (asking(club.ann), asking(club.bob)) == (["Enlist your roster"], ["Check in for round 1"])


def test_a_player_who_has_just_acted_is_still_told_of_their_move(club):
    game = publish(club)
    sweep()
    fixtures.propose(club.as_ann, game.pk, timezone.now() + timedelta(days=2))
    attendance.answer(club.as_bob, club.bob.seats.get().pk, 2, present=True)
    assert "ann proposes a time" in asking(club.bob)


def test_an_open_league_alerts_the_players_of_a_logged_game(owner, make_player):
    club = open_club(owner, make_player("ann"), make_player("bob"), kind="open")
    league.log_game(club.as_ann, club.ann.seats.get().pk, club.bob.seats.get().pk)
    assert (asking(club.ann), asking(club.bob), asking(owner)) == (["You play bob"], ["You play ann"], [])


def test_no_rest_gives_its_own_moves_and_no_secret(owner, rival):
    war = open_war(owner, rival)
    sweep()
    no_rest.begin(war)
    assert asking(owner) == ["You play rival", "Choose your stratagem"]
    enlisted = "owner picked a roster for you"  # as `open_war` does
    assert asking(rival) == [enlisted, "You play owner", "Choose your stratagem"]
    game = war.campaign.matches.get()
    no_rest.pick(war, game.pk, 0, worlds.STRATAGEM)
    sweep()
    stored = str(list(Alert.objects.values()))
    assert worlds.STRATAGEM not in stored
    no_rest.pick(Request(war.campaign, rival), game.pk, 1, worlds.STRATAGEM)
    assert asking(rival) == [enlisted, "You play owner"]


def test_no_alert_holds_a_secret(owner, rival, outsider):
    world = worlds.build(owner, rival)
    services.invite(world.league, [outsider])
    services.remind(world.league, [world.seat])
    sweep()
    stored = str(list(Alert.objects.values()))
    assert "You play" in stored
    secrets = (worlds.SEED, worlds.STRATAGEM, str(worlds.CLOCK), world.link.invitation.token)
    assert [secret for secret in secrets if secret in stored] == []


def test_what_an_upgraded_campaign_holds_is_old_news(club):
    game = publish(club)
    inbox.discard(Alert.objects.all())
    Watch.objects.all().delete()
    assert asking(club.ann) == asking(club.bob) == []
    matches.report(club.as_ann, game.pk, WIN)
    assert asking(club.bob) == ["Confirm your result against ann"]


def test_what_an_imported_campaign_holds_is_old_news(club, me, outsider):
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    matches.dispute(club.as_bob, game.pk, "No.")
    import_campaign(outsider, me.get(url("campaign-export", club.campaign)).getvalue(), "copy")
    assert asking(outsider) == []


def test_a_reminder_says_what_is_owed_and_ends_when_that_is_done(club):
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    services.remind(club.desk, [club.bob.seats.get()])
    reminder = club.bob.alerts.get(kind="reminder")
    assert reminder.detail.startswith("Confirm your result against ann.")
    assert reminder.path == game.get_absolute_url()
    matches.confirm(club.as_bob, game.pk)
    assert asking(club.bob) == []
    assert services.remind(club.desk, [club.bob.seats.get()]).reminded == []


def test_a_reminder_of_nothing_in_particular_lasts_until_it_is_read(club):
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    services.remind(club.desk, [club.ann.seats.get()])
    matches.report(club.as_ann, game.pk, {"result": "draw"})
    assert asking(club.ann) == ["A reminder from owner"]
    inbox.change(club.ann.alerts.all(), read=True)
    matches.confirm(club.as_bob, game.pk)
    assert asking(club.ann) == []


def test_alerts_go_with_a_campaign_or_an_account(club):
    publish(club)
    sweep()
    ann = club.ann.pk
    club.ann.delete()
    assert not Alert.objects.filter(player=ann).exists()
    assert asking(club.bob)
    campaigns.delete(club.desk)
    assert (asking(club.bob), Alert.objects.count()) == ([], 0)


def test_tidying_keeps_what_is_true_and_the_newest_hundred_of_the_rest(club, outsider, wait):
    publish(club)
    services.invite(club.desk, [outsider])
    sweep()
    Alert.objects.bulk_create(
        Alert(player=club.ann, campaign=club.campaign, kind="move", subject=n, live=False) for n in range(120)
    )
    inbox.tidy()
    kept = club.ann.alerts.filter(live=False).values_list("subject", flat=True)
    assert set(kept) == {str(n) for n in range(20, 120)}

    wait(days=31)
    inbox.tidy()
    assert not Alert.objects.filter(live=False).exists()
    assert (asking(club.ann), asking(outsider)) == (["You play bob"], [])
    assert not PersonalInvite.objects.exists()


def test_a_damaged_campaign_is_passed_over_until_its_next_action(club, caplog):
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    club.campaign.matches.update(score={"winner": "nonsense"})
    sweep()
    sweep()
    assert caplog.text.count("cannot be read for alerts") == 1


def test_a_publish_writes_no_alert_and_its_sweep_takes_no_query_for_each_player(owner):
    request = open_league(owner, 0)
    players = Player.objects.bulk_create(Player(username=f"p{n}") for n in range(128))
    Seat.objects.bulk_create(Seat(campaign=request.campaign, player=each, name=each) for each in players)
    rounds.pair(request)
    with CaptureQueriesContext(connection) as publishing:
        rounds.publish(request)
    assert not [query for query in publishing if "alerts_" in query["sql"]]
    with CaptureQueriesContext(connection) as sweeping:
        sweep()
    assert Alert.objects.filter(kind="paired", silent=False).count() == 128
    assert len(sweeping) < 45


@pytest.mark.parametrize("reminding", [False, True])
def test_players_are_locked_in_one_batch_so_that_two_campaigns_cannot_deadlock(club, reminding):
    game = publish(club)
    sweep()
    matches.report(club.as_ann, game.pk, WIN)
    with CaptureQueriesContext(connection) as queries:
        if reminding:
            services.remind(club.desk, club.campaign.seats.all())
        else:
            sweep()
    assert sum("UPDATE players_player" in query["sql"].replace('"', "") for query in queries) == 1
    assert "Confirm your result against ann" in asking(club.bob)
    assert "You play bob" not in asking(club.ann)
