"""The campaign as a whole: opening it, its front page, its options and its ending."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, anyone, asked
from campaigns.models import Campaign
from campaigns.pages import campaign_form, campaign_page
from campaigns.services import undoable
from formats.solo import services, store
from formats.solo.forms import AdjustForm, NotesForm, OptionsForm, StartForm
from formats.solo.steps import next_step
from formats.solo.views.common import solo_view, sortie_or_404
from players.auth import signed_in
from rosters import store as roster_store
from rules.ien import legality
from rules.ien.forces import forces
from rules.ien.lists import retinue_lists
from rules.ien.solo.state import ENDGAME_VP, Options, Solo, Stage
from rules.roster import Roster
from ui.forms import Data, posted, submit
from ui.keys import key_for
from ui.pages import form_page

PHASES = ("investigation", "breakthrough", "survival", "endgame")


@login_required
def new(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    rows = list(player.rosters.filter(game="ien", archived=False, preview=False).order_by("-changed"))
    values = roster_store.load_many(rows)
    ready = {
        book.slug: legality.ready_made(Roster(game="ien", name=book.name, faction=book.slug))
        for book in retinue_lists()
    }
    own = {row.key: values[row.pk] for row in rows}
    form = StartForm(posted(request), own, ready, request.GET.get("roster", ""))
    options = OptionsForm(posted(request), Options())
    campaign = Campaign()

    def start(data: Data) -> None:
        campaign.key, campaign.name = key_for(player.pk, data["nonce"]), data["name"]
        dice = [data["setting"], data["mystery"]]
        services.start(
            player, campaign, form.rosters[data["roster"]], options.options, dice, data["overrule"]
        )

    if options.is_valid() and submit(form, start):
        return redirect(campaign)
    context: dict[str, Any] = {
        "template": "solo/new.html",
        "options": options,
        "kicker": "In the Emperor's Name",
    }
    return form_page(request, form, "A new solo campaign", "Open the case", reverse("home"), **context)


def page(request: HttpRequest, access: Access) -> HttpResponse:
    solo = store.load(access.campaign)
    return campaign_page(
        request,
        access,
        "solo/campaign.html",
        step=next_step(access, solo),
        last=undoable(access.campaign) if access.organises else None,
        primary=forces()[solo.case.primary],
        alternates=[forces()[letter].name for letter in solo.case.alternates],
        **story(solo),
    )


def story(solo: Solo) -> dict[str, Any]:
    """What the VP track and the chronicle show."""
    chapters: list[dict[str, Any]] = [
        {"sortie": sortie, "lost": [], "joined": []} for sortie in (None, *solo.sorties)
    ]
    for member in solo.members:
        if member.lost_in is not None:
            chapters[member.lost_in]["lost"].append(member.figure.title)
        if member.joined:
            chapters[member.joined]["joined"].append(member.figure.title)
    return {"solo": solo, "track": range(1, ENDGAME_VP + 1), "phases": PHASES, "chapters": chapters[1:]}


@solo_view(Stage.VICTORY, Stage.DEFEAT, rule=anyone)
def ending(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    debriefs = [sortie.debrief for sortie in solo.sorties if sortie.debrief]
    return campaign_page(
        request,
        access,
        "solo/ending.html",
        won=solo.stage == Stage.VICTORY,
        last_words=debriefs[-1].text if solo.retinue else "No one is left to carry on the hunt.",
        successes=sum(debrief.won for debrief in debriefs),
        **story(solo),
    )


@solo_view(rule=anyone)
def ledger(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    return campaign_page(request, access, "solo/ledger.html", solo=solo)


@solo_view()
def options(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    form = OptionsForm(posted(request), solo.options)
    if submit(form, lambda _: services.set_options(asked(request, access), form.options)):
        return redirect(access.campaign)
    lead = "Forces that are already rolled stay as they are."
    return campaign_form(request, access, form, "Rules options", "Save", lead=lead)


@solo_view()
def adjust(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    form = AdjustForm(posted(request))
    if submit(form, lambda data: services.adjust(asked(request, access), **data)):
        return redirect("solo-ledger", access.campaign.key)
    lead = (
        f"You hold {solo.vp} VP and {solo.points} reinforcement points. Use a minus sign to take some away."
    )
    return campaign_form(request, access, form, "Overrule the books", "Record it", lead=lead)


@solo_view()
def notes(request: HttpRequest, access: Access, solo: Solo, number: int) -> HttpResponse:
    sortie = sortie_or_404(solo, number)
    form = NotesForm(posted(request), initial={"notes": sortie.notes})
    if submit(form, lambda data: services.write_notes(asked(request, access), number, data["notes"])):
        return redirect(f"{access.campaign.get_absolute_url()}#mission-{number}")
    return campaign_form(request, access, form, sortie.spec.name, "Save the notes")
