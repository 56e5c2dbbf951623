"""The page that a campaign ends on."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import Access, anyone, campaign_view
from campaigns.seats.albums import retinue_album
from formats.solo import reading
from formats.solo.route import route_of
from formats.solo.views.common import solo_page
from formats.solo.views.damage import explains_damage
from formats.solo.views.overview import has_fates
from rules.ien.solo import honours
from rules.ien.solo.camp import DISMISSED
from rules.ien.solo.state import Stage


@campaign_view(anyone, "solo")
@explains_damage
def page(request: HttpRequest, access: Access) -> HttpResponse:
    story = reading.story_of(access.campaign)
    if not story.progress.over:
        return redirect(access.campaign)
    outings = reading.outings_of(access.campaign)
    members = sorted(story.retinue + story.lost, key=lambda member: member.number)
    records = honours.records(members, outings)
    fallen = [record for record in records if record.member.lost_how not in ("", DISMISSED)]
    fallen.sort(key=lambda record: record.member.lost_in or 0)
    return solo_page(
        request,
        access,
        "solo/ending.html",
        story=story,
        album=retinue_album(access.campaign, access),
        progress=story.progress,
        won=story.progress.stage == Stage.VICTORY,
        last_words=_last_words(story),
        successes=sum(outing.debrief.won for outing in outings),
        takedowns=sum(record.takedowns for record in records),
        route=route_of(story.chapters, [record.member for record in fallen]),
        honoured=honours.honoured(records),
        fallen=fallen,
        has_fates=has_fates(story),
    )


def _last_words(story: reading.Story) -> str:
    last = story.chapters[-1]
    if last.mission.phase == "endgame":
        return last.outcome
    return "No one is left to carry on the hunt."
