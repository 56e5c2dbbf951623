"""Campaigns as entries in a list, where one that cannot be read must not hide the others."""

import logging
from typing import NamedTuple

from django.db import DatabaseError

from campaigns.access import Access
from campaigns.formats import Step, with_steps
from campaigns.models import Campaign

log = logging.getLogger(__name__)
UNREADABLE = Step("This campaign cannot be read", "The site's log says why.")


class Listed(NamedTuple):
    campaign: Campaign
    step: Step
    kind: str = ""  # such as "League · Kill Team"
    readable: bool = True


def listed(accesses: list[Access]) -> list[Listed]:
    """Reads them together, which is quick. If that fails, it halves the list until the fault stands alone."""
    try:
        return [
            Listed(campaign, step, f"{format.name} · {campaign.rules.name}")
            for campaign, format, step in with_steps(accesses)
        ]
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
