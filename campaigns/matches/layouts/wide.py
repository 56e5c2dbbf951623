"""Sheets whose rounds stand side by side, and not one under another."""

from collections.abc import Iterator
from dataclasses import replace

from campaigns.matches import cells
from campaigns.matches.layouts import headings
from campaigns.matches.layouts.blocks import Block
from rosters.files.tabs import SheetRow

ROUND_SIZE = 2  # words, as in `R 1`


def by_round(block: Block, title: SheetRow | None) -> Iterator[Block]:
    """A block for each round, in which the other rounds' columns are blank. `title` is the line above."""
    rounds, names = _rounds_in_headings(block.header)
    if len(set(rounds.values())) < 2 and title:
        rounds, names = _rounds_above(title, len(block.header.cells)), block.header.cells
    if len(set(rounds.values())) < 2:
        yield block
        return

    def part(line: SheetRow, round: str) -> SheetRow:
        kept = [
            cell if rounds.get(position, round) == round else "" for position, cell in enumerate(line.cells)
        ]
        return SheetRow(line.number, kept)

    for round in dict.fromkeys(rounds.values()):
        own = [position for position in rounds if rounds[position] == round]
        lines = [part(line, round) for line in block.lines if any(map(line.cell, own))]
        header = part(SheetRow(block.header.number, names), round)
        yield replace(block, header=header, lines=lines, round=round)


def _rounds_in_headings(header: SheetRow) -> tuple[dict[int, str], list[str]]:
    """The rounds by position, and the headings without them: `R1 opponent` is round 1's `opponent`."""
    rounds = {}
    names = list(header.cells)
    for position, heading in enumerate(header.cells):
        words = cells.words(heading).split()
        round_first = (words[:ROUND_SIZE], words[ROUND_SIZE:])
        round_last = (words[-ROUND_SIZE:], words[:-ROUND_SIZE])
        for round, rest in (round_first, round_last):
            if cells.is_round_title(" ".join(round)) and headings.meaning_of(" ".join(rest)):
                rounds[position] = " ".join(round)
                names[position] = " ".join(rest)
    return rounds, names


def _rounds_above(title: SheetRow, width: int) -> dict[int, str]:
    """Each title stands over the columns as far as the next."""
    rounds = {}
    round = ""
    for position in range(width):
        if cell := title.cell(position):
            round = cell if cells.is_round_title(cell) else ""
        if round:
            rounds[position] = round
    return rounds
