"""The game in progress. A tap becomes events, and everything shown is worked out from those."""

from collections import Counter as Tally
from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from rules import taps
from rules.briefing import Briefing, Line, Side
from rules.dice import Dice, Roll
from rules.kit import DOWN, OUT, Counter, TableRoll
from rules.score_sheets import side_key
from rules.table_rolls import INJURIES, chart_result, roll_off, rout_leadership
from rules.values import RuleError, Value
from rules.words import counted

ROUTED = "routed"  # the key of the event that ends a game by a rout. Its value is the side's key
GAME_OVER = "The game is over."
NO_LONGER = "That tap no longer applies, so it was left out."
TURNED = "Turned"  # the effect on a figure that has changed sides
NEUTRAL = "neutral"  # the key of a side that is on no one's


class Event(Value):
    """Something that happened at the table.

    | kind             | key                   | value                                   |
    |------------------|-----------------------|-----------------------------------------|
    | turn, back       |                       |                                         |
    | end              | `ROUTED`, by a rout   | the side that routed                    |
    | phase            |                       | its index                               |
    | alert            |                       | 1 for on                                |
    | count            | the counter           | its new number                          |
    | roll, play       | the roll              | 1 for a success                         |
    | mark             | the figure            | its mark, or empty                      |
    | use              | the figure            | the grenades that it has used in all    |
    | effect           | the figure            | the effect's name                       |
    | hit, miss        | the target            | the share of FV, for a blow             |
    | act              |                       | what was done, such as "throw"          |

    A `play` is one of a solo mission's own rolls. A `back` cancels a tap, and never reaches a game.
    """

    kind: Literal[
        "turn", "phase", "end", "mark", "use", "count", "roll", "alert", "play", "hit", "miss", "act", "effect", "back"
    ]  # fmt: skip
    key: str = ""
    value: int | str = 0
    text: str = ""
    rolls: tuple[Roll, ...] = ()
    by: str = ""  # the figure that made an attack, or caused a mark
    weapon: str = ""  # what it used
    until: int | None = None  # the last turn of an effect. None: the rest of the game

    @property
    def number(self) -> int:
        """The value, where that is a number. An imported file could hold anything."""
        return max(0, self.value) if isinstance(self.value, int) else 0


class Placed(NamedTuple):
    """A figure in its side."""

    side: Side
    line: Line


class ShownCounter(NamedTuple):
    counter: Counter
    label: str


def figure_id(side: Side, line: Line) -> str:
    """What a mark is put on. Only a figure that is part of the mission itself has no key."""
    return f"{side.key}-{line.figure.key or line.number}"


def takedowns(events: Sequence[Event]) -> dict[str, str]:
    """Who took out each figure that is out, as ids. A figure that was marked by hand is left out."""
    latest_marks = {event.key: event for event in events if event.kind == "mark"}
    return {victim: mark.by for victim, mark in latest_marks.items() if mark.value == OUT and mark.by}


