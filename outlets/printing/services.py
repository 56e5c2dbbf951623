"""Ordering printouts."""

from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from campaigns.access import Request, anyone
from campaigns.door import act
from jobs.queue import enqueue
from outlets.printing.making import make, owed
from outlets.printing.tasks import make_printout

__all__ = ["make", "order", "owed", "resume"]

STALLED_AFTER = timedelta(seconds=30)


def order(request: Request, round: int, paper: str, site: str) -> None:
    """Ask for a printout of the campaign as it is now, unless there is one. Round 0 is the chronicle."""
    never_stale = Request(request.campaign, request.player)
    with act(never_stale, anyone) as action:
        campaign = action.campaign
        earlier = campaign.printouts.filter(round=round, paper=paper)
        failed = Q(file="") & ~Q(problem="")
        if earlier.filter(version=campaign.version).exclude(failed).exists():
            return
        earlier.delete()
        printout = campaign.printouts.create(round=round, paper=paper, version=campaign.version, site=site)
        enqueue(make_printout, printout.pk, slow=True)


def resume() -> None:
    """Queue again those that have made no progress lately."""
    stalled = owed().filter(touched__lt=timezone.now() - STALLED_AFTER)
    for pk in list(stalled.values_list("pk", flat=True)):
        claimed = stalled.filter(pk=pk).update(touched=timezone.now())  # of two sweeps, only one can
        if claimed:
            enqueue(make_printout, pk, slow=True)
