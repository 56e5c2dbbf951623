"""Timing a page against the stock admin login page. `benchmarks.pages` says which pages."""

from collections.abc import Callable
from functools import partial
from statistics import median
from time import perf_counter, process_time
from typing import NamedTuple
from urllib.parse import urlencode

YARDSTICK = "/yardstick/"
FORM = "application/x-www-form-urlencoded"
WARM_UP = 3
RUNS = 30


class Page(NamedTuple):
    address: str
    action: Callable[[], object]  # a change to what the page shows
    posted: dict[str, object] | None = None  # for a part of a page that its script posts for


def add_yardstick():
    """Django's own page, from a template engine that has none of our templates or tags."""
    from django.conf import settings
    from django.contrib.admin import AdminSite
    from django.template.backends.django import DjangoTemplates
    from django.urls import path

    from config.urls import urlpatterns

    options = {"context_processors": settings.TEMPLATES[0]["OPTIONS"]["context_processors"]}
    engine = DjangoTemplates({"NAME": "stock", "DIRS": [], "APP_DIRS": True, "OPTIONS": options})
    site = AdminSite(name="yardstick")

    def login(request):
        response = site.login(request)
        response.template_name = engine.get_template("admin/login.html")
        return response

    urlpatterns[:0] = [path("yardstick/", login), path("yardstick/", site.urls)]


def time_ms(work):
    """With SQLite all the work is this process's, and its CPU time is steadier than the clock."""
    from django.db import connection

    clock = process_time if connection.vendor == "sqlite" else perf_counter
    start = clock()
    work()
    return (clock() - start) * 1000


def prepared(client, address, posted=None):
    """A visit, ready to make. Encoding a form is the browser's work, so that is done beforehand."""
    if posted is None:
        return partial(client.get, address)
    return partial(client.post, address, urlencode(posted, doseq=True), FORM, headers={"HX-Request": "true"})


def fetch_ms(client, address, posted=None):
    visit = prepared(client, address, posted)

    def fetch():
        response = visit()
        assert response.status_code == 200, f"{address} answered {response.status_code}"

    return time_ms(fetch)


def count_queries(client, address, posted=None):
    from django.db import connection

    queries = []

    def note(execute, sql, *arguments):
        queries.append(sql)
        return execute(sql, *arguments)

    with connection.execute_wrapper(note):
        prepared(client, address, posted)()
    return len(queries)


def report(name, page, client):
    """Each run is an action, the first visit after it and a second visit, with the yardstick in between."""
    from django.test import Client

    visitor = Client()
    runs = []
    for _ in range(WARM_UP + RUNS):
        action = time_ms(page.action)
        first = fetch_ms(client, page.address, page.posted)
        yardstick = fetch_ms(visitor, YARDSTICK)
        again = fetch_ms(client, page.address, page.posted)
        runs.append((action, first, yardstick, again))
    action, first, yardstick, again = (median(times) for times in zip(*runs[WARM_UP:], strict=True))
    page.action()
    queries = count_queries(client, page.address, page.posted)
    ratios = f"{again / yardstick:7.1f}{first / yardstick:13.1f}"
    print(f"{name:24}{again:7.1f}{yardstick:11.2f}{ratios}{queries:9}{action:11.0f}")


def measure(player, pages, wanted):
    from django.test import Client

    client = Client()
    client.force_login(player)
    for name, page in pages.items():
        size = name.partition("/")[0]
        if not wanted or name in wanted or f"{size}/" in wanted:
            report(name, page, client)
