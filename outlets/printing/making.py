"""Making a printout that has been ordered."""

import io
import logging
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urljoin

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db.models import QuerySet
from django.utils import timezone

from campaigns.formats import format_of
from campaigns.matches.briefings import briefing_of
from campaigns.models import Printout
from missions.pdf.documents import briefing_pdf, chronicle_pdf
from missions.pdf.engine import Pdf
from rules.briefing import Chapter
from ui.keys import new_key

log = logging.getLogger(__name__)


def owed() -> QuerySet[Printout]:
    """Those that are neither made nor given up on."""
    return Printout.objects.filter(file="", problem="")


def make(pk: int) -> None:
    still_owed = owed().filter(pk=pk)
    printout = still_owed.select_related("campaign").first()
    if printout is None:
        return

    def report_progress(done: int, total: int) -> None:
        still_owed.update(done=done, total=total, touched=timezone.now())

    try:
        pdf = _round_pack(printout, report_progress) if printout.round else _chronicle(printout)
    except Exception:  # recorded, so that it is not tried for ever
        log.exception("Could not make printout %s", pk)
        still_owed.update(problem="It could not be made. The site's log says why.")
        return
    name = default_storage.save(f"printouts/{new_key()}.pdf", ContentFile(pdf.content))
    attached = still_owed.update(file=name, problem=pdf.warning)
    if not attached:  # replaced meanwhile, or made twice
        default_storage.delete(name)


def _round_pack(printout: Printout, report_progress: Callable[[int, int], None]) -> Pdf:
    """Every table's briefing, each under a bookmark."""
    from pypdf import PdfWriter

    in_round = printout.campaign.matches.filter(round__number=printout.round, round__published=True)
    games = in_round.exclude(away=None).select_related("round", "home__enlistment", "away__enlistment")
    matches = list(games.order_by("table"))

    pack = PdfWriter()
    first_warning = ""
    for done, match in enumerate(matches):
        report_progress(done, len(matches))
        link = urljoin(printout.site, match.get_absolute_url())
        pdf = briefing_pdf(briefing_of(match), printout.paper, link)
        pack.append(io.BytesIO(pdf.content), f"Table {match.table}", import_outline=False)
        first_warning = first_warning or pdf.warning

    content = io.BytesIO()
    pack.write(content)
    return Pdf(content.getvalue(), first_warning)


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
