"""A mission briefing as data, the same for every game."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from rules import rulings
from rules.kit import Kit
from rules.maps.shapes import Map
from rules.markers import Markers
from rules.roster import Figure
from rules.values import Value

# The headings of `Briefing.orders`. A mission with an alarm has the first three, and any other the last.
BEFORE_ALARM = "At first"
ALARM = "Alarm"
AFTER_ALARM = "Then"
STANDING_ORDERS = "Orders"

# A campaign file brings its own copies of missions, so whatever a page draws one by one has a limit.
MAX_TURNS = 99
MAX_BUTTONS = 30

YES_OR_NO = ("Yes", "No")
MOST_TO_TICK = 10


class Line(Value):
    """One figure in a side's order of battle."""

    number: int
    figure: Figure
    role: str = ""
    uses: int = 0  # grenades to tick off


class Miniatures(Value):
    """Those of one troop type that a side needs off the shelf."""

    troop: str
    stand_in: str = ""
    who: str = ""  # for the one model that plays the Chief Agent
    count: int | None = None  # None while the side is hidden, or still to be rolled
    weapons: str = ""  # those to look for, in words

    @property
    def title(self) -> str:
        return self.stand_in or self.troop

    @property
    def detail(self) -> str:
        """What follows the title, such as `as Hive-Ganger, 1 with Heavy Bolter`."""
        parts = [self.who, f"as {self.troop}" if self.stand_in else "", self.weapons]
        return ", ".join(part for part in parts if part)


class Side(Value):
    """One force on the table, as a briefing lists it."""

    key: str = ""
    title: str
    note: str = ""
    lines: tuple[Line, ...] = ()
    friendly: bool = False
    force: str = ""  # the letter of the enemy table that it was rolled from, if it was
    initiative: int | None = None  # its bonus, if it rolls for initiative and roll-offs
    sealed: bool = False  # printed on a last sheet of its own, not to be read ahead
    miniatures: tuple[Miniatures, ...] = ()  # in a solo mission's full briefing
    substitution: str = ""  # there too: why it is not from the force that the mission calls for

    @property
    def caveat(self) -> str:
        """What comes before its miniatures, if they are substitutes or only those that it might need."""
        if any(each.count is None for each in self.miniatures):
            return f"{self.substitution} {self.note}. Keep to hand:".lstrip()
        return self.substitution


class Table(Value):
    """Rows and columns of text to print. Not the table that is played on."""

    title: str
    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


class ScoreLine(Value):
    """A question on a printed score sheet."""

    text: str
    options: tuple[str, ...] = ()  # to tick. With none, the answer is written in
    each: bool = False  # it is asked of every player


def numbers_up_to(most: int) -> tuple[str, ...]:
    """The options of a count, or none if there would be too many to tick."""
    return tuple(str(number) for number in range(most + 1)) if most <= MOST_TO_TICK else ()


class Briefing(Value):
    game: str
    slug: str
    name: str
    kicker: str = ""  # the small line above the name
    situation: str
    setup: tuple[str, ...]
    objective: str
    scoring: tuple[str, ...]
    orders: dict[str, str] = {}  # the enemy's behaviour, by heading
    rolls: dict[str, str] = {}  # and the rules that decide the game, by heading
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
    score_sheet: tuple[ScoreLine, ...] = ()
    markers: tuple[Markers, ...] = ()
    tokens: dict[str, int] = {}  # how many of each its cards hand out, to go beside figures and markers

    @property
    def alarm(self) -> str:
        """What alerts the enemy. Empty if nothing changes their orders."""
        return self.orders.get(ALARM, "")

    def orders_now(self, alerted: bool) -> str:
        """Empty in a game between players."""
        heading = AFTER_ALARM if alerted else BEFORE_ALARM
        return self.orders.get(heading) or self.orders.get(STANDING_ORDERS, "")


def lines_of(sides: Iterable[Side]) -> list[Line]:
    lines: list[Line] = []
    for side in sides:
        lines += side.lines
    return lines


def likeness(line: Line) -> Hashable:
    """All that tells one figure from another, but for its number and its points."""
    figure = line.figure
    who = (figure.name, figure.nickname, line.role, figure.leader, figure.house_ruled)
    return who, tuple(figure.stats.items()), figure.gear, figure.traits, frozenset(figure.facts.items())


def alike(lines: Iterable[Line]) -> list[list[Line]]:
    """The lines in groups that read the same but for their numbers, in the order of each group's first."""
    groups = defaultdict(list)
    for line in lines:
        groups[likeness(line), line.figure.points].append(line)
    return list(groups.values())


def without_stats(figure: Figure) -> Figure:
    """For a player who uses other combat rules: its names, points and kit, with none of their numbers."""
    gear = tuple(item.but(bonus=None, range=None) for item in figure.gear)
    return figure.but(stats={}, gear=gear)


def still_published(ruling_ids: Iterable[str]) -> tuple[str, ...]:
    """A game's copy of its mission may outlive a ruling that it cites."""
    return tuple(ruling_id for ruling_id in ruling_ids if ruling_id in rulings.by_id())


# One of these ends the corner of each grid of odds.
ATTACKERS_ACROSS = " (attackers along the top)"
ATTACKERS_DOWN = " (attackers down the side)"
ODDS_KEY = (
    "Each cell is shooting / melee: the d6 needed to hit, and the chance that one attack removes the target. "
    "Both are in the open and standing still, with their best weapon. “no” cannot hit alone. "
    "* is Warpfire, counting the roll to use it."
)


class Chapter(Value):
    kicker: str = ""
    title: str
    paragraphs: tuple[str, ...] = ()
    story: str = ""  # the players' own words
    headings: tuple[str, ...] = ()  # those lines of the story that are
    photos: tuple[str, ...] = ()  # by their stored names


class Mention(Value):
    """A figure on a roll of honour or a memorial."""

    name: str
    about: str = ""  # whose it is
    record: str = ""
    epitaph: str = ""
    portrait: str = ""  # SVG


class Mentions(Value):
    title: str
    rows: tuple[Mention, ...]


class Chronicle(Value):
    """A campaign's story, to keep."""

    title: str
    kicker: str
    verdict: str = ""
    intro: str = ""
    tables: tuple[Table, ...] = ()
    chapters: tuple[Chapter, ...] = ()
    sides: tuple[Side, ...] = ()  # each one's key is its seat's id, unless the players share one roster
    picture: str = ""  # SVG, drawn after the first table
    race: Table | None = None  # drawn after the first table. A row is a name, and its place at each step
    # The rest is the same in every format, which need not give it.
    banner: str = ""  # SVG
    prologue: tuple[Chapter, ...] = ()
    rolls: tuple[Mentions, ...] = ()
    appendix: tuple[Table, ...] = ()
    portraits: dict[str, dict[str, str]] = {}  # SVG, by a side's key and then a figure's
