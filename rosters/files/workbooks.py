"""Opening an xlsx file with a meter on everything that openpyxl reads from it."""

import io
from typing import TYPE_CHECKING
from zipfile import ZipFile

from rosters.files import limits
from rosters.files.xml_meter import Allowance, MeteredXml

if TYPE_CHECKING:
    from openpyxl import Workbook

MAX_LAYOUT_ELEMENTS = 50_000  # styles, names and charts, each of which costs far more than a cell
ADVICE = "Copy only the filled cells into a new workbook, or save the sheet as CSV."


class MeteredArchive:
    """As much of a `ZipFile` as openpyxl uses. A part that it reads twice is counted twice."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self.filename = archive.filename
        self.cells = Allowance(ADVICE)
        self.layout = Allowance(ADVICE, MAX_LAYOUT_ELEMENTS)

    def namelist(self) -> list[str]:
        return self.archive.namelist()

    def open(self, name: str, mode: str = "r") -> MeteredXml[bytes]:
        """For worksheets and their shared text, which openpyxl reads a little at a time."""
        return MeteredXml(self.archive.open(name), self.cells)

    def read(self, name: str) -> bytes:
        with MeteredXml(self.archive.open(name), self.layout) as part:
            return b"".join(iter(part.read, b""))


def open_workbook(data: bytes) -> "Workbook":
    """`load_workbook`, with the archive swapped for a metered one."""
    from openpyxl.reader.excel import ExcelReader

    class WorksheetReader(ExcelReader):
        def read_chartsheet(self, sheet: object, rel: object) -> None:
            """A tab that is only a chart has no cells, and its pictures would be unpacked."""

    archive = MeteredArchive(limits.open_zip(data))
    reader = WorksheetReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    reader.archive = archive  # type: ignore[assignment]
    reader.read()
    return reader.wb
