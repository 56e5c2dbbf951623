"""A mission's own rolls at the table, with their consequences."""

from collections.abc import Callable

from rules.dice import Dice
from rules.ien import enemy
from rules.ien.solo.catalogue import Answer, PlaySpec
from rules.ien.solo.parties import purpose, with_keys
from rules.ien.solo.state import Member, Play, Solo, Sortie, Stage
from rules.ien.stats import Stats
from rules.values import RuleError
from rules.words import counted, listed


def made(sortie: Sortie, key: str) -> list[Play]:
    return [play for play in sortie.plays if play.key == key]


def is_open(sortie: Sortie, spec: PlaySpec) -> bool:
    """Whether this roll can still be made."""
    done = made(sortie, spec.key)
    succeeded = any(play.success for play in done)
    if spec.after and not any(play.success for play in made(sortie, spec.after)):
        return False
    match spec.kind:
        case "search":
            return len(done) < spec.sites and (spec.many or not succeeded)
        case "arrival":
            retinue = sortie.party(spec.force).retinue
            return retinue.points < retinue.budget
        case "grit" | "check":
            return not succeeded
    return not done


def leaders(sortie: Sortie) -> list[Member]:
    return [member for member in sortie.fielded or () if member.figure.leader]


def play(solo: Solo, key: str, dice: Dice, member: int | None = None) -> Solo:
    """Make one of the mission's rolls. `member` is the leader who rolls Grit, if not the primary one."""
    solo.expect(Stage.BATTLE)
    sortie = solo.sortie
    spec = next((spec for spec in sortie.spec.plays if spec.key == key), None)
    if spec is None or not is_open(sortie, spec):
        raise RuleError("That roll cannot be made now.")
    before = len(dice.log)
    turn = _Turn(sortie, spec, dice, member or sortie.leader)
    result = KINDS[spec.kind](turn).but(rolls=tuple(dice.log[before:]))
    return solo.with_sortie(turn.sortie.but(plays=(*sortie.plays, result)))


def suggested_answers(sortie: Sortie) -> dict[str, Answer]:
    """What the rolls made so far say about the debrief."""
    answers: dict[str, Answer] = {}
    for spec in sortie.spec.plays:
        done = made(sortie, spec.key)
        if not (spec.answers and done):
            continue
        if spec.kind == "traitors":
            answers[spec.answers] = done[0].members
        elif spec.many:
            answers[spec.answers] = sum(play.success for play in done)
        elif done[-1].success:
            answers[spec.answers] = True
    return answers


class _Turn:
    """One roll being made: its dice, and the mission as the roll leaves it."""

    def __init__(self, sortie: Sortie, spec: PlaySpec, dice: Dice, member: int) -> None:
        self.sortie, self.spec, self.dice, self.member = sortie, spec, dice, member
        self.earlier = len(made(sortie, spec.key))

    def roll(self, label: str = "", count: int = 1, sides: int = 6, part: str = "") -> int:
        why = f"mission/{self.sortie.number}/play/{self.spec.key}/{self.earlier}/{part}"
        return self.dice.roll(why, label or self.spec.label, count, sides).total

    def passes(self, total: int) -> bool:
        return total >= (self.spec.on or 0)

    def result(self, success: bool, text: str = "") -> Play:
        usual = self.spec.success if success else self.spec.failure
        return Play(key=self.spec.key, success=success, text=text or usual)


def _search(turn: _Turn) -> Play:
    spec = turn.spec
    if turn.earlier == spec.sites - 1 and not spec.many:  # ruling S7
        return turn.result(True)
    total = turn.roll()
    if total > spec.ambush:
        return turn.result(turn.passes(total))
    party = turn.sortie.party(spec.force)
    met = len(party.known)
    arriving = party.retinue.figures[met : met + total]
    if not arriving:
        return turn.result(False, "A noise, but the enemy has no one left to send.")
    turn.sortie = turn.sortie.with_party(party.but(revealed=met + len(arriving)))
    names = listed(f"{figure.name} (no. {number})" for number, figure in enumerate(arriving, met + 1))
    return turn.result(False, f"Ambush: {names}.")


def _arrival(turn: _Turn) -> Play:
    spec = turn.spec
    if spec.on and not turn.passes(turn.roll()):
        return turn.result(False)
    party = turn.sortie.party(spec.force)
    why = purpose(turn.sortie, party)
    retinue = with_keys(enemy.add_row(party.retinue, turn.dice, why), turn.dice, why)
    turn.sortie = turn.sortie.with_party(party.but(retinue=retinue))
    where = (
        f" at entry point {turn.roll('Entry point', sides=spec.entries, part='entry')}"
        if spec.entries
        else ""
    )
    return turn.result(True, f"Arriving{where}: {retinue.table.rows[retinue.elements[-1].row].label}.")


def _traitors(turn: _Turn) -> Play:
    followers = [member for member in turn.sortie.fielded or () if not member.figure.leader]
    turned = [m for m in followers if turn.passes(turn.roll(m.figure.title, part=str(m.number)))]
    if not turned:
        return turn.result(False, "Everyone is loyal.")
    names = listed(f"{member.figure.title} (no. {member.number})" for member in turned)
    play = turn.result(True, f"{counted(len(turned), 'traitor')}: {names}.")
    return play.but(members=tuple(member.number for member in turned))


def _grit(turn: _Turn) -> Play:
    caller = next((member for member in leaders(turn.sortie) if member.number == turn.member), None)
    if caller is None:
        raise RuleError("Only a leader can make that roll.", "member")
    return turn.result(turn.roll(f"{caller.figure.title}'s Grit") >= Stats.of(caller.figure).grit)


def _check(turn: _Turn) -> Play:
    return turn.result(turn.passes(turn.roll()))


def _setup(turn: _Turn) -> Play:
    spec = turn.spec
    total = turn.roll(count=spec.dice, sides=spec.sides)
    if spec.results:
        return turn.result(True, spec.results[(total - 1) * len(spec.results) // spec.sides])
    return turn.result(True, f"{total}{spec.unit}")


def _reveal(turn: _Turn) -> Play:
    turn.sortie = turn.sortie.with_party(turn.sortie.party(turn.spec.force).but(revealed=None))
    return turn.result(True)


KINDS: dict[str, Callable[[_Turn], Play]] = {
    "search": _search,
    "arrival": _arrival,
    "traitors": _traitors,
    "grit": _grit,
    "check": _check,
    "setup": _setup,
    "reveal": _reveal,
}
