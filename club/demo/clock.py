"""The demo plays a year in a few seconds, through services that stamp everything with the time."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from itertools import count
from unittest.mock import patch

from django.utils import timezone

THURSDAY = 3
TICK = timedelta(seconds=1)  # each time that the clock is read, so that things stay in order


def evening(days_ago: int) -> datetime:
    """At seven, counting from the real today even within `at`. A negative number is a day to come."""
    today = datetime.now(timezone.get_current_timezone())
    return today.replace(hour=19, minute=0, second=0, microsecond=0) - timedelta(days=days_ago)


def club_night(weeks_ago: int) -> datetime:
    """At 0 it is the last Thursday that was at least two days ago, which leaves time to have written it up."""
    day = evening(2 + 7 * weeks_ago)
    return day - timedelta(days=(day.weekday() - THURSDAY) % 7)


@contextmanager
def at(time: datetime) -> Iterator[None]:
    """Set Django's clock. It is the whole process's, so the demo is made before any request is served."""
    readings = count()

    class SetBack(datetime):
        @classmethod
        def now(cls, tz=None):  # type: ignore[no-untyped-def]
            return (time + next(readings) * TICK).astimezone(tz)

    # Not `timezone.now` itself, since models hold on to that as their default.
    with patch("django.utils.timezone.datetime", SetBack):
        yield
