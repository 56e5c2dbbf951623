"""Sending a channel the news that it has not heard."""

import logging
from datetime import timedelta
from functools import partial
from hashlib import sha256
from urllib.parse import urljoin

from django.db.models import F, QuerySet
from django.utils import timezone

from campaigns.formats import ONCE
from jobs.attempts import Order, Setback, attempt
from jobs.models import Job
from outlets.discord import client
from outlets.discord.models import Webhook
from outlets.discord.news import news
from outlets.discord.renames import news_under_old_names
from rosters.files.native import for_chat

CLAIM = timedelta(seconds=30)  # how long a sender has a webhook to itself, for each message
FIRST_RETRY = timedelta(seconds=15)
SLOWEST_RETRY = timedelta(hours=1)
MOST_DOUBLINGS = 8  # enough to pass the slowest
DIGEST_LENGTH = 12
GREETING = {"connected": "Outrider will post pairings, results and moves here."}
REFUSED = (
    "Discord refused a message (400), which will not be sent again. "
    "If the channel is a forum, the address needs ?thread_id= and a post's ID."
)
GIVEN_UP = "Posting failed many times, and has stopped. It starts again when the campaign next changes."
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
    order = Order(Job.Kind.DISCORD, pk, campaign.name, campaign.version)
    state = attempt(order, partial(_send, webhook))
    if state == Job.State.STOPPED:
        _give_up(webhook)
    return state == Job.State.DONE


def _send(webhook: Webhook, job: Job) -> Job.State:
    row = Webhook.objects.filter(pk=webhook.pk)
    try:
        return _post_unheard(webhook)
    except Setback:
        raise
    except Exception:  # a fault of our own waits like one of Discord's
        problem = "The news could not be written. It will be tried again."
        row.update(due=timezone.now() + _growing_wait(webhook), failures=F("failures") + 1, problem=problem)
        raise


def _post_unheard(webhook: Webhook) -> Job.State:
    campaign = webhook.campaign
    lines = GREETING | news(campaign)
    told = {subject: said for subject, said in webhook.told.items() if subject in lines}
    row = Webhook.objects.filter(pk=webhook.pk)
    if renamed := _only_renamed(webhook, lines):
        told |= renamed
        row.update(told=told)
    unheard = {subject: line for subject, line in lines.items() if _is_news(subject, line, told)}

    refused = False
    for message in client.packed(_heading(webhook), unheard):
        reply = client.post(webhook.address, message.text, webhook.site)
        if reply.message_is_refused:  # it counts as told, so that it holds up no later news
            log.warning("Campaign %s: %s", campaign.pk, REFUSED)
            refused = True
        elif not reply.accepted:
            return _fail(webhook, reply)
        for subject in message.subjects:
            told[subject] = digest(lines[subject])
        row.update(told=told, due=timezone.now() + CLAIM)

    row.update(told=told, version=campaign.version, due=timezone.now(), failures=0)
    if refused:
        row.update(problem=REFUSED)
        raise Setback(REFUSED, final=True)
    if unheard or webhook.problem != REFUSED:  # only a message that arrives shows that refusals are over
        row.update(problem="")
    return Job.State.DONE


def _only_renamed(webhook: Webhook, lines: dict[str, str]) -> dict[str, str]:
    """The new digests of the lines that the channel has heard, but for a name."""
    digests = {}
    for old_lines in news_under_old_names(webhook.campaign, since=webhook.version):
        for subject, old_line in old_lines.items():
            if subject in lines and webhook.told.get(subject) == digest(old_line):
                digests[subject] = digest(lines[subject])
    return digests


def _is_news(subject: str, line: str, told: dict[str, str]) -> bool:
    if subject.startswith(ONCE):
        return subject not in told
    return told.get(subject) != digest(line)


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


def _fail(webhook: Webhook, reply: client.Reply) -> Job.State:
    """Being asked to wait is no setback, so it uses up no attempt."""
    what_happened = f"Discord answered {reply.status}." if reply.status else "Discord could not be reached."
    if reply.webhook_is_gone:
        problem = f"{what_happened} Posting has stopped until you enter a new address."
    else:
        problem = f"{what_happened} It will be tried again."
    log.warning("Campaign %s: %s", webhook.campaign_id, problem)
    wait = timedelta(seconds=reply.wait) or _growing_wait(webhook)
    Webhook.objects.filter(pk=webhook.pk).update(
        due=timezone.now() + wait,
        failures=webhook.failures + 1,
        problem=problem,
        stopped=reply.webhook_is_gone,
    )
    if reply.wait:
        return Job.State.WAITING
    raise Setback(what_happened, final=reply.webhook_is_gone)


def _growing_wait(webhook: Webhook) -> timedelta:
    """Twice as long after each failure in a row."""
    factor: int = 2 ** min(webhook.failures, MOST_DOUBLINGS)
    return min(FIRST_RETRY * factor, SLOWEST_RETRY)


def _give_up(webhook: Webhook) -> None:
    """Owe nothing until the campaign changes. What was never told is sent then."""
    version = webhook.campaign.version
    row = Webhook.objects.filter(pk=webhook.pk, stopped=False)
    row.filter(version__lt=version).update(version=version, failures=0, problem=GIVEN_UP)
    row.update(due=timezone.now())
