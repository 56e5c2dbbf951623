from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.models import JournalEntry
from outlets.discord import client, delivery, tasks
from outlets.discord.delivery import digest, owed
from outlets.discord.models import Webhook
from outlets.discord.news import news
from outlets.discord.tasks import queue

CLAIM = delivery.CLAIM  # released name


def connect(request: Request, url: str, site: str) -> None:
    """Earlier games are not posted. With no address, disconnect."""
    address = url and client.address_of(url)
    with act(request, organiser, kind=JournalEntry.Kind.RECORD, scope="discord") as action:
        if Webhook.objects.filter(campaign=action.campaign).delete()[0] and not address:
            action.say("Stopped posting to Discord.")
        if address:
            told = {subject: digest(line) for subject, line in news(action.campaign).items()}
            Webhook.objects.create(campaign=action.campaign, address=address, site=site, told=told)
            action.say("Connected a Discord channel.")


def nudge(campaign: int) -> None:
    queue(owed().filter(campaign=campaign))


def resume() -> None:
    queue(owed())


def tell(pk: int) -> None:
    """Send a channel its news now, in this process."""
    tasks.tell_discord(pk)
