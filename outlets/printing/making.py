"""Making a printout that has been ordered."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from campaigns.models import Printout
from jobs import scratch
from jobs.attempts import Order, attempt, keep_hold
from jobs.models import Job, Part
from outlets.printing import parts
from outlets.printing.chronicle import make_chronicle
from outlets.printing.pack import Pack


def owed() -> QuerySet[Printout]:
    """Those that are neither made nor given up on."""
    return Printout.objects.filter(file="", problem="")


def order_of(printout: Printout) -> Order:
    return Order(Job.Kind.PRINTOUT, printout.pk, printout.campaign.name, printout.version)


def make(pk: int) -> None:
    """Make all that is left of it now, in this process."""
    while make_slice(pk, at_once=True):
        pass


def make_slice(pk: int, *, at_once: bool = False) -> bool:
    """Do the next short piece of the work. Returns whether another should follow straight away."""
    still_owed = owed().filter(pk=pk)
    printout = still_owed.select_related("campaign").first()
    state = Job.State.DONE
    if printout:
        state = attempt(order_of(printout), partial(_advance, printout), at_once=at_once)
    if state == Job.State.STOPPED:
        still_owed.update(problem="It could not be made.")
    discard_spare_parts()
    return state == Job.State.WAITING


def discard_spare_parts() -> None:
    """Those of printouts that are made, given up on or deleted."""
    parts.discard(Part.objects.exclude(job__subject__in=owed().values("pk")))


def _advance(printout: Printout, job: Job) -> Job.State:
    pack = Pack(printout, job) if printout.round else None
    if pack and pack.done < pack.total:
        pack.set_next_part()
        owed().filter(pk=printout.pk).update(done=pack.done, total=pack.total, touched=timezone.now())
        return Job.State.WAITING

    with TemporaryDirectory(dir=scratch.folder()) as temporary:
        target = Path(temporary, "printout.pdf")
        if pack:
            warning = pack.join(target)
        else:
            warning = make_chronicle(printout.campaign, printout.paper, target, partial(keep_hold, job))
        whole = Part(job=job, warning=warning)
        with target.open("rb") as content:
            parts.store(whole, content)
    _attach(printout, whole)
    return Job.State.DONE


@transaction.atomic
def _attach(printout: Printout, whole: Part) -> None:
    """Hand the file over. If the printout was replaced meanwhile, or made twice, it stays a spare part."""
    attached = owed().filter(pk=printout.pk).update(file=whole.file, problem=whole.warning)
    if attached:
        whole.delete()
