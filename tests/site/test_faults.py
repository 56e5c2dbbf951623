"""Things going wrong, on real processes."""

import re
import signal
from urllib.parse import urlencode
from urllib.request import Request, urlopen

import pytest

from campaigns.models import Match
from campaigns.seats import services as seats
from formats.league import rounds
from formats.solo import services, store
from rules.dice import Dice
from rules.ien.solo import parties
from rules.ien.solo.state import Stage
from tests.processes import shared_env, wait_for
from tests.support import Visitor, at_once, open_league, open_solo, snapshot, url

pytestmark = pytest.mark.usefixtures("transactional_db")

# Stops a process between an action's own rows and its journal entry.
STALL = """
import time
from django.db.models.signals import pre_save

def stall(sender, **kwargs):
    if sender.__name__ == "JournalEntry":
        print("half written", flush=True)
        time.sleep(600)

pre_save.connect(stall)
from config.settings import *
"""


def stalling(folder, **more):
    (folder / "stalling.py").write_text(STALL)
    return shared_env(DJANGO_SETTINGS_MODULE="stalling", PYTHONPATH=str(folder), **more)


def draw(owner):
    """Returns the request, and the retinue that its seed must give."""
    request = open_solo(owner)
    services.draw(request, chosen="whispers-in-the-dark")
    ordered = store.load(request.campaign)
    assert ordered.stage == Stage.ROLLING
    return request, parties.roll(ordered, ordered.sortie.parties[0].key, Dice("test")).sortie.parties


def appears_once(request, expected):
    wait_for(lambda: store.load(request.campaign).stage == Stage.BATTLE, 60)
    assert store.load(request.campaign).sortie.parties == expected
    assert request.campaign.journal.filter(kind="automatic").count() == 1


def test_a_worker_killed_mid_task_is_made_good_by_the_next(owner, broker, processes, tmp_path):
    request, expected = draw(owner)
    doomed = processes.worker(broker.url, stalling(tmp_path))
    wait_for(lambda: "half written" in doomed.output())
    processes.kill(doomed)
    assert store.load(request.campaign).stage == Stage.ROLLING

    processes.worker(broker.url)
    appears_once(request, expected)


def test_a_task_queued_while_redis_is_down_is_done_when_it_returns_empty(owner, me, broker, processes):
    processes.worker(broker.url)
    processes.kill(broker)
    request, expected = draw(owner)
    assert "0 of 1 ready" in me.text(url("solo-briefing", request.campaign, 1))
    health = me.get("/health/").json()
    assert (health["status"], health["database"], health["queue"]) == ("degraded", "ok", "down")

    processes.redis(broker.port)
    appears_once(request, expected)
    wait_for(lambda: me.get("/health/").json()["worker"] == "ok")
    assert me.get("/health/").json()["status"] == "ok"


def test_a_redis_that_never_answers_does_not_hang_a_request(owner, broker):
    broker.send_signal(signal.SIGSTOP)
    request, _ = draw(owner)
    assert request.campaign.sortie_set.get().mission.retinues.get().pending


def test_a_queued_task_that_redis_forgets_is_done_all_the_same(owner, broker, processes):
    request, expected = draw(owner)
    processes.kill(broker)
    processes.redis(broker.port)
    processes.worker(broker.url)
    appears_once(request, expected)


def test_without_redis_the_web_process_finishes_what_a_crash_left_owed(owner, processes, monkeypatch):
    monkeypatch.setattr(services, "enqueue", lambda *args: None)
    request, expected = draw(owner)
    processes.serve(env=shared_env())
    appears_once(request, expected)


def poster(player, server):
    """Posts forms to a real server, as this player. Returns each reply's status and words."""
    token = "t" * 32
    cookie = f"sessionid={Visitor(player).cookies['sessionid'].value}; csrftoken={token}"

    def post(path, **data):
        sent = Request(server.url + path, urlencode(data).encode(), {"Cookie": cookie, "X-CSRFToken": token})
        with urlopen(sent, timeout=60) as reply:
            return reply.status

    return post


def test_a_web_process_killed_mid_write_leaves_none_of_the_action(owner, processes, tmp_path):
    campaign = open_league(owner, 8).campaign
    campaign.refresh_from_db()
    before, server = snapshot("campaigns"), processes.serve(env=stalling(tmp_path))
    post = poster(owner, server)

    def pair():
        with pytest.raises(OSError):
            post(url("league-pair", campaign), version=campaign.version)

    at_once(pair, lambda: (wait_for(lambda: "half written" in server.output()), processes.kill(server)))
    assert snapshot("campaigns") == before

    poster(owner, processes.serve(env=shared_env()))(url("league-pair", campaign), version=campaign.version)
    assert (campaign.matches.count(), campaign.journal.count()) == (4, campaign.version + 1)


def test_twenty_clients_at_once_lose_and_double_nothing(owner, make_player, processes):
    request = open_league(owner, 0)
    link, campaign = seats.invite(request), request.campaign
    for n in range(40):
        seats.join(make_player(f"player{n}"), link)
    rounds.pair(request)
    rounds.publish(request)
    server = processes.serve("--workers", 3, env=shared_env())
    games = [(match, poster(match.home.player, server)) for match in campaign.matches.all()]

    def submit_at_once(jobs):
        campaign.refresh_from_db()
        seen = campaign.version
        sends = [lambda job=job: job[0](job[1], version=seen, result="win") for job in jobs]
        assert at_once(*sends) == [200] * 20
        return list(campaign.journal.filter(number__gt=seen).values_list("text", flat=True))

    each_their_own = [
        (post, f"{url('match-report', campaign, match.pk)}?how=direct") for match, post in games
    ]
    assert len(set(submit_at_once(each_their_own))) == 20
    assert campaign.matches.filter(status=Match.Status.REPORTED).count() == 20

    (only,) = submit_at_once([(poster(owner, server), url("undo", campaign))] * 20)
    assert only.startswith("Undid")
    assert campaign.matches.filter(status=Match.Status.REPORTED).count() == 19
    assert not re.search("locked|Traceback", server.output())
