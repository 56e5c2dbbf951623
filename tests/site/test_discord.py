"""Against a mock on the loopback address. Nothing here reaches Discord."""

import json
import threading
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from django.utils import timezone

from campaigns import services as campaigns
from campaigns import sweep
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from formats.league import rounds
from formats.map import editing
from formats.no_rest import services as no_rest
from jobs.models import Job
from jobs.queue import _slow_thread
from outlets.discord import client, delivery, services
from outlets.discord.models import Webhook
from rules.recon_squad.stratagems import STRATAGEMS
from rules.values import RuleError
from tests.formats.map import playing
from tests.support import open_league, open_war, play_round, url

TOKEN = "t" * 68
ADDRESS = f"123456789012345678/{TOKEN}"
HOOK = f"https://discord.com/api/webhooks/{ADDRESS}"
ACCEPTED = (200, {})


class FakeDiscord(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), WebhookHandler)
        self.replies = []  # a status and headers for each of the next calls; after them, all are accepted
        self.calls = []  # the path of each
        self.user_agents = set()
        self.heard = []  # the body of each that was accepted

    def text(self):
        return "\n".join(body["content"] for body in self.heard)


class WebhookHandler(BaseHTTPRequestHandler):
    def do_POST(self):
        length = int(self.headers["Content-Length"])
        body = json.loads(self.rfile.read(length))
        reply = self.server.replies.pop(0) if self.server.replies else ACCEPTED
        self.server.calls.append(self.path)
        self.server.user_agents.add(self.headers["User-Agent"])
        if reply == ACCEPTED:
            self.server.heard.append(body)

        status, headers = reply
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *args):
        pass


@pytest.fixture(autouse=True)
def discord(transactional_db, monkeypatch):
    server = FakeDiscord()
    threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01}, daemon=True).start()
    monkeypatch.setattr(client, "WEBHOOKS", f"http://127.0.0.1:{server.server_port}/")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield server
    settle()
    server.shutdown()
    server.server_close()


def settle():
    """Wait for the background thread, which works in order, to finish what it has been given."""
    for _ in range(2):  # a task may queue one more
        _slow_thread.submit(lambda: None).result()


def connected(request):
    services.connect(request, HOOK, "https://club.example.org/")
    settle()
    return request


def test_pairings_are_posted_once_published_within_the_limit_and_mention_no_one(owner, discord):
    request = connected(open_league(owner, 120))
    seats.add_players(request, ["@everyone **x** <@1>", "🎲" * 90])
    rounds.pair(request)
    settle()
    assert "table" not in discord.text()

    rounds.publish(request)
    settle()
    assert discord.text().count("Round 1, table") == 61
    assert "@\u200beveryone \\*\\*x\\*\\* \\<@\u200b1\\>" in discord.text()
    assert set(discord.calls) == {f"/{ADDRESS}?wait=true"}
    assert discord.user_agents == {"DiscordBot (https://club.example.org/, 1.0) Outrider"}
    for body in discord.heard:
        assert body["allowed_mentions"] == {"parse": []}
        utf16_units = len(body["content"].encode("utf-16-le")) // 2
        assert utf16_units <= 2000


def test_moves_and_results_are_posted_but_not_a_secret_pick(owner, rival, discord):
    request = connected(open_war(owner, rival))
    no_rest.begin(request)
    game = request.campaign.matches.get()
    pick = max(STRATAGEMS, key=len)
    no_rest.pick(request, game.pk, 0, pick)
    matches.report(request, game.pk, {"result": "win"})
    settle()
    assert discord.text().count("Your move, rival: confirm the result") == 1
    matches.confirm(request, game.pk)
    settle()
    game.refresh_from_db()
    assert game.verdict in discord.heard[-1]["content"]
    assert pick not in discord.text()


