"""A seat's colour and pictures: their forms, and the pictures themselves. Solo campaigns have these too."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.decorators.http import require_safe

from campaigns.access import Access, Request, anyone, campaign_view, member
from campaigns.formats import format_of
from campaigns.models import Seat
from campaigns.pages import campaign_form, require
from campaigns.seats import albums, looks
from pictures import pages, serving
from pictures.models import Picture
from pictures.pages import LookForm, PortraitForm
from ui.forms import Data, submit
from ui.rows import select, tuples

HELD_BY_SEAT = """
    "key" = %s AND EXISTS (
        SELECT 1 FROM campaigns_seat seat WHERE seat.id = %s AND seat.campaign_id = %s
        AND owner_id IN (seat.player_id, seat.painter_id)
        AND (kind = 'portrait' OR (kind = 'roster' AND subject = seat.source))
    )
"""
IS_ENLISTED = (
    "SELECT 1 FROM campaigns_enlistment WHERE seat_id = %s AND CAST(roster AS TEXT) LIKE %s ESCAPE '!'"
)


def _changeable_seat(access: Access, pk: int) -> Seat:
    seat = get_object_or_404(access.campaign.seats, pk=pk)
    require(looks.may_change(access, seat))
    return seat


def _home_of(seat: Seat) -> str:
    """The page that shows its roster."""
    campaign = seat.campaign
    if format_of(campaign).shared:
        return reverse("seat", args=[campaign.key, seat.pk])
    return campaign.get_absolute_url()


def _at_any_version(access: Access) -> Request:
    """A photo takes long to send and overwrites no one's work, so its form never goes stale."""
    return Request(access.campaign, access.player)


@campaign_view(member)
def look(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = _changeable_seat(access, pk)
    album = albums.album_of(access.campaign, seat)
    form = LookForm(request, album)
    if submit(form, lambda data: looks.restyle(_at_any_version(access), pk, form.new_colour, data["photo"])):
        return pages.after_saving(request, album, _home_of(seat))
    context = pages.look_context(request, album, looks.figures_of(seat))
    lead = f"For {seat}. A colour chosen here is for this campaign alone. Photos show on the roster too."
    return campaign_form(
        request, access, form, "Photos and colour", "Save", back=_home_of(seat), lead=lead, **context
    )


@campaign_view(member)
def portrait(request: HttpRequest, access: Access, pk: int, figure: str) -> HttpResponse:
    seat = _changeable_seat(access, pk)
    subjects = looks.figures_of(seat)
    subject = looks.find_figure(seat, figure, subjects)
    if subject is None:
        raise Http404
    album = albums.album_of(access.campaign, seat)
    form = PortraitForm(request, album, figure)

    def save(data: Data) -> None:
        looks.set_portrait(_at_any_version(access), pk, figure, data["photo"])

    if submit(form, save):
        return pages.after_portrait(request, album, subject, subjects, _home_of(seat))
    context = pages.portrait_context(request, album, subject, subjects, _home_of(seat))
    return campaign_form(request, access, form, subject.title, "Save", **context)


@require_safe
@campaign_view(anyone)
def picture(request: HttpRequest, access: Access, pk: int, name: str) -> HttpResponse:
    """Only one that this seat shows: its player has others, in campaigns that the viewer may not see."""
    found = select(Picture, HELD_BY_SEAT, serving.key_in(name), pk, access.campaign.pk)
    if not found or (
        found[0].kind == Picture.Kind.PORTRAIT and not _has_figure(access, pk, found[0].subject)
    ):
        raise Http404
    return serving.serve(found[0], name)


def _has_figure(access: Access, pk: int, key: str) -> bool:
    """Nearly always the database can tell, which saves reading a whole roster for each of its portraits."""
    literal = key.replace("_", "!_")
    if tuples(IS_ENLISTED, pk, f'%"key": "{literal}"%'):
        return True
    seat = get_object_or_404(access.campaign.seats, pk=pk)
    return looks.find_figure(seat, key, looks.figures_of(seat)) is not None
