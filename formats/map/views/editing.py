"""The organiser's forms for the settings, the kinds of territory and the territories themselves."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import Access, asked, campaign_view, organiser
from campaigns.mission_pool import play_of
from campaigns.pages import campaign_form
from formats.map import editing
from formats.map.facts import settings_of
from formats.map.forms import KindForm, SettingsForm, TerritoryForm
from formats.map.state import state_of
from formats.map.views.running import done
from rules.map_campaign.hexes import Hex
from rules.values import RuleError
from ui.addresses import address
from ui.forms import Data, posted, submit
from ui.refusals import refusal_as_message


@campaign_view(organiser, "map")
def settings(request: HttpRequest, access: Access) -> HttpResponse:
    form = SettingsForm(posted(request), state_of(access.campaign))
    if submit(form, lambda data: editing.set_settings(asked(request, access), **data)):
        return done(request, access)
    lead = "A new number of days applies from the next round or challenge."
    return campaign_form(request, access, form, "Length and pace", "Save", lead=lead)


@campaign_view(organiser, "map")
def kinds(request: HttpRequest, access: Access) -> HttpResponse:
    play = play_of(access.campaign)
    parts = [KindForm(posted(request), play, kind) for kind in settings_of(access.campaign).kinds]
    form = forms.Form(posted(request))  # for a refusal that is about no one kind

    def save(data: Data) -> None:
        editing.set_kinds(asked(request, access), [part.kind for part in parts])

    if all(part.is_valid() for part in parts) and submit(form, save):
        return done(request, access)
    lead = (
        "Each sets a game's mission and terrain, and gives its holder a benefit. Waiting games keep theirs."
    )
    context = {"lead": lead, "parts": parts, "template": "map/kinds.html"}
    return campaign_form(request, access, form, "Kinds of territory", "Save", **context)


def _editor(access: Access) -> str:
    return address("map-edit", access.campaign.key)


@campaign_view(organiser, "map")
def edit_territory(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    state = state_of(access.campaign)
    if request.method != "POST" and pk in state.territories and state.territories[pk].removed:
        return redirect(_editor(access))  # as after Back, once it has been removed
    territory = editing.on_the_map(state, pk)
    if "remove" in request.POST:
        with refusal_as_message(request):
            editing.remove_territory(asked(request, access), pk)
            return done(request, access, _editor(access))
        return redirect(request.path)

    form = TerritoryForm(posted(request), state.settings.kinds, territory.name, territory.kind)
    form.ask_for_holder(state, territory)
    if submit(form, lambda data: editing.change_territory(asked(request, access), pk, **data)):
        return done(request, access, _editor(access))
    stays = editing.why_it_stays(state, territory)
    context = {
        "lead": stays,
        "removable": not stays,
        "back": _editor(access),
        "template": "map/territory_form.html",
    }
    return campaign_form(request, access, form, f"Edit {territory}", "Save", **context)


@campaign_view(organiser, "map")
def add_territory(request: HttpRequest, access: Access) -> HttpResponse:
    state = state_of(access.campaign)
    try:
        hex = _hex_asked_for(request)
        if request.method != "POST" and any(territory.hex == hex for territory in state.land):
            return redirect(_editor(access))  # as after Back, once it has been added
        plot = editing.suggestion(state, hex)
    except RuleError as error:
        messages.error(request, str(error))
        return redirect(_editor(access))
    form = TerritoryForm(posted(request), state.settings.kinds, plot.name, plot.kind)
    if submit(form, lambda data: editing.add_territory(asked(request, access), hex, **data)):
        return done(request, access, _editor(access))
    context = {"lead": "It starts unclaimed.", "back": _editor(access)}
    return campaign_form(request, access, form, "A new territory", "Add it", **context)


def _hex_asked_for(request: HttpRequest) -> Hex:
    try:
        return Hex(int(request.GET["q"]), int(request.GET["r"]))
    except (KeyError, ValueError) as error:
        raise RuleError("Choose an empty place beside the coast for the new territory.") from error