class GameInProgress:
    """A briefing and the events so far. `tap` returns new events, and leaves storing them to its caller."""

    def __init__(self, briefing: Briefing, events: Sequence[Event]) -> None:
        self.briefing = briefing
        self.kit = briefing.kit
        self.events = [self._by_figure_id(event) for event in events]
        self.turn = sum(event.kind == "turn" for event in events)
        self.over = any(event.kind == "end" for event in events)
        self._latest: dict[tuple[str, str], Event] = {(event.kind, event.key): event for event in self.events}

    def _by_figure_id(self, event: Event) -> Event:
        """An event that was not made by a tap may name its figure by number."""
        if event.kind not in ("mark", "use"):
            return event
        id = self._ids.get(event.key, event.key)
        return event if id == event.key else event.but(key=id)

    # How things stand

    @cached_property
    def sides(self) -> list[Side]:
        return [side for side in self.briefing.sides if not side.sealed]

    def id_of(self, name: str) -> str | None:
        """A tap names a figure by its id or by its number."""
        return self._ids.get(name)

    @cached_property
    def figures(self) -> dict[str, Line]:
        """By side and number, such as `own-2`."""
        return {f"{side.key}-{line.number}": line for side in self.sides for line in side.lines}

    @cached_property
    def placed(self) -> dict[str, Placed]:
        """By `figure_id`."""
        return {figure_id(side, line): Placed(side, line) for side in self.sides for line in side.lines}

    @cached_property
    def _ids(self) -> dict[str, str]:
        """Each figure's id, by either name that a tap may use: its number, or the id itself."""
        return dict(zip(self.figures, self.placed, strict=True)) | {id: id for id in self.placed}

    @cached_property
    def _names(self) -> Tally[tuple[str, int | None]]:
        """How many figures have each title, and each title with a number."""
        lines = self.figures.values()
        return Tally((line.figure.title, number) for line in lines for number in (None, line.number))

    def name(self, id: str) -> str:
        """With its number, and then its side, if it takes those to tell it from another."""
        side, line = self.placed[id]
        title = line.figure.title
        if self._names[title, line.number] > 1:
            return f"{title} {line.number} ({side.title})"
        return f"{title} {line.number}" if self._names[title, None] > 1 else title

    @cached_property
    def this_turn(self) -> list[Event]:
        """The events since the turn began."""
        for index in reversed(range(len(self.events))):
            if self.events[index].kind == "turn":
                return self.events[index + 1 :]
        return self.events

    @property
    def phase(self) -> int:
        """An index into the kit's phases."""
        for event in reversed(self.this_turn):
            if event.kind == "phase":
                return min(event.number, max(0, len(self.kit.phases) - 1))
        return 0

    @cached_property
    def _effects(self) -> dict[str, dict[str, int | None]]:
        effects: dict[str, dict[str, int | None]] = {}
        for event in self.events:
            if event.kind == "effect" and (event.until is None or event.until >= self.turn):
                effects.setdefault(event.key, {})[str(event.value)] = event.until
        return effects

    def effects(self, id: str) -> dict[str, int | None]:
        """Those that a figure is under, each with its last turn."""
        return self._effects.get(id, {})

    def team(self, id: str) -> str:
        """Figures of one team are friends. In a solo mission, several sides make up each."""
        side = self.placed[id].side
        is_turned = TURNED in self.effects(id)
        if side.key == NEUTRAL:
            return NEUTRAL
        if not self.briefing.orders:  # between players
            return TURNED if is_turned else side.key
        return "own" if side.friendly != is_turned else "enemy"

    @property
    def alerted(self) -> bool:
        return bool(self._number("alert", ""))

    def mark(self, side: Side, line: Line) -> str:
        return self.mark_of(figure_id(side, line))

    def mark_of(self, id: str) -> str:
        event = self._latest.get(("mark", id))
        return str(event.value) if event else ""

    def _number(self, kind: str, key: str, otherwise: int = 0) -> int:
        event = self._latest.get((kind, key))
        return event.number if event else otherwise

    def used(self, side: Side, line: Line) -> int:
        return self._number("use", figure_id(side, line))

    def lost(self, side: Side) -> list[Line]:
        return [line for line in side.lines if self.mark(side, line) == OUT]

    def warning(self, side: Side) -> str:
        breaking = self.kit.breaking
        if breaking and breaking.is_reached(len(self.lost(side)), len(side.lines)):
            return breaking.text
        return ""

    def lost_this_turn(self) -> int:
        """The points that the enemy has lost since the turn began."""
        marked = {event.key for event in self.this_turn if event.kind == "mark"}
        points = 0
        for side in self.sides:
            if not side.friendly:
                points += sum(
                    line.figure.points for line in self.lost(side) if figure_id(side, line) in marked
                )
        return points

    def counters(self) -> dict[str, ShownCounter]:
        """This turn's, by key. Set-up shows the first turn's."""
        turn = max(1, self.turn)
        shown = {}
        for counter in self.kit.counters:
            key = counter.key.replace("{turn}", str(turn))
            label = counter.label.replace("{turn}", str(turn))
            if counter.each:
                for index, side in enumerate(self.sides[:2]):
                    shown[side_key(key, index)] = ShownCounter(counter, f"{label}: {side.title}")
            else:
                shown[key] = ShownCounter(counter, label)
        return shown

    def count(self, key: str) -> int:
        return self._number("count", key, self.kit.start_of(key))

    def total(self, key: str) -> int | None:
        """Over every turn, for a counter that starts afresh in each."""
        counter = self.counters()[key].counter
        if "{turn}" not in counter.key:
            return None
        side = key.removeprefix(counter.key.replace("{turn}", str(max(1, self.turn))))
        turns = range(1, max(1, self.turn) + 1)
        return sum(self.count(counter.key.replace("{turn}", str(turn)) + side) for turn in turns)

    def to_go(self, counter: Counter) -> int | None:
        if counter.goal is None:
            return None
        done = self.count(counter.key) + self.count(counter.aided_by)
        return max(0, counter.goal - done)

    def counted(self) -> dict[str, int]:
        """Every counter that has been touched, of any turn."""
        return {key: event.number for (kind, key), event in self._latest.items() if kind == "count"}

    def made(self, key: str) -> list[Event]:
        return [event for event in self.events if event.kind == "roll" and event.key == key]

    def is_open(self, roll: TableRoll) -> bool:
        """Whether this roll can be made now."""
        if roll.after and not self._succeeded(roll.after):
            return False
        if roll.limit and len(self.made(roll.key)) >= roll.limit:
            return False
        return not self._succeeded(roll.key)

    def _succeeded(self, key: str) -> bool:
        return any(event.value for event in self.made(key))

    # What a tap does

    def tap(self, tap: str, dice: Dice, purpose: str) -> list[Event]:
        dice = dice.apart()
        match taps.parse_tap(tap):
            case taps.NextTurn() if not self.over:
                return self._next_turn(dice, f"{purpose}/turn/{self.turn}")
            case taps.SetPhase(index) if index < len(self.kit.phases):
                return [Event(kind="phase", value=index, text=f"{self.kit.phases[index]} phase.")]
            case taps.Mark(figure, mark) if figure in self._ids and mark in ("", *self.kit.marks):
                return self._mark_by_hand(self._ids[figure], mark)
            case taps.UseGrenades(figure, used) if figure in self._ids:
                return self._use_grenades(self._ids[figure], used)
            case taps.Count(key, step) if key in self.counters():
                return self._count(key, step)
            case taps.Alert(on):
                return self.alert(on)
            case taps.MakeRoll(key, target):
                for roll in self.kit.rolls:
                    if roll.key == key and self.is_open(roll):
                        return self._roll(roll, target, dice, f"{purpose}/{key}/{len(self.made(key))}")
        raise RuleError(NO_LONGER)

    # A tap that would change nothing makes no event, so that Take back never seems to do nothing.

    def _mark_by_hand(self, id: str, mark: str) -> list[Event]:
        if mark == self.mark_of(id):
            return []
        state = {"": "back on its feet", DOWN: "knocked down"}.get(mark, mark)
        return [Event(kind="mark", key=id, value=mark, text=f"{self.name(id)} is {state}.")]

    def _use_grenades(self, id: str, used: int) -> list[Event]:
        side, line = self.placed[id]
        used = min(used, line.uses)
        if used == self.used(side, line):
            return []
        text = f"{self.name(id)} has {counted(line.uses - used, 'grenade')} left."
        return [Event(kind="use", key=id, value=used, text=text)]

    def _count(self, key: str, step: int) -> list[Event]:
        counter, label = self.counters()[key]
        stepped = min(max(0, self.count(key) + step), counter.most)
        if stepped == self.count(key):
            return []
        return [Event(kind="count", key=key, value=stepped, text=f"{label}: {stepped}.")]

    def alert(self, on: bool) -> list[Event]:
        if on == self.alerted:
            return []
        text = "The alarm is raised." if on else "The alarm is off."
        return [Event(kind="alert", value=int(on), text=text)]

    def _next_turn(self, dice: Dice, purpose: str) -> list[Event]:
        name = self.kit.turn_name
        events = []
        for counter in self.kit.counters:
            if not self._falls(counter):
                continue
            left = max(0, self.count(counter.key) - 1)
            events.append(Event(kind="count", key=counter.key, value=left, text=f"{counter.label}: {left}."))
            if left == 0:
                return [*events, Event(kind="end", text=GAME_OVER)]
        if self.turn == self.briefing.turns:
            return [
                *events,
                Event(kind="end", text=f"{name.capitalize()} {self.turn} was the last. {GAME_OVER}"),
            ]

        needed = self.kit.overtime.get(self.turn)
        if needed:
            length = dice.roll(f"{purpose}/length", "Game length")
            if length.total < needed:
                text = f"Another {name} needed a {needed}+. {GAME_OVER}"
                return [Event(kind="end", text=text, rolls=tuple(dice.log))]

        text = f"{name.capitalize()} {self.turn + 1}."
        if self.kit.initiative:
            order = roll_off(self.sides, dice, purpose, with_bonus=True)
            titles = ", then ".join(side.title for side in order)
            text += f" Initiative: {titles}."
        return [*events, Event(kind="turn", text=text, rolls=tuple(dice.log))]

    def _falls(self, counter: Counter) -> bool:
        """At the end of this turn. It takes an enemy to do it, and the player may have counted it already."""
        if counter.falls_from is None or self.turn < counter.falls_from:
            return False
        has_enemy = any(self.team(id) == "enemy" and self.mark_of(id) != OUT for id in self.placed)
        is_counted = any(event.kind == "count" and event.key == counter.key for event in self.this_turn)
        return has_enemy and not is_counted

    def _roll(self, roll: TableRoll, target: str, dice: Dice, purpose: str) -> list[Event]:
        if roll.kind == "chart":
            return self._roll_on_chart(roll, dice, purpose)
        if roll.kind == "roll-off":
            winner = roll_off(self.sides, dice, purpose)[0]
            return [_rolled(roll, dice, f"{winner.title} wins the roll-off.")]
        if roll.kind == "injury" and target in self._ids:
            return self._roll_injury(roll, target, dice, purpose)
        if roll.kind == "rout":
            for side in self.sides:
                if side.key == target:
                    return self._take_rout_test(roll, side, dice, purpose)
        raise RuleError("That roll needs a figure or a side.")

    def _roll_on_chart(self, roll: TableRoll, dice: Dice, purpose: str) -> list[Event]:
        is_last = len(self.made(roll.key)) == roll.limit - 1
        is_certain = is_last and roll.last_succeeds
        total = 6 if is_certain else dice.roll(purpose, roll.label).total
        success = roll.on is not None and total >= roll.on
        events = [_rolled(roll, dice, chart_result(roll, total), success=success)]
        if success and roll.ends:
            events.append(Event(kind="end", text=GAME_OVER))
        return events

    def _roll_injury(self, roll: TableRoll, figure: str, dice: Dice, purpose: str) -> list[Event]:
        total = dice.roll(purpose, roll.label).total
        mark = INJURIES[total - 1]
        text = f"{self.name(self._ids[figure])} is {mark}."
        return [_rolled(roll, dice, text), Event(kind="mark", key=self._ids[figure], value=mark)]

    def _take_rout_test(self, roll: TableRoll, side: Side, dice: Dice, purpose: str) -> list[Event]:
        standing = [line.figure for line in side.lines if self.mark(side, line) != OUT]
        leadership = rout_leadership(standing)
        total = dice.roll(purpose, roll.label, count=2).total
        if total <= leadership:
            return [_rolled(roll, dice, f"{side.title} holds, against Leadership {leadership}.")]
        return [
            _rolled(roll, dice, f"{side.title} routs, against Leadership {leadership}."),
            Event(kind="end", key=ROUTED, value=side.key, text=GAME_OVER),
        ]


Game = GameInProgress  # released name


def _rolled(roll: TableRoll, dice: Dice, text: str, *, success: bool = False) -> Event:
    """A success closes the roll: see `is_open`."""
    return Event(kind="roll", key=roll.key, value=int(success), text=text, rolls=tuple(dice.log))
