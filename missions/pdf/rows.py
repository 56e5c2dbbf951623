"""Forces and tables, as the data that `typst/tables.typ` sets."""

from collections.abc import Iterable, Sequence

from missions.pdf.engine import Json
from rules.briefing import Line, Side, Table, alike
from rules.ien.stats import shown_stats
from rules.roster import Figure
from rules.words import in_runs, times
from ui.templatetags.components import kit_parts, tags_of

SHORT_STAT_NAMES = {"Speed": "Spd", "Armour": "Arm"}
MOST_USES = 12  # rings beside one figure's box
LONGEST_NARROW_CELL = 30  # in letters, as are the rest
WIDEST_STATS = 48  # all of a side's columns together, with a letter between each two
LONGEST_UNSPLIT_ROW = 1200  # a longer one might not fit a page

# The column of kit is this many times as wide as that of names.
LEAST_KIT_SHARE = 1.5
MOST_KIT_SHARE = 2.6


def side_data(side: Side, blank_stats: Sequence[str] = ()) -> Json:
    """Figures that are alike share a row.

    A player with no roster gets rows to fill in, under the headings `blank_stats`.
    """
    groups = alike(side.lines)
    stats = _stat_columns([group[0].figure for group in groups]) if groups else list(blank_stats)
    rows = [row_data(group, stats) for group in groups]
    return {
        "title": side.title,
        "note": side.note,
        "stats": [short_name(name) for name in stats],
        "rows": rows,
        "kit_share": _kit_share(rows),
    }


def short_name(stat: str) -> str:
    return SHORT_STAT_NAMES.get(stat, stat)


def _stat_columns(figures: Iterable[Figure]) -> list[str]:
    """The stats that get a column, in the order in which they are met, for as long as there is room."""
    widths: dict[str, int] = {}
    for figure in figures:
        for name, value in shown_stats(figure).items():
            widths[name] = max(widths.get(name, 0), len(short_name(name)), len(value))
    columns = []
    room = WIDEST_STATS
    for name, width in widths.items():
        if width < room:
            columns.append(name)
            room -= width + 1
    return columns


def row_data(group: list[Line], stats: Sequence[str]) -> Json:
    """Any stat that is not among `stats` is written out before the kit."""
    first = group[0]
    numbers = [line.number for line in group]
    figure = first.figure
    shown = shown_stats(figure)
    others = ", ".join(f"{name} {value}" for name, value in shown.items() if value and name not in stats)
    carried, abilities = kit_parts(figure.gear)
    kit = ". ".join(part for part in (others, carried) if part)
    if kit and abilities:
        kit += "."
    tags = tags_of(figure, first.role)
    letters = len(kit + abilities) + 2 * len(figure.title + figure.name + "".join(tags)) + 10 * len(group)
    return {
        "numbers": numbers,
        "runs": in_runs(numbers),
        "uses": min(first.uses, MOST_USES),
        "title": times(len(group), figure.title),
        "kind": figure.name if figure.nickname else "",
        "tags": tags,
        "stats": [shown.get(name, "") for name in stats],
        "kit": kit,
        "rules": abilities,
        "points": str(figure.points or "–"),
        "tall": letters > LONGEST_UNSPLIT_ROW,
    }


def _kit_share(rows: list[Json]) -> float:
    """In step with how much each column has to say, so that few rows need a second line."""
    names = sum(len(" ".join([row["title"], row["kind"], *row["tags"]])) for row in rows)
    kits = sum(len(row["kit"] + row["rules"]) for row in rows)
    return min(max(kits / max(names, 1), LEAST_KIT_SHARE), MOST_KIT_SHARE)


def table_data(table: Table) -> Json:
    """The widest column, and any other with long text, share the room that the rest leave."""
    columns = zip(table.heads, *table.rows, strict=True)
    lengths = [len(max(column, key=len)) for column in columns]
    stretches = [length == max(lengths) or length > LONGEST_NARROW_CELL for length in lengths]
    return {"title": table.title, "heads": table.heads, "rows": table.rows, "widths": stretches}
