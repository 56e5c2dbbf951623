"""The enemy task, on a real Redis and a real worker."""

import re

import pytest
from django.db import transaction

from campaigns.services import undo
from formats.solo import services, store
from formats.solo.tasks import roll_retinue
from missions.models import EnemyRetinue
from rules.ien.solo.state import Stage
from tests.processes import wait_for
from tests.support import at_once, open_solo, url


@pytest.fixture
def no_worker(monkeypatch):
    monkeypatch.setattr(services, "enqueue", lambda *args: None)


def rolls(request):
    return request.campaign.journal.filter(kind="automatic").count()


def test_a_worker_rolls_the_forces_and_the_page_fills_in(transactional_db, owner, me, broker, processes):
    request = open_solo(owner)
    services.draw(request, chosen="the-emperors-finest")
    page = url("solo-briefing", request.campaign, 1)
    assert "0 of 2 ready" in me.text(page)
    services.queue_rolls(request.campaign)  # so each task is delivered twice

    worker = processes.worker(broker.url)
    wait_for(lambda: len(re.findall(r"roll_retinue\S+ succeeded", worker.output())) >= 4)
    assert "Guards the officer" in me.text(page)
    assert (EnemyRetinue.objects.count(), rolls(request)) == (2, 2)


def test_a_task_run_twice_at_once_leaves_one_retinue(transactional_db, owner, no_worker):
    request = open_solo(owner)
    services.draw(request)
    order = EnemyRetinue.objects.get().pk
    at_once(*[lambda: roll_retinue.run(order)] * 4)
    assert (store.load(request.campaign).stage, rolls(request)) == (Stage.BATTLE, 1)


def test_the_task_waits_for_the_commit(transactional_db, owner):
    request = open_solo(owner)
    with transaction.atomic():
        services.draw(request)
        assert store.load(request.campaign).stage == Stage.ROLLING
    assert store.load(request.campaign).stage == Stage.BATTLE


def test_a_task_for_an_undone_draw_does_nothing(owner, no_worker):
    request = open_solo(owner)
    services.draw(request)
    order = EnemyRetinue.objects.get().pk
    undo(request)
    roll_retinue.run(order)
    assert (EnemyRetinue.objects.count(), rolls(request)) == (0, 0)


def test_the_player_need_not_wait_for_a_worker(owner, me, no_worker):
    request = open_solo(owner)
    services.draw(request)
    me.send(url("solo-roll-here", request.campaign), request.campaign)
    assert store.load(request.campaign).stage == Stage.BATTLE
