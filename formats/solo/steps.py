"""The next step of a solo campaign, in words."""

from dataclasses import replace

from django.urls import reverse

from campaigns.access import Access
from campaigns.formats import Step
from rules.ien.solo.losses import forfeit_owed
from rules.ien.solo.state import Solo, Stage
from rules.words import counted


def next_step(access: Access, solo: Solo) -> Step:
    key = access.campaign.key
    stage = solo.stage
    if solo.over:
        missions = counted(len(solo.sorties), "mission")
        title = "Victory" if stage == Stage.VICTORY else "Defeat"
        url = reverse("solo-ending", args=[key])
        return Step(title, f"The case was closed after {missions}.", "Read the ending", url, over=True)
    if stage in (Stage.ROLLING, Stage.BATTLE):
        sortie = solo.sortie
        url = reverse("solo-briefing", args=[key, sortie.number])
        detail = f"Mission {sortie.number}. Play it on the table, then come back to debrief."
        return Step(sortie.spec.name, detail, "Open the briefing", url, mine=access.organises)
    if not access.organises:
        return replace(_between_battles(solo), button="")
    url = reverse(f"solo-{stage}", args=[key])  # each of these stages has a route named after it
    return replace(_between_battles(solo), url=url, mine=True)


def _between_battles(solo: Solo) -> Step:
    match solo.stage:
        case Stage.MUSTER:
            spec = solo.sortie.spec
            return Step("Pick the team", f"{spec.name} allows {spec.muster} points.", "Pick who goes")
        case Stage.FATES:
            debrief = solo.sortie.debrief
            casualties = debrief.casualties if debrief else ()
            detail = f"{counted(len(casualties), 'figure')} went down in the last mission."
            return Step("The fate of the fallen", detail, "Learn their fate")
        case Stage.FORFEIT:
            detail = f"It costs figures worth {forfeit_owed(solo)} points."
            return Step("The long walk home", detail, "Choose the losses")
        case Stage.PROMOTE:
            return Step("No one leads", "A survivor must take command.", "Promote a leader")
    if not solo.sorties:
        return Step("The case is open", "It begins with an Investigation.", "Draw the first mission")
    detail = f"{counted(solo.points, 'point')} to spend. The next mission is: {solo.phase.title()}."
    return Step("Reinforcements", detail, "Reinforce, then draw")
