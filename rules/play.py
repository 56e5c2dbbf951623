"""A game between players: its scenario, its set-up and its score. Sides are counted from 0."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal, NamedTuple, Self

from pydantic import Field, model_validator

from rules.briefing import MAX_BUTTONS, MAX_TURNS, Side, Table
from rules.dice import Dice, Roll
from rules.kit import Counter, Kit, TableRoll
from rules.maps.shapes import Map, Theme
from rules.roster import Figure
from rules.scenario_files import read_scenarios
from rules.score_sheets import Pair, Sheet, leader, named_side, pair, side_key  # noqa: F401 (released names)
from rules.table_files import read_every_sheet, read_kit, read_reference
from rules.values import Ordered, RuleError, Value

ATTACKER = "Attacker"  # the role that a campaign may give to whoever started the fight
MAX_ANSWER = 9999
MAX_WORTH = 99
MISSION_NAME = "name"  # the key of the `Choice` in which players name their mission


class Worth(Value):
    """What an answer earns, in a scenario that has a `Victory`. A tick, or being named, counts as 1."""

    vp: int = Field(0, ge=-MAX_WORTH, le=MAX_WORTH)  # for each
    bonus: int = Field(0, ge=0, le=MAX_WORTH)  # league points, for each
    rp: int = Field(0, ge=0, le=MAX_WORTH)  # for each
    defeated: bool = False  # the answer is points of enemy figures defeated
    sudden: Literal["", "win", "loss"] = ""  # whatever the points, once the answer reaches `at`
    at: int = Field(1, ge=1, le=MAX_ANSWER)
    # Whose it is, unless this is set: the side asked or named, or else the one with the first role.
    for_opponent: bool = False


class Victory(Value):
    """How a scenario that is scored as data turns victory points into a result. See `rules.scoring`."""

    margin: int = Field(1, ge=1, le=MAX_ANSWER)  # the least lead that wins
    major_margin: int = Field(1, ge=1, le=MAX_ANSWER)  # the least for a major victory, if the game has any
    otherwise: Literal["draw", "defeated", "first", "second"] = "draw"  # first and second are the roles
    rp_win: int = Field(0, ge=0, le=MAX_WORTH)
    rp_draw: int = Field(0, ge=0, le=MAX_WORTH)

    def rp_for(self, winner: int | None) -> Pair:
        if winner is None:
            return self.rp_draw, self.rp_draw
        return (self.rp_win, 0) if winner == 0 else (0, self.rp_win)


class Entry(Value):
    """A question on the score sheet. With `each`, it is asked of both sides, as `key_0` and `key_1`."""

    key: str
    label: str
    kind: Literal["yes", "count", "number", "side"]
    each: bool = True
    most: int = MAX_ANSWER
    shared: bool = False  # the two sides' answers add up to `most` at most
    both: bool = False  # "both" is an answer to a `side` question
    size: bool = False  # the roster's size is a good first answer
    worth: Worth | None = None

    @model_validator(mode="after")
    def _fits_on_a_page(self) -> Self:
        if self.kind == "count" and self.most > MAX_BUTTONS:
            raise ValueError(
                f"{self.key} has a button for each answer, so give it a `most` of up to {MAX_BUTTONS}"
            )
        return self

    @property
    def keys(self) -> tuple[str, ...]:
        if self.each:
            return (side_key(self.key, 0), side_key(self.key, 1))
        return (self.key,)


class Scenario(Value):
    """A mission between players, as its game's `data/scenarios.toml` describes it."""

    slug: str
    name: str
    situation: str
    setup: tuple[str, ...]
    objective: str
    scoring: tuple[str, ...]
    rolls: Ordered = {}
    turns: int | None = Field(None, le=MAX_TURNS)
    length: str = "No turn limit"
    rulings: tuple[str, ...] = ()
    players: Pair = (2, 2)  # the fewest and the most
    roles: tuple[str, ...] = ()  # of the side that `Setup.first` names, then of the others
    extra_points: int = 0  # for that side, for each opponent after the first
    figures: tuple[Figure, ...] = ()  # that belong to no one
    entries: tuple[Entry, ...] = ()
    plays: tuple[TableRoll, ...] = ()
    counters: tuple[Counter, ...] = ()
    map: Map | None = None  # placed by hand, and drawn in place of its game's
    overtime: bool = True  # the game's roll for another turn applies, if it has one
    origin: str = ""  # the slug of the built-in scenario that a player's own began as
    victory: Victory | None = None  # without one, its game's code scores it, as itself or as its origin

    @property
    def fewest_players(self) -> int:
        return self.players[0]

    def suits(self, sides: int) -> bool:
        fewest, most = self.players
        return fewest <= sides <= most


