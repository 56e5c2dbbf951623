"""Telling the news of campaigns that have had no action since an upgrade, or whose records came late."""

from contextlib import suppress

from celery import shared_task
from django.http import Http404

from club.news import keeping
from jobs.queue import enqueue
from veterans import keeping as records

AT_ONCE = 10  # campaigns in each sweep


@shared_task(name="outrider.tell_news")  # type: ignore[untyped-decorator]
def tell_news(campaign: int) -> None:
    records.catch_up(campaign)
    with suppress(Http404):  # deleted meanwhile
        keeping.catch_up(campaign)


def queue_owed() -> None:
    for pk in keeping.behind(AT_ONCE):
        enqueue(tell_news, pk, slow=True)
