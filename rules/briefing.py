"""A mission briefing as data, the same for every game."""

from rules.roster import Figure
from rules.values import Value


class Line(Value):
    """One figure in an order of battle."""

    number: int
    figure: Figure
    role: str = ""


class Side(Value):
    title: str
    note: str = ""
    lines: tuple[Line, ...] = ()
    friendly: bool = False
    sealed: bool = False  # printed on a last sheet of its own, not to be read ahead


class Table(Value):
    title: str
    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


class Briefing(Value):
    game: str
    slug: str
    name: str
    kicker: str = ""
    situation: str
    setup: tuple[str, ...]
    objective: str
    scoring: tuple[str, ...]
    orders: dict[str, str] = {}  # the enemy's behaviour, by heading
    rolls: dict[str, str] = {}
    turns: int | None = None
    length: str = ""
    rulings: tuple[str, ...] = ()
    sides: tuple[Side, ...] = ()
    tables: tuple[Table, ...] = ()
    details: dict[str, str] = {}  # what was chosen or drawn for this game
    glossary: dict[str, str] = {}
