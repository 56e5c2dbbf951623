import logging
from datetime import timedelta
from hashlib import sha256

from django.db.models import F, QuerySet
from django.utils import timezone

from campaigns.access import Request, organiser
from campaigns.discord import client
from campaigns.discord.models import Webhook
from campaigns.discord.news import news
from campaigns.door import act
from campaigns.models import JournalEntry
from missions.queue import enqueue
from rosters.files.native import for_chat

CLAIM = timedelta(seconds=30)
log = logging.getLogger(__name__)


def _digest(line: str) -> str:
    return sha256(line.encode(errors="replace")).hexdigest()[:12]


def connect(request: Request, url: str, site: str) -> None:
    """Earlier games are not posted. With no address, disconnect."""
    address = url and client.address_of(url)
    with act(request, organiser, kind=JournalEntry.Kind.RECORD, scope="discord") as action:
        if Webhook.objects.filter(campaign=action.campaign).delete()[0] and not address:
            action.say("Stopped posting to Discord.")
        if address:
            told = {subject: _digest(line) for subject, line in news(action.campaign).items()}
            Webhook.objects.create(campaign=action.campaign, address=address, site=site, told=told)
            action.say("Connected a Discord channel.")


def _ready() -> QuerySet[Webhook]:
    return Webhook.objects.filter(stopped=False, due__lte=timezone.now())


def _owed() -> QuerySet[Webhook]:
    return _ready().filter(version__lt=F("campaign__version"))


def _queue(webhooks: QuerySet[Webhook]) -> None:
    from campaigns.discord.tasks import tell_discord

    for pk in webhooks.values_list("pk", flat=True):
        enqueue(tell_discord, pk, slow=True)


def nudge(campaign: int) -> None:
    _queue(_owed().filter(campaign=campaign))


def resume() -> None:
    _queue(_owed())


def tell(pk: int) -> None:
    """Send what the channel has not heard. Whatever cannot be sent now stays owed."""
    row = Webhook.objects.filter(pk=pk)
    if not _ready().filter(pk=pk).update(due=timezone.now() + CLAIM):
        return
    if (hook := row.select_related("campaign").first()) is None:
        return
    campaign = hook.campaign
    lines = {"connected": "Outrider will post pairings, results and moves here."} | news(campaign)
    told = {subject: digest for subject, digest in hook.told.items() if subject in lines}
    if fresh := [(subject, line) for subject, line in lines.items() if told.get(subject) != _digest(line)]:
        link = hook.site.rstrip("/") + campaign.get_absolute_url()
        for subjects, text in client.packed([("", f"**{for_chat(campaign.name)}** <{link}>"), *fresh]):
            if not 200 <= (reply := client.post(hook.address, text)).status < 300:
                _failed(hook, reply)
                return
            told |= {subject: _digest(lines[subject]) for subject in subjects if subject}
            row.update(told=told, due=timezone.now() + CLAIM)
    row.update(told=told, version=campaign.version, due=timezone.now(), failures=0, problem="")
    _queue(_owed().filter(pk=pk))  # for whatever happened meanwhile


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
