"""Campaigns' next steps, kept in the database, since working out a page of them takes many queries.

The sweep renews them after an action. Until it has, and for a seat that it passes over, the front page works
the step out for itself.
"""

from contextlib import suppress
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from django.db import IntegrityError, transaction
from django.utils import timezone
from pydantic import TypeAdapter, ValidationError

from campaigns.access import Access
from campaigns.formats import Step
from campaigns.kept import behind, lacks
from campaigns.listing import listed
from campaigns.models import Campaign
from club.models import KeptStep
from stored.edition import EDITION

STEP = TypeAdapter(Step)
MOST_SEATS_KEPT = 40  # each takes a few queries, so a bigger campaign keeps only its visitors' step
OWED = lacks("club_keptstep", "kept.seat = %s AND kept.changed = campaigns_campaign.changed")


def parsed(kept: str | None) -> Step | None:
    if not kept:
        return None
    try:
        return STEP.validate_json(kept)
    except ValidationError:
        return None


def renew_steps() -> None:
    for campaign in behind(OWED, KeptStep.VISITOR):
        rows = [_row(access) for access in _viewers(campaign)]
        # It may have been deleted meanwhile, or another process may have got there first.
        with suppress(IntegrityError), transaction.atomic():
            KeptStep.objects.filter(campaign=campaign).delete()
            KeptStep.objects.bulk_create(rows)


def _viewers(campaign: Campaign) -> list[Access]:
    visitor = Access(campaign, player=None, seat=None)
    seats = campaign.seats.exclude(player=None).select_related("player")[: MOST_SEATS_KEPT + 1]
    if len(seats) > MOST_SEATS_KEPT:
        return [visitor]
    return [visitor, *(Access(campaign, seat.player, seat) for seat in seats)]


def _row(access: Access) -> KeptStep:
    """A campaign that cannot be read gets a row with no step, or every sweep would try it again."""
    zone = _zone_of(access)
    with timezone.override(zone or None):
        [entry] = listed([access])
    return KeptStep(
        campaign=access.campaign,
        seat=access.seat.pk if access.seat else KeptStep.VISITOR,
        changed=access.campaign.changed,
        edition=EDITION,
        time_zone=zone,
        over=entry.step.over,
        step=STEP.dump_json(entry.step).decode() if entry.readable else "",
    )


def _zone_of(access: Access) -> str:
    """Empty for the site's own, which also stands in for one that only the web server's machine knows."""
    if access.player and access.player.time_zone:
        with suppress(ZoneInfoNotFoundError):
            return ZoneInfo(access.player.time_zone).key
    return ""
