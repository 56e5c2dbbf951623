"""The facts of a solo campaign, and everything that follows from them."""

from enum import StrEnum
from typing import Literal, Self

from rules.dice import Roll
from rules.ien.enemy import Retinue
from rules.ien.legality import as_unit
from rules.ien.solo.catalogue import Answer, MissionSpec, Mystery, Phase, Setting, missions, opening
from rules.keys import new_key
from rules.roster import Fact, Figure, Roster
from rules.values import RuleError, Value

ENDGAME_VP = 10


class Stage(StrEnum):
    CAMP = "camp"  # between missions: reinforce, then draw
    MUSTER = "muster"
    ROLLING = "rolling"
    BATTLE = "battle"
    FATES = "fates"
    FORFEIT = "forfeit"
    PROMOTE = "promote"
    VICTORY = "victory"
    DEFEAT = "defeat"


class Options(Value):
    starred_once: bool = False  # ruling E5
    fallen: Literal["roll", "return", "lost"] = "roll"  # ruling S4
    reckoning_points: int = 200  # ruling S8
    wrath_turns: int = 10  # ruling S8


class Member(Value):
    """A figure who is, or once was, in the retinue."""

    number: int
    figure: Figure
    paid: int
    joined: int = 0  # after which mission
    lost_in: int | None = None
    lost_how: str = ""


class Line(Value):
    """One movement of victory points or reinforcement points."""

    mission: int
    text: str
    vp: int = 0
    points: int = 0


class Party(Value):
    """One of a mission's rolled forces."""

    key: str
    retinue: Retinue
    pending: bool = False  # ordered, and not rolled yet
    revealed: int | None = None  # how many figures the player has met; None is all
    unsealed: bool = False
    changes: int = 0  # deliberate rerolls, which give the next one fresh dice

    @property
    def known(self) -> list[Figure]:
        return self.retinue.figures[: self.revealed]

    @property
    def secret(self) -> bool:
        """Whether the player must not be shown the rows."""
        return self.revealed is not None and not self.unsealed


class Play(Value):
    key: str
    text: str
    rolls: tuple[Roll, ...] = ()
    success: bool = False
    members: tuple[int, ...] = ()


class Debrief(Value):
    answers: dict[str, Answer]
    text: str
    won: bool
    vp: int
    casualties: tuple[str, ...] = ()  # the keys of the figures that were taken out
    fallen: tuple[int, ...] = ()  # the same figures' numbers, for showing
    forfeit: int = 0


class Fate(Value):
    """What became of one casualty."""

    key: str = ""  # the figure's
    member: int  # its number, for showing
    returns: bool
    roll: Roll | None = None
    overruled: bool = False


class Sortie(Value):
    """One mission of the campaign, from the draw to the fate of the fallen."""

    number: int
    slug: str
    kept: MissionSpec | None = None  # the mission as it was when drawn
    roll: Roll | None = None
    fielded: tuple[Member, ...] | None = None  # as they were on the day; None until mustered
    leader: int = 0  # the primary leader's number on the day
    parties: tuple[Party, ...] = ()
    plays: tuple[Play, ...] = ()
    debrief: Debrief | None = None
    fates: tuple[Fate, ...] = ()
    forfeited: bool = False
    notes: str = ""

    @property
    def spec(self) -> MissionSpec:
        return self.kept or missions()[self.slug]

    def party(self, key: str) -> Party:
        for party in self.parties:
            if party.key == key:
                return party
        raise RuleError("This mission has no such force.")

    def with_party(self, new: Party) -> Self:
        return self.but(parties=tuple(new if party.key == new.key else party for party in self.parties))


