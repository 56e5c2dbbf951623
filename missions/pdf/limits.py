"""How big a briefing may be to be typeset. Its forces are laid out several times over, to fit them to a page."""

from rules.briefing import Briefing, Side, alike
from rules.roster import Roster, Unit
from rules.roster_size import size_of
from rules.values import RuleError

MOST_CELLS = 3600  # of tables, which typst sets in about 250 MB
LETTERS_PER_CELL = 50  # which take as much memory as one cell does
FIXED_COLUMNS = 4  # a figure's number, name, kit and points


def check_printable(briefing: Briefing) -> None:
    tables = (*briefing.tables, *briefing.odds, *briefing.sealed_odds)
    cells = sum(len(table.rows) * len(table.heads) for table in tables)
    cells += sum(_cells_of(side) for side in briefing.sides)
    cells += sum(1 + len(line.options) for line in briefing.score_sheet)
    cells += _letters_of(briefing) // LETTERS_PER_CELL
    if cells > MOST_CELLS:
        raise RuleError(
            f"This briefing is too big for a PDF, which holds {MOST_CELLS:,} table cells, or about 200 "
            "different figures. Print this page from your browser instead."
        )


def _letters_of(briefing: Briefing) -> int:
    """Of the mission's own words, which a player may have written."""
    words = {
        "name",
        "situation",
        "objective",
        "setup",
        "scoring",
        "orders",
        "rolls",
        "details",
        "score_sheet",
    }
    return len(briefing.model_dump_json(include=words | {"tables"}))


def _cells_of(side: Side) -> int:
    """Figures that are alike share a row, but each has its own boxes to tick."""
    rows = [group[0].figure for group in alike(side.lines)]
    stats = {name for figure in rows for name in figure.stats}
    boxes = sum(1 + line.uses for line in side.lines)
    printed = Roster(game="", name="", units=(Unit(name="", figures=tuple(rows)),))
    letters = size_of(printed).letters + sum(len(line.role) for line in side.lines)
    return len(rows) * (FIXED_COLUMNS + len(stats)) + boxes + letters // LETTERS_PER_CELL
