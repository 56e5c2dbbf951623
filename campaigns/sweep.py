"""The database remembers what is owed. This queues it again, whatever became of the first message."""

import logging
import time
from threading import Thread

from campaigns.discord import services as discord
from campaigns.formats import format_of
from campaigns.models import Campaign
from campaigns.printing import services as printing
from missions.queue import send

EVERY = 10  # seconds
log = logging.getLogger(__name__)


def queue_owed() -> None:
    """Every task is safe to run twice."""
    for campaign in Campaign.objects.filter(sortie__mission__retinues__pending=True).distinct():
        format_of(campaign).resume(campaign)
    printing.resume()
    discord.resume()


def start() -> None:
    Thread(target=_keep_sweeping, name="outrider-sweep", daemon=True).start()


def _keep_sweeping() -> None:
    from campaigns.tasks import sweep_owed

    while True:
        try:
            send(sweep_owed, slow=True, expires=3 * EVERY)
        except Exception:  # nothing may end this thread
            log.exception("Could not start a sweep")
        time.sleep(EVERY)
