"""Downloading and uploading a campaign file."""

import logging
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, Request, campaign_view, organiser
from jobs import scratch
from outlets.files import document
from outlets.files.reading import changed_by_import, import_campaign
from players.auth import signed_in
from rules.values import RuleError
from ui.forms import CreateForm, Data, posted, submit
from ui.keys import key_for
from ui.pages import file_download, form_page

log = logging.getLogger(__name__)


@campaign_view(organiser)
def export(request: HttpRequest, access: Access) -> HttpResponseBase:
    campaign = access.campaign
    try:
        file = _exported(Request(campaign, access.player))
    except RuleError as error:
        messages.error(request, str(error))
        return redirect("campaign-settings", campaign.key)
    return file_download(file, campaign.name, "json")  # closing it removes it


def _exported(request: Request) -> IO[bytes]:
    try:
        with ExitStack() as on_failure:
            file = on_failure.enter_context(TemporaryFile(dir=scratch.folder()))
            document.write_export(request, file)
            file.seek(0)
            on_failure.pop_all()
    except OSError as error:
        log.exception("Could not export a campaign")
        raise RuleError(
            "The site could not write the file. Its disk may be full: tell the site's owner, or try again later."
        ) from error
    return file


class ImportForm(CreateForm):
    file = forms.FileField(label="Campaign file", widget=forms.FileInput({"accept": ".json"}))


@login_required
def upload(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    form = ImportForm(posted(request), request.FILES or None)
    key = changed = ""

    def read_file(data: Data) -> None:
        nonlocal key, changed
        key = key_for(player.pk, data["nonce"])
        changed = changed_by_import(import_campaign(player, data["file"], key, mark_copy=True))

    if submit(form, read_file):
        messages.success(
            request, "Imported, as a private campaign. Hand the other seats over from its People page."
        )
        if changed:
            messages.warning(request, changed)
        return redirect("campaign", key)
    lead = "An organiser exports the file from the campaign's settings, on this site or another."
    return form_page(request, form, "Import a campaign", "Import", reverse("home"), lead=lead)
