"""The demo plays a year in a few seconds, through services that stamp everything with the time."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from itertools import count
from unittest.mock import patch

from django.utils import timezone

THURSDAY = 3
WEEK = timedelta(weeks=1)
TICK = timedelta(seconds=1)  # each time that the clock is read, so that things stay in order


def today() -> datetime:
    """The real one, even within `at`."""
    return datetime.now(timezone.get_current_timezone())


def evening(days_ago: int) -> datetime:
    """At seven."""
    return today().replace(hour=19, minute=0, second=0, microsecond=0) - timedelta(days=days_ago)


def club_night(nights_ago: int) -> datetime:
    """At 0 it is the last one that was at least two days ago, which leaves time to have written it up.

    From -2 on, it is always some days away.
    """
    day = evening(days_ago=2)
    day -= timedelta(days=(day.weekday() - THURSDAY) % 7)
    while _is_closed(day):
        day -= WEEK
    step = -WEEK if nights_ago > 0 else WEEK
    for _ in range(abs(nights_ago)):
        day += step
        while _is_closed(day):
            day += step
    return day


def _is_closed(day: datetime) -> bool:
    """The club shuts for a fortnight at the turn of the year."""
    return (day.month, day.day) >= (12, 21) or (day.month, day.day) <= (1, 3)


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