def test_a_maps_challenge_result_correction_and_undo_are_each_posted(owner, discord):
    request = connected(playing.begun(owner))

    def heard():
        """Since it was last asked."""
        settle()
        text = discord.text()
        discord.heard.clear()
        return text

    heard()
    game = playing.challenge(request, "Ada")
    place = game.challenge.territory
    assert f"Ada challenged Bo for {place}." in heard()
    playing.settle(request, game, "win")
    assert f"Ada claimed {place}." in heard()
    playing.settle(request, game, "loss")
    corrected = heard()
    assert f"Bo claimed {place}." in corrected
    assert "Ada claimed" not in corrected
    campaigns.undo(request)
    assert f"Ada claimed {place}." in heard()
    campaigns.undo(request)
    assert f"Ada challenged Bo for {place}." in heard()
    sweep.queue_owed()
    assert heard() == ""


def test_removing_a_territory_does_not_post_its_games_again(owner, discord):
    request = connected(playing.begun(owner))
    game = playing.challenge(request, "Ada")
    settle()  # or the result may come in mid-post, and be left to the sweep
    playing.settle(request, game, "win")
    settle()
    place = game.challenge.territory
    assert f"Ada claimed {place}." in discord.text()

    discord.heard.clear()
    editing.remove_territory(request, place.pk)
    settle()
    assert str(game) not in discord.text()
    campaigns.undo(request)
    settle()
    assert str(game) not in discord.text()


def test_a_rename_posts_nothing_and_a_correction_still_does(owner, discord):
    request = connected(open_league(owner, 4))
    play_round(request)
    retry_now()
    game = request.campaign.matches.order_by("table").first()
    away = game.away.name
    discord.heard.clear()
    for name in ("1", "Round", "*Ann*"):
        seats.change(request, game.home_id, name)
        settle()
    assert discord.heard == []

    Webhook.objects.update(due=timezone.now() + timedelta(hours=1))  # so that one pass finds all three
    seats.change(request, game.home_id, "Ann")
    matches.void(request, game.pk)
    for seat in request.campaign.seats.filter(plays=True):
        seats.change(request, seat.pk, f"{seat} II")
    seats.add_players(request, ["*Ann*"])
    retry_now()
    assert discord.text().splitlines()[1:] == [f"Round 1, table 1: Ann II v {away} II. Void."]
    assert request.campaign.seats.get(pk=game.home_id).name == "Ann II"


def test_renaming_a_maps_player_or_territory_posts_nothing(owner, rival, discord):
    request = playing.begun(owner)
    ada = request.campaign.seats.get(name="Ada")
    seats.join(rival, seats.invite(request, seat=ada.pk))
    playing.settle(request, playing.challenge(request, "Bo"), "win")
    place = playing.challenge(request, "Ada").challenge.territory
    connected(request)
    discord.heard.clear()
    for seat in request.campaign.seats.all():
        seats.change(request, seat.pk, f"{seat} II")
    editing.change_territory(request, place.pk, "New Mill", place.kind, None)
    retry_now()
    assert discord.heard == []


def test_a_ruling_is_posted_once_whatever_its_territory_is_called_later(owner, discord):
    request = connected(playing.begun(owner))
    place = request.campaign.territories.filter(is_start=False).first()
    ada, bo = (request.campaign.seats.get(name=name) for name in ("Ada", "Bo"))
    for name, holder in (("Old Mill", ada), ("New Mill", ada), ("New Mill", bo)):
        editing.change_territory(request, place.pk, name, place.kind, holder.pk)
        settle()
    rulings = [line for line in discord.text().splitlines() if "A ruling" in line]
    assert rulings == ["A ruling gave Old Mill to Ada.", "A ruling gave New Mill to Bo."]


@pytest.mark.parametrize(
    ("reply", "wait"),
    [((429, {"Retry-After": "120"}), 120), ((500, {}), 15), ((307, {"Location": "/elsewhere"}), 15)],
)
def test_a_refused_message_waits_its_turn_and_play_goes_on(owner, discord, reply, wait):
    request = connected(open_league(owner, 2))
    discord.replies.append(reply)
    calls = len(discord.calls)
    play_round(request)
    sweep.queue_owed()
    settle()
    assert len(discord.calls) == calls + 1
    assert request.campaign.matches.get().status == "confirmed"
    due = Webhook.objects.get().due
    assert timedelta(0) < due - timezone.now() <= timedelta(seconds=wait)
    assert due - request.campaign.created >= timedelta(seconds=wait)

    Webhook.objects.update(due=timezone.now())
    sweep.queue_owed()
    settle()
    assert discord.text().count(request.campaign.matches.get().verdict) == 1


