"""A mission briefing as data, the same for every game."""

from rules.kit import Kit
from rules.maps.shapes import Map
from rules.roster import Figure
from rules.values import Value


class Line(Value):
    """One figure in an order of battle."""

    number: int
    figure: Figure
    role: str = ""
    uses: int = 0  # grenades to tick off


class Side(Value):
    key: str = ""
    title: str
    note: str = ""
    lines: tuple[Line, ...] = ()
    friendly: bool = False
    initiative: int | None = None  # its bonus, if it rolls for initiative and roll-offs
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
    map: Map | None = None
    odds: tuple[Table, ...] = ()
    sealed_odds: tuple[Table, ...] = ()
    reference: dict[str, str] = {}  # the game's rules in short, by heading
    kit: Kit = Kit()


ODDS_KEY = (
    "Each cell is shooting / melee: the d6 needed to hit, and the chance that one attack removes the target. "
    "Both are in the open and standing still, with their best weapon. “no” cannot hit alone."
)


class Chapter(Value):
    kicker: str = ""
    title: str
    paragraphs: tuple[str, ...] = ()
    story: str = ""  # the players' own words
    photos: tuple[str, ...] = ()  # by their stored names


class Chronicle(Value):
    """A campaign's story, to keep."""

    title: str
    kicker: str
    verdict: str = ""
    intro: str = ""
    tables: tuple[Table, ...] = ()
    chapters: tuple[Chapter, ...] = ()
    sides: tuple[Side, ...] = ()
