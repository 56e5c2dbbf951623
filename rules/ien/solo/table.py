"""What the companion's taps say about a solo mission."""

from rules.companion import GameInProgress
from rules.ien.solo import plays
from rules.ien.solo.catalogue import Answer, PlaySpec, Question
from rules.ien.solo.state import Sortie
from rules.kit import OUT


def due_at_turn_end(sortie: Sortie, turn: int) -> list[PlaySpec]:
    """The rolls that the companion makes unasked when this turn ends."""
    timed = [spec for spec in sortie.spec.plays if spec.from_turn]
    return [spec for spec in timed if turn >= spec.from_turn and plays.is_open(sortie, spec)]


def suggested_answers(sortie: Sortie, game: GameInProgress) -> dict[str, Answer]:
    """A first draft of the debrief."""
    answers = plays.suggested_answers(sortie)
    if not game.events:
        return answers
    own = game.sides[0]
    answers["fallen"] = tuple(line.number for line in game.lost(own))
    for counter in game.kit.counters:
        answers[counter.key] = game.count(counter.key)
        if game.to_go(counter) == 0:
            answers[counter.settles] = True
    for question in sortie.spec.questions:
        if question.when_out and _all_out(game, question.when_out):
            answers[question.key] = _yes(question)
    return answers


def _all_out(game: GameInProgress, role: str) -> bool:
    """Whether there are enemies with this role, and every one is out."""
    marks = []
    for side in game.sides:
        if not side.friendly:
            marks += [game.mark(side, line) for line in side.lines if role in ("everyone", line.role)]
    return set(marks) == {OUT}


def _yes(question: Question) -> Answer:
    """A question with options lists its "yes" first."""
    options = list(question.options)
    return options[0] if options else True
