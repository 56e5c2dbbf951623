"""Telling the news of campaigns that have had no action since an upgrade, or whose records came late."""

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
