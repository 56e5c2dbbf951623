"""`/health/`, and the sweep's routines."""

from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.contrib.sessions.models import Session
from django.db import InterfaceError, OperationalError, connection
from django.test import Client
from django.utils import timezone

from campaigns import sweep
from config import health
from jobs.models import Job, Routine


def report(*keys):
    reply = Client().get("/health/")
    assert reply.status_code == 200
    return tuple(reply.json()[key] for key in keys)


def ago(**time):
    return timezone.now() - timedelta(**time)


def test_a_healthy_site(db):
    assert Client().get("/health/").json() == {
        "status": "ok",
        "database": "ok",
        "queue": "in-process",
        "worker": "in-process",
        "disk": "ok",
    }


@pytest.mark.parametrize("error", [OperationalError, InterfaceError])
def test_without_the_database_everyone_gets_a_503(me, error):
    def gone(*args):
        raise error("gone")

    with connection.execute_wrapper(gone):
        replies = [Client().get("/health/"), me.get("/health/")]
    assert [(reply.status_code, reply.json()["database"]) for reply in replies] == [(503, "down")] * 2
    assert me.get("/profile/").status_code == 200  # still signed in


@pytest.mark.parametrize(("free", "state"), [(0, "full"), (100_000_000, "low")])
def test_a_disk_that_is_filling_up_is_reported(db, monkeypatch, free, state):
    monkeypatch.setattr(health.shutil, "disk_usage", lambda folder: SimpleNamespace(free=free))
    assert report("status", "disk") == ("degraded", state)


def test_a_missing_worker_is_reported_once_it_has_had_time_to_start(db, broker, monkeypatch):
    monkeypatch.setattr(health, "STARTED", timezone.now())
    assert report("status", "worker") == ("ok", "starting")
    monkeypatch.setattr(health, "STARTED", ago(minutes=2))
    assert report("status", "worker") == ("degraded", "missing")
    sweep.queue_owed()
    assert report("status", "worker") == ("ok", "ok")
    Routine.objects.update(last_done=ago(minutes=2))
    assert report("status", "worker") == ("degraded", "missing")


def test_the_sweep_clears_expired_sessions_and_old_jobs_now_and_then(me):
    sweep.queue_owed()
    Session.objects.create(session_key="old", expire_date=ago(days=1))
    Job.objects.create(kind="roll", subject=1, changed=ago(days=31))
    Job.objects.create(kind="roll", subject=2)
    sweep.queue_owed()
    assert (Session.objects.count(), Job.objects.count()) == (2, 2)

    Routine.objects.update(last_done=ago(hours=2))
    sweep.queue_owed()
    assert Session.objects.get().session_key == me.cookies["sessionid"].value
    assert Job.objects.get().subject == 2
