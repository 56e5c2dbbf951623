"""From what happened on the table to victory points and consequences."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from rules.ien.solo.catalogue import Answer, MissionSpec, Outcome, Question
from rules.ien.solo.parties import roles
from rules.ien.solo.state import SLAYER, Debrief, Fate, Member, Solo, Sortie, Stage
from rules.roster import Fact, Figure
from rules.values import RuleError

PAY = 10  # reinforcement points for a mission (ruling S3)
FELL = "Fell in battle"


class Scored(NamedTuple):
    outcome: Outcome
    vp: int


def candidates(sortie: Sortie, question: Question) -> dict[int, Figure]:
    """The figures that a question is about, by number."""
    if question.force:
        return _in_role(sortie, question.force, question.role)
    members = list(sortie.fielded or ())
    if question.among == "leaders":
        members = [member for member in members if member.figure.leader]
    elif question.among == "followers":
        members = [member for member in members if not member.figure.leader]
    return {member.number: member.figure for member in members}


def _in_role(sortie: Sortie, force: str, role: str) -> dict[int, Figure]:
    figures = sortie.party(force).retinue.figures
    given_roles = roles(sortie.spec.force(force), figures)
    by_number = {}
    for index, figure in enumerate(figures):
        if given_roles[index] == role:
            by_number[index + 1] = figure
    return by_number


def score(spec: MissionSpec, answers: Mapping[str, Answer]) -> Scored:
    """The outcome that the answers lead to, and its victory points."""
    tallies = {key: _tally(answer) for key, answer in answers.items()}
    outcome = _first_outcome(spec, tallies)
    vp = outcome.vp
    if outcome.per:
        vp += int(tallies[outcome.per])
    if outcome.most is not None:
        vp = min(vp, outcome.most)
    return Scored(outcome, vp)


def _tally(answer: Answer) -> Fact:
    """A list of ticks counts by its length."""
    return len(answer) if isinstance(answer, tuple) else answer


def _first_outcome(spec: MissionSpec, tallies: Mapping[str, Fact]) -> Outcome:
    *conditional, otherwise = spec.outcomes  # `MissionSpec` makes sure that the last has no condition
    for outcome in conditional:
        if all(_holds(outcome, key, tallies[key]) for key in outcome.when):
            return outcome
    return otherwise


def _holds(outcome: Outcome, key: str, tally: Fact) -> bool:
    wanted = outcome.when[key]
    if key in outcome.at_least and isinstance(tally, int) and isinstance(wanted, int):
        return tally >= wanted
    return tally == wanted


def report(solo: Solo, answers: Mapping[str, Answer], fallen: Collection[int] = (), notes: str = "") -> Solo:
    solo.expect(Stage.BATTLE)
    sortie = solo.sortie
    spec = sortie.spec
    checked = {}
    for question in spec.questions:
        checked[question.key] = _checked(sortie, question, answers.get(question.key))
    took_part = {member.number for member in sortie.fielded or ()}
    if not took_part.issuperset(fallen):
        raise RuleError("Only a figure who took part can have fallen.", "fallen")
    outcome, vp = score(spec, checked)
    if spec.phase == "endgame" and outcome.won and answers.get(SLAYER) in took_part:
        checked[SLAYER] = answers[SLAYER]

    for question in spec.questions:
        solo = _with_effect(solo, question, checked[question.key])
    if outcome.lose_leader:
        solo = _losing(solo, sortie.leader, outcome.lose_leader)
    vp = max(vp, -solo.vp)  # VP stop at 0 (ruling S2)
    if spec.phase != "endgame":
        solo = solo.with_line(spec.name, vp=vp, points=PAY)

    # Anyone whom the mission took for good has left the retinue by now, and gets no roll (ruling S17).
    casualties = [member for member in solo.retinue if member.number in fallen]
    debrief = Debrief(
        answers=checked,
        text=outcome.text,
        won=outcome.won,
        vp=vp,
        casualties=tuple(member.figure.key for member in casualties),
        fallen=tuple(member.number for member in casualties),
        forfeit=outcome.forfeit,
    )
    solo = solo.with_sortie(sortie.but(debrief=debrief, notes=notes or sortie.notes))
    if spec.phase == "endgame":
        return _without_the_fallen(solo, casualties)
    return solo


def _without_the_fallen(solo: Solo, fallen: list[Member]) -> Solo:
    """After the Endgame there is no mission to come back for, so no one rolls (ruling S4)."""
    for member in fallen:
        solo = solo.without(member.number, FELL)
    fates = [Fate(key=member.figure.key, member=member.number, returns=False) for member in fallen]
    return solo.with_sortie(solo.sortie.but(fates=tuple(fates)))


def taken_for_good(sortie: Sortie) -> dict[int, str]:
    """The members whom the mission itself took, with how, whether or not that was overruled (ruling S17)."""
    if sortie.debrief is None:
        return {}
    answers = sortie.debrief.answers
    taken: dict[int, str] = {}
    for question in sortie.spec.questions:
        if question.effect == "lose":
            picked = [
                number for number in candidates(sortie, question) if _picks(answers[question.key], number)
            ]
            taken |= dict.fromkeys(picked, question.fate)
    outcome = score(sortie.spec, answers).outcome
    if outcome.lose_leader:
        taken[sortie.leader] = outcome.lose_leader
    return taken


def write_notes(solo: Solo, number: int, notes: str) -> Solo:
    if not 1 <= number <= len(solo.sorties):
        raise RuleError("There is no such mission.")
    return solo.with_sortie(solo.sorties[number - 1].but(notes=notes))


def _checked(sortie: Sortie, question: Question, answer: Answer | None) -> Answer:
    """The answer, if it fits the question. Ticks are put in the question's order, each once."""
    match question.kind, answer:
        case "yes", bool():
            return answer
        case "count", int() if 0 <= answer <= question.most:
            return answer
        case "one", str() if answer in question.options:
            return answer
        case "several" | "members" | "figures", None:
            return ()
        case "several", tuple() if set(answer) <= question.options.keys():
            return tuple(key for key in question.options if key in answer)
        case "members" | "figures", tuple() if set(answer) <= candidates(sortie, question).keys():
            return tuple(number for number in candidates(sortie, question) if number in answer)
    raise RuleError(f"This needs an answer: {question.text}", question.key)


def _with_effect(solo: Solo, question: Question, answer: Answer) -> Solo:
    """The campaign after the figures that an answer picks have joined it, or been lost."""
    if not question.effect:
        return solo
    for number, figure in candidates(solo.sortie, question).items():
        if not _picks(answer, number):
            continue
        if question.effect == "join":
            solo = solo.with_recruit(figure, paid=0)  # ruling S9
        elif question.effect == "lose":
            solo = _losing(solo, number, question.fate)
    return solo


def _losing(solo: Solo, number: int, how: str) -> Solo:
    """A player's own mission may take one figure in two ways. The first stands."""
    is_serving = any(member.number == number for member in solo.retinue)
    return solo.without(number, how) if is_serving else solo


def _picks(answer: Answer, number: int) -> bool:
    """A yes picks every figure that the question is about."""
    if isinstance(answer, tuple):
        return number in answer
    return answer is True
