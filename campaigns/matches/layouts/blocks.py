"""A tab's blocks, each a row of headings and the rows under it, and the games that they list."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, zip_longest

from campaigns.matches import cells
from campaigns.matches.layouts import headings
from campaigns.matches.layouts.headings import IGNORE, RESULT_COLUMNS, Column, Guess
from campaigns.matches.layouts.notes import Notes
from campaigns.matches.sheets import SIDE_COLUMNS, Kind
from rosters.files import tables
from rosters.files.tables import Row
from rosters.files.tabs import SheetRow, Tab
from rules.values import RuleError

SAMPLE = 12  # rows, from which to judge what a column holds
MOST_IN_TITLE = 2  # filled cells
END_TITLES = cells.phrases("standings, final standings, league table, leaderboard, rankings, totals")
ALONE = "alone"  # the column of a row's only cell, which may be a note or a player with a bye
RULE = "-–—=_:"  # what a line drawn across a sheet is made of
TOTALS = cells.phrases("total, totals, grand total, sum, average")


class Unclear(RuleError):
    """A fault that saying which column is which would mend."""


@dataclass(frozen=True)
class Block:
    tab: str  # as messages name it
    header: SheetRow  # numbered 0, with empty cells, if the sheet has no headings
    lines: list[SheetRow]
    round: str = ""  # as the tab's name or a title above gives it

    def columns(self) -> list[Column]:
        columns = []
        sample = list(islice((line for line in self.lines if len(line.filled) > 1), SAMPLE)) or self.lines
        for position, heading in enumerate(self.header.cells):
            values = [line.cell(position) for line in sample[:SAMPLE] if line.cell(position)]
            columns.append(Column(self.labels[position], heading, values))
        return columns

    @cached_property
    def labels(self) -> list[str]:
        return tables.column_labels(self.header.cells)

    @cached_property
    def positions(self) -> dict[str, int]:
        """By casefolded label, or by letter where no label is the same."""
        letters = {
            tables.column_letter(position).casefold(): position for position in range(len(self.labels))
        }
        return letters | {label.casefold(): position for position, label in enumerate(self.labels)}

    def guess(self, kind: Kind, chosen: Mapping[str, str]) -> Guess:
        """`chosen` gives roles by a column's label, or by its letter."""
        given = {}
        for name, role in chosen.items():
            if (position := self.positions.get(name.casefold())) is not None:
                given[position] = role
        titled = bool(self.round) or any(_round_title(line) for line in self.lines[:SAMPLE])
        return Guess(self.columns(), given, kind, titled=titled and not kind.aspects)


def _round_title(line: SheetRow) -> str:
    """The round that a row such as `Round 2` begins."""
    first, *others = line.filled
    if len(others) == 1 and cells.words(first) == "round":  # and its number in the next cell
        first, others = f"{first} {others[0]}", []
    return first if not others and cells.is_round_title(first) else ""


def round_of_tab(name: str) -> str:
    return name if cells.is_round_title(name) or (name.isdigit() and len(name) < 3) else ""


def split(tab: Tab, shown_as: str, kind: Kind) -> tuple[list[SheetRow], list[Block]]:
    """The lines above the first headings, and the blocks from there on."""
    start = _first_header(tab.lines, kind)
    if start is None:
        width = max(len(line.cells) for line in tab.lines)
        return [], [Block(shown_as, SheetRow(0, [""] * width), tab.lines, round_of_tab(tab.name))]

    above = []
    round = round_of_tab(tab.name)
    for line in tab.lines[:start]:
        titles = [cell for cell in line.filled if cells.is_round_title(cell)]
        if title := _round_title(line):
            round = title
        elif titles and len(line.filled) <= MOST_IN_TITLE * len(titles):
            round = titles[0]
        else:
            above.append(line)

    blocks = [_new_block(shown_as, tab.lines[start], round)]
    for line in tab.lines[start + 1 :]:
        block = blocks[-1]
        if not _starts_block(line, block.header):
            block.lines.append(line)
            round = _round_title(line) or round
        elif not block.lines and line.number == block.header.number + 1:  # headings on two rows
            merged = zip_longest(line.cells, block.header.cells, fillvalue="")
            blocks[-1] = replace(block, header=SheetRow(line.number, [low or high for low, high in merged]))
        else:
            blocks.append(_new_block(shown_as, line, round))
    return above, blocks


def _new_block(tab: str, header: SheetRow, round: str) -> Block:
    """The round may stand among the headings, as in `Round 2, Home, Away`."""
    titles = [cell for cell in header.filled if cells.is_round_title(cell) and not cells.knock_out(cell)]
    return Block(tab, header, [], titles[0] if len(titles) == 1 else round)


def _starts_block(line: SheetRow, header: SheetRow) -> bool:
    filled = line.filled
    if len(filled) == 1 and cells.words(filled[0]) in END_TITLES:
        return True
    is_repeat = [cell.casefold() for cell in filled] == [cell.casefold() for cell in header.filled]
    return is_repeat or headings.are_headings(line.cells)


def _first_header(lines: list[SheetRow], kind: Kind) -> int | None:
    """The first line that names both players' columns, or else the likeliest. None if there are no headings."""
    first_lines = lines[: tables.HEADER_WITHIN]
    known = {}  # how many of its headings we know, for each line that is not plainly a game
    for index, line in enumerate(first_lines):
        if _is_game(line):
            continue
        known[index] = headings.count_known(line.cells)
        if known[index] > 1 and names_both(Block("", line, []).guess(kind, {}).roles):
            return index

    if max(known.values(), default=0) > 1:
        return max(known, key=known.__getitem__)
    widest = max(len(line.filled) for line in first_lines)
    first_wide = next(index for index, line in enumerate(first_lines) if 2 * len(line.filled) > widest)
    if known.get(first_wide):
        return first_wide
    for index in known:
        if any(headings.is_for_names(cell) for cell in first_lines[index].filled):
            return index
    return first_wide if first_wide in known else None


