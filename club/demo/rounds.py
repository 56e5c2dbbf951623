"""When the demo's leagues play. Each has every third club night, so that no member is due at two tables."""

from datetime import datetime, timedelta

from club.demo.clock import club_night

NIGHTS_APART = 3


def round_starts(first_night: int, number: int) -> datetime:
    """`first_night` is how many club nights ago round 1 was."""
    return club_night(first_night - NIGHTS_APART * (number - 1))


def round_due(first_night: int, number: int) -> datetime:
    """By the eve of the next."""
    return (round_starts(first_night, number + 1) - timedelta(days=1)).replace(hour=23, minute=59)
