"""Every tab of a spreadsheet, and a form of them as text that a page can carry from one submit to the next."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from rosters.files import tables, text
from rosters.files.tables import Grid
from ui.sizes import MB

MAX_TABS = 100
MAX_ROWS_IN_ALL = 5 * tables.MAX_ROWS  # blank ones too, of which a tab often has a thousand
TAB_LINE = re.compile(r"\[tab: (.*)\]", re.IGNORECASE)


class SheetRow(NamedTuple):
    number: int  # as a spreadsheet numbers its rows
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


class Tab(NamedTuple):
    name: str  # empty for a CSV
    lines: list[SheetRow]  # those that are not blank


class Book(NamedTuple):
    tabs: list[Tab]
    text: str  # which reads back as the same tabs


def read(data: bytes, warnings: list[str], encoding: str, merit: Callable[[list[SheetRow]], int]) -> Book:
    """Of the ways to split a CSV, takes the one whose first lines have most `merit` as headings."""
    tables.check_file(data)
    if tables.is_workbook(data):
        tabs = _workbook_tabs(data)
        return Book(tabs, as_text(tabs))

    def promise(grid: Grid) -> tuple[int, int]:
        lines = _lines(grid[: 10 * tables.HEADER_WITHIN])[: tables.HEADER_WITHIN]
        return merit(lines), sum(len(line.filled) - 1 for line in lines)

    content = text.decode(data, warnings, encoding)
    grid: Grid = max(tables.csv_grids(content), key=promise, default=[])
    return Book(_marked_tabs(_lines(grid)), content)


def _lines(grid: Grid) -> list[SheetRow]:
    lines = []
    for number, cells in enumerate(grid, 1):
        if any(cells):
            line = SheetRow(number, [cell and tables.cleaned(cell) for cell in cells])
            if line.filled:
                lines.append(line)
    return lines


def _workbook_tabs(data: bytes) -> list[Tab]:
    tabs: list[Tab] = []
    rows = letters = 0
    for name, grid in tables.worksheets(data):
        lines = _lines(grid)
        rows += len(grid)
        letters += sum(len(cell) for line in lines for cell in line.filled)
        if len(tabs) == MAX_TABS:
            raise tables.too_big(f"{MAX_TABS} tabs")
        if rows > MAX_ROWS_IN_ALL:
            raise tables.too_big(f"{MAX_ROWS_IN_ALL:,} rows")
        if letters > tables.MAX_LETTERS:
            raise tables.too_big(f"{tables.MAX_LETTERS // MB} MB of text")
        width = max((_width(line) for line in lines), default=0)
        lines = [SheetRow(line.number, line.cells[:width]) for line in lines]
        tabs.append(Tab(text.tidy(name, tables.LONGEST_LABEL), lines))
    return tabs


def _width(line: SheetRow) -> int:
    return max(position for position, cell in enumerate(line.cells, 1) if cell)


def _marked_tabs(lines: list[SheetRow]) -> list[Tab]:
    """In text, a line such as `[Tab: Round 1]` starts a tab, whose rows are numbered afresh."""
    tabs = [Tab("", [])]
    start = 0
    for line in lines:
        mark = TAB_LINE.fullmatch(line.cells[0])
        if not mark or len(line.filled) > 1:
            tabs[-1].lines.append(SheetRow(line.number - start, line.cells))
        elif len(tabs) > MAX_TABS:
            raise tables.too_big(f"{MAX_TABS} tabs")
        else:
            tabs.append(Tab(text.tidy(mark[1], tables.LONGEST_LABEL), []))
            start = line.number
    return tabs


def as_text(tabs: Iterable[Tab]) -> str:
    return tables.as_csv(_marked_rows(tabs)).decode("utf-8-sig")


def _marked_rows(tabs: Iterable[Tab]) -> Iterator[list[str]]:
    for tab in tabs:
        if tab.lines:
            yield [f"[Tab: {tab.name}]"]
        last = 0
        for line in tab.lines:
            for _ in range(last + 1, line.number):  # blank rows keep the others' numbers
                yield []
            yield line.cells
            last = line.number
