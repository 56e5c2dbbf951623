"""The Undo and Redo buttons, and the messages that offer them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from campaigns import repeats, services
from campaigns.access import Access, asked, campaign_view, require_fresh
from campaigns.models import JournalEntry
from campaigns.pages import campaign_form
from campaigns.services import may_undo
from campaigns.taps import taps_in_words
from rules.words import cut_at_a_word
from ui.refusals import posted_version, refusal_as_message
from ui.undo import say_with_buttons, say_with_undo

LONGEST_TOLD = 90  # characters of what was undone, since the message stays over the page


@require_POST
@campaign_view(may_undo)
def undo(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    # So that no one is asked about the wrong action.
    require_fresh(campaign, posted_version(request), asker=access.name)
    steps = services.undo_and_redo(campaign)
    taps = taps_in_words(steps.last_save)
    if taps and "sure" not in request.POST:
        title = "Undo what was played since, too?"
        template = "campaigns/undo_taps.html"
        return campaign_form(
            request, access, None, title, "", template=template, to_undo=steps.to_undo, taps=taps
        )

    with refusal_as_message(request):
        undone = services.undo(asked(request, access))
        _offer_next(request, access, f"Undone: {undone}", after_redo=False)
    return HttpResponseRedirect(_back(request, access))


@require_POST
@campaign_view(may_undo)
def redo(request: HttpRequest, access: Access) -> HttpResponse:
    with refusal_as_message(request):
        redone = services.redo(asked(request, access))
        _offer_next(request, access, f"Redone: {redone}", after_redo=True)
    return HttpResponseRedirect(_back(request, access))


def _back(request: HttpRequest, access: Access) -> str:
    """The page that the button named, if it is one of the campaign's."""
    front_page = access.campaign.get_absolute_url()
    back = request.GET.get("back", "")
    return back if back.startswith(front_page) else front_page


def _offer_next(request: HttpRequest, access: Access, text: str, *, after_redo: bool) -> None:
    campaign = access.campaign
    campaign.refresh_from_db(fields=["version"])
    back = {"back": _back(request, access)}
    buttons = {}
    if services.undo_and_redo(campaign).last_undo:
        buttons["Redo more" if after_redo else "Redo"] = reverse("redo", args=[campaign.key], query=back)
    if after_redo:
        buttons["Undo"] = reverse("undo", args=[campaign.key], query=back)
    say_with_buttons(request, cut_at_a_word(text, LONGEST_TOLD), buttons, sends=("version", campaign.version))


def offer_undo(request: HttpRequest, access: Access, back: str, text: str = "") -> None:
    """Say what was just done, as the journal does or in a shorter `text`, with an Undo button that leads `back`."""
    steps = services.undo_and_redo(access.campaign)
    if not steps.last_save or not may_undo(access):
        return
    newest = steps.last_save[-1]
    if newest.submit != request.META.get(repeats.ASKED):  # this form changed nothing, or has been overtaken
        return
    address = reverse("undo", args=[access.campaign.key], query={"back": back})
    # The version is the action's own, so the button can never take back a later one.
    say_with_undo(request, text or steps.to_undo, address, sends=("version", newest.number))


def tell_saved(
    request: HttpRequest, access: Access, back: str, *, told: str = "", in_short: str = ""
) -> None:
    """Say all that this request's form did, if anything, and offer Undo to a viewer who may.

    Entries with `told` in their scope have a message already. `in_short` replaces the journal's words.
    """
    campaign = access.campaign
    saved = campaign.journal.filter(number__gt=campaign.version, submit=request.META[repeats.ASKED])
    entries = list(saved.defer("changes").order_by("number"))
    text = " ".join(entry.text for entry in entries if not (told and told in entry.scope))
    if not text:
        return
    text = in_short or text
    if may_undo(access) and any(entry.kind == JournalEntry.Kind.ACTION for entry in entries):
        address = reverse("undo", args=[campaign.key], query={"back": back})
        say_with_undo(request, text, address, sends=("version", entries[-1].number))
    else:
        messages.success(request, text)
