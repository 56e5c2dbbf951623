"""A solo campaign's news: each mission that has been debriefed, and how the case was closed."""

import re
from datetime import datetime

from campaigns.models import Campaign
from formats.solo import reading
from formats.solo.models import Investigation, Sortie
from rules.ien.solo.state import ENDGAME_VP, Stage
from rules.news import Bulletin, Item
from rules.words import counted, signed
from ui.addresses import address

DEBRIEFED = "Debriefed mission "  # how the journal's entry begins
WINS = ("carried the day", "prevailed", "won through")
LOSSES = ("was thrown back", "came to grief", "was beaten")
SCENERY = (
    "barracks",
    "mine",
    "station",
    "capital",
    "hive",
    "forge",
)  # for each setting, in the order of the die


def news(campaign: Campaign) -> Bulletin:
    if not Sortie.objects.filter(campaign=campaign, debrief__isnull=False).exists():
        return Bulletin([])
    story = reading.story_of(campaign)
    times = _times_of_debriefs(campaign)
    items = []
    for chapter in story.chapters:
        mission = chapter.mission
        if debrief := mission.debrief:
            verbs = WINS if debrief.won else LOSSES
            gain = f" {signed(debrief.vp)} VP." if debrief.vp else ""
            items.append(
                Item(
                    kind="result",
                    headline=f"The retinue {verbs[mission.number % len(verbs)]}",
                    detail=chapter.outcome + gain,
                    label=f"Mission {mission.number}",
                    mission=mission.name,
                    url=address("solo-briefing", campaign.key, mission.number),
                    when=times.get(mission.number),
                    game=mission.number,
                )
            )
    if story.progress.over:
        ending = _ending(campaign, story, items[-1])
        return Bulletin([*items, ending], ending.headline)
    return Bulletin(items, _standing(story, missions=len(items)))


def _times_of_debriefs(campaign: Campaign) -> dict[int, datetime]:
    """By the mission's number. Only the journal's words say, and they are all that an imported journal has."""
    entries = campaign.journal.filter(text__startswith=DEBRIEFED, undone=False).order_by("number")
    times = {}
    for text, when in entries.values_list("text", "when"):
        if found := re.match(r"\d{1,6}", text.removeprefix(DEBRIEFED)):
            times[int(found[0])] = when
    return times


def _ending(campaign: Campaign, story: reading.Story, after: Item) -> Item:
    outcome = "victory" if story.progress.stage == Stage.VICTORY else "defeat"
    return after._replace(
        kind="ending",
        headline=f"The case was closed in {outcome}",
        detail=f"After {counted(story.progress.drawn, 'mission')}, with {len(story.retinue)} still standing.",
        label=story.case.name,
        mission="",
        url=address("solo-ending", campaign.key),
    )


def _standing(story: reading.Story, missions: int) -> str:
    score = f"{story.progress.vp} of {ENDGAME_VP} VP after {counted(missions, 'mission')}"
    leaders = [member.figure.title for member in story.retinue if member.figure.leader]
    return f"Led by {leaders[0]}, with {score}" if leaders else score


def scenery(campaign: Campaign) -> str:
    setting = Investigation.objects.filter(campaign=campaign).values_list("setting", flat=True).first()
    return SCENERY[(setting - 1) % len(SCENERY)] if setting else ""
