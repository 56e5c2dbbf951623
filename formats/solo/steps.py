"""The next step of a solo campaign, in words."""

from dataclasses import replace

from django.urls import reverse

from campaigns.access import Access, participant
from campaigns.formats import Step
from formats.solo import reading
from rules.ien.solo.state import Progress, Stage, Summary
from rules.words import counted


def next_steps(accesses: list[Access]) -> list[Step]:
    """The latest mission often settles the step, and then nothing more is read."""
    campaigns = [access.campaign for access in accesses]
    latest = reading.latest_missions(campaigns)
    held = {pk for pk, mission in latest.items() if mission.waiting_for}
    between_missions = [campaign for campaign in campaigns if campaign.pk not in held]
    progress = reading.progress_of(between_missions, latest)
    steps = []
    for access in accesses:
        pk = access.campaign.pk
        steps.append(_in_mission(access, latest[pk]) if pk in held else next_step(access, progress[pk]))
    return steps


def next_step(access: Access, progress: Progress) -> Step:
    if progress.last and progress.last.waiting_for:
        return _in_mission(access, progress.last)
    stage = progress.stage
    if stage == Stage.DEFEAT:
        return _ending(access, stage, progress.drawn)
    return _for_players(access, stage, _between_missions(progress))


def _in_mission(access: Access, mission: Summary) -> Step:
    stage = mission.waiting_for
    match stage:
        case Stage.VICTORY | Stage.DEFEAT:
            return _ending(access, stage, mission.number)
        case Stage.MUSTER:
            step = Step("Pick the team", f"{mission.name} allows {mission.muster} points.", "Pick who goes")
            return _for_players(access, stage, step)
        case Stage.FATES:
            casualties = mission.debrief.casualties if mission.debrief else ()
            detail = f"{counted(len(casualties), 'figure')} went down in the last mission."
            return _for_players(access, stage, Step("The fate of the fallen", detail, "Learn their fate"))
    url = reverse("solo-briefing", args=[access.campaign.key, mission.number])
    detail = f"Mission {mission.number}. Play it on the table, then come back to debrief."
    return Step(mission.name, detail, "Open the briefing", url, mine=participant(access))


def _between_missions(progress: Progress) -> Step:
    match progress.stage:
        case Stage.FORFEIT:
            detail = f"It costs figures worth {progress.forfeit_owed} points."
            return Step("The long walk home", detail, "Choose the losses")
        case Stage.PROMOTE:
            return Step("No one leads", "A survivor must take command.", "Promote a leader")
    if not progress.drawn:
        return Step("The case is open", "It begins with an Investigation.", "Get ready to draw")
    detail = f"{counted(progress.points, 'point')} to spend. The next mission is: {progress.phase.title()}."
    return Step("Reinforcements", detail, "Reinforce, then draw")


def _ending(access: Access, stage: Stage, missions: int) -> Step:
    title = "Victory" if stage == Stage.VICTORY else "Defeat"
    detail = f"The case was closed after {counted(missions, 'mission')}."
    url = reverse("solo-ending", args=[access.campaign.key])
    return Step(title, detail, "Read the ending", url, over=True)


def _for_players(access: Access, stage: Stage, step: Step) -> Step:
    """Anyone else is told of the step, but gets no button."""
    if not participant(access):
        return replace(step, button="")
    url = reverse(f"solo-{stage}", args=[access.campaign.key])  # the stage's route is named after it
    return replace(step, url=url, mine=True)
