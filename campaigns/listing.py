"""Campaigns as entries in a list, where one that cannot be read must not hide the others."""

import logging
from typing import NamedTuple

from django.db import DatabaseError
from django.utils import timezone

from campaigns.access import Access
from campaigns.formats import Step, kind_of, with_steps
from campaigns.models import Campaign, Stamp
from rules.games import GAMES

log = logging.getLogger(__name__)
KEPT = 2000  # how many entries a process remembers
UNREADABLE = Step("This campaign cannot be read", "The site's log says why.")


class Listed(NamedTuple):
    campaign: Campaign
    step: Step
    kind: str = ""  # such as "League · Kill Team"
    readable: bool = True


class Viewing(NamedTuple):
    """One campaign between two actions, as one seat sees it."""

    stamp: Stamp
    seat: int | None
    time_zone: str  # since a step may tell a time


class Remembered(NamedTuple):
    step: Step
    kind: str


_recent: dict[Viewing, Remembered] = {}


def listed(accesses: list[Access]) -> list[Listed]:
    """Reads them together, which is quick. If that fails, it halves the list until the fault stands alone."""
    try:
        return [_entry(campaign, step) for campaign, _, step in with_steps(accesses)]
    except DatabaseError:
        raise  # the fault of no one campaign
    except Exception:  # damaged data can break any rule that reads it
        if len(accesses) > 1:
            middle = len(accesses) // 2
            return listed(accesses[:middle]) + listed(accesses[middle:])
        if not accesses:
            raise
        campaign = accesses[0].campaign
        log.exception("Campaign %s cannot be read", campaign.pk)
        return [Listed(campaign, UNREADABLE, readable=False)]


def _entry(campaign: Campaign, step: Step) -> Listed:
    if campaign.game not in GAMES:
        raise LookupError(f"This site has no game called {campaign.game}.")
    return Listed(campaign, step, kind_of(campaign.format, campaign.game))


def relisted(accesses: list[Access]) -> list[Listed]:
    """As `listed`, but a campaign is read again only after an action in it."""
    entries = {}
    unread = []
    for access in accesses:
        if remembered := _recent.get(_viewing(access)):
            entries[access.campaign.pk] = Listed(access.campaign, remembered.step, remembered.kind)
        else:
            unread.append(access)
    if len(_recent) > KEPT:
        _recent.clear()
    for access, entry in zip(unread, listed(unread), strict=True):
        entries[access.campaign.pk] = entry
        if entry.readable:
            _recent[_viewing(access)] = Remembered(entry.step, entry.kind)
    return [entries[access.campaign.pk] for access in accesses]


def _viewing(access: Access) -> Viewing:
    seat = access.seat.pk if access.seat else None
    return Viewing(access.campaign.stamp, seat, timezone.get_current_timezone_name())
