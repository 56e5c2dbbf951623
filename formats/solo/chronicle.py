"""A solo campaign's story, for printing."""

from campaigns.models import Campaign
from formats.solo import store
from rules.briefing import Chapter, Chronicle, Line, Side
from rules.ien.solo.state import Solo, Sortie
from rules.words import listed, signed


def chronicle(campaign: Campaign) -> Chronicle:
    solo = store.load(campaign)
    living = tuple(Line(number=member.number, figure=member.figure) for member in solo.retinue)
    fallen = tuple(
        Line(number=member.number, figure=member.figure, role=member.lost_how) for member in solo.lost
    )
    sides = (
        Side(title="The survivors" if solo.over else "The retinue", lines=living),
        Side(title="The fallen", lines=fallen),
    )
    return Chronicle(
        title=campaign.name,
        kicker=f"{solo.case.name} · {solo.world.name}",
        verdict=solo.stage.value if solo.over else f"{solo.vp} VP so far",
        intro=campaign.about or solo.case.text,
        chapters=tuple(_chapter(solo, sortie) for sortie in solo.sorties),
        sides=tuple(side for side in sides if side.lines),
    )


def _chapter(solo: Solo, sortie: Sortie) -> Chapter:
    lost = listed(member.figure.title for member in solo.members if member.lost_in == sortie.number)
    joined = listed(member.figure.title for member in solo.members if member.joined == sortie.number)
    debrief = sortie.debrief
    ending = [debrief.text if debrief else "Under way."]
    if lost:
        ending.append(f"Lost: {lost}.")
    if joined:
        ending.append(f"Joined: {joined}.")
    kicker = sortie.spec.phase.title()
    if debrief and debrief.vp:
        kicker += f", {signed(debrief.vp)} VP"
    return Chapter(
        kicker=kicker,
        title=f"{sortie.number}. {sortie.spec.name}",
        paragraphs=(sortie.spec.situation, " ".join(ending).lstrip()),
        story=sortie.notes,
    )