class Setup(Value):
    """What was chosen or rolled before the game."""

    slug: str
    kept: Scenario | None = None  # the scenario as it was when the game was set up
    other: str = ""  # the name of a mission of the players' own, played instead
    first: int = 0  # the side that has the scenario's first role
    choices: dict[str, str] = {}
    rolls: tuple[Roll, ...] = ()
    terrain: Theme = ""  # in place of the game's usual look

    @property
    def as_built_in(self) -> Self:
        """For a game's own code, which knows its scenarios by slug: a copy goes by its original's."""
        return self.but(slug=self.kept.origin) if self.kept and self.kept.origin else self

    @property
    def victory(self) -> Victory | None:
        """None unless what is played is scored as data."""
        return self.kept.victory if self.kept and not self.other else None


class Score(Value):
    """How a game came out. No winner means a draw, unless it is a double loss."""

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
        if side == self.winner:
            return "win" if self.major else "minor_win"
        return "loss" if self.major else "minor_loss"

    def swapped(self) -> Self:
        """The same score, with the sides changed over."""
        return self.but(
            winner=None if self.winner is None else 1 - self.winner,
            vp=self.vp[::-1],
            defeated=self.defeated[::-1],
            bonus=self.bonus[::-1],
            rp=self.rp[::-1],
            feats=self.feats[::-1],
        )


class Outcome(NamedTuple):
    """A result, as a game's own checks see it."""

    sheet: Sheet
    score: Score
    names: Sequence[str]
    setup: Setup | None  # None in a results sheet, which names no mission


class Pay(NamedTuple):
    """What a mission pays in requisition points, going only by who won."""

    rp: Pair = (0, 0)  # the least that such a result earns
    exact: bool = False  # nothing else that happened can change it
    feat_rates: Mapping[str, int] = {}


