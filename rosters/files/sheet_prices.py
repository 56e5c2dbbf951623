"""What each row of a roster sheet costs. A column called `Cost` may price one figure, or the whole row."""

from itertools import accumulate
from typing import NamedTuple

from rosters.files import sheet_totals
from rosters.files.sheet_totals import Costs, Summary
from rosters.files.tables import Row
from rules.words import listed

EACH = "Points each"
LINE_TOTAL = "Line total"
EITHER = "Points"
COLUMNS = (LINE_TOTAL, EITHER, EACH)
CHEAPEST_FIGURE = 3  # points, in any of our games
MOST_NAMED = 10  # rows or columns, in one warning


class PricedRow(NamedTuple):
    """A row of figures."""

    row: Row
    figures: int


class Verdict(NamedTuple):
    is_line_total: bool
    is_sure: bool


def prices(lines: list[PricedRow], totals: list[Summary], limit: int, warnings: list[str]) -> Costs:
    """What all of a row's figures cost together. A row that gives no price is left out."""
    filled = [column for column in COLUMNS if any(line.row[column] for line in lines)]
    if len(filled) == len(COLUMNS):
        warnings.append(f"The Points or Cost column was not read, since there are {EACH} and {LINE_TOTAL}.")
        filled.remove(EITHER)
    if len(filled) == 2:
        whole_column, each_column = filled
        return _from_both(_multiplied(lines, each_column), _as_written(lines, whole_column), lines, warnings)
    if filled == [LINE_TOTAL]:
        return _as_written(lines, LINE_TOTAL)
    if filled == [EITHER]:
        return _from_either(lines, totals, limit, warnings)
    return _multiplied(lines, EACH)


def with_unit_points(figure_prices: Costs, lines: list[PricedRow]) -> Costs:
    """What every row adds to the list."""
    return {row.line: figure_prices.get(row.line, 0) + (row.number("Unit points") or 0) for row, _ in lines}


def some_of(names: list[str]) -> str:
    if len(names) > MOST_NAMED:
        names = [*names[:MOST_NAMED], f"{len(names) - MOST_NAMED:,} more"]
    return listed(names)


def _as_written(lines: list[PricedRow], column: str) -> Costs:
    return {row.line: row.number(column) or 0 for row, figures in lines if figures and row[column]}


def _multiplied(lines: list[PricedRow], column: str) -> Costs:
    return {
        row.line: (row.number(column) or 0) * figures for row, figures in lines if figures and row[column]
    }


def _from_both(multiplied: Costs, written: Costs, lines: list[PricedRow], warnings: list[str]) -> Costs:
    """A row's total may take in wargear that its price for one does not, so it is the one to believe."""
    costs = with_unit_points(multiplied, lines)
    running = dict(zip(costs, accumulate(costs.values()), strict=True))
    if all(running[line] == points for line, points in written.items()):
        return written | multiplied
    differing = [
        line
        for line in written
        if line in multiplied and written[line] not in (multiplied[line], costs[line])
    ]
    if not differing:
        return written | multiplied
    # Totals on only some rows are those of whole units, which would count the other rows twice.
    on_every_row = written.keys() >= multiplied.keys()
    used = "the total" if on_every_row else "the count times the price"
    rows = some_of([f"row {line}" for line in differing])
    warnings.append(f"The total is not the count times the price in {rows}. We used {used}.")
    if on_every_row:
        return written | multiplied | {line: written[line] for line in differing}
    return written | multiplied


def _from_either(lines: list[PricedRow], totals: list[Summary], limit: int, warnings: list[str]) -> Costs:
    written = _as_written(lines, EITHER)
    multiplied = _multiplied(lines, EITHER)
    if written == multiplied:
        return written
    verdict = _by_totals(with_unit_points(written, lines), with_unit_points(multiplied, lines), totals)
    verdict = verdict or _by_prices(lines, written, limit)
    if not verdict.is_sure:
        row, figures = next(
            line for line in lines if written.get(line.row.line) != multiplied.get(line.row.line)
        )
        chosen = written if verdict.is_line_total else multiplied
        meaning, other_heading = (
            ("the whole row", EACH) if verdict.is_line_total else ("one figure", LINE_TOTAL)
        )
        warnings.append(
            f"The sheet does not say what its points are for. We took them to be for {meaning}, so "
            f"{figures} × {row['Figure'][:40]} in row {row.line} cost {chosen[row.line]}. "
            f"If that is wrong, head the column “{other_heading}” and import it again."
        )
    return written if verdict.is_line_total else multiplied


def _by_totals(written: Costs, multiplied: Costs, totals: list[Summary]) -> Verdict | None:
    """The reading that the sheet's own totals agree with or, failing that, come nearer to."""
    stated_if_written = sheet_totals.stated_total(totals, written)
    stated_if_multiplied = sheet_totals.stated_total(totals, multiplied)
    if stated_if_written is None or stated_if_multiplied is None:
        return None
    written_gap = abs(stated_if_written - sum(written.values()))
    multiplied_gap = abs(stated_if_multiplied - sum(multiplied.values()))
    if written_gap == multiplied_gap:
        return None
    return Verdict(written_gap < multiplied_gap, is_sure=0 in (written_gap, multiplied_gap))


def _by_prices(lines: list[PricedRow], written: Costs, limit: int) -> Verdict:
    """A row's total usually divides by its count, and makes a dear price for one figure."""
    priced = [(written[row.line], figures) for row, figures in lines if written.get(row.line)]
    several = [(points, figures) for points, figures in priced if figures > 1]
    if any(points < CHEAPEST_FIGURE * figures for points, figures in several):
        return Verdict(is_line_total=False, is_sure=True)
    total_if_each = sum(points * figures for points, figures in priced)
    if any(points % figures for points, figures in several):
        # Wargear can make a total uneven, which shows when the other reading is absurd.
        is_absurd = total_if_each > 2 * limit and sum(written.values()) <= limit
        return Verdict(is_line_total=is_absurd, is_sure=total_if_each <= limit)
    dearest_alone = max((points for points, figures in priced if figures == 1), default=limit)
    outprices_leader = any(points > dearest_alone for points, _ in several)
    return Verdict(is_line_total=outprices_leader or total_if_each > limit, is_sure=False)
