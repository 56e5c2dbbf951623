"""The facts of a solo campaign, and everything that follows from them."""

from enum import StrEnum
from typing import Literal, Self

from rules.dice import Roll
from rules.ien.enemy import Retinue
from rules.ien.legality import as_unit
from rules.ien.shelf import Shelf
from rules.ien.solo.catalogue import Answer, MissionSpec, Mystery, Phase, Setting, missions, opening
from rules.keys import new_key
from rules.roster import Fact, Figure, Roster
from rules.values import RuleError, Value

ENDGAME_VP = 10
SLAYER = "slayer"  # the answer that every Endgame may have: who killed the Chief Agent


class Stage(StrEnum):
    """What the campaign is waiting for."""

    CAMP = "camp"  # between missions: reinforce, then draw
    MUSTER = "muster"  # picking who goes
    ROLLING = "rolling"  # an enemy force is ordered, and not rolled yet
    BATTLE = "battle"
    FATES = "fates"  # finding out which of the fallen come back
    FORFEIT = "forfeit"  # giving up figures as a penalty
    PROMOTE = "promote"  # choosing a new leader
    VICTORY = "victory"
    DEFEAT = "defeat"


class Options(Value):
    starred_once: bool = False  # ruling E5
    fallen: Literal["roll", "return", "lost"] = "roll"  # ruling S4
    reckoning_points: int = 200  # ruling S8
    wrath_turns: int = 10  # ruling S8
    behaviour: bool = True  # ruling S16
    stat_lines: bool = True  # and odds. Off for players who use other combat rules
    chief: str = ""  # the Chief Agent's name
    shelf: Shelf = Shelf()  # ruling E11


class Member(Value):
    """A figure who is, or once was, in the retinue."""

    number: int
    figure: Figure
    paid: int
    joined: int = 0  # after which mission
    lost_in: int | None = None
    lost_how: str = ""


class Line(Value):
    """A line of the ledger: one movement of victory points or reinforcement points."""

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
    """One of the mission's own rolls, as it was made. A `PlaySpec` of the same key describes it."""

    key: str
    text: str
    rolls: tuple[Roll, ...] = ()
    success: bool = False
    members: tuple[int, ...] = ()


class Debrief(Value):
    """What the player reported after a mission, and the outcome that it led to."""

    answers: dict[str, Answer]
    text: str
    won: bool
    vp: int  # as in the ledger: a loss is no more than was in hand
    casualties: tuple[str, ...] = ()  # the keys of the figures that were taken out
    fallen: tuple[int, ...] = ()  # the same figures' numbers, for showing
    forfeit: int = 0  # the points of figures to give up

    @property
    def slayer(self) -> int | None:
        """The number of the member who killed the Chief Agent, if that is known."""
        number = self.answers.get(SLAYER)
        return number if isinstance(number, int) else None


class Fate(Value):
    """What became of one casualty."""

    key: str = ""  # the figure's
    member: int  # its number, for showing
    returns: bool
    roll: Roll | None = None
    overruled: bool = False


class Summary(Value):
    """What a mission was and how far it has got, without its rules or its figures."""

    number: int
    name: str
    phase: Phase
    muster: int | None  # the most points that may go
    mustered: bool
    rolling: bool  # a force is ordered, and not rolled yet
    debrief: Debrief | None
    fates_settled: bool
    forfeited: bool

    @property
    def waiting_for(self) -> Stage | None:
        """The stage that this mission holds the campaign at, whoever is left in the retinue."""
        if not self.mustered:
            return Stage.MUSTER
        if self.debrief is None:
            return Stage.ROLLING if self.rolling else Stage.BATTLE
        if self.phase == "endgame":
            return Stage.VICTORY if self.debrief.won else Stage.DEFEAT
        if self.debrief.casualties and not self.fates_settled:
            return Stage.FATES
        return None

    @property
    def penalty(self) -> int:
        """The points of figures that are still to be given up."""
        if self.debrief is None or self.forfeited:
            return 0
        return self.debrief.forfeit


