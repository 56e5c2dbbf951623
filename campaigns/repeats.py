"""Recognising a form that is sent a second time, as by a double click, after the first has worked.

The journal entry keeps a digest of its form, so it is there from the moment that the action commits.
"""

import json

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.crypto import salted_hmac

from campaigns.models import Campaign, JournalEntry
from campaigns.models.journal import as_message
from players.auth import viewer
from players.models import Player
from ui.pages import go_to
from ui.refusals import posted_version

ASKED = "outrider.submit"  # in `request.META`, once the form has been handed to a service


def digest_of(request: HttpRequest, player: Player | None) -> str:
    """Who sent what to where. It is keyed, since a form may hold a secret that has few possible values."""
    fields = sorted(field for field in request.POST.lists() if field[0] != "csrfmiddlewaretoken")
    files = [(file.name, file.size) for _, uploads in request.FILES.lists() for file in uploads]
    sent = json.dumps([player and player.pk, request.get_full_path(), fields, files])
    return salted_hmac(__name__, sent, algorithm="sha256").hexdigest()


def note_asked(request: HttpRequest, player: Player | None) -> str:
    """Returns the digest, for the journal."""
    request.META[ASKED] = digest = digest_of(request, player)
    return digest


def note_outcome(request: HttpRequest, campaign: Campaign, response: HttpResponseBase) -> None:
    """Remember the page that the form led to, so that its repeat can lead there too."""
    address = response.get("Location") or response.get("HX-Redirect")
    if address and ASKED in request.META:
        since = campaign.journal.filter(number__gt=posted_version(request))
        since.filter(submit=request.META[ASKED]).update(led_to=address)


def first_time(request: HttpRequest, campaign: Campaign) -> JournalEntry | None:
    """What this very form did when it was sent before, if it was."""
    since = campaign.journal.filter(number__gt=posted_version(request), undone=False)
    return since.filter(submit=digest_of(request, viewer(request))).defer("changes").order_by("number").last()


def outcome(request: HttpRequest, campaign: Campaign, entry: JournalEntry) -> HttpResponse:
    if not messages.get_messages(request):  # or else the first answer's own are still to be shown
        messages.success(request, as_message(entry.text, again=True))
    return go_to(request, entry.led_to or campaign.get_absolute_url())
