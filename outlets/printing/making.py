"""Making a printout that has been ordered."""

import io
import logging
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db.models import QuerySet
from django.utils import timezone

from campaigns.formats import format_of
from campaigns.matches.briefings import briefing_of
from campaigns.models import Printout
from missions.pdf.documents import briefing_pdf, chronicle_pdf
from missions.pdf.engine import Pdf
from ui.keys import new_key

log = logging.getLogger(__name__)


def owed() -> QuerySet[Printout]:
    return Printout.objects.filter(file="", problem="")


def make(pk: int) -> None:
    row = owed().filter(pk=pk)
    if (printout := row.select_related("campaign").first()) is None:
        return

    def progress(done: int, total: int) -> None:
        row.update(done=done, total=total, touched=timezone.now())

    try:
        pdf = _pack(printout, progress) if printout.round else _chronicle(printout)
    except Exception:  # recorded, so that it is not tried for ever
        log.exception("Could not make printout %s", pk)
        row.update(problem="It could not be made. The site's log says why.")
        return
    name = default_storage.save(f"printouts/{new_key()}.pdf", ContentFile(pdf.content))
    if not row.update(file=name, problem=pdf.warning):  # replaced meanwhile, or made twice
        default_storage.delete(name)


def _pack(printout: Printout, progress: Callable[[int, int], None]) -> Pdf:
    from pypdf import PdfWriter

    games = printout.campaign.matches.filter(round__number=printout.round, round__published=True).exclude(
        away=None
    )
    matches = list(games.select_related("round", "home__enlistment", "away__enlistment").order_by("table"))
    pack, warning, out = PdfWriter(), "", io.BytesIO()
    for done, match in enumerate(matches):
        progress(done, len(matches))
        pdf = briefing_pdf(
            briefing_of(match), printout.paper, printout.site.rstrip("/") + match.get_absolute_url()
        )
        pack.append(io.BytesIO(pdf.content), f"Table {match.table}", import_outline=False)
        warning = warning or pdf.warning
    pack.write(out)
    return Pdf(out.getvalue(), warning)


def _chronicle(printout: Printout) -> Pdf:
    chronicle = format_of(printout.campaign).chronicle(printout.campaign)
    with TemporaryDirectory() as folder:
        root, chapters = Path(folder), []
        for chapter in chronicle.chapters:
            copies = []
            for name in chapter.photos:
                with suppress(FileNotFoundError), default_storage.open(name) as photo:
                    (root / Path(name).name).write_bytes(photo.read())
                    copies.append(Path(name).name)
            chapters.append(chapter.but(photos=tuple(copies)))
        return chronicle_pdf(chronicle.but(chapters=tuple(chapters)), printout.paper, root)
