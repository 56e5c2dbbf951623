"""What a solo mission needs to be played from paper: its debrief as a score sheet, and its markers."""

from collections.abc import Iterable

from rules.briefing import YES_OR_NO, ScoreLine, Side, numbers_up_to
from rules.ien.solo.catalogue import MissionSpec, Question
from rules.ien.solo.debrief import candidates
from rules.ien.solo.state import Sortie
from rules.maps.shapes import Map
from rules.markers import Markers, Search, markers_for

WHO_FELL = "Who failed a Grit roll and was taken out?"
WHO_SLEW = "If so, who struck the blow?"


def score_sheet(sortie: Sortie, sides: Iterable[Side], stat_lines: bool) -> tuple[ScoreLine, ...]:
    """Figures go by the numbers that the briefing gives them."""
    shown = {side.key: side for side in sides}
    lines = []
    for question in sortie.spec.questions:
        lines.append(ScoreLine(text=question.text, options=_options(question, sortie, shown)))
    fielded = tuple(str(member.number) for member in sortie.fielded or ())
    if sortie.spec.phase == "endgame":
        lines.append(ScoreLine(text=WHO_SLEW, options=fielded))
    return (*lines, ScoreLine(text=WHO_FELL if stat_lines else "Who was taken out?", options=fielded))


def _options(question: Question, sortie: Sortie, shown: dict[str, Side]) -> tuple[str, ...]:
    if question.kind == "yes":
        return YES_OR_NO
    if question.kind == "count":
        return numbers_up_to(question.most)
    if question.kind in ("one", "several"):
        return tuple(question.options.values())
    if not question.force:
        return tuple(str(number) for number in candidates(sortie, question))
    # Only those whom the player has met, since even their number would give a hidden force away.
    met = shown[question.force].lines if question.force in shown else ()
    return tuple(str(line.number) for line in met if line.role == question.role)


def markers(spec: MissionSpec, plan: Map | None) -> tuple[Markers, ...]:
    searches = [Search(play.label, play.sites, play.success if play.many else "") for play in spec.plays]
    return markers_for(plan, searches, spec.counters)
