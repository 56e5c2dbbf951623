"""What each figure did in one game, beyond the score, and how much of that the companion's log knows."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated, NamedTuple

from pydantic import Field

from rules.companion import Event, takedowns
from rules.kit import OUT
from rules.values import Value

MOST = 99  # of any tally, in one game
LONGEST_HOW = 120
BEST_FIGURE = "Figure of the match"  # an honour that every game has

Tally = Annotated[int, Field(ge=0, le=MOST)]


class Deeds(Value):
    """One figure's. Whether it fell is a fact of its own: a casualty."""

    key: str = ""  # the figure's
    kills: Tally = 0
    objectives: Tally = 0
    wounds: Tally = 0  # how often it was hurt and stayed in the fight
    how: str = Field("", max_length=LONGEST_HOW)  # it fell, if it did
    honours: tuple[str, ...] = ()
    sat_out: bool = False  # it was in the roster, but its player did not field it

    @property
    def did_something(self) -> bool:
        return bool(self.kills or self.objectives or self.wounds or self.honours)

    @property
    def is_empty(self) -> bool:
        return not (self.did_something or self.how or self.sat_out)


NOTHING = Deeds()


def by_key(stored: Iterable[object]) -> dict[str, Deeds]:
    """From a column that holds one side's."""
    return {done.key: done for done in map(Deeds.model_validate, stored)}


class Logged(NamedTuple):
    """What the log says of one side, by figure key."""

    deeds: dict[str, Deeds]
    fallen: set[str]


def logged(events: Sequence[Event], side: str, names: Mapping[str, str]) -> Logged:
    """`side` is the side's key, and `names` has the names of any attackers that are known, by figure id."""
    prefix = f"{side}-"
    marks = [event for event in events if event.kind == "mark"]
    own_marks = [mark for mark in marks if mark.key.startswith(prefix)]
    latest = {mark.key: mark for mark in own_marks}
    falls = {id: mark for id, mark in latest.items() if mark.value == OUT}
    wounds = _wounds(own_marks)
    kills = Counter(
        attacker
        for victim, attacker in takedowns(marks).items()
        if attacker.startswith(prefix) and not victim.startswith(prefix)  # a friend is no kill
    )

    deeds = {}
    for id in sorted({*kills, *wounds, *falls}):
        how = _how(falls[id], names) if id in falls else ""
        key = id.removeprefix(prefix)
        done = Deeds(key=key, kills=min(kills[id], MOST), wounds=min(wounds[id], MOST), how=how)
        if not done.is_empty:
            deeds[key] = done
    return Logged(deeds, {id.removeprefix(prefix) for id in falls})


def _wounds(marks: Iterable[Event]) -> Counter[str]:
    """Each time that a figure went from its feet to any mark short of out, such as knocked down."""
    wounds: Counter[str] = Counter()
    state: dict[str, int | str] = {}
    for mark in marks:
        if mark.value not in ("", OUT) and not state.get(mark.key):
            wounds[mark.key] += 1
        state[mark.key] = mark.value
    return wounds


def _how(mark: Event, names: Mapping[str, str]) -> str:
    """A mark that was made by hand names no attacker."""
    if not mark.by:
        return ""
    weapon = f" ({mark.weapon})" if mark.weapon else ""
    return f"Taken out by {names.get(mark.by, 'the enemy')}{weapon}"[:LONGEST_HOW]
