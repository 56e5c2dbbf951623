"""What every sweep does besides queueing work: showing that it is alive, and now and then tidying up."""

from datetime import timedelta

from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from jobs import scratch
from jobs.attempts import forget_old
from jobs.models import Routine

HEARTBEAT = "heartbeat"
TIDYING = "tidying"
TIDY_EVERY = timedelta(hours=1)


def beat() -> None:
    _mark_done(HEARTBEAT)


def has_beaten(within: timedelta) -> bool:
    return _was_done(HEARTBEAT, within)


def tidy_if_due() -> None:
    if _was_done(TIDYING, within=TIDY_EVERY):
        return
    SessionStore.clear_expired()
    forget_old()
    scratch.clear_stale()
    _mark_done(TIDYING)


def _was_done(name: str, within: timedelta) -> bool:
    return Routine.objects.filter(name=name, last_done__gt=timezone.now() - within).exists()


def _mark_done(name: str) -> None:
    Routine.objects.update_or_create(name=name, defaults={"last_done": timezone.now()})
