"""A roster's colour, its photo and its figures' portraits."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from pictures import pages, serving
from pictures import services as pictures
from pictures.models import Picture
from pictures.pages import LookForm, PortraitForm, Subject
from pictures.services import Slot
from players.auth import signed_in, viewer
from players.models import NO_ONE
from rosters import albums, services
from rosters.models import Roster
from rosters.paging import link_to_figure
from rosters.views.common import viewers_roster
from rules import roster as values
from ui.forms import Data, submit
from ui.pages import form_page


@login_required
def look(request: HttpRequest, key: str) -> HttpResponse:
    """Pictures leave the figures alone, so their forms never go stale, and make no other form stale."""
    roster = viewers_roster(request, key)
    album = albums.album_of(roster)
    form = LookForm(request, album)
    if submit(
        form, lambda data: services.restyle(signed_in(request), roster, form.new_colour, data["photo"])
    ):
        return pages.after_saving(request, album, roster.get_absolute_url())
    context = pages.look_context(request, album, _subjects(roster))
    back = roster.get_absolute_url()
    return form_page(request, form, "Photos and colour", "Save", back, kicker=roster.name, **context)


@login_required
def portrait(request: HttpRequest, key: str, figure: str) -> HttpResponse:
    roster = viewers_roster(request, key)
    subjects = _subjects(roster)
    subject = next((subject for subject in subjects if subject.key == figure), None)
    if subject is None:
        raise Http404
    album = albums.album_of(roster)
    form = PortraitForm(request, album, figure)
    back = roster.get_absolute_url() + link_to_figure(subject.number)

    def save(data: Data) -> None:
        pictures.change(
            Slot(Picture.Kind.PORTRAIT, figure, roster.owner_id), data["photo"], signed_in(request)
        )

    if submit(form, save):
        return pages.after_portrait(request, album, subject, subjects, back)
    context = pages.portrait_context(request, album, subject, subjects, back)
    return form_page(request, form, subject.title, "Save", kicker=roster.name, **context)


def sitter_context(roster: Roster, value: values.Roster, number: int | None) -> dict[str, Any]:
    """What `pictures/reshoot.html` needs, on the form for the figure with this number. A new one has no key yet."""
    if number is None:
        return {}
    return {"album": albums.album_of(roster), "figure_key": value.figures[number - 1].key}


def _subjects(roster: Roster) -> list[Subject]:
    rows = roster.figures.order_by("number").values_list("key", "nickname", "name", "number")
    return [Subject(key, nickname or name, number) for key, nickname, name, number in rows]


@require_safe
def picture(request: HttpRequest, key: str, name: str) -> HttpResponse:
    player = viewer(request)
    found = albums.visible_picture(key, serving.key_in(name), player.pk if player else NO_ONE)
    return serving.serve(found, name)