class Solo(Value):
    setting: int  # the d6
    mystery: int  # the d6
    faction: str
    facts: dict[str, Fact] = {}  # the starting roster's
    options: Options = Options()
    members: tuple[Member, ...]
    ledger: tuple[Line, ...]
    sorties: tuple[Sortie, ...] = ()

    @property
    def world(self) -> Setting:
        return opening().settings[self.setting - 1]

    @property
    def case(self) -> Mystery:
        return opening().mysteries[self.mystery - 1]

    @property
    def vp(self) -> int:
        return sum(line.vp for line in self.ledger)

    @property
    def points(self) -> int:
        """Reinforcement points in hand."""
        return sum(line.points for line in self.ledger)

    @property
    def retinue(self) -> list[Member]:
        return [member for member in self.members if member.lost_in is None]

    @property
    def lost(self) -> list[Member]:
        return [member for member in self.members if member.lost_in is not None]

    @property
    def worth(self) -> int:
        return sum(member.figure.points for member in self.retinue)

    @property
    def leader(self) -> Member | None:
        """The primary leader: the longest-serving one."""
        return next((member for member in self.retinue if member.figure.leader), None)

    @property
    def roster(self) -> Roster:
        units = tuple(as_unit(member.figure) for member in self.retinue)
        return Roster(game="ien", name="Retinue", faction=self.faction, facts=self.facts, units=units)

    @property
    def sortie(self) -> Sortie:
        """The latest mission."""
        if not self.sorties:
            raise RuleError("No mission has been drawn yet.")
        return self.sorties[-1]

    @property
    def stage(self) -> Stage:
        if self.sorties:
            last = self.sortie
            if last.fielded is None:
                return Stage.MUSTER
            if last.debrief is None:
                return Stage.ROLLING if any(party.pending for party in last.parties) else Stage.BATTLE
            if last.spec.phase == "endgame":
                return Stage.VICTORY if last.debrief.won else Stage.DEFEAT
            if last.debrief.casualties and not last.fates:
                return Stage.FATES
            if self.retinue and last.debrief.forfeit and not last.forfeited:
                return Stage.FORFEIT
        if not self.retinue:
            return Stage.DEFEAT
        return Stage.CAMP if self.leader else Stage.PROMOTE

    @property
    def over(self) -> bool:
        return self.stage in (Stage.VICTORY, Stage.DEFEAT)

    @property
    def phase(self) -> Phase:
        """The phase of the mission in hand or, between missions, of the next (rulings S1 and S2)."""
        last = self.sorties[-1] if self.sorties else None
        if last and (last.debrief is None or self.over):
            return last.spec.phase
        if self.vp >= ENDGAME_VP:
            return "endgame"
        if not (last and last.debrief) or last.spec.phase == "survival":
            return "investigation"
        return "breakthrough" if last.debrief.vp > 0 else "survival"

    def expect(self, *stages: Stage) -> None:
        if self.stage not in stages:
            raise RuleError("That is not the campaign's next step.")

    def member(self, number: int) -> Member:
        """A serving member."""
        for member in self.retinue:
            if member.number == number:
                return member
        raise RuleError("That figure is not in the retinue.")

    def member_with(self, key: str) -> Member:
        """The member, serving or lost, whose figure has this key."""
        for member in self.members:
            if member.figure.key == key:
                return member
        raise RuleError("That figure has never been in the retinue.")

    def with_member(self, new: Member) -> Self:
        return self.but(members=tuple(new if old.number == new.number else old for old in self.members))

    def with_recruit(self, figure: Figure, paid: int) -> Self:
        figure = figure.but(key=figure.key or new_key())  # a rescued figure has one already
        member = Member(number=len(self.members) + 1, figure=figure, paid=paid, joined=len(self.sorties))
        return self.but(members=(*self.members, member))

    def without(self, number: int, how: str) -> Self:
        return self.with_member(self.member(number).but(lost_in=len(self.sorties), lost_how=how))

    def with_sortie(self, new: Sortie) -> Self:
        return self.but(sorties=tuple(new if old.number == new.number else old for old in self.sorties))

    def with_line(self, text: str, vp: int = 0, points: int = 0) -> Self:
        line = Line(mission=len(self.sorties), text=text, vp=vp, points=points)
        return self.but(ledger=(*self.ledger, line))