def retry_now():
    Webhook.objects.update(due=timezone.now())
    sweep.queue_owed()
    settle()


def test_a_webhook_keeps_its_thread_and_no_other_query(owner, discord):
    services.connect(
        open_league(owner, 2), f"{HOOK}?wait=false&thread_id=42&x=y", "https://club.example.org/"
    )
    settle()
    assert discord.calls == [f"/{ADDRESS}?thread_id=42&wait=true"]
    for thread in ("", "4x", "%D9%A4", "1%0A", "1&thread_id=2", "1" * 21):
        with pytest.raises(RuleError, match="digits only"):
            client.address_of(f"{HOOK}?thread_id={thread}")


def test_a_400_is_recorded_and_not_sent_again_and_later_news_goes(owner, me, discord):
    discord.replies.append((400, {}))
    request = connected(open_league(owner, 2))
    retry_now()
    services.tell(Webhook.objects.get().pk)
    assert len(discord.calls) == 1
    assert "refused a message" in me.text(url("campaign-discord", request.campaign))
    assert Job.objects.get().state == "stopped"

    play_round(request)
    settle()
    assert "Round 1, table 1" in discord.text()
    assert "Outrider will post" not in discord.text()
    assert (Webhook.objects.get().problem, Job.objects.get().state) == ("", "done")


@pytest.mark.parametrize("fault", ["Discord's", "ours"])
def test_failures_stop_in_the_end_and_the_next_change_sends_what_was_missed(
    owner, discord, monkeypatch, fault
):
    with monkeypatch.context() as patch:
        if fault == "ours":
            patch.setattr(delivery, "news", lambda campaign: 1 / 0)
        else:
            discord.replies += [(500, {})] * 10
        request = connected(open_league(owner, 2))
        for _ in range(12):
            retry_now()
    job = Job.objects.get()
    assert (job.state, job.attempts, discord.heard) == ("stopped", 10, [])
    assert "has stopped" in Webhook.objects.get().problem

    seats.add_players(request, ["Late"])
    settle()
    assert "Outrider will post" in discord.text()


def test_being_asked_to_wait_uses_up_no_attempts(owner, discord):
    discord.replies += [(429, {"Retry-After": "5"})] * 11
    connected(open_league(owner, 2))
    for _ in range(11):
        retry_now()
    assert "Outrider will post" in discord.text()


def test_a_deleted_webhook_is_left_alone_and_the_organiser_is_told(owner, me, discord):
    request = open_league(owner, 2)
    discord.replies.append((404, {}))
    page = url("campaign-discord", request.campaign)
    me.post(page, {"url": HOOK, "version": 99})
    settle()
    Webhook.objects.update(due=timezone.now())
    play_round(request)
    settle()
    assert len(discord.calls) == 1
    assert "Posting has stopped" in me.text(page)
    assert TOKEN not in me.get(page).content.decode()
    me.send(page, request.campaign, disconnect="")
    assert not Webhook.objects.exists()


@pytest.mark.parametrize(
    "address",
    [
        HOOK.replace("https", "http"),
        HOOK.replace("discord.com", "discord.com.example.invalid"),
        HOOK.replace("discord.com", "discord.com@example.invalid"),
        HOOK.replace("discord.com", "discord.com:8443"),
        f"{HOOK}/../../users",
        f"{HOOK}\n",
        f"{HOOK}?thread_id=1/../2",
    ],
    ids=range(7),
)
def test_only_a_discord_webhook_parses(address):
    assert client.address_of(HOOK.replace("discord.com/api", "canary.discordapp.com/api/v10")) == ADDRESS
    with pytest.raises(RuleError, match="not a Discord webhook"):
        client.address_of(address)
