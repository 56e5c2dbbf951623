"""A campaign's own missions and tables: what is in play, what is on offer, and what could be added."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from campaigns.access import Access, Request, campaign_view, member, organiser
from campaigns.pages import campaign_form, campaign_page
from missions.views import seed_or_404
from ui.refusals import refusal_as_message
from ui.rows import select
from workshop import copies, listing, services
from workshop.kinds import KINDS
from workshop.models import Copy
from workshop.pool import choose_built_in


@campaign_view(member)
def pool(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    if request.method == "POST":
        with refusal_as_message(request):
            _act(request, access)
        return redirect("campaign-workshop", campaign.key)

    assert access.player
    kinds = [kind for kind in KINDS.values() if kind.suits(campaign) and kind.is_for(campaign.rules)]
    held = select(Copy, "campaign_id = %s ORDER BY id", campaign.pk, without=("content",))
    keys = [copy.key for copy in held]
    later = copies.later_versions(campaign, held) if access.organises else {}
    rows = [(copy, KINDS[copy.kind], later.get(copy.key)) for copy in held]
    works = listing.for_campaign(
        access.player, campaign.game, [kind.slug for kind in kinds], access.organises
    )
    is_solo = any(kind.for_solo for kind in kinds)
    return campaign_page(
        request,
        access,
        "workshop/campaign.html",
        title="Own missions and tables" if is_solo else "Mission pool",
        rows=rows,
        works=[work for work in works if work.key not in keys],
        kinds=kinds,
        is_solo=is_solo,
        built_in=[] if is_solo else campaign.rules.play.for_two,
        most=copies.MOST_COPIES,
    )


def _act(request: HttpRequest, access: Access) -> None:
    """Each of these is harmless to repeat, and none depends on what else has happened in the campaign."""
    asking = Request(access.campaign, access.player)
    verb, _, key = request.POST.get("do", "").partition(" ")
    if verb == "built-in":
        choose_built_in(asking, request.POST.getlist("built_in"))
        messages.success(request, "Saved the pool. It applies to the games that are set up next.")
        return
    key = key or request.POST.get("work", "")
    if not key.isalnum():
        return
    if verb == "share":
        copies.share(asking, services.readable_or_404(key, access.player))
    elif verb in ("add", "remove"):
        copies.set_added(asking, key, verb == "add")
    elif verb == "use":
        copies.set_use(asking, key, request.POST.get(f"use-{key}", ""))
        messages.success(request, "Saved. It applies from the next mission that you draw.")
    elif verb == "update":
        copies.update(asking, key)


@campaign_view(member)
def page(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    copy = get_object_or_404(access.campaign.workshop_copies, pk=pk)
    kind = KINDS[copy.kind]
    context = kind.context(access.campaign.rules, copy.value, seed_or_404(request))
    return campaign_page(request, access, "workshop/copy.html", copy=copy, kind=kind, **context)


@campaign_view(organiser)
def discard(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    back = reverse("campaign-workshop", args=[access.campaign.key])
    copy = access.campaign.workshop_copies.filter(pk=pk).first()
    if copy is None:  # a second tap
        return redirect(back)
    if request.method == "POST":
        with refusal_as_message(request):
            copies.discard(Request(access.campaign, access.player), copy.key)
        return redirect(back)
    lead = "Games that were played with it keep it. The campaign gets it back only if it is shared again."
    return campaign_form(
        request, access, None, f"Discard {copy}?", "Discard", lead=lead, back=back, danger=True
    )
