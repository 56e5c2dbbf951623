"""Helpers that many tests share."""

import html
import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.apps import apps
from django.db import connection, connections
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from campaigns.access import Request
from campaigns.models import Campaign
from campaigns.solo import services
from rules.ien import legality
from rules.ien.solo.state import Options
from rules.roster import Roster

PASSWORD = "a long test passphrase"


class Visitor(Client):
    def __init__(self, player=None):
        super().__init__()
        if player:
            self.force_login(player)

    def text(self, url):
        response = self.get(url, follow=True)
        assert response.status_code == 200
        return words(response)

    def send(self, url, thing=None, **data):
        """Post a form that was drawn from the current version of a campaign or roster."""
        if thing:
            thing.refresh_from_db()
            data.setdefault("version", thing.version)
        return self.post(url, data, follow=True)

    def queries(self, url):
        with CaptureQueriesContext(connection) as seen:
            assert self.get(url).status_code == 200
        return len(seen)


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.content.decode())).split())


def url(name, thing, *args):
    return reverse(name, args=[thing.key, *args])


def ready_retinue(faction="inquisition"):
    """By default: 1 Inquisitor 28, 2 Interrogator 18, 3 Marine 23, 4-5 Stormtroopers 16, 6 Assassin 15."""
    return legality.ready_made(Roster(game="ien", name="Test retinue", faction=faction))


def open_solo(player, roster=None, overrule=False, **fields):
    campaign = Campaign(**{"name": "Secret case", "seed": "test", **fields})
    services.start(player, campaign, roster or ready_retinue(), Options(), [1, 1], overrule)
    return Request(campaign, player)


def snapshot(*labels):
    """Every row of these apps."""
    models = [model for label in labels for model in apps.get_app_config(label).get_models()]
    return {model._meta.label: list(model.objects.order_by("pk").values()) for model in models}


def at_once(*jobs):
    """Run each job in a thread and connection of its own, released together."""
    gate = Barrier(len(jobs))

    def run(job):
        gate.wait()
        try:
            return job()
        finally:
            connections.close_all()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))
