"""What a table's page and its preview show: its rows with their odds, its faults, and what it tends to give."""

from typing import Any, NamedTuple

from missions.generator import comparisons, numbered
from rules.dice import Dice
from rules.game import Game
from rules.ien import enemy
from rules.ien.forces import DraftForce, Row
from rules.ien.row_costs import formula_points
from workshop.content import Content

USUAL_BUDGET = 150  # points


class Total(NamedTuple):
    total: int
    rows: int  # that have it, which should be one


class ShownRow(NamedTuple):
    row: Row
    stats: str
    ways: int
    chance: str
    formula: int  # its points by that
    is_chief: bool


def summary(table: DraftForce) -> str:
    troops = ", ".join(dict.fromkeys(row.troop for row in table.rows)) or "no rows yet"
    return f"{'Draft. ' if table.faults else ''}{table.dice}d6: {troops}."


def context(game: Game, content: Content, seed: int) -> dict[str, Any]:
    table = content.enemy_table
    assert table
    falls = 6**table.dice
    rows = []
    for index, row in enumerate(table.rows):
        ways = table.ways_to_roll(index)
        chance = f"{100 * ways / falls:.1f}%"
        stats = " · ".join(f"{name}\u00a0{stat}" for name, stat in row.stats.written().items())
        rows.append(ShownRow(row, stats, ways, chance, formula_points(row), index == table.chief))
    shown = {
        "table": table,
        "faults": table.faults,
        "totals": [Total(total, len(table.rows_on(total))) for total in table.totals],
        "table_rows": rows,
        "falls": falls,
    }
    if table.faults:
        return shown
    retinue = enemy.fill(enemy.order(table.whole(), USUAL_BUDGET), Dice(seed))
    return shown | {"retinue": retinue, "elements": numbered(retinue), "spreads": comparisons(retinue)}
