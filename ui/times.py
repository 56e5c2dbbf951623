"""A time within a sentence. It names its time zone, since readers can be in different ones."""

from datetime import datetime

from django.utils import timezone

from rules.times import is_distant


def when(time: datetime) -> str:
    local = timezone.localtime(time)
    year = f" {local.year}" if is_distant(time, timezone.now()) else ""
    return f"{local:%a} {local.day} {local:%b}{year}, {local:%H:%M %Z}"
