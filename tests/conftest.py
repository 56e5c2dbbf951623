import math
import os

import pytest
from django.core.cache import cache
from django.core.management.color import no_style
from django.db import connection, transaction
from django.test import TransactionTestCase
from hypothesis import settings

from club import identity
from config import collector
from players.models import Player
from tests.processes import Processes
from tests.stack import with_room
from tests.support import PASSWORD, Visitor

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.get_closest_marker("early"))


def pytest_collection_finish():
    collector.keep_what_is_loaded()


@with_room
def pytest_runtest_protocol(item, nextitem):
    """As pytest's own."""
    return item.config.pluginmanager.get_plugin("runner").pytest_runtest_protocol(item, nextitem)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped:
        reason = f"{item.nodeid}: {report.longrepr[2]}"
        report.longrepr = (*report.longrepr[:2], reason)
        if os.environ.get("CI"):
            report.outcome, report.longrepr = "failed", f"In CI a skipped test fails. {reason}"
    return report


def empty_the_tables(test_case):
    """After a test that commits. Django would empty the permissions too, and then take its time making them again."""
    tables = set(connection.introspection.django_table_names(only_existing=True, include_views=False))
    tables -= {"auth_permission", "django_content_type"}
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), sorted(tables)))


TransactionTestCase._fixture_teardown = empty_the_tables


@pytest.fixture(autouse=True)
def unnamed_club(monkeypatch):
    """The club is read again only when a test changes it, so that the clock adds a query to no page."""
    monkeypatch.setattr(identity, "FRESH_FOR", math.inf)
    monkeypatch.setattr(identity, "_memory", identity._Memory(identity.Identity(), until=math.inf))


@pytest.fixture
def make_player(request, db, monkeypatch):
    if not {"transactional_db", "live_server"} & set(request.fixturenames):
        # The test's own transaction never commits, so work queued on commit would never run.
        monkeypatch.setattr(transaction, "on_commit", lambda work, **options: work())
    cache.clear()
    return lambda name, **fields: Player.objects.create_user(name, password=PASSWORD, **fields)


@pytest.fixture
def owner(make_player):
    return make_player("owner")


@pytest.fixture
def outsider(make_player):
    return make_player("outsider")


@pytest.fixture
def rival(make_player):
    return make_player("rival")


@pytest.fixture
def me(owner):
    return Visitor(owner)


@pytest.fixture
def processes(tmp_path):
    started = Processes(tmp_path)
    yield started
    started.stop_all()


@pytest.fixture
def broker(processes, settings):
    """A Redis of the test's own, which this process queues its tasks on."""
    redis = processes.redis()
    settings.REDIS_URL = redis.url
    return redis
