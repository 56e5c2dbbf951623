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
    result = sortie.debrief
    ending = [
        result.text if result else "Under way.",
        lost and f"Lost: {lost}.",
        joined and f"Joined: {joined}.",
    ]
    return Chapter(
        kicker=sortie.spec.phase.title() + (f", {signed(result.vp)} VP" if result and result.vp else ""),
        title=f"{sortie.number}. {sortie.spec.name}",
        paragraphs=(sortie.spec.situation, " ".join(filter(None, ending))),
        story=sortie.notes,
    )
