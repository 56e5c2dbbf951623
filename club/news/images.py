"""The pictures of a campaign's banner, news and link. Each is as private as its campaign."""

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from campaigns.access import Access, anyone, campaign_view
from campaigns.banners import slot_of
from campaigns.models import Campaign, Seat
from campaigns.seats.albums import albums_of
from club.news import famous, keeping, previews
from club.news.banner import scenery_of
from pictures import services as pictures
from pictures import serving
from pictures.models import SMALL
from rules.emblems import emblem
from rules.scenery.painting import LIGHTS
from ui.rows import select_or_404

SVG = "image/svg+xml"
BRIEFLY = {"Cache-Control": "private, max-age=300"}  # for an address whose picture can change


@campaign_view(anyone)
def banner(request: HttpRequest, access: Access, name: str) -> HttpResponse:
    return serving.serve(pictures.find(slot_of(access.campaign)), name)


@campaign_view(anyone)
def scenery(request: HttpRequest, access: Access, light: str) -> HttpResponse:
    if light not in LIGHTS:
        raise Http404
    drawing = scenery_of(access.campaign, light)
    return HttpResponse(drawing, content_type=SVG, headers={"Cache-Control": serving.PRIVATE})


@campaign_view(anyone)
def preview(request: HttpRequest, access: Access) -> HttpResponse:
    return HttpResponse(previews.jpeg_of(access.campaign), content_type="image/jpeg", headers=BRIEFLY)


@require_safe
def club_preview(request: HttpRequest) -> HttpResponse:
    """Unlike the rest, it is for anyone."""
    return HttpResponse(previews.club_jpeg(), content_type="image/jpeg", headers=BRIEFLY)


@campaign_view(anyone)
def face(request: HttpRequest, access: Access, seat: int, figure: str) -> HttpResponse:
    """A figure's photo of today, or else its emblem. The news is kept, and so cannot name either."""
    campaign = access.campaign
    select_or_404(Seat, "id = %s AND campaign_id = %s", seat, campaign.pk)
    album = albums_of(campaign, [seat], [figure])[seat]
    picture = album.portraits.get(figure)
    # Only one that is in the news: its player has others, in campaigns that the viewer may not see.
    if picture and _is_in_the_news(campaign, request.path) and (jpeg := serving.read(picture + SMALL)):
        return HttpResponse(jpeg, content_type="image/jpeg", headers=BRIEFLY)
    drawing = emblem(figure, album.colour, dark="dark" in request.GET)
    return HttpResponse(drawing, content_type=SVG, headers=BRIEFLY)


def _is_in_the_news(campaign: Campaign, face: str) -> bool:
    """Searching first saves parsing every item. It is not enough, since a report's title can be any text."""
    kept = keeping.news_of(campaign, whole=True)
    if any(each.face == face for each in famous.parsed(kept.famous)):
        return True
    likely = keeping.parsed(line for line in keeping.lines_in(kept.items) if face in line)
    return any(face in (item.face, *(line.face for line in item.lines)) for item in likely)
