"""A briefing's grids of odds, arranged to take as few lines of paper as they can."""

import re
from collections.abc import Iterable
from math import ceil

from missions.pdf.engine import Json
from rules.briefing import ATTACKERS_ACROSS, ATTACKERS_DOWN, ODDS_KEY, Table

Grid = list[tuple[str, ...]]  # its first row and first column are headings

MOST_COLUMNS = 7  # of odds, across the page
MOST_COLUMNS_ABREAST = 3  # in each of two grids that stand side by side
NARROWEST_CELL_MM = 22
ROOM_FOR_CELLS_MM = 140  # when the rows' headings are short
SHORT_HEADING = 32  # letters
HEADING_LINES = 2


def odds_data(tables: Iterable[Table]) -> Json:
    grids = _whole_grids(tables)
    grids = min(grids, [_turned(grid) for grid in grids], key=_lines)
    pieces = [piece for grid in grids for piece in _cut_to_width(grid)]
    abreast = _fit_abreast(grids)
    columns = max((len(piece[0]) - 1 for piece in pieces), default=1)
    longest_heading = max((len(heading) for grid in grids for heading in _row_headings(grid)[1:]), default=0)
    has_room = not abreast and longest_heading <= SHORT_HEADING
    return {
        "key": ODDS_KEY,
        "grids": [
            {
                "heads": [_numbers_together(head) for head in heads],
                "rows": [(_numbers_together(name), *cells) for name, *cells in rows],
            }
            for heads, *rows in pieces
        ],
        "abreast": abreast,
        "cell_mm": max(NARROWEST_CELL_MM, ROOM_FOR_CELLS_MM // columns) if has_room else NARROWEST_CELL_MM,
    }


def _numbers_together(heading: str) -> str:
    """`Guardsman (5, 12)` may only break before its bracket."""
    return re.sub(r"(?<=\d,) (?=\d)", "\u00a0", heading)


def _whole_grids(tables: Iterable[Table]) -> list[Grid]:
    """A briefing cuts each grid into tables that suit a screen. This puts them together again."""
    grids: list[Grid] = []
    for table in tables:
        grid = [table.heads, *table.rows]
        if grids and _row_headings(grids[-1]) == _row_headings(grid):
            grids[-1] = [left + right[1:] for left, right in zip(grids[-1], grid, strict=True)]
        else:
            grids.append(grid)
    return [grid for grid in grids if len(grid) > 1 and len(grid[0]) > 1]


def _row_headings(grid: Grid) -> list[str]:
    return [row[0] for row in grid]


def _turned(grid: Grid) -> Grid:
    """With rows for columns, and a corner that still says where the attackers are."""
    (corner, *heads), *rows = zip(*grid, strict=True)
    if corner.endswith(ATTACKERS_ACROSS):
        corner = corner.removesuffix(ATTACKERS_ACROSS) + ATTACKERS_DOWN
    elif corner.endswith(ATTACKERS_DOWN):
        corner = corner.removesuffix(ATTACKERS_DOWN) + ATTACKERS_ACROSS
    return [(corner, *heads), *rows]


def _cut_to_width(grid: Grid) -> list[Grid]:
    columns = len(grid[0]) - 1
    each = ceil(columns / ceil(columns / MOST_COLUMNS))
    starts = range(1, columns + 1, each)
    return [[(row[0], *row[start : start + each]) for row in grid] for start in starts]


def _fit_abreast(grids: list[Grid]) -> bool:
    return len(grids) == 2 and all(len(grid[0]) - 1 <= MOST_COLUMNS_ABREAST for grid in grids)


def _lines(grids: list[Grid]) -> float:
    lines = sum(len(piece) - 1 + HEADING_LINES for grid in grids for piece in _cut_to_width(grid))
    # Side by side, the rows' headings are narrow and often take two lines.
    return lines * 0.75 if _fit_abreast(grids) else lines
