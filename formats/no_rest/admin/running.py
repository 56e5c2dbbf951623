"""No Rest for the Weary in the admin: starting a campaign, and beginning and correcting its rounds."""

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from campaigns.access import Access, asked
from campaigns.admin.pages import (
    admin_page,
    done,
    previewed,
    saved,
    show_form,
)
from campaigns.admin.starting import start_page
from campaigns.formats import Context
from campaigns.models import Campaign
from formats.no_rest import overview, services
from formats.no_rest.facts import Options
from formats.no_rest.forms import AspectForm, OptionsForm
from formats.no_rest.war import War, war_of
from players.models import Player
from rules.recon_squad.no_rest import ASPECTS
from rules.words import counted
from ui.forms import Data, die_field, posted, submit
from ui.refusals import refusal_as_message


def panel(request: HttpRequest, access: Access) -> Context:
    """What the campaign's own page shows."""
    war = war_of(access.campaign)
    heading, detail = _next_step(war)
    return {
        "panel": "admin/no_rest/panel.html",
        "heading": heading,
        "detail": detail,
        "begin": _begin_form(None, war) if war.can_begin_round else None,
        "rounds": [(row, war.snapshot.games[row.round.pk]) for row in overview.rounds(war)],
        "squads": overview.squads(war, access),
        **overview.aspects_context(war),
    }


def _next_step(war: War) -> tuple[str, str]:
    """A heading and its detail. Unlike a player's, it waits for no roster, stratagem or specialist."""
    if war.over:
        return war.verdict
    if not war.has_both_sides:
        return "Get the players in", "Each side needs a player."
    if war.snapshot.unsettled:
        return "Under way", f"{counted(len(war.snapshot.unsettled), 'result')} to come."
    heading = f"Begin round {len(war.live) + 1} of {war.length}"
    if not war.live:
        return heading, "The first is always Combat."
    if war.chooser is None:
        return heading, "The sides are level, so a D3 decides the aspect."
    return heading, f"{war.names[war.chooser]} is behind, and so chooses the aspect."


def _begin_form(data: QueryDict | None, war: War) -> forms.Form:
    if war.live and war.chooser is not None:
        return AspectForm(data)
    form = forms.Form(data)
    if war.live:
        faces = [f"{face} · {name}" for face, name in enumerate(ASPECTS.values(), 1)]
        form.fields["die"] = die_field("Your own D3", faces)
    return form


def start(request: HttpRequest) -> HttpResponse:
    form = OptionsForm(posted(request))

    def found(founder: Player, campaign: Campaign, plays: bool) -> None:
        services.start(founder, campaign, form.cleaned_data["games"], form.alliances, plays=plays)

    return start_page(request, "Start No Rest for the Weary", form, found)


@admin_page("run", "no-rest")
def begin(request: HttpRequest, access: Access) -> HttpResponse:
    war = war_of(access.campaign)
    form = _begin_form(posted(request), war)
    if submit(form, lambda data: services.begin(asked(request, access), **data)):
        return done(request, access)
    heading, detail = _next_step(war)
    return show_form(request, access, form, heading, "Begin", lead=detail)


@admin_page("run", "no-rest")
def options(request: HttpRequest, access: Access) -> HttpResponse:
    form = OptionsForm(posted(request), Options.of(access.campaign))

    def save(data: Data) -> None:
        services.set_options(asked(request, access), data["games"], form.alliances)

    if saved(request, form, save):
        return done(request, access)
    return show_form(request, access, form, "Length and sides", "Save")


@admin_page("schedule", "no-rest")
def aspect(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round = get_object_or_404(access.campaign.rounds, number=number)
    form = AspectForm(posted(request), initial=round.facts)

    def change(data: Data) -> None:
        services.change_aspect(asked(request, access), number, data["aspect"])

    context = previewed(request, access, form, change)
    if context is None:
        return done(request, access)
    return show_form(request, access, form, f"The aspect of round {number}", "Preview the change", **context)


@require_POST
@admin_page("seat", "no-rest")
def withdraw(request: HttpRequest, access: Access, pk: int, award: int) -> HttpResponse:
    with refusal_as_message(request):
        services.withdraw(asked(request, access), pk, award)
    return done(request, access)
