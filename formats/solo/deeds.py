"""The retinue's kills, objectives, wounds and honours in one mission: their form, and keeping them."""

from collections.abc import Collection, Mapping, Sequence

from django.http import QueryDict

from campaigns.access import Request, participant
from campaigns.door import Action, act
from campaigns.matches.deeds_form import DeedsForm, Falls, Fighter
from formats.solo import models
from rules import deeds
from rules.companion import GameInProgress
from rules.deeds import BEST_FIGURE, Deeds
from rules.ien.solo.state import Sortie
from rules.values import RuleError

OWN = "own"  # the key of the retinue's side on the companion


def logged(game: GameInProgress) -> dict[str, Deeds]:
    names = {id: placed.line.figure.title for id, placed in game.placed.items()}
    return deeds.logged(game.events, OWN, names).deeds


def form_for(
    data: QueryDict | None,
    sortie: Sortie,
    standing: Mapping[str, Deeds],
    fallen: Collection[int],
    suggested: bool,
) -> DeedsForm:
    """`fallen` are members' numbers."""
    fighters = [Fighter(each.figure.key, each.number, each.figure.title) for each in sortie.fielded or ()]
    falls = Falls({each.key for each in fighters if each.number in fallen}, "fallen", by_number=True)
    return DeedsForm(data, "did", fighters, standing, honours=[BEST_FIGURE], falls=falls, suggested=suggested)


def keep(action: Action, number: int, done: Sequence[Deeds]) -> None:
    row = models.Sortie.objects.get(campaign=action.campaign, number=number)
    if not {member["figure"]["key"] for member in row.fielded or ()} >= {each.key for each in done}:
        raise RuleError("Only a figure who took part can have done anything.")
    action.update(row, deeds=[each.plain() for each in done])


def correct(request: Request, number: int, done: Sequence[Deeds]) -> None:
    with act(request, participant, scope=f"deeds:{number}") as action:
        debriefed = models.Sortie.objects.filter(campaign=action.campaign, debrief__isnull=False)
        if not debriefed.filter(number=number).exists():
            raise RuleError("Only a mission that has been debriefed has kills and honours.")
        keep(action, number, done)
        if action.changes:
            action.say(f"Recorded kills and honours for mission {number}.")
