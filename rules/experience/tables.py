"""What earns experience, and the tables of advances and injuries (rulings V2 to V4)."""

from itertools import groupby
from typing import Annotated, Any, Literal, Self

from pydantic import Field

from rules.dice import Dice, Roll
from rules.experience.stats import MOST_STEPS, SPELT_OUT, scales
from rules.game import Game
from rules.values import RuleError, Value, read_data
from rules.words import counted, listed, repeated, signed

DiceName = Literal["d6", "2d6", "d66"]
Kind = Literal["advance", "injury"]
FACES = range(1, 7)
TOTALS: dict[DiceName, list[int]] = {
    "d6": list(FACES),
    "2d6": list(range(2, 13)),
    "d66": [tens * 10 + units for tens in FACES for units in FACES],
}
LONGEST_NAME = 40
LONGEST_TEXT = 200
MOST_CHOICES = 6
MOST_ROWS = 40
MOST_MISSED = 9
MOST_ADVANCES = 20
HIGHEST_RATE = 99

Name = Annotated[str, Field(max_length=LONGEST_NAME)]
Rate = Annotated[int, Field(ge=0, le=HIGHEST_RATE)]


class StatChange(Value):
    stat: Name
    steps: int = Field(ge=-MOST_STEPS, le=MOST_STEPS)  # above 0 is better, whichever way the number goes

    def in_words(self, times: int = 1) -> str:
        """`+1 Initiative`."""
        steps = self.steps * times
        plural = "s" if self.stat in ("A", "W") and abs(steps) > 1 else ""
        return f"{signed(steps)} {SPELT_OUT.get(self.stat, self.stat)}{plural}"


class Effect(Value):
    """What stays with a figure: changes to its stats, a rule in words, or both."""

    name: Name
    changes: tuple[StatChange, ...] = ()
    text: str = Field("", max_length=LONGEST_TEXT)

    @property
    def meaning(self) -> str:
        return self._meaning(1)

    def _meaning(self, times: int) -> str:
        parts = [change.in_words(times) for change in self.changes]
        return ", ".join([*parts, self.text] if self.text else parts)

    @property
    def in_words(self) -> str:
        return self.on_a_card(1)

    def on_a_card(self, times: int) -> str:
        """Among other abilities: `Dead shot (+1 BS)`, or `Dead shot ×2 (+2 BS)`."""
        name, meaning = repeated(self.name, times), self._meaning(times)
        return f"{name} ({meaning})" if meaning else name

    def in_brief(self, times: int = 1) -> str:
        """With no brackets, so that it can go in any sentence: `Dead shot, +1 BS`."""
        return ", ".join(filter(None, (repeated(self.name, times), self._meaning(times))))

    @property
    def typed_changes(self) -> str:
        """As `stats.parse_steps` reads them."""
        return ", ".join(f"{change.stat} {signed(change.steps)}" for change in self.changes)


class Row(Value):
    low: int
    high: int
    name: Name
    choices: tuple[Effect, ...] = Field((), max_length=MOST_CHOICES)  # the player takes one
    misses: int = Field(0, ge=0, le=MOST_MISSED)  # games
    dies: bool = False

    def has(self, total: int) -> bool:
        return self.low <= total <= self.high

    @property
    def span(self) -> str:
        return _span(self.low, self.high)

    @property
    def meaning(self) -> str:
        choices = [each.meaning if each.name == self.name else each.in_words for each in self.choices]
        return self._in_sentences(listed(filter(None, choices), "or"))

    def meaning_with(self, chosen: Effect) -> str:
        return self._in_sentences(chosen.meaning)

    def _in_sentences(self, effects: str) -> str:
        if self.dies:
            return "The figure dies."
        sentences = [effects]
        if self.misses:
            sentences.append(f"misses {counted(self.misses, 'game')}")
        return " ".join(f"{text[0].upper()}{text[1:]}." for text in sentences if text) or "No lasting effect."

    @property
    def survived(self) -> Self:
        """For a figure whose life the dice have spared already (ruling V8)."""
        return self.but(name="At death's door", dies=False, misses=1, choices=()) if self.dies else self


