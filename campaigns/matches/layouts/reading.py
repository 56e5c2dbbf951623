"""From a file to its games. Whatever is not understood is named, in a warning or in a refusal."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from campaigns.matches import cells, sheets
from campaigns.matches.layouts import blocks, crosstables, entries, grades, headings, rounds, twins, wide
from campaigns.matches.layouts.blocks import Block, Unclear
from campaigns.matches.layouts.entries import DateOrderNeeded
from campaigns.matches.layouts.headings import IGNORE, Guess
from campaigns.matches.layouts.notes import Notes, quoted
from campaigns.matches.layouts.twins import Shape
from campaigns.matches.sheets import Kind, Played
from rosters.files import tables, tabs
from rosters.files.tables import Row
from rosters.files.tabs import SheetRow, Tab
from rules.results import RESULTS
from rules.score_sheets import leader
from rules.values import RowErrors, RuleError
from rules.words import listed

MAX_FILLED_CELLS = 200_000
MAX_BLOCKS = 600
MOST_NAMED = 8  # columns, in one refusal


class Advice(NamedTuple):
    """How to answer the reader's questions, which differs between a page and the command."""

    columns: str
    dates: str


class Found(NamedTuple):
    """A column, and what it was taken for."""

    label: str
    role: str  # a key of `headings.choices`, `IGNORE`, or empty
    examples: list[str]


class Listing(NamedTuple):
    """A tab that is not a cross-table."""

    tab: Tab
    above: list[SheetRow]  # its first headings
    blocks: list[Block]