class Points(Value):
    """What each `Score.level` is worth in a league or campaign."""

    win: int = 3
    minor_win: int = 3
    draw: int = 1
    minor_loss: int = 0
    loss: int = 0

    def of(self, score: Score, side: int) -> int:
        for_result: int = getattr(self, score.level(side))
        return for_result + score.bonus[side]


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
    """The part of a `Game` that sets up and scores a game between players."""

    package: str  # whose `data` folder has the scenarios
    score: Callable[[Setup, Sheet], Score]
    choices: tuple[Choice, ...] = ()
    # For `every_sheet`, from the game's other data.
    more_rules: Mapping[str, str] = field(default_factory=dict)
    tallies: Mapping[str, str] = field(default_factory=dict)  # the `Score` pairs that a direct result gives
    # From victory points and points defeated: the winner, and whether the victory is major.
    by_numbers: Callable[[Pair, Pair], tuple[int | None, bool]] = lambda vp, defeated: (leader(vp), True)
    doubts: Callable[[Outcome], Iterable[str]] = lambda outcome: ()  # beside those of `rules.doubts`
    graded: bool = False  # victories are major or minor
    points: Points = field(default_factory=Points)
    bye_defeated: int = 0
    tiebreakers: tuple[str, ...] = ()  # for a new league, if the usual ones do not suit
    has_rp: bool = False
    pay: Callable[[Setup, int | None], Pay] = lambda setup, winner: Pay()
    overtime: Callable[[Dice, str], int] | None = None  # the secret minutes that a round's clock adds
    map: Callable[[Setup, int], Map | None] | None = None  # None in a game that draws no maps
    marker_inches: float | None = None  # across an objective marker, if the game gives a size
    tokens: Callable[[Setup], dict[str, int]] = lambda setup: {}  # how many of each a game needs
    uses: Callable[[Figure], int] = lambda figure: 0  # grenades to tick off
    initiative: Callable[[Sequence[Figure]], int] = lambda figures: 0
    odds: Callable[[Sequence[Side]], Sequence[Table]] = lambda sides: ()
    added: tuple[Scenario, ...] = ()  # players' own
    left_out: frozenset[str] = frozenset()  # the slugs of built-in scenarios

    def adding(self, scenarios: Iterable[Scenario]) -> Self:
        """The same game, with more scenarios to roll or choose from."""
        return replace(self, added=(*self.added, *scenarios))

    def leaving_out(self, slugs: Iterable[str]) -> Self:
        """The same game, with fewer scenarios to roll or choose from."""
        return replace(self, left_out=self.left_out.union(slugs))

    @property
    def reference(self) -> dict[str, str]:
        return read_reference(self.package)

    @property
    def every_sheet(self) -> dict[str, str]:
        """The rules that decide games whatever the mission, by heading."""
        return {**read_every_sheet(self.package), **self.more_rules}

    @property
    def kit(self) -> Kit:
        return read_kit(self.package)

    @property
    def scenarios(self) -> dict[str, Scenario]:
        """Those that a game can be set up with."""
        built_in = _scenarios(self.package)
        if not (self.added or self.left_out):
            return built_in
        kept = {slug: scenario for slug, scenario in built_in.items() if slug not in self.left_out}
        return kept | {scenario.slug: scenario for scenario in self.added}

    @property
    def has_maps(self) -> bool:
        return self.map is not None

    @property
    def for_two(self) -> list[Scenario]:
        return [scenario for scenario in self.scenarios.values() if scenario.fewest_players == 2]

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
        attacker: int | None = None,
    ) -> Setup:
        """Settle a game, rolling for whatever is not given. A game that stays with its mission stays with `kept`."""
        earlier_rolls = len(dice.log)
        if not slug:
            suited = [scenario.slug for scenario in self.scenarios.values() if scenario.suits(sides)]
            slug = _draw(dice, f"{purpose}/mission", "Mission", suited or list(self.scenarios))
        scenario = kept if kept and kept.slug == slug else self.scenarios.get(slug)
        if scenario is None:
            raise RuleError("This game has no such mission.", "mission")
        if first is None and attacker is not None and ATTACKER in scenario.roles:
            first = attacker if scenario.roles[0] == ATTACKER else 1 - attacker
        if first is None and scenario.roles:
            first = dice.pick(f"{purpose}/first", scenario.roles[0], sides)
        choices = self._settle_choices(dice, purpose, chosen or {})
        rolls = tuple(dice.log[earlier_rolls:])
        return Setup(slug=slug, kept=scenario, first=first or 0, choices=choices, rolls=rolls)

    def _settle_choices(self, dice: Dice, purpose: str, chosen: Mapping[str, str]) -> dict[str, str]:
        settled = {key: option for key, option in chosen.items() if option}
        for choice in self.choices:
            options = self._open_options(choice, settled)
            if not options:
                continue
            if choice.key in settled:
                if settled[choice.key] not in options:
                    raise RuleError(f"{choice.label}: choose a different one.", choice.key)
            elif choice.drawn:
                settled[choice.key] = _draw(dice, f"{purpose}/{choice.key}", choice.label, options)
            else:
                settled[choice.key] = options[0]
        return settled

    def _open_options(self, choice: Choice, settled: Mapping[str, str]) -> list[str]:
        """`unlike` binds both ways, as the later choice may be given and the earlier one drawn."""
        rivals = [other.key for other in self.choices if other.unlike == choice.key]
        rivals.append(choice.unlike)
        taken = {settled.get(key) for key in rivals}
        return [option for option in choice.options if option not in taken]

    def scenario_of(self, setup: Setup) -> Scenario:
        return setup.kept or _scenarios(self.package)[setup.slug]

    def map_of(self, setup: Setup, sides: int) -> Map | None:
        """The scenario's own map. The game draws one only for the scenarios that it came with."""
        if setup.other:
            return None
        placed = self.scenario_of(setup).map
        built_in = setup.as_built_in
        if placed:
            return placed.in_look(setup.terrain)
        if self.map is None or built_in.slug not in _scenarios(self.package):
            return None
        return self.map(built_in, sides)

    def pay_for(self, setup: Setup, winner: int | None) -> Pay:
        """Nothing is known of a mission that the players only named."""
        if setup.other:
            return Pay()
        if victory := setup.victory:
            is_exact = not any(entry.worth and entry.worth.rp for entry in self.scenario_of(setup).entries)
            return Pay(victory.rp_for(winner), exact=is_exact)
        return self.pay(setup.as_built_in, winner)

    def title(self, setup: Setup) -> str:
        return setup.other or setup.choices.get(MISSION_NAME) or self.scenario_of(setup).name

    def role(self, setup: Setup, side: int) -> str:
        roles = self.scenario_of(setup).roles
        if not roles:
            return ""
        return roles[0] if side == setup.first else roles[1]


def _draw(dice: Dice, purpose: str, label: str, among: Sequence[str]) -> str:
    if len(among) == 1:
        return among[0]
    roll = dice.roll(purpose, label, sides=len(among))
    return among[roll.total - 1]


@cache
def _scenarios(package: str) -> dict[str, Scenario]:
    return {slug: Scenario(slug=slug, **fields) for slug, fields in read_scenarios(package).items()}
