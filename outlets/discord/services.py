"""Connecting a campaign to a Discord channel, and prompting its news."""

from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.models import JournalEntry
from outlets.discord import client, delivery, tasks
from outlets.discord.delivery import digest, owed
from outlets.discord.models import Webhook
from outlets.discord.news import news
from outlets.discord.tasks import queue
from ui.rows import select

CLAIM = delivery.CLAIM  # released name


def connect(request: Request, url: str, site: str) -> None:
    """Earlier games are not posted. With no address, disconnect."""
    address = client.address_of(url) if url else ""
    with act(request, organiser, kind=JournalEntry.Kind.RECORD, scope="discord") as action:
        campaign = action.campaign
        deleted, _ = Webhook.objects.filter(campaign=campaign).delete()
        if address:
            old_news = {subject: digest(line) for subject, line in news(campaign).items()}
            Webhook.objects.create(
                campaign=campaign, address=address, site=site, told=old_news, version=campaign.version
            )
            action.say("Connected a Discord channel.")
        elif deleted:
            action.say("Stopped posting to Discord.")


def nudge(campaign: int) -> None:
    """Queue the news of one campaign, given by its id."""
    if select(Webhook, "campaign_id = %s", campaign):  # every action asks, and most campaigns have none
        queue(owed().filter(campaign=campaign))


def resume() -> None:
    """Queue the news of every campaign that has some."""
    queue(owed())


def tell(pk: int) -> None:
    """Send a channel its news now, in this process."""
    tasks.tell_discord(pk)
