"""From what happened on the table to victory points and consequences."""

from collections.abc import Collection, Mapping

from rules.ien.solo.catalogue import Answer, MissionSpec, Outcome, Question
from rules.ien.solo.parties import roles
from rules.ien.solo.state import Debrief, Solo, Sortie, Stage
from rules.roster import Figure
from rules.values import RuleError

PAY = 10  # ruling S3


def candidates(sortie: Sortie, question: Question) -> dict[int, Figure]:
    """The figures that a question is about, by number."""
    if question.force:
        figures = sortie.party(question.force).retinue.figures
        cast = roles(sortie.spec.force(question.force), figures)
        return {at + 1: figure for at, figure in enumerate(figures) if cast[at] == question.role}
    wanted = {"all": (True, False), "leaders": (True,), "followers": (False,)}[question.among]
    return {member.number: member.figure for member in sortie.fielded or () if member.figure.leader in wanted}


def score(spec: MissionSpec, answers: Mapping[str, Answer]) -> tuple[Outcome, int]:
    """The outcome that the answers lead to, and its victory points."""
    tallies = {key: len(value) if isinstance(value, tuple) else value for key, value in answers.items()}
    outcome = next(o for o in spec.outcomes if all(tallies[key] == value for key, value in o.when.items()))
    vp = outcome.vp + (int(tallies[outcome.per]) if outcome.per else 0)
    return outcome, vp if outcome.most is None else min(vp, outcome.most)


def report(solo: Solo, answers: Mapping[str, Answer], fallen: Collection[int] = (), notes: str = "") -> Solo:
    solo.expect(Stage.BATTLE)
    sortie, spec = solo.sortie, solo.sortie.spec
    checked = {
        question.key: _checked(sortie, question, answers.get(question.key)) for question in spec.questions
    }
    if not set(fallen) <= {member.number for member in sortie.fielded or ()}:
        raise RuleError("Only a figure who took part can have fallen.", "fallen")
    outcome, vp = score(spec, checked)

    for question in spec.questions:
        solo = _apply(solo, question, checked[question.key])
    if outcome.lose_leader:
        solo = solo.without(sortie.leader, outcome.lose_leader)
    if spec.phase != "endgame":
        solo = solo.with_line(spec.name, vp=max(vp, -solo.vp), points=PAY)  # ruling S2
    down = [member for member in solo.retinue if member.number in fallen]
    debrief = Debrief(
        answers=checked,
        text=outcome.text,
        won=outcome.won,
        vp=vp,
        casualties=tuple(member.figure.key for member in down),
        fallen=tuple(member.number for member in down),
        forfeit=outcome.forfeit,
    )
    return solo.with_sortie(sortie.but(debrief=debrief, notes=notes or sortie.notes))


def write_notes(solo: Solo, number: int, notes: str) -> Solo:
    if not 1 <= number <= len(solo.sorties):
        raise RuleError("There is no such mission.")
    return solo.with_sortie(solo.sorties[number - 1].but(notes=notes))


def _checked(sortie: Sortie, question: Question, answer: Answer | None) -> Answer:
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


def _apply(solo: Solo, question: Question, answer: Answer) -> Solo:
    if not question.effect:
        return solo
    for number, figure in candidates(solo.sortie, question).items():
        if answer is True or (isinstance(answer, tuple) and number in answer):
            solo = (
                solo.with_recruit(figure, 0)
                if question.effect == "join"
                else solo.without(number, question.fate)
            )
    return solo
