"""One figure's experience in a campaign: what it has earned, what it is owed, and what still stands."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, Self

from rules.dice import Roll
from rules.experience.figures import Condition
from rules.experience.tables import Effect, Kind, Rates, Row, Tables
from rules.values import Value


class Occasion(Value):
    """A game, by a name that it keeps in a campaign file and through an undo."""

    key: str  # such as "round/2/table/1"
    label: str  # such as "Round 2"


def _key(game: Occasion | None) -> str:
    """What to compare games by. A label is only words, which a later release may change."""
    return game.key if game else ""


class Totals(Value):
    """What a figure has done in the games that count."""

    figure: str = ""  # its key
    games: int = 0
    kills: int = 0
    objectives: int = 0
    wins: int = 0
    falls: tuple[Occasion, ...] = ()  # each calls for an injury roll
    latest: Occasion | None = None

    def after(self, game: Occasion, kills: int, objectives: int, *, won: bool, fell: bool) -> Self:
        return self.but(
            games=self.games + 1,
            kills=self.kills + kills,
            objectives=self.objectives + objectives,
            wins=self.wins + won,
            falls=(*self.falls, game) if fell else self.falls,
            latest=game,
        )

    def xp_at(self, rates: Rates) -> int:
        for_playing = self.games * rates.game + self.wins * rates.win
        return for_playing + self.kills * rates.kill + self.objectives * rates.objective


class Result(Value):
    """One advance, injury or grant of XP. It is kept whole, so that editing a table never changes it."""

    kind: Literal["advance", "injury", "xp"]
    row: Row  # for a grant, only its name matters
    rolls: tuple[Roll, ...] = ()
    throw: int = 0  # rolls that were made together share this number
    chosen: int | None = None  # which of the row's choices
    overruled: bool = False
    carried: bool = False  # from last season, so that nothing in this one can take it away
    xp: int = 0  # granted

    # What earned it. An advance also has its number, and the XP that it needed at the rates of the day.
    game: Occasion | None = None
    number: int = 0
    needed: int = 0
    rates: Rates | None = None

    # What has come of it.
    lapsed: bool = False  # a correction has taken away what earned it
    missed: tuple[str, ...] = ()  # the keys of the games that the figure has sat out for it
    recruit: str = ""  # after a death, the key of whoever took the place

    @property
    def effect(self) -> Effect | None:
        """None while there is a choice to make, too."""
        choices = self.row.choices
        if len(choices) == 1:
            return choices[0]
        return choices[self.chosen] if self.chosen is not None and 0 <= self.chosen < len(choices) else None

    @property
    def awaits_choice(self) -> bool:
        return bool(self.row.choices) and self.effect is None and not self.lapsed

    @property
    def games_to_miss(self) -> int:
        return 0 if self.lapsed else max(0, self.row.misses - len(self.missed))

    @property
    def name(self) -> str:
        return self.effect.name if self.effect else self.row.name

    @property
    def meaning(self) -> str:
        if self.kind == "xp":
            return f"{self.xp:+d} XP."
        if effect := self.effect:
            return self.row.meaning_with(effect)
        return self.row.meaning


def grant(xp: int, reason: str) -> Result:
    return Result(kind="xp", row=Row(low=0, high=0, name=reason), xp=xp)


class Owed(NamedTuple):
    """A roll that is still to be made."""

    kind: Kind
    game: Occasion | None  # in which the figure fell or, for an advance, its latest
    number: int = 0  # of an advance

    @property
    def cause(self) -> str:
        """The same however often it is undone and owed again, so that the dice are the same too."""
        if self.kind == "injury" and self.game:
            return f"injury/{self.game.key}"
        return f"advance/{self.number}"


def condition_of(results: Iterable[Result]) -> Condition:
    standing = [result for result in results if not result.lapsed]
    deaths = [result for result in standing if result.row.dies]
    return Condition(
        effects=tuple(result.effect for result in standing if result.effect),
        recovering=any(result.games_to_miss for result in standing),
        dead=bool(deaths),
        recruit=deaths[0].recruit if deaths else "",
    )


class Career(NamedTuple):
    tables: Tables
    totals: Totals
    results: list[Result]  # oldest first

    @property
    def xp(self) -> int:
        return self._xp_at(self.tables.rates)

    def _xp_at(self, rates: Rates) -> int:
        return max(0, self.totals.xp_at(rates) + sum(result.xp for result in self.results))

    @property
    def is_dead(self) -> bool:
        return any(result.row.dies and not result.lapsed for result in self.results)

    @property
    def is_absent(self) -> bool:
        """Dead or recovering."""
        return self.is_dead or any(result.games_to_miss for result in self.results)

    @property
    def next_threshold(self) -> int | None:
        """None once it has earned every advance."""
        held = [result.number for result in self.results if result.kind == "advance" and not result.lapsed]
        ahead = self.tables.thresholds[max([self.advances_earned, *held]) :]
        return ahead[0] if ahead else None

    @property
    def advances_earned(self) -> int:
        xp = self.xp
        return sum(needed <= xp for needed in self.tables.thresholds)

    def is_earned(self, result: Result) -> bool:
        """An advance is also judged as it was on the day, so that only a correction can take it away."""
        if result.carried or result.kind == "xp":
            return True
        if result.kind == "injury":
            return _key(result.game) in map(_key, self.totals.falls)
        as_on_the_day = self._xp_at(result.rates or self.tables.rates) >= result.needed
        return as_on_the_day or result.number <= self.advances_earned

    @property
    def owed(self) -> list[Owed]:
        """Injuries first, since the dead are owed nothing. What has lapsed is never rolled again."""
        if self.is_dead:
            return []
        injuries = [_key(each.game) for each in self.results if each.kind == "injury" and not each.carried]
        advances = [result.number for result in self.results if result.kind == "advance"]
        owed = [Owed("injury", game) for game in self.totals.falls if game.key not in injuries]
        for number in range(1, self.advances_earned + 1):
            if number not in advances:
                owed.append(Owed("advance", self.totals.latest, number))
        return owed

    def may_choose(self, result: Result) -> bool:
        """A player may change their mind until the figure's next game counts."""
        if len(result.row.choices) < 2 or result.lapsed or self.is_dead:
            return False
        return result.awaits_choice or (not result.carried and _key(result.game) == _key(self.totals.latest))

    def carried_over(self) -> list[Result]:
        """What it brings into the next season. It has had time to recover (ruling V7)."""
        results = [grant(self.xp, "Last season")] if self.xp else []
        for result in self.results:
            is_lasting = result.kind == "advance" or result.row.choices or result.row.dies
            if is_lasting and not result.lapsed:
                results.append(result.but(row=result.row.but(misses=0), game=None, missed=()))
        return [result.but(carried=True, throw=0) for result in results]