class Table(Value):
    dice: DiceName
    rows: tuple[Row, ...] = Field(max_length=MOST_ROWS)

    def row_for(self, total: int) -> Row:
        """The first that has it. A total that none has does nothing, so a gap never stops a campaign."""
        for row in self.rows:
            if row.has(total):
                return row
        return Row(low=total, high=total, name="Nothing")

    def roll(
        self, dice: Dice, purpose: str, label: str, own: int | None = None
    ) -> tuple[tuple[Roll, ...], Row]:
        """`own` is the player's total. A d66 is two dice, read as tens and units."""
        if own is not None:
            self.require_possible(own)
        if self.dice != "d66":
            dice.own.appendleft(own)
            roll = dice.roll(purpose, label, count=2 if self.dice == "2d6" else 1)
            return (roll,), self.row_for(roll.total)
        faces = (None, None) if own is None else divmod(own, 10)
        dice.own.extendleft(reversed(faces))
        tens = dice.roll(f"{purpose}/tens", f"{label}, tens")
        units = dice.roll(f"{purpose}/units", f"{label}, units")
        return (tens, units), self.row_for(tens.total * 10 + units.total)

    def require_possible(self, total: int, field: str | None = None) -> None:
        totals = TOTALS[self.dice]
        if total not in totals:
            how = ", with each digit from 1 to 6" if self.dice == "d66" else ""
            raise RuleError(
                f"A {self.dice} cannot roll {total}. Give {totals[0]} to {totals[-1]}{how}.", field
            )

    def with_rows(self, rows: list[Row]) -> Self:
        if len(rows) > MOST_ROWS:
            raise RuleError(f"A table has at most {MOST_ROWS} rows. Remove one first.")
        return self.but(rows=tuple(sorted(rows, key=lambda row: (row.low, row.high))))

    @property
    def warnings(self) -> list[str]:
        """Its gaps, its overlaps, and the rows that its dice cannot reach."""
        totals = TOTALS[self.dice]

        def rows_with(total: int) -> list[Row]:
            return [row for row in self.rows if row.has(total)]

        warnings = []
        for rows, group in groupby(totals, rows_with):
            run = list(group)
            span = _span(run[0], run[-1])
            if not rows:
                warnings.append(f"No row has {span}, so that roll does nothing.")
            elif len(rows) > 1:
                warnings.append(f"{listed(row.name for row in rows)} share {span}. The first is used.")
        for row in self.rows:
            if not any(row.has(total) for total in totals):
                warnings.append(f"A {self.dice} cannot roll {row.span}, so {row.name} never comes up.")
        return warnings


def _span(low: int, high: int) -> str:
    return str(low) if low == high else f"{low}–{high}"


class Rates(Value):
    """The experience points (XP) that a figure gets for each of these."""

    game: Rate
    kill: Rate
    objective: Rate
    win: Rate

    @property
    def in_words(self) -> str:
        deeds = {"a game": self.game, "a kill": self.kill, "an objective": self.objective, "a win": self.win}
        return listed(f"{xp} XP for {deed}" for deed, xp in deeds.items() if xp) or "no XP"


class Tables(Value):
    """All that a campaign's organiser can edit."""

    rates: Rates
    thresholds: tuple[Annotated[int, Field(ge=1)], ...] = Field(max_length=MOST_ADVANCES)  # XP, in all
    advances: Table
    injuries: Table
    free_recruits: bool  # ruling V7

    def table(self, kind: Kind) -> Table:
        return self.advances if kind == "advance" else self.injuries

    def with_table(self, kind: Kind, table: Table) -> Self:
        return self.but(advances=table) if kind == "advance" else self.but(injuries=table)


def ours(game: Game) -> Tables:
    """Our tables, in the game's own stats."""
    data = read_data("rules.experience", "tables")
    stats = {scale.part: stat for stat, scale in scales(game.slug).items()}
    for row in data["advances"]["rows"] + data["injuries"]["rows"]:
        choices = row.get("choices", [])
        row["choices"] = [
            _in_stats(each, stats) for each in choices if each.get("steps", {}).keys() <= stats.keys()
        ]
        if choices and not row["choices"]:
            row["misses"] = 1  # a wound to a stat that the game lacks
    return Tables.model_validate(data | {"free_recruits": not game.play.has_rp})


def _in_stats(choice: dict[str, Any], stats: dict[str, str]) -> Effect:
    changes = [StatChange(stat=stats[part], steps=steps) for part, steps in choice.get("steps", {}).items()]
    return Effect(name=choice["name"], changes=tuple(changes), text=choice.get("text", ""))
