"""A game between players: its scenario, its score sheet and its score. Sides are counted from 0."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, Self

from rules.briefing import Side, Table
from rules.dice import Dice, Roll
from rules.kit import Counter, Kit, TableRoll
from rules.maps.shapes import Map
from rules.roster import Fact, Figure
from rules.values import Ordered, RuleError, Value, read_data

Sheet = Mapping[str, Fact]
Pair = tuple[int, int]
NEITHER, BOTH = "neither", "both"


class Entry(Value):
    """A question on the score sheet. With `each`, it is asked of both sides, as `key_0` and `key_1`."""

    key: str
    label: str
    kind: Literal["yes", "count", "number", "side"]
    each: bool = True
    most: int = 9999
    shared: bool = False  # the two sides' answers add up to `most` at most
    both: bool = False  # "both" is an answer to a `side` question
    size: bool = False  # the roster's size is a good first answer

    @property
    def keys(self) -> tuple[str, ...]:
        return (f"{self.key}_0", f"{self.key}_1") if self.each else (self.key,)


class Scenario(Value):
    slug: str
    name: str
    situation: str
    setup: tuple[str, ...]
    objective: str
    scoring: tuple[str, ...]
    rolls: Ordered = {}
    turns: int | None = None
    length: str = "No turn limit"
    rulings: tuple[str, ...] = ()
    players: Pair = (2, 2)
    roles: tuple[str, ...] = ()  # of the side that `Setup.first` names, then of the others
    extra_points: int = 0  # for that side, for each opponent after the first
    figures: tuple[Figure, ...] = ()  # that belong to no one
    entries: tuple[Entry, ...] = ()
    plays: tuple[TableRoll, ...] = ()
    counters: tuple[Counter, ...] = ()


class Setup(Value):
    """What was chosen or rolled before the game."""

    slug: str
    kept: Scenario | None = None  # the scenario as it was when the game was set up
    other: str = ""  # the name of a mission of the players' own, played instead
    first: int = 0
    choices: dict[str, str] = {}
    rolls: tuple[Roll, ...] = ()


class Score(Value):
    winner: int | None = None
    major: bool = True
    text: str = ""
    vp: Pair = (0, 0)
    defeated: Pair = (0, 0)
    bonus: Pair = (0, 0)
    rp: Pair = (0, 0)
    feats: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())  # achievements
    feat_rates: dict[str, int] = {}  # what this mission pays for one, in place of the usual
    walkover: bool = False  # a bye, concession or no-show
    double_loss: bool = False

    def level(self, side: int) -> str:
        """win, minor_win, draw, minor_loss or loss."""
        if self.winner is None:
            return "loss" if self.double_loss else "draw"
        return f"{'' if self.major else 'minor_'}{'win' if side == self.winner else 'loss'}"

    def swapped(self) -> Self:
        pairs = {name: getattr(self, name)[::-1] for name in ("vp", "defeated", "bonus", "rp", "feats")}
        return self.but(winner=None if self.winner is None else 1 - self.winner, **pairs)


class Points(Value):
    win: int = 3
    minor_win: int = 3
    draw: int = 1
    minor_loss: int = 0
    loss: int = 0

    def of(self, score: Score, side: int) -> int:
        return int(getattr(self, score.level(side))) + score.bonus[side]


class Choice(Value):
    """Something to settle at set-up: from `options`, by a roll if `drawn`, or typed if there are none."""

    key: str
    label: str
    options: dict[str, str] = {}  # name: what it means
    drawn: bool = False
    side: int | None = None  # whose it is
    unlike: str = ""  # an earlier choice that it cannot repeat


@dataclass(frozen=True, kw_only=True)
class Play:
    package: str
    score: Callable[[Setup, Sheet], Score]
    choices: tuple[Choice, ...] = ()
    tallies: Mapping[str, str] = field(default_factory=dict)  # the `Score` pairs that a direct result gives
    by_numbers: Callable[[Pair, Pair], tuple[int | None, bool]] = lambda vp, defeated: (leader(vp), True)
    graded: bool = False  # victories are major or minor
    points: Points = field(default_factory=Points)
    bye_defeated: int = 0
    has_rp: bool = False
    overtime: Callable[[Dice, str], int] | None = None  # the secret minutes that a round's clock adds
    map: Callable[[Setup, int], Map | None] = lambda setup, sides: None
    uses: Callable[[Figure], int] = lambda figure: 0
    initiative: Callable[[Sequence[Figure]], int] = lambda figures: 0
    odds: Callable[[Sequence[Side]], Sequence[Table]] = lambda sides: ()

    @property
    def reference(self) -> dict[str, str]:
        return _extras(self.package)[0]

    @property
    def kit(self) -> Kit:
        return _extras(self.package)[1]

    @property
    def scenarios(self) -> dict[str, Scenario]:
        return _scenarios(self.package)

    @property
    def for_two(self) -> list[Scenario]:
        return [scenario for scenario in self.scenarios.values() if scenario.players[0] == 2]

    def prepare(
        self,
        dice: Dice,
        purpose: str,
        slug: str = "",
        *,
        sides: int = 2,
        first: int | None = None,
        chosen: Mapping[str, str] | None = None,
        kept: Scenario | None = None,
    ) -> Setup:
        """Settle a game, rolling for whatever is not given. `slug` may name `kept`, though the game has dropped it."""
        logged = len(dice.log)

        def drawn(key: str, label: str, among: Sequence[str]) -> str:
            return (
                among[dice.roll(f"{purpose}/{key}", label, sides=len(among)).total - 1]
                if among[1:]
                else among[0]
            )

        suited = [s.slug for s in self.scenarios.values() if s.players[0] <= sides <= s.players[1]]
        slug = slug or drawn("mission", "Mission", suited or list(self.scenarios))
        scenario = self.scenarios.get(slug, kept)
        if scenario is None or scenario.slug != slug:
            raise RuleError("This game has no such mission.", "mission")
        if first is None and (roles := scenario.roles):
            faces = 6 if 6 % sides == 0 else sides
            first = (dice.roll(f"{purpose}/first", roles[0], sides=faces).total - 1) * sides // faces
        made = {key: value for key, value in (chosen or {}).items() if value}
        for choice in self.choices:
            rivals = {choice.unlike, *(other.key for other in self.choices if other.unlike == choice.key)}
            options = [name for name in choice.options if name not in map(made.get, rivals)]
            if choice.key not in made and options:
                made[choice.key] = drawn(choice.key, choice.label, options) if choice.drawn else options[0]
            elif options and made[choice.key] not in options:
                raise RuleError(f"{choice.label}: choose a different one.", choice.key)
        return Setup(slug=slug, kept=scenario, first=first or 0, choices=made, rolls=tuple(dice.log[logged:]))

    def scenario_of(self, setup: Setup) -> Scenario:
        return setup.kept or self.scenarios[setup.slug]

    def title(self, setup: Setup) -> str:
        return setup.other or setup.choices.get("name") or self.scenario_of(setup).name

    def role(self, setup: Setup, side: int) -> str:
        roles = self.scenario_of(setup).roles
        return roles[side != setup.first] if roles else ""


@cache
def _extras(package: str) -> tuple[dict[str, str], Kit]:
    data = read_data(package, "table")
    return data["reference"], Kit.model_validate(data.get("kit", {}))


@cache
def _scenarios(package: str) -> dict[str, Scenario]:
    """A file's `common` table gives what its scenarios share; its lists follow theirs, or surround them at "*"."""
    data = read_data(package, "scenarios")
    common, found = data.get("common", {}), {}
    for slug, own in data["scenario"].items():
        joined = {
            key: own[key] | shared if isinstance(shared, dict) else _around(own[key], shared)
            for key, shared in common.items()
            if key in own and isinstance(shared, list | dict)
        }
        found[slug] = Scenario(slug=slug, **(common | own | joined))
    return found


def _around(own: list[object], shared: list[object]) -> list[object]:
    at = shared.index("*") if "*" in shared else -1
    return [*shared[: max(0, at)], *own, *shared[at + 1 :]]


def pair(sheet: Sheet, key: str) -> Pair:
    return int(sheet.get(f"{key}_0", 0)), int(sheet.get(f"{key}_1", 0))


def leader(*tallies: Pair) -> int | None:
    """The side that is ahead on the first of these that is not level."""
    return next((int(second > first) for first, second in tallies if first != second), None)


def named_side(answer: Fact) -> int | None:
    return {"0": 0, "1": 1}.get(str(answer))
