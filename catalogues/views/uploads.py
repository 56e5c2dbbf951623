"""The site's catalogues: listing, uploading, following and removing them."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.formats import date_format
from django.utils.timezone import localtime

from catalogues import services
from catalogues.forms import UploadForm
from catalogues.models import READER, Catalogue
from players.auth import signed_in
from ui.forms import Data, posted, submit
from ui.keys import new_key
from ui.pages import form_page

PER_PAGE = 30


@login_required
def index(request: HttpRequest) -> HttpResponse:
    catalogues = Catalogue.objects.select_related("uploader").order_by("-uploaded", "-pk")
    page = Paginator(catalogues, PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "catalogues/index.html", {"page": page})


@login_required
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None, initial={"game": request.GET.get("game", "")})
    catalogue: Catalogue | None = None

    def keep(data: Data) -> None:
        nonlocal catalogue
        files = [(file.name, file) for file in data["uploads"]]
        catalogue = services.upload(signed_in(request), files, data["game"])

    submit(form, keep)
    if catalogue is not None:
        return redirect(catalogue)
    return form_page(
        request,
        form,
        title="Upload a catalogue",
        button="Upload",
        back=reverse("catalogues"),
        kicker="Catalogues",
        template="catalogues/upload.html",
    )


@login_required
def detail(request: HttpRequest, key: str) -> HttpResponse:
    catalogue = get_object_or_404(Catalogue.objects.select_related("uploader"), key=key)
    factions = list(catalogue.factions.filter(reader=READER).defer("contents").order_by("pk"))
    context = {
        "catalogue": catalogue,
        "back": reverse("catalogues"),
        "factions": factions,
        "units": sum(faction.units for faction in factions),
        "notes": catalogue.notes.splitlines(),
        "may_remove": services.may_remove(signed_in(request), catalogue),
        "nonce": new_key(),
    }
    return render(request, "catalogues/detail.html", context)


@login_required
def remove(request: HttpRequest, key: str) -> HttpResponse:
    catalogue = get_object_or_404(Catalogue, key=key)
    services.require_may_remove(signed_in(request), catalogue)
    if request.method == "POST":
        services.remove(signed_in(request), catalogue)
        messages.success(request, f"Removed {catalogue}.")
        return redirect("catalogues")
    return form_page(
        request,
        form=None,
        title=f"Remove {catalogue}?",
        button="Remove",
        back=catalogue.get_absolute_url(),
        kicker=f"Uploaded on {date_format(localtime(catalogue.uploaded), 'j M Y, H:i')}",
        lead="No one can build from it afterwards. Rosters keep their units and prices, and uploading the same "
        "files again brings back their options.",
        danger=True,
    )
