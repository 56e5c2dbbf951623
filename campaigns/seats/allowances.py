"""The points that a player's own roster may have, because it has grown in one of their campaigns."""

from campaigns.formats import format_of
from campaigns.models import Seat
from campaigns.registry import PACKAGES
from rosters import models
from rosters.hooks import Allowance
from rules.roster import Roster


def allowance_for(roster: models.Roster, value: Roster) -> Allowance | None:
    """The highest, if it is in several."""
    if not roster.rules.play.has_rp:
        return None
    seats = Seat.objects.filter(
        player=roster.owner_id,
        campaign__game=roster.game,
        campaign__format__in=list(PACKAGES),
        enlistment__isnull=False,
    )
    found = []
    for seat in seats.select_related("campaign", "enlistment"):
        allowance = format_of(seat.campaign).allowance(seat, value)
        if allowance:
            found.append(allowance)
    return max(found, key=lambda allowance: allowance.points, default=None)
