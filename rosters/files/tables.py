"""CSV and xlsx tables, read as people save them and written so that text stays text."""

import csv
import io
import re
import warnings as python_warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from rosters.files import limits, text
from rules.values import RuleError

MAX_ROWS = 20_000
MAX_COLUMNS = 100
HEADER_WITHIN = 30
Grid = list[list[str]]
Cell = str | int | float | None


class NoHeader(RuleError):
    """The file is no table of this kind at all."""


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def error(self, message: str) -> RuleError:
        return RuleError(f"Row {self.line}: {message}")

    def number(self, column: str) -> int | None:
        """A whole number, or None for an empty cell."""
        if not (written := self[column].replace("−", "-")):
            return None
        found = re.fullmatch(
            r"([-+]?[0-9]{1,6})(?:[.,]0{1,2})?(?: ?(?:pts?|points?)\.?)?", written, re.IGNORECASE
        )
        if not found:
            raise self.error(f"{column} must be a whole number in plain digits, not “{written[:40]}”.")
        return int(found[1])


def fold(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading.casefold())


def read(
    data: bytes,
    columns: Mapping[str, Collection[str]],
    required: Collection[str],
    warnings: list[str],
    encoding: str = "",
) -> list[Row]:
    """The rows under the first line that has the `required` columns. `columns` gives each one's other names."""
    limits.check_size(len(data))
    if kind := text.what_else(data):
        raise RuleError(f"This is {kind}. Save the sheet as CSV or xlsx instead.")
    grids = (
        workbook_grids(data) if data.startswith(b"PK") else csv_grids(text.decode(data, warnings, encoding))
    )
    return rows_of(grids, columns, required)


def rows_of(
    grids: Iterable[Grid], columns: Mapping[str, Collection[str]], required: Collection[str]
) -> list[Row]:
    names = {fold(alias): column for column, aliases in columns.items() for alias in aliases}
    names |= {fold(column): column for column in columns}
    nearest: set[str] = set()
    for grid in grids:
        filled = (at for at, cells in enumerate(grid) if any(cell.strip() for cell in cells))
        for at in islice(filled, HEADER_WITHIN):
            header = [names.get(fold(cell), "") for cell in grid[at]]
            if set(required) <= set(header):
                return _body(grid, at, header)
            nearest = max(nearest, set(required) & set(header), key=len)
    missing = ", ".join(column for column in required if column not in nearest)
    raise NoHeader(f"No row of headings has these columns: {missing}. Start from the template.")


def _body(grid: Grid, at: int, header: list[str]) -> list[Row]:
    if twice := next((column for column in header if column and header.count(column) > 1), None):
        raise RuleError(f"Row {at + 1}: two columns both mean “{twice}”. Remove one.")
    rows = []
    for line, cells in enumerate(grid[at + 1 :], at + 2):
        if any(cell.strip() for cell in cells[len(header) :]):
            raise RuleError(
                f"Row {line} has more cells than there are headings. Put quotes round any commas."
            )
        named = {column: _cell(cell) for column, cell in zip(header, cells, strict=False) if column}
        if any(named.values()) and cells != grid[at]:
            rows.append(Row(line, named))
    return rows


def _cell(cell: str) -> str:
    cell = text.tidy(cell.strip().replace("\n", "; "), 4000)
    return cell[1:] if re.match(r"'+[-=+@]", cell) else cell


def csv_grids(content: str) -> Iterable[Grid]:
    """The text split by each likely delimiter. The headings decide which is right."""
    for delimiter in ",;\t|":
        reader = csv.reader(io.StringIO(content), delimiter=delimiter, skipinitialspace=True)
        try:
            yield _bounded(reader)
        except csv.Error:
            continue


def workbook_grids(data: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    limits.open_zip(data)
    try:
        with python_warnings.catch_warnings(action="ignore"):
            grids = []
            for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets[:10]:
                sheet.reset_dimensions()
                rows = sheet.iter_rows(max_col=MAX_COLUMNS, values_only=True)
                grids.append(_bounded([*map(_written, row)] for row in rows))
            return grids
    except RuleError:
        raise
    except Exception as error:  # openpyxl lets its parsers' own errors through
        raise RuleError("This is not a workbook that we can read. Save it again as xlsx or CSV.") from error


def _written(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value)


def _bounded(rows: Iterable[list[str]]) -> Grid:
    grid: Grid = []
    for row in rows:
        if len(grid) < MAX_ROWS:
            grid.append(row[:MAX_COLUMNS])
        elif any(row):
            raise RuleError(f"This sheet has more than {MAX_ROWS:,} rows, the most that can be read.")
        else:
            break
    return grid


def as_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With a byte-order mark for Excel, and an apostrophe before text that it would run as a formula."""
    out = io.StringIO()
    csv.writer(out).writerows([_inert(cell) for cell in row] for row in rows)
    return out.getvalue().encode("utf-8-sig")


def _inert(cell: Cell) -> Cell:
    risky = (
        isinstance(cell, str) and re.match(r"[\s']*[-=+@]", cell) and not re.fullmatch(r"[-+][0-9]*", cell)
    )
    return f"'{cell}" if risky else cell


def as_xlsx(rows: Iterable[Sequence[Cell]], title: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = title, "A2"
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(line, column, text.tidy(value, 4000) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
            if line == 1:
                cell.font = Font(bold=True)
                sheet.column_dimensions[cell.column_letter].width = max(8, len(str(value)) + 6)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
