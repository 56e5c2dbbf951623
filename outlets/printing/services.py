"""Ordering printouts."""

from datetime import timedelta

from django.utils import timezone

from campaigns.access import Request, anyone
from campaigns.door import act
from missions.queue import enqueue
from outlets.printing.making import make, owed
from outlets.printing.tasks import make_printout

__all__ = ["make", "order", "owed", "resume"]


def order(request: Request, round: int, paper: str, site: str) -> None:
    """Ask for a printout of the campaign as it is now, unless there is one."""
    with act(Request(request.campaign, request.player), anyone) as action:
        campaign = action.campaign
        same = campaign.printouts.filter(round=round, paper=paper)
        if not same.filter(version=campaign.version).exclude(file="", problem__gt="").exists():
            same.delete()
            printout = campaign.printouts.create(
                round=round, paper=paper, version=campaign.version, site=site
            )
            enqueue(make_printout, printout.pk, slow=True)


def resume() -> None:
    """Queue again those that have made no progress lately."""
    stalled = owed().filter(touched__lt=timezone.now() - timedelta(seconds=30))
    for pk in list(stalled.values_list("pk", flat=True)):
        if stalled.filter(pk=pk).update(touched=timezone.now()):
            enqueue(make_printout, pk, slow=True)
