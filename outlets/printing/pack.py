"""A round's pack: every table's briefing, each under a bookmark and on sheets of its own.

It is set a few tables at a time, so that other work gets its turn and an interruption loses little.
"""

import io
from hashlib import sha256
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING
from urllib.parse import urljoin

from django.core.files.storage import default_storage
from django.db.models import QuerySet

from campaigns.matches.briefings import briefing_of
from campaigns.matches.occasions import venue
from campaigns.models import Match, Printout
from jobs.models import Job, Part
from missions.pdf.documents import briefing_pdf
from missions.pdf.limits import check_printable
from outlets.printing import parts
from rules.values import RuleError

if TYPE_CHECKING:
    from pypdf import PdfWriter

LEFT_OUT = "Tables that are too big for a PDF are left out."
SLICE_SECONDS = 1.0  # no table is begun after this long


class Pack:
    """How far a pack has got. Its parts are read from the database, so any process can carry on."""

    def __init__(self, printout: Printout, job: Job) -> None:
        self.printout = printout
        self.job = job
        pairings = list(self._games().values_list("pk", "table", "home", "away"))
        self.game_ids = [pk for pk, *_ in pairings]
        # If the round is paired again, old parts would leave some players out and print others twice.
        self.pairings = sha256(repr(pairings).encode()).hexdigest()
        self.parts: list[Part] = []
        self.done = 0
        for part in job.parts.filter(saved=True, pairings=self.pairings).order_by("start", "pk"):
            if part.start == self.done:  # two workers may have set the same tables
                self._count(part)

    @property
    def total(self) -> int:
        return len(self.game_ids)

    def _games(self) -> QuerySet[Match]:
        matches = self.printout.campaign.matches
        in_round = matches.filter(round__number=self.printout.round, round__published=True)
        return in_round.exclude(away=None).exclude(status=Match.Status.VOID).order_by("table", "pk")

    def _count(self, part: Part) -> None:
        self.parts.append(part)
        self.done += part.tables

    def set_next_part(self) -> None:
        from pypdf import PdfWriter

        deadline = monotonic() + SLICE_SECONDS
        games = self._games().select_related("round", "home__enlistment", "away__enlistment")
        part = Part(job=self.job, pairings=self.pairings, start=self.done)
        writer = PdfWriter()
        for pk in self.game_ids[self.done :]:
            match = games.get(pk=pk)
            warning = self._add_table(writer, match)
            part.tables += 1
            part.warning = _gravest([part.warning, warning])
            if monotonic() >= deadline:
                break

        content = io.BytesIO()
        writer.write(content)
        parts.store(part, content)
        self._count(part)

    def _add_table(self, writer: "PdfWriter", match: Match) -> str:
        """Returns a warning. One table that cannot be printed must not cost the whole room its pack."""
        briefing = briefing_of(match)
        try:
            check_printable(briefing)
        except RuleError:
            return f"{LEFT_OUT} The first is table {match.table}. Print them from their own pages."
        link = urljoin(self.printout.site, match.get_absolute_url())
        pdf = briefing_pdf(briefing, self.printout.paper, link)
        writer.append(io.BytesIO(pdf.content), venue(match) or f"Table {match.table}", import_outline=False)
        if len(writer.pages) % 2:  # or the next table would start on the back of this one's sheet
            writer.add_blank_page()
        return pdf.warning

    def join(self, target: Path) -> str:
        """Write the whole pack. Returns a warning, if there was one."""
        from missions.pdf.joining import JoinedPdf  # which loads pypdf

        with target.open("wb") as whole:
            joined = JoinedPdf(whole, str(self.printout))
            for part in self.parts:
                with default_storage.open(part.file) as file:
                    joined.add(file.read())
            joined.finish()
        return _gravest([part.warning for part in self.parts])


def _gravest(warnings: list[str]) -> str:
    """There is room for one, and a missing table matters more than a missing letter."""
    about_tables = [warning for warning in warnings if warning.startswith(LEFT_OUT)]
    return next(filter(None, about_tables + warnings), "")
