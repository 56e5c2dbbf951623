"""Posting to Discord in the background."""

from celery import shared_task
from django.db.models import QuerySet

from jobs.queue import enqueue
from outlets.discord.delivery import owed, send_news
from outlets.discord.models import Webhook


@shared_task(name="outrider.tell_discord")  # type: ignore[untyped-decorator]
def tell_discord(webhook: int) -> None:
    if send_news(webhook):
        queue(owed().filter(pk=webhook))  # for whatever happened while it was sending


def queue(webhooks: QuerySet[Webhook]) -> None:
    for pk in webhooks.values_list("pk", flat=True):
        enqueue(tell_discord, pk, slow=True)
