"""Sending a channel the news that it has not heard."""

import logging
from datetime import timedelta
from hashlib import sha256

from django.db.models import F, QuerySet
from django.utils import timezone

from outlets.discord import client
from outlets.discord.models import Webhook
from outlets.discord.news import news
from rosters.files.native import for_chat

CLAIM = timedelta(seconds=30)
log = logging.getLogger(__name__)


def digest(line: str) -> str:
    return sha256(line.encode(errors="replace")).hexdigest()[:12]


def _ready() -> QuerySet[Webhook]:
    return Webhook.objects.filter(stopped=False, due__lte=timezone.now())


def owed() -> QuerySet[Webhook]:
    return _ready().filter(version__lt=F("campaign__version"))


def send_news(pk: int) -> bool:
    """Returns whether it all went. Whatever cannot be sent now stays owed."""
    row = Webhook.objects.filter(pk=pk)
    if not _ready().filter(pk=pk).update(due=timezone.now() + CLAIM):
        return False
    if (hook := row.select_related("campaign").first()) is None:
        return False
    campaign = hook.campaign
    lines = {"connected": "Outrider will post pairings, results and moves here."} | news(campaign)
    told = {subject: said for subject, said in hook.told.items() if subject in lines}
    if fresh := [(subject, line) for subject, line in lines.items() if told.get(subject) != digest(line)]:
        link = hook.site.rstrip("/") + campaign.get_absolute_url()
        for subjects, text in client.packed([("", f"**{for_chat(campaign.name)}** <{link}>"), *fresh]):
            if not 200 <= (reply := client.post(hook.address, text)).status < 300:
                _failed(hook, reply)
                return False
            told |= {subject: digest(lines[subject]) for subject in subjects if subject}
            row.update(told=told, due=timezone.now() + CLAIM)
    row.update(told=told, version=campaign.version, due=timezone.now(), failures=0, problem="")
    return True


def _failed(hook: Webhook, reply: client.Reply) -> None:
    stopped = reply.status in (401, 403, 404)
    problem = f"Discord answered {reply.status}." if reply.status else "Discord could not be reached."
    problem += (
        " Posting has stopped until you enter a new address." if stopped else " It will be tried again."
    )
    log.warning("Campaign %s: %s", hook.campaign_id, problem)
    wait = timedelta(seconds=reply.wait or min(3600, 15 << min(hook.failures, 8)))
    Webhook.objects.filter(pk=hook.pk).update(
        due=timezone.now() + wait, failures=hook.failures + 1, problem=problem, stopped=stopped
    )
