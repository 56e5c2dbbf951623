"""What the forms for a roster's look and a figure's portrait share, on a roster and in a campaign."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django import forms
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme, urlencode
from django.utils.safestring import mark_safe

from pictures.albums import Album
from pictures.cropping import SQUARE, WIDE
from pictures.forms import PictureField
from rules.colours import COLOURS
from rules.emblems import emblem
from rules.keys import USABLE
from rules.roster import Figure
from ui.forms import posted

FIGURES_PER_PAGE = 60
PRIVACY = "No one can tell from the file where it was taken."


class Subject(NamedTuple):
    """A figure that can have a portrait."""

    key: str
    title: str
    number: int


def subjects_of(figures: Sequence[Figure]) -> list[Subject]:
    return [Subject(figure.key, figure.title, number) for number, figure in enumerate(figures, 1)]


class PortraitForm(forms.Form):
    def __init__(self, request: HttpRequest, album: Album, figure_key: str) -> None:
        super().__init__(posted(request), request.FILES or None)
        self.fields["photo"] = PictureField(
            SQUARE,
            album.portrait_address(figure_key),
            help_text=f"It shows on your roster, and in every campaign that the figure is in. {PRIVACY}",
        )


class LookForm(forms.Form):
    """A roster's own photo, and its colour."""

    def __init__(self, request: HttpRequest, album: Album) -> None:
        super().__init__(posted(request), request.FILES or None)
        self.fields["photo"] = PictureField(
            WIDE, album.small_photo_address, label="Photo of the whole force", help_text=PRIVACY
        )
        self.fields["colour"] = forms.ChoiceField(
            choices=[(name, name) for name in COLOURS], initial=album.colour.name, required=False
        )
        self.swatches = [
            (colour, mark_safe(emblem(album.emblem_key, colour, "portrait tiny")))
            for colour in COLOURS.values()
        ]

    @property
    def new_colour(self) -> str:
        """Empty if it was left as it is."""
        return str(self.cleaned_data["colour"]) if "colour" in self.changed_data else ""


def look_context(request: HttpRequest, album: Album, subjects: Sequence[Subject]) -> dict[str, Any]:
    page = Paginator(subjects, FIGURES_PER_PAGE).get_page(request.GET.get("page"))
    return {"template": "pictures/look.html", "album": album, "page": page}


def portrait_context(
    request: HttpRequest, album: Album, subject: Subject, subjects: Sequence[Subject], back: str
) -> dict[str, Any]:
    index = subjects.index(subject) if subject in subjects else 0
    return {
        "template": "pictures/portrait.html",
        "album": album,
        "subject": subject,
        "following": _following(subject, subjects),
        "page": Paginator(subjects, FIGURES_PER_PAGE).get_page(index // FIGURES_PER_PAGE + 1),
        "back": way_back(request, back),
    }


def after_portrait(
    request: HttpRequest, album: Album, subject: Subject, subjects: Sequence[Subject], back: str
) -> HttpResponse:
    following = _following(subject, subjects)
    if following and "onward" in request.POST:
        return _to_portrait(request, album, following.key)
    return after_saving(request, album, way_back(request, back))


def after_saving(request: HttpRequest, album: Album, usual: str) -> HttpResponse:
    """The gallery's buttons save the page's form too, so that choosing a figure loses nothing."""
    chosen = request.POST.get("then", "")
    return _to_portrait(request, album, chosen) if USABLE.fullmatch(chosen) else redirect(usual)


def _to_portrait(request: HttpRequest, album: Album, figure_key: str) -> HttpResponse:
    address = album.form_address(figure_key)
    if back := way_back(request, ""):
        address += f"?{urlencode({'next': back})}"
    return redirect(address)


def _following(subject: Subject, subjects: Sequence[Subject]) -> Subject | None:
    later = subjects[subjects.index(subject) + 1 :] if subject in subjects else ()
    return later[0] if later else None


def way_back(request: HttpRequest, usual: str) -> str:
    """A page that links to one of these forms may name itself as `?next=`."""
    asked = request.GET.get("next", "")
    is_ours = asked.startswith("/") and url_has_allowed_host_and_scheme(asked, allowed_hosts=None)
    return asked if is_ours else usual
