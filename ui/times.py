"""Times and days within a sentence, in the reader's time zone."""

from datetime import datetime, tzinfo

from django.utils import timezone

from rules.times import is_distant

# For long lists, where `%b` is several times slower.
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def when(time: datetime) -> str:
    """It names its time zone, since readers can be in different ones."""
    local = timezone.localtime(time)
    year = f" {local.year}" if is_distant(time, timezone.now()) else ""
    return f"{local:%a} {local.day} {local:%b}{year}, {local:%H:%M %Z}"


def day_and_month(time: datetime, zone: tzinfo | None = None) -> str:
    """Such as `7 Jan`, on one line. For a long list, give the reader's `zone`, which is slow to look up."""
    local = time.astimezone(zone or timezone.get_current_timezone())
    return f"{local.day}\u00a0{MONTHS[local.month - 1]}"


def day(time: datetime) -> str:
    """Such as `Tue 7 Jan`, on one line."""
    return f"{timezone.localtime(time):%a}\u00a0{day_and_month(time)}"
