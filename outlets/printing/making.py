"""Making a printout that has been ordered."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from campaigns.formats import format_of
from campaigns.models import Printout
from jobs.attempts import Order, attempt
from jobs.models import Job, Part
from missions.pdf.documents import chronicle_pdf
from missions.pdf.engine import Pdf
from outlets.printing import parts
from outlets.printing.pack import Pack
from rules.briefing import Chapter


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

    with TemporaryDirectory() as scratch:
        target = Path(scratch, "printout.pdf")
        warning = pack.join(target) if pack else _write_chronicle(printout, target)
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


def _write_chronicle(printout: Printout, target: Path) -> str:
    pdf = _chronicle(printout)
    target.write_bytes(pdf.content)
    return pdf.warning


def _chronicle(printout: Printout) -> Pdf:
    campaign = printout.campaign
    chronicle = format_of(campaign).chronicle(campaign)
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        chapters = tuple(_with_photos_in(folder, chapter) for chapter in chronicle.chapters)
        return chronicle_pdf(chronicle.but(chapters=chapters), printout.paper, folder)


def _with_photos_in(folder: Path, chapter: Chapter) -> Chapter:
    """Copies its photos to the one folder that typst may read."""
    copies = []
    for stored_name in chapter.photos:
        copy = folder / Path(stored_name).name
        try:
            with default_storage.open(stored_name) as photo:
                copy.write_bytes(photo.read())
        except FileNotFoundError:
            continue  # a lost photo must not cost the whole chronicle
        copies.append(copy.name)
    return chapter.but(photos=tuple(copies))
