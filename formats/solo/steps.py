"""The next step of a solo campaign, in words."""

from django.urls import reverse

from campaigns.access import Access
from campaigns.formats import Step
from rules.ien.solo.losses import forfeit_owed
from rules.ien.solo.state import Solo, Stage
from rules.words import counted


def next_step(access: Access, solo: Solo) -> Step:
    key, stage = access.campaign.key, solo.stage
    if solo.over:
        missions = counted(len(solo.sorties), "mission")
        title = "Victory" if stage == Stage.VICTORY else "Defeat"
        url = reverse("solo-ending", args=[key])
        return Step(title, f"The case was closed after {missions}.", "Read the ending", url, over=True)
    if stage in (Stage.ROLLING, Stage.BATTLE):
        sortie = solo.sortie
        url = reverse("solo-briefing", args=[key, sortie.number])
        detail = f"Mission {sortie.number}. Play it on the table, then come back to debrief."
        return Step(sortie.spec.name, detail, "Open the briefing", url, access.organises)
    title, detail, button = _words(solo)
    if not access.organises:
        return Step(title, detail)
    return Step(title, detail, button, reverse(f"solo-{stage}", args=[key]), mine=True)


def _words(solo: Solo) -> tuple[str, str, str]:
    match solo.stage:
        case Stage.MUSTER:
            spec = solo.sortie.spec
            return "Pick the team", f"{spec.name} allows {spec.muster} points.", "Pick who goes"
        case Stage.FATES:
            debrief = solo.sortie.debrief
            fallen = counted(len(debrief.casualties) if debrief else 0, "figure")
            return "The fate of the fallen", f"{fallen} went down in the last mission.", "Learn their fate"
        case Stage.FORFEIT:
            return (
                "The long walk home",
                f"It costs figures worth {forfeit_owed(solo)} points.",
                "Choose the losses",
            )
        case Stage.PROMOTE:
            return "No one leads", "A survivor must take command.", "Promote a leader"
    if not solo.sorties:
        return "The case is open", "It begins with an Investigation.", "Draw the first mission"
    detail = f"{counted(solo.points, 'point')} to spend. The next mission is: {solo.phase.title()}."
    return "Reinforcements", detail, "Reinforce, then draw"
