"""A player's workshop, and the page of one work: reading, printing, sharing, exporting and deleting it."""

from typing import NamedTuple

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from campaigns.access import Access, Request
from campaigns.formats import format_of
from campaigns.models import Campaign
from campaigns.registry import PACKAGES
from missions.generator import force_choices
from missions.views import briefing_download, seed_or_404
from missions.work_files import MOST_KB
from players.auth import signed_in, viewer
from rules.dice import short_seed
from rules.games import GAMES
from rules.values import RuleError
from ui.forms import CreateForm, Data, posted, submit
from ui.keys import key_for
from ui.pages import download, form_page
from ui.refusals import refusal_as_message
from ui.templatetags.previews import Preview
from workshop import copies, files, listing, services
from workshop.content import slug_for
from workshop.kinds import KINDS
from workshop.models import Copy, Work
from workshop.tables import in_missions


@login_required
def index(request: HttpRequest) -> HttpResponse:
    starts = [(kind, [game for game in GAMES.values() if kind.is_for(game)]) for kind in KINDS.values()]
    context = {"works": listing.own(signed_in(request)), "starts": starts, "tables": force_choices()}
    return render(request, "workshop/index.html", context)


def shared(request: HttpRequest) -> HttpResponse:
    page, works = listing.page_of_library(request.GET.get("page"))
    return render(request, "workshop/shared.html", {"page": page, "works": works})


def page(request: HttpRequest, key: str) -> HttpResponse:
    player = viewer(request)
    work = services.readable_or_404(key, player)
    kind = KINDS[work.kind]
    seed = seed_or_404(request)
    context = kind.context(GAMES[work.game], work.value, seed) | {
        "work": work,
        "kind": kind,
        "slug": slug_for(key),
        "mine": work.owner == player,
        "query": f"?seed={seed}",
        "another": short_seed(),
        "link_preview": Preview(work.name, work.summary) if work.in_library else None,
    }
    return render(request, "workshop/work.html", context)


def pdf(request: HttpRequest, key: str, paper: str) -> HttpResponse:
    work = services.readable_or_404(key, viewer(request))
    brief = KINDS[work.kind].briefing
    if brief is None:
        raise Http404
    seed = seed_or_404(request)
    briefing = brief(GAMES[work.game], work.value, seed)
    briefing = briefing.but(kicker=f"{briefing.kicker} · by {work.author}")
    return briefing_download(request, briefing, paper, reverse("work", args=[key], query={"seed": seed}))


def export(request: HttpRequest, key: str) -> HttpResponse:
    work = services.readable_or_404(key, viewer(request))
    return download(files.export(work), work.name, "json")


class ImportForm(CreateForm):
    file = forms.FileField(
        label="File", widget=forms.FileInput({"accept": ".json"}), help_text=f"Up to {MOST_KB} KB."
    )


@login_required
def upload(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    form = ImportForm(posted(request), request.FILES or None)
    key = ""
    twin: Work | None = None

    def read_file(data: Data) -> None:
        nonlocal key, twin
        key = key_for(player.pk, data["nonce"])
        try:
            kind, game, content, author = files.read(data["file"].read(MOST_KB * 1024 + 1), key)
        except RuleError as error:
            error.field = "file"
            raise
        twin = services.twin_of(player, key, kind, game, content)
        if twin is None:
            written_by = "" if author == str(player) else author
            services.create(player, key, kind, game.slug, content, written_by=written_by)

    if submit(form, read_file):
        if twin:
            messages.info(
                request, "You have this already, so nothing was imported. For a second, press Copy and edit."
            )
            return redirect(twin)
        messages.success(request, "Imported. Only you can see it, until you share it.")
        return redirect("work", key)
    lead = "Anyone who can see a mission or table can export it from its page, on this site or another."
    return form_page(
        request, form, "Import a file", "Import", reverse("workshop"), kicker="Workshop", lead=lead
    )


class Offer(NamedTuple):
    """A campaign that a work could be played in."""

    campaign: Campaign
    organises: bool
    copy: Copy | None


def _ended(accesses: list[Access]) -> set[int]:
    """The ids of those campaigns that have no more games to play."""
    ended = set()
    for name in {access.campaign.format for access in accesses}:
        own = [access for access in accesses if access.campaign.format == name]
        steps = format_of(own[0].campaign).steps(own)
        ended |= {access.campaign.pk for access, step in zip(own, steps, strict=True) if step.over}
    return ended


@login_required
def sharing(request: HttpRequest, key: str) -> HttpResponse:
    """For its author, and for an organiser who has found it in the library."""
    player = signed_in(request)
    work = services.readable_or_404(key, player)
    is_mine = work.owner == player
    seats = player.seats.filter(campaign__game=work.game, campaign__format__in=PACKAGES)
    seats = seats.select_related("campaign").order_by("-campaign__changed")
    suited = [seat for seat in seats if (is_mine or seat.organises) and copies.suits(work, seat.campaign)]
    ended = _ended([Access(seat.campaign, player, seat) for seat in suited])
    held = Copy.objects.filter(key=key, campaign__seats__player=player).defer("content")
    by_campaign = {copy.campaign_id: copy for copy in held}
    offers = {
        seat.campaign.key: Offer(seat.campaign, seat.organises, by_campaign.get(seat.campaign_id))
        for seat in suited
        if seat.campaign_id not in ended
    }
    if request.method != "POST":
        context = {"work": work, "kind": KINDS[work.kind], "mine": is_mine, "offers": offers.values()}
        return render(request, "workshop/sharing.html", context)

    with refusal_as_message(request):
        if offer := offers.get(request.POST.get("share", "")):
            copies.share(Request(offer.campaign, player), work)
        elif offer := offers.get(request.POST.get("withdraw", "")):
            copies.discard(Request(offer.campaign, player), key)
        elif is_mine and "library" in request.POST:
            services.set_in_library(work, request.POST["library"] == "yes")
    return redirect("work-sharing", key)


@login_required
def delete(request: HttpRequest, key: str) -> HttpResponse:
    work = get_object_or_404(Work, key=key, owner=signed_in(request))
    if request.method == "POST":
        services.delete(work)
        messages.success(request, f"Deleted {work}.")
        return redirect("workshop")
    held = list(copies.of_authors_campaigns(work).defer("content"))
    return form_page(
        request,
        None,
        f"Delete {work}?",
        "Delete",
        work.get_absolute_url(),
        template="workshop/delete.html",
        lead="This cannot be undone, so export it first if you may want it again.",
        danger=True,
        work=work,
        held=held,
        elsewhere=Copy.objects.filter(key=key).count() - len(held),
        missions=in_missions.naming(work),
    )


@login_required
def take_down(request: HttpRequest, key: str) -> HttpResponse:
    if not signed_in(request).is_staff:
        raise PermissionDenied("Only the site's staff can take something out of the library.")
    work = get_object_or_404(
        Work.objects.filter(in_library=True) | Work.objects.filter(taken_down=True), key=key
    )
    if request.method == "POST":
        services.take_down(work)
        messages.success(request, f"Took {work} out of the library.")
        return redirect("library")
    lead = (
        "Its author keeps it, but cannot share it with the site again unless staff allow that in the admin."
    )
    return form_page(
        request, None, f"Take {work} down?", "Take it down", reverse("library"), lead=lead, danger=True
    )
