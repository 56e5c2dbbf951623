"""What the table companion needs to know of a mission."""

from typing import Literal

from rules.values import Value

OUT = "out"  # the mark of a casualty
DOWN = "down"


class TableRoll(Value):
    """A roll that the companion has a button for."""

    key: str
    label: str
    kind: Literal["chart", "roll-off", "injury", "rout"] = "chart"
    results: dict[int, str] = {}  # by the highest roll that gives each
    limit: int = 0  # 0: as often as needed
    on: int | None = None  # the least roll that succeeds, after which it is not rolled again
    last_succeeds: bool = False
    ends: bool = False  # success ends the game
    after: str = ""  # the roll that must have succeeded first


class Counter(Value):
    """A number to keep. Its key is the debrief's or score sheet's, and may hold `{turn}`."""

    key: str
    label: str
    most: int
    start: int = 0
    each: bool = False  # each side has its own
    falls_from: int | None = None  # the turn at whose end it starts to fall by one; at 0 the game ends
    goal: int | None = None  # reaching this, less the `aided_by` counter, answers `settles`
    aided_by: str = ""
    settles: str = ""


class Breaking(Value):
    """When losses call for a warning."""

    at_half: bool  # exactly half lost is enough
    text: str

    def is_reached(self, lost: int, models: int) -> bool:
        if lost == 0:
            return False
        half = models / 2
        return lost >= half if self.at_half else lost > half


class Kit(Value):
    """The rolls, counters and marks that the companion offers in a mission. Not a figure's gear."""

    overtime: dict[int, int] = {}  # after this turn, the game goes on with this roll or better
    initiative: bool = False  # is rolled for every turn
    rolls: tuple[TableRoll, ...] = ()
    counters: tuple[Counter, ...] = ()
    breaking: Breaking | None = None
    marks: tuple[str, ...] = (OUT,)
    turn_name: str = "turn"  # what the game's book calls one
    phases: tuple[str, ...] = ()  # of a turn
    attacks: bool = False  # the companion resolves them, by `rules.ien.fight`
    conduct: str = ""  # how a solo mission's enemy behaves, if not by the mission's slug

    def start_of(self, key: str) -> int:
        """What a counter shows until it is changed."""
        for counter in self.counters:
            if counter.key == key:
                return counter.start
        return 0
