"""A campaign's players in the admin: adding them, their sides and rosters, and dropping them."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from campaigns.access import Access, asked
from campaigns.admin.pages import (
    admin_page,
    done,
    page_url,
    require,
    saved,
    sections_of,
    show,
    show_form,
)
from campaigns.formats import format_of
from campaigns.seats import services as seats
from campaigns.seats.views import NamesForm, RosterChoiceForm, SeatForm
from ui.forms import Data, posted
from ui.refusals import refusal_as_message


def _back_to_players(request: HttpRequest, access: Access) -> HttpResponse:
    return done(request, access, page_url(access.campaign, "players"))


@admin_page("look")
def players(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    form = NamesForm(posted(request))
    if form.is_bound:
        require(request, "run")
    if saved(request, form, lambda data: seats.add_players(asked(request, access), data["name"])):
        return done(request, access)

    format = format_of(campaign)
    sides = format.alliances(campaign)
    playing = campaign.seats.filter(plays=True).select_related("enlistment").defer("enlistment__roster")
    rows = [(seat, sides[seat.side or 0] if sides else "") for seat in playing.order_by("side", "name")]
    return show(
        request,
        access,
        "running/players",
        "Players",
        form=form,
        sections=sections_of(form),
        rows=rows,
        has_sides=bool(sides),
        drops=format.drops,
    )


@admin_page("seat")
def edit(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = get_object_or_404(access.campaign.seats, pk=pk)
    form = SeatForm(posted(request), access, seat)
    if saved(request, form, lambda data: seats.change(asked(request, access), pk, **data)):
        return _back_to_players(request, access)
    return show_form(request, access, form, f"{seat}'s seat", "Save")


@admin_page("seat")
def enlist(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = get_object_or_404(access.campaign.seats, pk=pk, plays=True)
    form = RosterChoiceForm(request, access, seat=seat)

    def save(data: Data) -> None:
        key = data["roster"]
        seats.enlist(asked(request, access), pk, form.rosters[key], picked=key in form.players_keys)

    if saved(request, form, save):
        return _back_to_players(request, access)
    lead = "Rosters are built or imported on the site. The campaign keeps a copy of the one that you choose."
    return show_form(request, access, form, f"Enlist for {seat}", "Enlist", lead=lead)


@require_POST
@admin_page("seat")
def accept(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seats.accept(asked(request, access), pk)
    return _back_to_players(request, access)


@require_POST
@admin_page("seat")
def drop(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        seats.set_dropped(asked(request, access), pk, dropped="rejoin" not in request.POST)
    return _back_to_players(request, access)
