"""Moves that settle who is lost after a mission, and who leads next (rulings S4, S5, S7 and S17)."""

from collections.abc import Collection

from rules.dice import Dice
from rules.ien.legality import build_of
from rules.ien.pricing import figure_from
from rules.ien.solo.debrief import FELL, taken_for_good
from rules.ien.solo.state import Fate, Member, Solo, Sortie, Stage
from rules.ien.stats import Stats
from rules.values import RuleError

FORFEITED = "Lost on the long walk home"


def settle_fates(solo: Solo, dice: Dice) -> Solo:
    """One Grit roll for each fallen figure, in their order, unless the campaign's options decide."""
    solo.expect(Stage.FATES)
    sortie = solo.sortie
    assert sortie.debrief  # this stage comes after it
    fates = []
    for key in sortie.debrief.casualties:
        member = solo.member_with(key)
        if solo.options.fallen == "roll":
            roll = dice.roll(f"mission/{sortie.number}/fate/{member.number}", member.figure.title)
            returns = roll.total >= Stats.of(sortie.as_fielded(member).figure).grit
        else:
            roll = None
            returns = solo.options.fallen == "return"
        fates.append(Fate(key=key, member=member.number, returns=returns, roll=roll))
        if not returns:
            solo = solo.without(member.number, FELL)
    return solo.with_sortie(sortie.but(fates=tuple(fates)))


def fates_of(solo: Solo) -> list[Fate]:
    """The latest mission's: those that were settled, then those of the figures that it took for good."""
    taken = taken_for_good(solo.sortie)
    fates = [fate for fate in solo.sortie.fates if fate.member not in taken]
    for number, how in taken.items():
        member = solo.members[number - 1]
        returns = member.lost_how != how
        fates.append(Fate(key=member.figure.key, member=number, returns=returns, overruled=returns))
    return fates


def cause_of(solo: Solo, fate: Fate) -> str:
    """How the record says that the figure was lost, if its fate goes against it."""
    return taken_for_good(solo.sortie).get(fate.member, FELL)


def can_overrule(solo: Solo, fate: Fate) -> bool:
    """A figure who came back and was then given up as a penalty has no fate left to change."""
    return solo.member_with(fate.key).lost_how in ("", cause_of(solo, fate))


def overrule_fate(solo: Solo, number: int) -> Solo:
    """Reverse one figure's fate from the latest mission (rulings S4 and S17)."""
    if solo.stage == Stage.FATES:
        raise RuleError("Settle the fate of the fallen first.")
    sortie = solo.sortie
    by_number = {fate.member: fate for fate in fates_of(solo)}
    old = by_number.get(number)
    if old is None or not can_overrule(solo, old):
        raise RuleError("That figure has no fate to overrule.")
    if old.returns:
        solo = solo.without(number, cause_of(solo, old))
    else:
        restored = solo.member_with(old.key).but(lost_in=None, lost_how="")
        solo = solo.with_member(restored)
        if restored.figure.leader:
            solo = _back_in_command(solo, restored)
    new = old.but(returns=not old.returns, overruled=not old.overruled)
    if number in taken_for_good(sortie):  # such a fate is kept only while it is overruled, for the chronicle
        fates = [fate for fate in sortie.fates if fate.member != number]
        if new.overruled:
            fates.append(new)
    else:
        fates = [new if fate is old else fate for fate in sortie.fates]
    return solo.with_sortie(sortie.but(fates=tuple(fates)))


def _back_in_command(solo: Solo, leader: Member) -> Solo:
    """Whoever was promoted in the leader's place steps down again (ruling S5)."""
    for member in solo.members:
        if member != leader and _is_newly_promoted(solo.sortie, member):
            solo = solo.with_member(member.but(figure=member.figure.but(leader=False)))
    return solo


def _is_newly_promoted(sortie: Sortie, member: Member) -> bool:
    """Whether they lead now, and did not in this mission or on being recruited after it."""
    if not member.figure.leader:
        return False
    on_the_day = [each.figure for each in sortie.fielded or ()]
    on_the_day += [figure for party in sortie.parties for figure in party.retinue.figures]  # for the rescued
    for figure in on_the_day:
        if figure.key == member.figure.key:
            return not figure.leader
    build = build_of(member.figure)
    return member.joined == sortie.number and build is not None and not figure_from(build).leader


def forfeit_owed(solo: Solo) -> int:
    return solo.progress.forfeit_owed


def forfeit(solo: Solo, numbers: Collection[int], *, overrule: bool = False) -> Solo:
    solo.expect(Stage.FORFEIT)
    given_up = set(numbers)
    owed = forfeit_owed(solo)
    worth = sum(solo.member(number).figure.points for number in given_up)
    if worth < owed and not overrule:
        raise RuleError(f"These figures are worth {worth} points. Choose {owed} or more.", "members")
    for number in given_up:
        solo = solo.without(number, FORFEITED)
    return solo.with_sortie(solo.sortie.but(forfeited=True))


def promote(solo: Solo, number: int) -> Solo:
    solo.expect(Stage.PROMOTE)
    member = solo.member(number)
    promoted = member.figure.but(leader=True)
    return solo.with_member(member.but(figure=promoted))
