"""The database remembers what is owed. The sweep queues it again, whatever became of the first message."""

import logging
import time
from threading import Thread

from celery import shared_task
from django.dispatch import Signal

from campaigns.formats import all_formats
from campaigns.matches import confirming
from jobs import routines
from jobs.queue import send

EVERY = 10  # seconds
log = logging.getLogger(__name__)

sweeping = Signal()  # an outlet that has work of its own listens for this


def queue_owed() -> None:
    """Every task is safe to run twice."""
    confirming.queue_overdue()
    for format in all_formats().values():
        for campaign in format.waiting():
            format.resume(campaign)
    sweeping.send_robust(sender=None)  # which logs one listener's failure, and goes on to the next
    routines.beat()
    routines.tidy_if_due()


@shared_task(name="outrider.sweep")  # type: ignore[untyped-decorator]
def sweep_owed() -> None:
    queue_owed()


def start() -> None:
    Thread(target=_keep_sweeping, name="outrider-sweep", daemon=True).start()


def _keep_sweeping() -> None:
    while True:
        try:
            send(sweep_owed, slow=True, expires=3 * EVERY)
        except Exception:  # nothing may end this thread
            log.exception("Could not start a sweep")
        time.sleep(EVERY)
