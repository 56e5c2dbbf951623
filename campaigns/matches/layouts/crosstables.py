"""Cross-tables: the players down the side and along the top, with each game where a row meets a column."""

from itertools import takewhile
from typing import NamedTuple

from campaigns.matches import cells
from campaigns.matches.layouts.notes import Notes, quoted
from rosters.files import tables
from rosters.files.tables import Row
from rosters.files.tabs import SheetRow
from rules.words import plain

NAMES_WITHIN = 3  # columns, since a rank or a number may come first
SHADING = cells.DASHES + "xX×\\#■█•"  # where a player meets themself


class CrossTable(NamedTuple):
    header: SheetRow
    name_column: int
    players: list[SheetRow]
    columns: dict[int, str]  # the opponent's name, by position

    @property
    def has_two_legs(self) -> bool:
        """Whether its corner says that each row holds only that player's games at home."""
        return "home" in cells.words(self.header.cell(self.name_column)).split()


def find(lines: list[SheetRow]) -> CrossTable | None:
    for index, header in enumerate(lines[: tables.HEADER_WITHIN]):
        for name_column in range(NAMES_WITHIN):
            players = _players(lines[index + 1 : index + 1 + tables.MAX_COLUMNS], name_column)
            names = [line.cell(name_column) for line in players]
            if len(names) < 2 or all(name.isdigit() for name in names):
                continue
            columns = _by_name(header, name_column, names) or _in_order(header, name_column, names)
            table = CrossTable(header, name_column, players, columns)
            if columns and _diagonal_is_empty(table):
                return table
    return None


def _players(lines: list[SheetRow], name_column: int) -> list[SheetRow]:
    def is_player(line: SheetRow) -> bool:
        name = line.cell(name_column)
        return not cells.is_bye(name) and cells.words(name) not in ("total", "totals")

    return list(takewhile(is_player, lines))


def _by_name(header: SheetRow, name_column: int, names: list[str]) -> dict[int, str]:
    spellings = {plain(name): name for name in names}
    columns = {}
    for position, heading in enumerate(header.cells):
        if position > name_column and plain(heading) in spellings:
            columns[position] = spellings[plain(heading)]
    return columns if len(columns) > 1 and 2 * len(columns) > len(names) else {}


def _in_order(header: SheetRow, name_column: int, names: list[str]) -> dict[int, str]:
    """Along the top, each player may be a number, initials or the start of the name."""
    for start in range(name_column + 1, len(header.cells) - 1):
        columns = {}
        for index, name in enumerate(names):
            heading = tables.fold(header.cell(start + index)[: cells.LONGEST])
            initials = "".join(word[0] for word in cells.words(name).split())
            is_start = tables.fold(name[: cells.LONGEST]).startswith(heading)
            if not heading or not (is_start or heading in (initials, str(index + 1))):
                break
            columns[start + index] = name
        if len(columns) > 1 and 2 * len(columns) > len(names):
            return columns
    return {}


def _diagonal_is_empty(table: CrossTable) -> bool:
    own_column = {name: position for position, name in table.columns.items()}
    for line in table.players:
        position = own_column.get(line.cell(table.name_column))
        if position is not None and not _is_empty(line.cell(position)) and line.cell(position) != "0":
            return False
    return True


def _is_empty(cell: str) -> bool:
    return not cell.strip(SHADING) or cells.says_nothing(cell)


def rows_of(table: CrossTable, tab: str, lines: list[SheetRow], notes: Notes) -> list[Row]:
    """A row for each filled cell, in an order in which the games could have been played."""
    rows = []
    for line in table.players:
        rows += _games_of(table, tab, line, notes)

    players = {line.number for line in table.players}
    for line in lines:
        if line.number > table.header.number and line.number not in players:
            notes.pass_over(tab, line.number, line.filled)
    named = {row[whose] for row in rows for whose in ("player", "opponent", "bye")}
    for line in table.players:
        if line.cell(table.name_column) not in named:
            notes.pass_over(tab, line.number, line.filled)

    # In a round robin, the pairs whose places add up to the same can all play at once.
    places = {line.cell(table.name_column): place for place, line in enumerate(table.players)}
    rounds = len(places) - 1 + len(places) % 2

    def round_of(row: Row) -> int:
        if row["bye"]:
            return rounds
        low, high = sorted((places[row["player"]], places[row["opponent"]]))
        return (low + (low if high == rounds else high)) % rounds

    return sorted(rows, key=round_of)


def _games_of(table: CrossTable, tab: str, line: SheetRow, notes: Notes) -> list[Row]:
    player = line.cell(table.name_column)
    rows = []
    for position, cell in enumerate(line.cells):
        opponent = table.columns.get(position)
        if position == table.name_column or _is_empty(cell) or opponent == player:
            continue
        heading = table.header.cell(position)
        if heading and cells.is_bye(heading):
            if cell != "0":
                rows.append(Row(line.number, {"bye": player}, tab=tab))
            continue
        if opponent is None:
            label = heading or tables.column_letter(position)
            if not cells.is_number(cell) and (cells.score(cell) or cells.result_named(cell)):
                notes.about(tab, line.number, f"{quoted(label)} has no row, so {quoted(cell)} was not read.")
            notes.say(f"Column {quoted(label)} was not read.")
            continue
        column = "player_vp" if cells.is_number(cell) else "result"
        written = {"player": player, "opponent": opponent, column: cell}
        names = dict.fromkeys((column, "opponent_vp"), f"the game against {opponent}")
        rows.append(Row(line.number, written, tab=tab, headings=names))
    return rows
