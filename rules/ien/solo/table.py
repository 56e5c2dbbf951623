"""What the companion's taps say about a solo mission."""

from rules.companion import Game
from rules.ien.solo import plays
from rules.ien.solo.catalogue import Answer, PlaySpec
from rules.ien.solo.state import Sortie


def due_at_turn_end(sortie: Sortie, turn: int) -> list[PlaySpec]:
    return [spec for spec in sortie.spec.plays if 0 < spec.from_turn <= turn and plays.is_open(sortie, spec)]


def suggested_answers(sortie: Sortie, game: Game) -> dict[str, Answer]:
    """A first draft of the debrief."""
    answers = plays.suggested_answers(sortie)
    if not game.events:
        return answers
    own, *others = game.sides
    answers["fallen"] = tuple(line.number for line in game.lost(own))
    for counter in game.kit.counters:
        answers[counter.key] = game.count(counter.key)
        if game.to_go(counter) == 0:
            answers[counter.settles] = True
    foes = [
        (line.role, line in game.lost(side)) for side in others if not side.friendly for line in side.lines
    ]
    for question in sortie.spec.questions:
        wanted = [is_out for role, is_out in foes if question.when_out in ("everyone", role)]
        if question.when_out and wanted and all(wanted):
            answers[question.key] = next(iter(question.options), True)
    return answers
