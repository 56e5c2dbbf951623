"""Importing and exporting."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from players.auth import signed_in
from rosters import services, store
from rosters.files import native, reader, sheet
from rosters.uploads import UploadForm, table_download
from rosters.views.common import game_or_404, visible_roster
from rules.roster import Roster
from ui.forms import Data, posted, submit
from ui.pages import download, form_page


@login_required
def upload(request: HttpRequest, game: str) -> HttpResponse:
    rules, form = game_or_404(game), UploadForm(posted(request), request.FILES or None)
    made = []

    def read(data: Data) -> None:
        reading = reader.read(data["content"], rules, data["encoding"])
        made.append(
            services.create(
                signed_in(request), reading.roster, data["nonce"], preview=True, warnings=reading.warnings
            )
        )

    if submit(form, read):
        return redirect(made[0])
    back = reverse("roster-games")
    return form_page(
        request,
        form,
        "Import a list",
        "Preview",
        back,
        kicker=rules.name,
        game=rules,
        template="rosters/import.html",
    )


def template(request: HttpRequest, game: str, extension: str) -> HttpResponse:
    rules = game_or_404(game)
    return table_download(sheet.write(Roster(game=game, name=""), rules), f"{rules.name} template", extension)


def export(request: HttpRequest, key: str, extension: str) -> HttpResponse:
    roster, _ = visible_roster(request, key)
    value = store.load(roster)
    if extension == "json":
        return download(native.as_json(value), roster.name, extension)
    return table_download(sheet.write(value, roster.rules), roster.name, extension)
