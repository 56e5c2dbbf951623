"""Telling the news that no action has: after an upgrade, or where it was left to the sweep."""

from contextlib import suppress

from celery import shared_task
from django.http import Http404

from club.news import keeping
from veterans import keeping as records


@shared_task(name="outrider.tell_news")  # type: ignore[untyped-decorator]
def tell_news(campaign: int) -> None:
    with suppress(Http404):  # deleted meanwhile
        records.catch_up(campaign)
        keeping.catch_up(campaign)