class Reader:
    """Even after a refusal, it knows the sheet's columns and warnings, so that a page can ask about them."""

    def __init__(self, kind: Kind, advice: Advice, chosen: Mapping[str, str], dates: str = "") -> None:
        """`chosen` gives columns their roles, by label or letter. `dates` is a key of `DATE_ORDERS`."""
        self.kind = kind
        self.advice = advice
        self.chosen = chosen
        self.dates = dates
        self.notes = Notes()
        self.columns: dict[str, Found] = {}  # by casefolded label
        self.games: list[Played] = []
        self.has_dates = False  # in place of scores
        self.shape = Shape.LIST
        self.used_tabs: set[str] = set()
        self.rows_seen = 0
        self.blocks_seen = 0

    def read(self, book: list[Tab]) -> list[Row]:
        """A row for each game in our own columns, or for each player if there are only names."""
        book = [tab for tab in book if tab.lines]
        if not book:
            raise RuleError("This sheet is empty.")
        if sum(len(line.filled) for tab in book for line in tab.lines) > MAX_FILLED_CELLS:
            raise tables.too_big(f"{MAX_FILLED_CELLS:,} filled cells")
        try:
            rows, has_games = self._written_rows(book)
            if has_games:
                rows = self._game_rows(rows)
                self._check_results(rows)
        except Unclear as error:
            raise Unclear(f"{error} {self.advice.columns}") from error
        return rows

    def _written_rows(self, book: list[Tab]) -> tuple[list[Row], bool]:
        shown_as = [tab.name if len(book) > 1 else "" for tab in book]
        crosses = [crosstables.find(tab.lines) for tab in book]
        listings = []
        for tab, name, cross in zip(book, shown_as, crosses, strict=True):
            if cross is None:
                listings.append(self._listing(tab, name))
        plain_to_see = [listing for listing in listings if self._has_games(listing.tab, listing.blocks)]

        self._note_unknown_choices([block for _, _, tab_blocks in listings for block in tab_blocks])

        rows = []
        has_games = True
        if not any(crosses) and self._has_only_names(listings):
            rows, has_games = self._players(listings, only_names=True), False
        elif any(crosses) and not plain_to_see:  # beside a list of games, a cross-table only repeats them
            for tab, name, cross in zip(book, shown_as, crosses, strict=True):
                if cross:
                    rows += self._cross_table(tab, name, cross)
        else:
            for tab, above, tab_blocks in plain_to_see or listings:
                rows += self._listed_games(tab, above, tab_blocks)
            if not self.used_tabs:
                rows, has_games = self._players(listings), False

        for tab in book:
            if tab.name not in self.used_tabs:
                self.notes.pass_over_tab(tab.name)
            elif any(line.cell(tables.MAX_COLUMNS - 1) for line in tab.lines):
                self.notes.say(f"Only the first {tables.MAX_COLUMNS} columns were read.")
        return rows, has_games

    def _listing(self, tab: Tab, name: str) -> Listing:
        above, stacked = blocks.split(tab, name, self.kind)
        line_above = {line.number: before for before, line in pairwise(tab.lines)}
        tab_blocks = []
        for block in stacked:
            for part in wide.by_round(block, line_above.get(block.header.number)):
                self._count(len(part.lines), new_blocks=1)
                tab_blocks.append(part)
        return Listing(tab, above, tab_blocks)

    def _count(self, rows: int, new_blocks: int = 0) -> None:
        """Rounds side by side, and cross-tables, make many rows of one."""
        self.rows_seen += rows
        self.blocks_seen += new_blocks
        if self.rows_seen > tables.MAX_ROWS:
            raise tables.too_big(f"{tables.MAX_ROWS:,} rows")
        if self.blocks_seen > MAX_BLOCKS:
            raise tables.too_big(f"{MAX_BLOCKS} rows of headings")

    def _note_unknown_choices(self, all_blocks: list[Block]) -> None:
        for name in self.chosen:
            if all(name.casefold() not in block.positions for block in all_blocks):
                self.notes.say(f"There is no column {quoted(name)}.")

    def _has_games(self, tab: Tab, tab_blocks: list[Block]) -> bool:
        """Going only by its own headings, or by its name."""
        if _is_named_for_round(tab):
            return True
        return any(blocks.holds_games(block, block.guess(self.kind, {}).roles) for block in tab_blocks)

    def _has_only_names(self, listings: list[Listing]) -> bool:
        """Whether nothing is filled in but the player column, whatever the other headings promise."""
        if not self.kind.players_alone or any(_is_named_for_round(listing.tab) for listing in listings):
            return False
        all_blocks = [block for listing in listings for block in listing.blocks]
        lines = [line for block in all_blocks for line in block.lines]
        if not lines or any(len(line.filled) > 1 for line in lines):
            return False
        for block in all_blocks:
            roles = block.guess(self.kind, self.chosen).roles
            if "player" not in roles:
                return False
            position = roles.index("player")
            if any(line.filled and not line.cell(position) for line in block.lines):
                return False
        return True

    def _cross_table(self, tab: Tab, name: str, cross: crosstables.CrossTable) -> list[Row]:
        self.used_tabs.add(tab.name)
        self.shape = Shape.HOME_AND_AWAY if cross.has_two_legs else Shape.CROSS_TABLE
        self._pass_over_above(name, [line for line in tab.lines if line.number < cross.header.number])
        rows = crosstables.rows_of(cross, name, tab.lines, self.notes)
        self._count(len(rows))
        return rows

    def _listed_games(self, tab: Tab, above: list[SheetRow], tab_blocks: list[Block]) -> list[Row]:
        guesses = [block.guess(self.kind, self.chosen) for block in tab_blocks]
        holding = [
            blocks.holds_games(block, guess.roles) for block, guess in zip(tab_blocks, guesses, strict=True)
        ]
        if not any(holding):
            if _is_named_for_round(tab):
                self._offer(tab_blocks[0], guesses[0])
                raise Unclear(
                    f"In the tab {quoted(tab.name)}, we cannot tell which columns hold the two players."
                )
            return []

        self.used_tabs.add(tab.name)
        self._pass_over_above(tab_blocks[0].tab, above)
        rows = []
        for block, guess, holds_games in zip(tab_blocks, guesses, holding, strict=True):
            if holds_games:
                self._offer(block, guess)
                self._name_unread(block, guess)
                rows += blocks.rows_of(block, guess.roles, self.notes)
            else:
                self._pass_over_block(block)
        return rows

    def _pass_over_above(self, tab: str, above: list[SheetRow]) -> None:
        """A title needs no remark."""
        for line in above:
            if len(line.filled) > blocks.MOST_IN_TITLE:
                self.notes.pass_over(tab, line.number, line.filled)

    def _pass_over_block(self, block: Block) -> None:
        self.notes.pass_over_all(block.tab, [line.number for line in (block.header, *block.lines)])

    def _offer(self, block: Block, guess: Guess) -> None:
        for position, (column, role) in enumerate(zip(guess.columns, guess.roles, strict=True)):
            if role or any(line.cell(position) for line in block.lines):
                self.columns.setdefault(column.label.casefold(), Found(column.label, role, column.values))

    def _name_unread(self, block: Block, guess: Guess) -> None:
        labels = headings.choices(self.kind)
        for position, (column, role) in enumerate(zip(guess.columns, guess.roles, strict=True)):
            is_unused = role in ("", IGNORE) or (role == "table" and blocks.names_both(guess.roles))
            if position in guess.by_content:
                self.notes.say(f"Column {quoted(column.label)} was taken for: {labels[role]}.")
            elif is_unused and any(_has_content(line, position) for line in block.lines):
                self.notes.say(f"Column {quoted(column.label)} was not read.")

    def _players(self, listings: list[Listing], only_names: bool = False) -> list[Row]:
        """The last resort, for a sheet in which no games were found."""
        guesses = [tab_blocks[0].guess(self.kind, self.chosen) for _, _, tab_blocks in listings]
        of_games = {"round", "opponent", "result", "score", "winner", "loser"}
        promises_games = any(of_games & set(guess.roles) for guess in guesses)
        is_list = only_names or (self.kind.players_alone and not promises_games)
        for (tab, above, tab_blocks), guess in zip(listings, guesses, strict=True):
            if is_list and "player" in guess.roles:
                self.used_tabs.add(tab.name)
                self._pass_over_above(tab_blocks[0].tab, above)
                return self._names(tab_blocks, guess)

        for (_, _, tab_blocks), guess in zip(listings, guesses, strict=True):
            self._offer(tab_blocks[0], guess)
        found = self._named([column.label for column in self.columns.values()])
        among = f", among {found}" if found else ""
        raise Unclear(f"We cannot tell which columns hold each game’s player and opponent{among}.")

    def _names(self, tab_blocks: list[Block], guess: Guess) -> list[Row]:
        first = tab_blocks[0]
        guess.roles = [role if role in ("player", IGNORE) else "" for role in guess.roles]
        guess.by_content.clear()
        self._offer(first, guess)
        self._name_unread(first, guess)
        position = guess.roles.index("player")
        rows = []
        for block in tab_blocks:
            if block.header.filled != first.header.filled:
                self._pass_over_block(block)
                continue
            blocks.check_shape(block, guess.roles)
            for line in block.lines:
                if line.cell(position):
                    rows.append(Row(line.number, {"player": line.cell(position)}, tab=block.tab))
                else:
                    self.notes.about(block.tab, line.number, "passed over, for want of a name.")
        if len(self.columns) > 1:
            self.notes.say("No column names an opponent, so this was read as a list of players.")
        return rows

    def _named(self, labels: list[str]) -> str:
        names = [quoted(label) for label in labels[:MOST_NAMED]]
        return listed([*names, "others"] if len(labels) > MOST_NAMED else names)

    def _game_rows(self, written: list[Row]) -> list[Row]:
        """Refuses with the faults of every row together."""
        faults: list[str] = []
        rows = []
        for row in blocks.without_remarks(written, self.notes):
            try:
                rows += entries.entries(row, self.kind, self.dates, self.notes)
            except DateOrderNeeded as error:
                faults.append(str(error) if self.has_dates else f"{error} {self.advice.dates}")
                self.has_dates = True
            except RuleError as error:
                faults.append(str(error))
        if self.kind.aspects and rows and not any("aspect" in row.headings for row in rows):
            raise Unclear("We cannot tell which column holds each game’s aspect.")

        rows = twins.merged(rows, self.kind, self.shape, self.notes, faults)
        rounds.number(rows, self.kind, self.notes)
        if self.kind.play.graded:
            grades.settle(rows, self.kind, self.notes)
        if not faults:
            self._require_results(rows)
        if rows or not faults:
            kind = self.kind
            try:
                self.games = sheets.read(
                    rows, kind.play, aspects=kind.aspects, once_a_round=kind.once_a_round
                )
            except RowErrors as error:
                faults += error.lines
        if faults:
            raise RowErrors(faults)
        return rows

    def _require_results(self, rows: list[Row]) -> None:
        """Pairings that are still to play are a sheet too, but not while the results may be in plain sight."""
        games = [row for row in rows if row["opponent"]]
        if not games or any(_has_result(row) for row in games):
            return
        unread = [column.label for column in self.columns.values() if not column.role]
        if unread:
            raise Unclear(f"No game has a result that we can read. It may be in {self._named(unread)}.")
        if self.notes.has_passed_over and not self.kind.players_alone:
            raise RuleError("No game has a result that we can read. Give each a result, a score or a winner.")

    def _check_results(self, rows: list[Row]) -> None:
        for row in rows:
            scores = entries.scores_of(row.cells)
            stated = RESULTS.get(row["result"])
            if row["opponent"] and not _has_result(row):
                self.notes.about(row.tab, row.line, "no result is given, so the game is still to play.")
            elif "vp" in self.kind.play.tallies:  # points decide such a game, so `rules.doubts` speaks
                continue
            elif stated and scores and not stated.walkover and leader(scores) not in (None, stated.winner):
                self.notes.about(row.tab, row.line, "the result goes against the scores. The result counts.")


def open_book(data: bytes, warnings: list[str], encoding: str) -> tabs.Book:
    def merit(lines: list[SheetRow]) -> int:
        return max((headings.count_known(line.cells) for line in lines), default=0)

    return tabs.read(data, warnings, encoding, merit)


def _is_named_for_round(tab: Tab) -> bool:
    """A tab that is called Final may well hold the final standings."""
    is_table = sum(len(line.filled) > 1 for line in tab.lines) > 1
    if any(title in cells.words(tab.name) for title in blocks.END_TITLES):
        return False
    return is_table and bool(blocks.round_of_tab(tab.name)) and not cells.knock_out(tab.name)


def _has_content(line: SheetRow, position: int) -> bool:
    """A `v` between two names is not content, and a row with one cell is remarked on as a row."""
    return not cells.says_nothing(line.cell(position)) and len(line.filled) > 1


def _has_result(row: Row) -> bool:
    return bool(row["result"] or row["player_vp"] or row["opponent_vp"])
