"""Enemy tables for tests, made as the editor makes them."""

from rules.games import GAMES
from tests.workshop.writing import filled, with_row
from workshop.content import ENEMY_TABLE
from workshop.kinds import KINDS

IEN = GAMES["ien"]
KIND = KINDS[ENEMY_TABLE]


def empty_table(name="Sump Things"):
    return filled(KIND.editor.holding(IEN, KIND.blank(IEN)), {"name": name})


def copied_table(letter):
    return KIND.editor.holding(IEN, KIND.copy_of(IEN, letter))


def sump_things(name="Sump Things", **row):
    """A Sump King on 2 to 4, and Crawlers on the rest. Once saved, they are the rows r1 and r2."""
    editor, _ = with_row(
        empty_table(name), "weapons", name="Bile: jet", kind="Flame weapon", bonus=2, range=9
    )
    editor, _ = with_row(editor, "rows", troops="Sump King", low=2, high=4, weapons=["bile: jet"])
    answers = {"troops": "Crawler", "low": 5, "high": 12, "figures": 3, "weapons": ["Sword +1"]}
    return with_row(editor, "rows", **answers | row)[0]
