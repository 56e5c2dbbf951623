"""The game in progress. A tap becomes events, and everything shown is worked out from those."""

from collections.abc import Sequence
from functools import cached_property
from itertools import count
from typing import Literal

from rules.briefing import Briefing, Line, Side
from rules.checks import stat
from rules.dice import Dice, Roll
from rules.kit import Counter, TableRoll
from rules.values import RuleError, Value

INJURIES = ("down", "down", "stunned", "stunned", "out", "out")


class Event(Value):
    kind: Literal["turn", "end", "mark", "use", "count", "roll", "alert"]
    key: str = ""
    value: int | str = 0
    text: str = ""
    rolls: tuple[Roll, ...] = ()


def figure_id(side: Side, line: Line) -> str:
    """What a mark is put on. Only a figure that is part of the mission itself has no key."""
    return f"{side.key}-{line.figure.key or line.number}"


class Game:
    """A game in progress.

    Taps are short strings: `turn`, `mark:own-2:out`, `use:own-2:1`, `count:alive:-1`, `roll:seize`, `alert:1`.
    A tap names a figure by its side and its key or number. An event holds the key: see `figure_id`.
    """

    def __init__(self, briefing: Briefing, events: Sequence[Event]) -> None:
        self.briefing, self.kit, self.events = briefing, briefing.kit, list(events)
        self.turn = sum(event.kind == "turn" for event in events)
        self.over = any(event.kind == "end" for event in events)
        self._latest = {(event.kind, event.key): event.value for event in events}

    @cached_property
    def sides(self) -> list[Side]:
        return [side for side in self.briefing.sides if not side.sealed]

    @cached_property
    def figures(self) -> dict[str, Line]:
        """By every name that a tap may use."""
        lines = {figure_id(side, line): line for side in self.sides for line in side.lines}
        return {name: lines[id] for name, id in self._ids.items()}

    @cached_property
    def _ids(self) -> dict[str, str]:
        """Each figure's id, by its number and by the id itself."""
        by_number = {}
        for side in self.sides:
            for line in side.lines:
                by_number[f"{side.key}-{line.number}"] = figure_id(side, line)
        return by_number | {id: id for id in by_number.values()}

    @property
    def alerted(self) -> bool:
        return bool(self._latest.get(("alert", "")))

    def mark(self, side: Side, line: Line) -> str:
        return str(self._latest.get(("mark", figure_id(side, line)), ""))

    def used(self, side: Side, line: Line) -> int:
        return int(self._latest.get(("use", figure_id(side, line)), 0))

    def lost(self, side: Side) -> list[Line]:
        return [line for line in side.lines if self.mark(side, line) == "out"]

    def warning(self, side: Side) -> str:
        rule, lost = self.kit.breaking, 2 * len(self.lost(side))
        return rule.text if rule and lost and lost + rule.at_half > len(side.lines) else ""

    def lost_this_turn(self) -> int:
        """The points that the enemy has lost since the turn began."""
        start = max((at for at, event in enumerate(self.events) if event.kind == "turn"), default=0)
        fresh = {event.key for event in self.events[start:] if event.kind == "mark"}
        hostile = (side for side in self.sides if not side.friendly)
        return sum(
            line.figure.points
            for side in hostile
            for line in self.lost(side)
            if figure_id(side, line) in fresh
        )

    def counters(self) -> dict[str, tuple[Counter, str]]:
        """This turn's, by key, each with its label."""
        found = {}
        for counter in self.kit.counters:
            key, label = (text.format(turn=max(1, self.turn)) for text in (counter.key, counter.label))
            for suffix, whose in (
                [(f"_{at}", f": {s.title}") for at, s in enumerate(self.sides[:2])]
                if counter.each
                else [("", "")]
            ):
                found[key + suffix] = (counter, label + whose)
        return found

    def count(self, key: str) -> int:
        return int(
            self._latest.get(("count", key), next((c.start for c in self.kit.counters if c.key == key), 0))
        )

    def to_go(self, counter: Counter) -> int | None:
        return (
            None
            if counter.goal is None
            else max(0, counter.goal - self.count(counter.aided_by) - self.count(counter.key))
        )

    def counted(self) -> dict[str, int]:
        return {key: int(value) for (kind, key), value in self._latest.items() if kind == "count"}

    def made(self, key: str) -> list[Event]:
        return [event for event in self.events if event.kind == "roll" and event.key == key]

    def is_open(self, roll: TableRoll) -> bool:
        made = self.made(roll.key)
        if roll.after and not any(event.value for event in self.made(roll.after)):
            return False
        return not (any(event.value for event in made) or 0 < roll.limit <= len(made))

    def tap(self, tap: str, dice: Dice, purpose: str) -> list[Event]:
        match tap.split(":"):
            case ["turn"] if not self.over:
                return self._next_turn(dice, f"{purpose}/turn/{self.turn}")
            case ["mark", key, mark] if key in self.figures and mark in ("", *self.kit.marks):
                return [Event(kind="mark", key=self._ids[key], value=mark)]
            case ["use", key, "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9" as used] if (
                key in self.figures
            ):
                return [Event(kind="use", key=self._ids[key], value=min(int(used), self.figures[key].uses))]
            case ["count", key, "1" | "-1" as step] if key in self.counters():
                most = self.counters()[key][0].most
                return [Event(kind="count", key=key, value=min(most, max(0, self.count(key) + int(step))))]
            case ["alert", "0" | "1" as on]:
                return [Event(kind="alert", value=int(on))]
            case ["roll", key, *target] if roll := next(
                (r for r in self.kit.rolls if r.key == key and self.is_open(r)), None
            ):
                return self._roll(roll, "".join(target), dice, f"{purpose}/{key}/{len(self.made(key))}")
        raise RuleError("That tap no longer applies, so it was left out.")

    def _next_turn(self, dice: Dice, purpose: str) -> list[Event]:
        events = []
        for counter in self.kit.counters:
            if counter.falls_from is not None and self.turn >= counter.falls_from:
                left = max(0, self.count(counter.key) - 1)
                events.append(
                    Event(kind="count", key=counter.key, value=left, text=f"{counter.label}: {left}.")
                )
                if not left:
                    return [*events, Event(kind="end", text="The game is over.")]
        if self.turn == self.briefing.turns:
            return [*events, Event(kind="end", text=f"Turn {self.turn} was the last. The game is over.")]
        needed = self.kit.overtime.get(self.turn)
        if needed and dice.roll(f"{purpose}/length", "Game length").total < needed:
            return [
                Event(
                    kind="end",
                    text=f"Another turn needed a {needed}+. The game is over.",
                    rolls=tuple(dice.log),
                )
            ]
        text = f"Turn {self.turn + 1}."
        if self.kit.initiative:
            order = self._order(dice, purpose, speed=True)
            text += f" Initiative: {', then '.join(order)}."
        return [*events, Event(kind="turn", text=text, rolls=tuple(dice.log))]

    def _order(self, dice: Dice, purpose: str, *, speed: bool = False) -> list[str]:
        """A roll-off between the sides that roll, in which ties are rolled again."""
        bonuses = {
            at: (side.initiative or 0) * speed
            for at, side in enumerate(self.sides)
            if side.initiative is not None
        }
        totals: dict[int, list[int]] = {at: [] for at in bonuses}
        for attempt in count():
            tied = [at for at in totals if sum(other == totals[at] for other in totals.values()) > 1]
            if not tied:
                break
            for at in tied:
                totals[at].append(
                    dice.roll(f"{purpose}/{at}/{attempt}", self.sides[at].title).total + bonuses[at]
                )
        return [self.sides[at].title for at in sorted(totals, key=totals.__getitem__, reverse=True)]

    def _roll(self, roll: TableRoll, target: str, dice: Dice, purpose: str) -> list[Event]:
        extra, success = [], False
        if roll.kind == "roll-off":
            text = f"{self._order(dice, purpose)[0]} wins the roll-off."
        elif roll.kind == "injury" and target in self.figures:
            mark = INJURIES[dice.roll(purpose, roll.label).total - 1]
            text, extra = (
                f"{self.figures[target].figure.title} is {mark}.",
                [Event(kind="mark", key=self._ids[target], value=mark)],
            )
        elif roll.kind == "rout" and (
            side := next((side for side in self.sides if side.key == target), None)
        ):
            standing = [line.figure for line in side.lines if self.mark(side, line) != "out"]
            nerve = max(
                (stat(f, "Ld") or 0 for f in [f for f in standing if f.leader] or standing), default=0
            )
            holds = dice.roll(purpose, roll.label, 2).total <= nerve
            text = f"{side.title} {'holds' if holds else 'routs'}, against Leadership {nerve}."
            extra = (
                [] if holds else [Event(kind="end", key="routed", value=side.key, text="The game is over.")]
            )
        elif roll.kind != "chart":
            raise RuleError("That roll needs a figure or a side.")
        else:
            sure = roll.last_succeeds and len(self.made(roll.key)) == roll.limit - 1
            total = 6 if sure else dice.roll(purpose, roll.label).total
            text = roll.results[min(highest for highest in roll.results if total <= highest)]
            success = roll.on is not None and total >= roll.on
            extra = [Event(kind="end", text="The game is over.")] if success and roll.ends else []
        return [
            Event(kind="roll", key=roll.key, value=int(success), text=text, rolls=tuple(dice.log)),
            *extra,
        ]