def _is_game(line: SheetRow) -> bool:
    """Whether it has a number, a score or a pairing, where headings would have only words."""
    filled = line.filled
    if filled[0].isdigit():
        return True
    has_facts = any(cells.is_number(cell) or cells.score(cell) or cells.pairing(cell) for cell in filled)
    return has_facts and 2 * headings.count_known(filled) <= len(filled)


def names_both(roles: list[str]) -> bool:
    return "pairing" in roles or {"player", "opponent"} <= set(roles) or {"winner", "loser"} <= set(roles)


def holds_games(block: Block, roles: list[str]) -> bool:
    if names_both(roles):
        return True
    if "player" not in roles or not RESULT_COLUMNS & set(roles) or not {"table", "round"} & set(roles):
        return False
    sizes = [len(table) for table in _by_table(list(_filled_down(block, roles, Notes()))).values()]
    return 2 * sizes.count(2) >= len(sizes) and 2 in sizes


def rows_of(block: Block, roles: list[str], notes: Notes) -> list[Row]:
    """Each with its round, where that is written only once, and with its opponent, where a table gives that."""
    check_shape(block, roles)
    rows = list(_filled_down(block, roles, notes))
    if not names_both(roles):
        for table in _by_table(rows).values():
            if len(table) > 2:
                raise table[2].error("more than two players share this game. Add an opponent column.")
            for row, other in zip(table, reversed(table), strict=True):
                row.cells["opponent"] = "" if other is row else other["player"]
    return rows


def check_shape(block: Block, roles: list[str]) -> None:
    labels = block.labels
    of_tab = tables.of_tab(block.tab)
    for position, role in enumerate(roles):
        first = roles.index(role)
        if role and role != IGNORE and first != position:
            raise Unclear(f"Columns “{labels[first]}” and “{labels[position]}”{of_tab} mean the same thing.")
    for line in block.lines:
        if any(line.cells[len(roles) :]):
            raise RuleError(
                f"Row {line.number}{of_tab} has more cells than there are headings. Put quotes round any commas."
            )


def _filled_down(block: Block, roles: list[str], notes: Notes) -> Iterator[Row]:
    labels = block.labels
    positions = {role: position for position, role in enumerate(roles) if role and role != IGNORE}
    names = {role: labels[position] for role, position in positions.items()}
    round, aspect, table = block.round, "", ""
    for line in block.lines:
        if not "".join(line.cells).strip(RULE):
            continue
        written = {role: line.cell(position) for role, position in positions.items()}
        row = Row(line.number, written, tab=block.tab, headings=names)
        if title := _round_begun(line, row):
            round, aspect, table = title, row["aspect"], ""
        elif len(line.filled) == 1 and not cells.pairing(row["pairing"]):
            if not (row["table"] and cells.is_number(row["table"])):  # a row that is ready to be filled in
                yield replace(row, cells={"round": round, ALONE: line.filled[0]})
        elif cells.words(line.filled[0]) in TOTALS and not row["opponent"]:
            notes.pass_over(block.tab, line.number, line.filled)
        elif any(cell for role, cell in written.items() if role not in ("round", "table", "aspect", "stage")):
            if not row["round"] and "aspect" in written:
                written["aspect"] = row["aspect"] or aspect
            round, aspect, table = row["round"] or round, row["aspect"], row["table"] or table
            written |= {"round": round, "table": table}
            yield row
        else:
            round = row["round"] or round
            if len(line.filled) > sum(map(bool, written.values())):
                notes.pass_over(block.tab, line.number, line.filled)


def _round_begun(line: SheetRow, row: Row) -> str:
    """A title may have a date or a mission beside it."""
    if title := _round_title(line):
        return title
    first = line.filled[0]
    if first != row["round"]:
        is_titled = len(line.filled) == MOST_IN_TITLE and cells.words(first).startswith("round ")
        return first if is_titled and cells.is_round_title(first) else ""
    is_round = cells.round_number(first) is not None or cells.knock_out(first)
    has_game = any(row[role] for role in ("player", "opponent", "pairing", "bye", *RESULT_COLUMNS))
    return first if is_round and not has_game else ""


def _by_table(rows: list[Row]) -> dict[tuple[str, str], list[Row]]:
    by_table = defaultdict(list)
    for row in rows:
        if not row[ALONE]:
            by_table[row["round"].casefold(), row["table"].casefold()].append(row)
    return by_table


def without_remarks(rows: list[Row], notes: Notes) -> list[Row]:
    """A row's only cell is a bye if it says so or names someone who plays. Any other is a note."""
    players = set()
    for row in rows:
        names = cells.pairing(row["pairing"]) or [row[role] for role in (*SIDE_COLUMNS, "winner", "loser")]
        players |= {name.casefold() for name in names if not cells.is_bye(name)}
    kept = []
    for row in rows:
        cell = row[ALONE]
        if not cell:
            kept.append(row)
        elif name := cell if cell.casefold() in players else cells.name_with_bye(cell):
            kept.append(replace(row, cells={"round": row["round"], "bye": name}))
        else:
            notes.pass_over(row.tab, row.line, [cell])
    return kept
