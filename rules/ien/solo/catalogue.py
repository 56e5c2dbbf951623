"""The solo campaign's tables and missions, as validated data."""

from functools import cache
from typing import Literal, Self

from pydantic import Field, model_validator

from rules.briefing import MAX_BUTTONS, MAX_TURNS
from rules.ien.forces import Force
from rules.ien.solo.maps import plans
from rules.kit import Counter
from rules.maps.layout import Plan
from rules.maps.shapes import Map, Theme
from rules.values import Ordered, Value, read_data

Phase = Literal["investigation", "breakthrough", "survival", "endgame"]
Answer = bool | int | str | tuple[int, ...] | tuple[str, ...]


class Setting(Value):
    """The world on which a campaign takes place."""

    name: str
    text: str
    style: Theme = ""  # of its maps


class Mystery(Setting):
    """What the campaign investigates, and the letters of the enemy tables behind it."""

    primary: str
    alternates: tuple[str, ...]


class Opening(Value):
    settings: tuple[Setting, ...]
    mysteries: tuple[Mystery, ...]


class Role(Value):
    """Given out in order, each from the figures that have no role yet."""

    name: str
    pick: Literal["next", "strongest", "two-thirds", "rest"] = "next"
    count: int = 1


class ForceSpec(Value):
    """A force that a mission calls for. Once drawn, it is a `Party`."""

    key: str
    label: str
    # primary, alternate, imperial, a table's letter, or the key of an earlier force to share a table with
    source: str
    table: Force | None = None  # the mission's copy of the player's own table that `source` names
    points: int | None = None  # None: no limit
    points_option: str = ""  # the campaign option that replaces `points`
    matches_retinue: bool = False
    chief: bool = False
    friendly: bool = False
    arrives: Literal["deployed", "hidden", "piecemeal"] = "deployed"
    roles: tuple[Role, ...] = ()


class PlaySpec(Value):
    """A roll that the mission calls for at the table. `plays.py` has one function for each kind."""

    key: str
    kind: Literal["search", "arrival", "traitors", "grit", "check", "setup", "reveal"]
    label: str
    rule: str
    on: int | None = None  # the least d6 that succeeds
    success: str = ""
    failure: str = ""
    force: str = ""
    after: str = ""  # the play that must have succeeded first
    answers: str = ""  # the debrief question that it settles
    from_turn: int = 0  # the companion rolls it at the end of this turn and each later one
    losses: int = 0  # the enemy points lost in a turn that call for it
    sites: int = 0
    many: bool = False  # a search with something to find at every site
    ambush: int = 0  # a search roll up to this reveals as many hidden figures
    entries: int = 0
    dice: int = Field(1, ge=1, le=20)
    sides: int = Field(6, ge=1)
    results: tuple[str, ...] = ()  # shared evenly among the die's faces
    unit: str = "″"


class Question(Value):
    """Something that the debrief asks about what happened on the table."""

    key: str
    kind: Literal["yes", "count", "one", "several", "members", "figures"]
    text: str
    most: int = Field(0, le=MAX_BUTTONS)
    options: Ordered = {}
    among: Literal["all", "leaders", "followers"] = "all"
    force: str = ""
    role: str = ""
    effect: Literal["", "join", "lose"] = ""
    fate: str = ""  # how the record says that a figure was lost
    when_out: str = ""  # the enemy role, or "everyone", whose fall makes the answer yes


class Outcome(Value):
    """The first whose `when` matches the answers applies. A list of ticks matches by its length."""

    text: str
    when: dict[str, bool | int | str] = {}
    at_least: tuple[str, ...] = ()  # the keys of `when` that a greater number matches too
    won: bool = False
    vp: int = 0
    per: str = ""  # a count that adds 1 VP each
    most: int | None = None
    forfeit: int = 0  # the points of figures to give up
    lose_leader: str = ""  # how the primary leader is lost, if he is


class MissionSpec(Value):
    """A solo mission, as `data/missions.toml` describes it. Once drawn, it is a `Sortie`."""

    slug: str
    name: str
    phase: Phase
    on: tuple[int, ...]  # the faces of the d6 that draw it
    situation: str
    setup: tuple[str, ...]
    objective: str
    orders: str
    alarm: str = ""  # what alerts the enemy
    alerted: str = ""  # their orders from then on
    scoring: tuple[str, ...]
    turns: int | None = Field(None, le=MAX_TURNS)
    turns_option: str = ""  # the campaign option that replaces `turns`
    length: str = ""
    rulings: tuple[str, ...] = ()
    bystander: str = ""
    leader_held: bool = False
    muster: int | None = None  # the most points that may go
    forces: tuple[ForceSpec, ...]
    plays: tuple[PlaySpec, ...] = ()
    counters: tuple[Counter, ...] = ()
    questions: tuple[Question, ...]
    outcomes: tuple[Outcome, ...]
    plan: Plan | None = None  # of its map
    map: Map | None = None  # placed by hand, and drawn in place of any plan
    origin: str = ""  # the slug of the built-in mission that a player's own began as
    conduct: str = ""  # for a player's own: what `behaviour.conduct_in` knows its enemy by

    @model_validator(mode="after")
    def _references_hold(self) -> Self:
        unknown = self._unknown_questions() | self._unknown_forces()
        if unknown:
            raise ValueError(f"{self.slug} names what it does not define: {sorted(unknown)}")
        if not self.outcomes or self.outcomes[-1].when:
            raise ValueError(f"{self.slug} needs a last outcome with no condition")
        return self

    def _unknown_questions(self) -> set[str]:
        named = {play.answers for play in self.plays}
        for outcome in self.outcomes:
            named.update(outcome.when)
            named.add(outcome.per)
        defined = {question.key for question in self.questions}
        return named - defined - {""}

    def _unknown_forces(self) -> set[str]:
        named = {play.force for play in self.plays}
        named |= {question.force for question in self.questions}
        defined = {force.key for force in self.forces}
        return named - defined - {""}

    @property
    def original(self) -> "MissionSpec | None":
        """What a player's own mission is a copy of, as that is today."""
        return missions().get(self.origin)

    def force(self, key: str) -> ForceSpec:
        for force in self.forces:
            if force.key == key:
                return force
        raise KeyError(key)


@cache
def opening() -> Opening:
    return Opening.model_validate(read_data("rules.ien", "campaign"))


@cache
def missions() -> dict[str, MissionSpec]:
    written = read_data("rules.ien", "missions")
    return {slug: MissionSpec(slug=slug, plan=plans().get(slug), **data) for slug, data in written.items()}


def missions_of(phase: Phase) -> list[MissionSpec]:
    return [mission for mission in missions().values() if mission.phase == phase]


def mission_on(phase: Phase, face: int) -> MissionSpec | None:
    """The mission that this face of the d6 draws."""
    for mission in missions_of(phase):
        if face in mission.on:
            return mission
    return None
