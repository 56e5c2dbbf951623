"""What every format's chronicle gains: the banner, the story, portraits, the roll of honour and the memorial.
The long table of advances and injuries goes last.

Whoever can open a chronicle can see the campaign, and so may see all of these on its pages.
"""

from campaigns import banners
from campaigns.formats import format_of
from campaigns.models import Campaign
from campaigns.reports.chapters import headings_in, plain_text
from campaigns.seats.albums import albums_of, retinue_album
from missions.pdf.pictures import photo_svg, portrait_svg
from rules.briefing import Chapter, Chronicle, Mention, Mentions, Side
from veterans import rolls, telling
from veterans.experience.telling import with_veterans
from veterans.rolls import Named

MOST_PICTURED = 240  # of the dead, whose portraits are all in memory at once. The earlier ones have none


def with_keepsakes(chronicle: Chronicle, campaign: Campaign) -> Chronicle:
    banner = banners.jpeg_of(campaign)
    story = Chapter(title="The story", story=plain_text(campaign.story), headings=headings_in(campaign.story))
    return chronicle.but(
        banner=photo_svg(banner) if banner else "",
        prologue=(story,) if campaign.story else (),
        rolls=tuple(roll for roll in (_roll_of_honour(campaign), _memorial(campaign)) if roll.rows),
        portraits=_portraits(campaign, chronicle.sides),
        appendix=with_veterans(campaign, chronicle.but(tables=())).tables,
    )


def _portraits(campaign: Campaign, sides: tuple[Side, ...]) -> dict[str, dict[str, str]]:
    albums = albums_of(campaign, [int(side.key) for side in sides if side.key])
    found: dict[str, dict[str, str]] = {}
    for side in sides:
        album = albums[int(side.key)] if side.key else retinue_album(campaign)
        keys = [line.figure.key for line in side.lines]
        found.setdefault(side.key, {}).update({key: portrait_svg(album, key) for key in keys})
    return found


def _roll_of_honour(campaign: Campaign) -> Mentions:
    places = rolls.roll_of(campaign).places
    portraits = _portraits_of(campaign, [placed.named for placed in places])
    rows = []
    for (place, named), portrait in zip(places, portraits, strict=True):
        totals = named.summary.totals
        record = " · ".join([telling.career(totals), *telling.awards(totals.awards)])
        about = _about(campaign, named, f"{named.score} merit", "fallen" if named.summary.death else "")
        rows.append(
            Mention(name=f"{place}. {named.summary.name}", about=about, record=record, portrait=portrait)
        )
    return Mentions(title="Roll of honour", rows=tuple(rows))


def _memorial(campaign: Campaign) -> Mentions:
    """The latest first, as on its page."""
    page = rolls.memorial_of(campaign, None).stones
    dead = list(page)
    while page.has_next():
        page = rolls.memorial_of(campaign, str(page.next_page_number())).stones
        dead += page
    portraits = _portraits_of(campaign, dead[:MOST_PICTURED]) + [""] * len(dead[MOST_PICTURED:])
    rows = []
    for named, portrait in zip(dead, portraits, strict=True):
        summary = named.summary
        where = telling.occasion(summary.last_game) if summary.last_game else ""
        rows.append(
            Mention(
                name=summary.name,
                about=_about(campaign, named, telling.career(summary.totals)),
                record=" · ".join(filter(None, [summary.death, where])),
                epitaph=named.epitaph,
                portrait=portrait,
            )
        )
    return Mentions(title="In memory", rows=tuple(rows))


def _portraits_of(campaign: Campaign, figures: list[Named]) -> list[str]:
    albums = albums_of(campaign, {each.seat for each in figures}, {each.key for each in figures})
    return [portrait_svg(albums[each.seat], each.key) for each in figures]


def _about(campaign: Campaign, named: Named, *more: str) -> str:
    player = named.player if format_of(campaign).shared else ""
    return " · ".join(filter(None, [player, *more]))
