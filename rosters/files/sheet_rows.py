"""Which rows of a roster sheet are figures, which add them up, and which are neither."""

from rosters.files import gear, sheet_prices, sheet_totals
from rosters.files.limits import check_figures
from rosters.files.sheet_prices import PricedRow, some_of
from rosters.files.sheet_totals import Summary
from rosters.files.tables import Row

KEYS = "Figure keys"  # the last column of an export, which lets its figures be known again
LONGEST_QUOTE = 40  # characters of a row, in a warning


def sorted_rows(rows: list[Row], warnings: list[str]) -> tuple[list[PricedRow], list[Summary]]:
    """The rows of figures, and those that add them up. A warning names the rest."""
    lines: list[PricedRow] = []
    totals: list[Summary] = []
    unused: list[Row] = []
    parts = {row[column].casefold() for row in rows for column in ("Role", "Unit")} - {""}
    figure_count = 0
    for row in rows:
        summary = _summary(row, parts, is_last=row is rows[-1])
        if summary and summary.points is None:
            summary = summary._replace(points=_points_under_count(row, figure_count))
        if summary and summary.kind != "other" and summary.points is not None:
            totals.append(summary)
        elif summary or not (row["Figure"] or has_price(row)):
            unused.append(row)
        else:
            lines.append(PricedRow(row, _read_count(row)))
            figure_count += max(1, lines[-1].figures)  # a unit without figures counts as one
            check_figures(figure_count)
    if unused:
        named = some_of([f"row {row.line} (“{_first_words(row)}”)" for row in unused])
        warnings.append(f"Left out, as neither a figure nor a total of points: {named}.")
    return lines, totals


def _summary(row: Row, parts: set[str], *, is_last: bool) -> Summary | None:
    """A row with keys is a figure, whatever it is called. A spreadsheet's sum of that column is 0."""
    if row[KEYS] not in ("", "0"):
        return None
    if summary := sheet_totals.summary_of(row, sheet_prices.COLUMNS, parts):
        return summary
    words = [cell for cell in row.cells.values() if cell and not sheet_totals.AMOUNT.fullmatch(cell)]
    if is_last and not words and not row["Figure"]:  # a sum with no label
        return Summary(row, "total", sheet_totals.points_in(row, "", sheet_prices.COLUMNS))
    return None


def _points_under_count(row: Row, figure_count: int) -> int | None:
    """A total may be typed straight after its label. There, a small number is a count of figures."""
    number = sheet_totals.points_in(row, "", ["Count"])
    return number if number and number > figure_count else None


def has_price(row: Row) -> bool:
    return any(row[column] for column in (*sheet_prices.COLUMNS, "Unit points"))


def _first_words(row: Row) -> str:
    cells = [cell for cell in (*row.cells.values(), *row.unread.values()) if cell]
    return ", ".join(cells)[:LONGEST_QUOTE]


def counted_name(row: Row) -> gear.CountedName:
    """With no Count, the name may hold one: `6x Warden`."""
    count = row.number("Count")
    return gear.counted_name(row["Figure"]) if count is None else gear.CountedName(count, row["Figure"])


def _read_count(row: Row) -> int:
    if not row["Figure"]:
        if row["Unit"] and row["Unit points"]:
            return 0
        raise row.error("the Figure column is empty. Name the figure, or remove the row.")
    count = counted_name(row).number
    if count < 1:
        raise row.error("Count must be 1 or more.")
    check_figures(count)
    return count
