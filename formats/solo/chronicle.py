"""A solo campaign's story, for printing."""

from campaigns.models import Campaign
from formats.solo import reading, store
from rules.briefing import Chapter, Chronicle, Line, Side, Table
from rules.ien.solo import honours, telling
from rules.ien.solo.camp import DISMISSED
from rules.ien.solo.nemesis import naming
from rules.ien.solo.state import Member, Solo, Sortie
from rules.words import signed, tallied


def chronicle(campaign: Campaign) -> Chronicle:
    solo = store.load(campaign)
    living = tuple(_line(solo, member) for member in reading.seasoned(campaign, solo.retinue))
    # The dead are in the memorial, which every chronicle has.
    gone = [member for member in solo.lost if member.lost_how == DISMISSED]
    dismissed = tuple(_line(solo, member) for member in reading.seasoned(campaign, gone))
    intro = campaign.about or solo.case.text
    if solo.options.chief:
        intro += f" The Chief Agent: {solo.options.chief}."
    sides = (
        Side(title="The survivors" if solo.over else "The retinue", lines=living),
        Side(title="Dismissed", lines=dismissed),
    )
    return Chronicle(
        title=campaign.name,
        kicker=f"{solo.case.name} · {solo.world.name}",
        verdict=solo.stage.value if solo.over else f"{solo.vp} VP so far",
        intro=intro,
        tables=_honours(campaign, solo),
        chapters=tuple(_chapter(solo, sortie) for sortie in solo.sorties),
        sides=tuple(side for side in sides if side.lines),
    )


def _line(solo: Solo, member: Member) -> Line:
    figure = reading.as_shown(member.figure, solo.options)
    return Line(number=member.number, figure=figure)


def _honours(campaign: Campaign, solo: Solo) -> tuple[Table, ...]:
    if not solo.over:
        return ()
    best = honours.honoured(honours.records(solo.members, reading.outings_of(campaign)))
    rows = tuple((record.member.figure.title, record.in_words) for _, record in best)
    return (Table(title="Who did most", heads=("Figure", "Record"), rows=rows),) if rows else ()


def _chapter(solo: Solo, sortie: Sortie) -> Chapter:
    lost = tallied(member.figure.title for member in solo.members if member.lost_in == sortie.number)
    joined = tallied(member.figure.title for member in solo.members if member.joined == sortie.number)
    debrief = sortie.debrief
    ending = [
        telling.outcome(debrief, sortie.fates, solo.members, solo.options.chief) if debrief else "Under way."
    ]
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
        paragraphs=(naming(sortie.spec.situation, solo.options.chief), " ".join(ending).lstrip()),
        story=sortie.notes,
    )
