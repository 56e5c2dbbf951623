"""Downloading and uploading a campaign file."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, Request, campaign_view, organiser
from outlets.files import document
from outlets.files.reading import MAX_BYTES, import_campaign
from players.auth import signed_in
from ui.forms import CreateForm, Data, posted, submit
from ui.keys import key_for
from ui.pages import download, form_page


@campaign_view(organiser)
def export(request: HttpRequest, access: Access) -> HttpResponse:
    content = document.export(Request(access.campaign, access.player))
    return download(content, access.campaign.name, "json")


class ImportForm(CreateForm):
    file = forms.FileField(label="Campaign file", widget=forms.FileInput({"accept": ".json"}))


@login_required
def upload(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    form = ImportForm(posted(request), request.FILES or None)
    key = key_for(player.pk, request.POST.get("nonce", ""))

    def read_file(data: Data) -> None:
        content = data["file"].read(MAX_BYTES + 1)  # one byte more shows that it is too big
        import_campaign(player, content, key)

    if submit(form, read_file):
        messages.success(
            request, "Imported, as a private campaign. Hand the other seats over from its People page."
        )
        return redirect("campaign", key)
    lead = "An organiser exports the file from the campaign's settings, on this site or another."
    return form_page(request, form, "Import a campaign", "Import", reverse("home"), lead=lead)