class Progress(Value):
    """The few facts that settle what a campaign does next. A page can read them without the rest."""

    last: Summary | None  # the latest mission
    vp: int
    points: int
    survivors: bool
    led: bool  # one of them is a leader
    worth: int  # their points

    @property
    def stage(self) -> Stage:
        waiting_for = self.last.waiting_for if self.last else None
        if waiting_for:
            return waiting_for
        if not self.survivors:
            return Stage.DEFEAT
        if self.last and self.last.penalty:
            return Stage.FORFEIT
        return Stage.CAMP if self.led else Stage.PROMOTE

    @property
    def over(self) -> bool:
        return self.stage in (Stage.VICTORY, Stage.DEFEAT)

    @property
    def phase(self) -> Phase:
        """The phase of the mission in hand or, between missions, of the next (rulings S1 and S2)."""
        last = self.last
        if last and (last.debrief is None or self.over):
            return last.phase
        if self.vp >= ENDGAME_VP:
            return "endgame"
        if last is None or last.debrief is None or last.phase == "survival":
            return "investigation"
        return "breakthrough" if last.debrief.vp > 0 else "survival"

    @property
    def drawn(self) -> int:
        """How many missions there have been."""
        return self.last.number if self.last else 0

    @property
    def forfeit_owed(self) -> int:
        """The penalty, or all that is left if that is less."""
        debrief = self.last.debrief if self.last else None
        return min(debrief.forfeit, self.worth) if debrief else 0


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

    def as_fielded(self, member: Member) -> Member:
        """With the stats that they fought with, which experience may have changed (ruling V8)."""
        return next((each for each in self.fielded or () if each.number == member.number), member)

    def party(self, key: str) -> Party:
        for party in self.parties:
            if party.key == key:
                return party
        raise RuleError("This mission has no such force.")

    @property
    def summary(self) -> Summary:
        return Summary(
            number=self.number,
            name=self.spec.name,
            phase=self.spec.phase,
            muster=self.spec.muster,
            mustered=self.fielded is not None,
            rolling=any(party.pending for party in self.parties),
            debrief=self.debrief,
            fates_settled=bool(self.fates),
            forfeited=self.forfeited,
        )

    def with_party(self, new: Party) -> Self:
        parties = [new if old.key == new.key else old for old in self.parties]
        return self.but(parties=tuple(parties))


class Solo(Value):
    """A whole solo campaign. Each move in this package takes one and returns the next."""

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
        for member in self.retinue:
            if member.figure.leader:
                return member
        return None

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
    def progress(self) -> Progress:
        return Progress(
            last=self.sortie.summary if self.sorties else None,
            vp=self.vp,
            points=self.points,
            survivors=bool(self.retinue),
            led=self.leader is not None,
            worth=self.worth,
        )

    @property
    def stage(self) -> Stage:
        return self.progress.stage

    @property
    def over(self) -> bool:
        return self.progress.over

    @property
    def phase(self) -> Phase:
        return self.progress.phase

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
        members = [new if old.number == new.number else old for old in self.members]
        return self.but(members=tuple(members))

    def with_recruit(self, figure: Figure, paid: int) -> Self:
        figure = figure.but(key=figure.key or new_key())  # a rescued figure has one already
        member = Member(number=len(self.members) + 1, figure=figure, paid=paid, joined=len(self.sorties))
        return self.but(members=(*self.members, member))

    def without(self, number: int, how: str) -> Self:
        lost = self.member(number).but(lost_in=len(self.sorties), lost_how=how)
        return self.with_member(lost)

    def with_sortie(self, new: Sortie) -> Self:
        sorties = [new if old.number == new.number else old for old in self.sorties]
        return self.but(sorties=tuple(sorties))

    def with_line(self, text: str, vp: int = 0, points: int = 0) -> Self:
        line = Line(mission=len(self.sorties), text=text, vp=vp, points=points)
        return self.but(ledger=(*self.ledger, line))
