"""Sending a channel the news that it has not heard."""

import logging
from datetime import timedelta
from hashlib import sha256
from urllib.parse import urljoin

from django.db.models import F, QuerySet
from django.utils import timezone

from outlets.discord import client
from outlets.discord.models import Webhook
from outlets.discord.news import news
from rosters.files.native import for_chat

CLAIM = timedelta(seconds=30)  # how long a sender has a webhook to itself, for each message
FIRST_RETRY = timedelta(seconds=15)
SLOWEST_RETRY = timedelta(hours=1)
MOST_DOUBLINGS = 8  # enough to pass the slowest
DIGEST_LENGTH = 12
GREETING = {"connected": "Outrider will post pairings, results and moves here."}
log = logging.getLogger(__name__)


def digest(line: str) -> str:
    """Enough to tell later whether a line has changed."""
    return sha256(line.encode(errors="replace")).hexdigest()[:DIGEST_LENGTH]


def _ready() -> QuerySet[Webhook]:
    return Webhook.objects.filter(stopped=False, due__lte=timezone.now())


def owed() -> QuerySet[Webhook]:
    return _ready().filter(version__lt=F("campaign__version"))


def send_news(pk: int) -> bool:
    """Returns whether it all went. Whatever cannot be sent now stays owed."""
    webhook = _claim(pk)
    if webhook is None:
        return False
    campaign = webhook.campaign
    lines = GREETING | news(campaign)
    told = {subject: said for subject, said in webhook.told.items() if subject in lines}
    unheard = {subject: line for subject, line in lines.items() if told.get(subject) != digest(line)}

    row = Webhook.objects.filter(pk=pk)
    for message in client.packed(_heading(webhook), unheard):
        reply = client.post(webhook.address, message.text)
        if not reply.accepted:
            _record_failure(webhook, reply)
            return False
        for subject in message.subjects:
            told[subject] = digest(lines[subject])
        row.update(told=told, due=timezone.now() + CLAIM)
    row.update(told=told, version=campaign.version, due=timezone.now(), failures=0, problem="")
    return True


def _claim(pk: int) -> Webhook | None:
    """One statement both checks and claims, so of two senders only one gets the webhook."""
    claimed = _ready().filter(pk=pk).update(due=timezone.now() + CLAIM)
    if not claimed:
        return None
    return Webhook.objects.filter(pk=pk).select_related("campaign").first()


def _heading(webhook: Webhook) -> str:
    campaign = webhook.campaign
    link = urljoin(webhook.site, campaign.get_absolute_url())
    return f"**{for_chat(campaign.name)}** <{link}>"  # the brackets stop Discord from adding a preview


def _record_failure(webhook: Webhook, reply: client.Reply) -> None:
    problem = f"Discord answered {reply.status}." if reply.status else "Discord could not be reached."
    if reply.webhook_is_gone:
        problem += " Posting has stopped until you enter a new address."
    else:
        problem += " It will be tried again."
    log.warning("Campaign %s: %s", webhook.campaign_id, problem)
    Webhook.objects.filter(pk=webhook.pk).update(
        due=timezone.now() + _time_to_retry(webhook, reply),
        failures=webhook.failures + 1,
        problem=problem,
        stopped=reply.webhook_is_gone,
    )


def _time_to_retry(webhook: Webhook, reply: client.Reply) -> timedelta:
    """What Discord asked for, or else twice as long after each failure in a row."""
    if reply.wait:
        return timedelta(seconds=reply.wait)
    factor: int = 2 ** min(webhook.failures, MOST_DOUBLINGS)
    return min(FIRST_RETRY * factor, SLOWEST_RETRY)
