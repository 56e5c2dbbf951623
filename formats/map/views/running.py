"""Founding a map campaign, and the organiser's pages for running it."""

from collections.abc import Callable

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from campaigns.access import Access, Request, asked, campaign_view, moved_on, organiser, participant
from campaigns.forms import NewCampaignForm
from campaigns.pages import campaign_form, campaign_page, require
from campaigns.seats.services import set_dropped
from campaigns.undoing import tell_saved
from formats.map import consequences, founding, rounds
from formats.map.brief import brief_state_of
from formats.map.forms import MOVING_A_PLAYER, BeginForm, FoundingForm, RedrawForm, fresh_seed
from formats.map.state import MapState, state_of
from players.auth import signed_in
from rules.map_campaign.layout import openings
from rules.map_campaign.standings import is_closing, is_last_round
from rules.words import listed
from ui.forms import Data, posted, submit
from ui.pages import form_page
from ui.refusals import posted_number, refusal_as_message


@login_required
def new(request: HttpRequest) -> HttpResponse:
    form = NewCampaignForm(posted(request))
    more = FoundingForm(posted(request))
    if form.is_valid():
        founder = signed_in(request)
        campaign = form.campaign(founder)

        def start(data: Data) -> None:
            plays = form.cleaned_data["plays"]
            founding.start(founder, campaign, data["game"], more.settings(), data["players"], plays=plays)

        if submit(more, start):
            return redirect(campaign)
    lead = "Players challenge each other for territories. All but the game can be changed before it begins."
    context = {"more": more, "lead": lead, "template": "map/new.html"}
    return form_page(request, form, "A new map campaign", "Draw the map", reverse("home"), **context)


def done(request: HttpRequest, access: Access, back: str = "") -> HttpResponse:
    """Say what was saved, with an Undo button, on the front page unless another is given."""
    back = back or access.campaign.get_absolute_url()
    tell_saved(request, access, back)
    return redirect(back)


@campaign_view(organiser, "map")
def redraw(request: HttpRequest, access: Access) -> HttpResponse:
    state = brief_state_of(access.campaign)
    if state.round:
        return moved_on(request, access)
    form = RedrawForm(posted(request), initial={"players": len(state.starts)})

    def save(data: Data) -> None:
        seed = fresh_seed() if data["seed"] is None else data["seed"]
        founding.redraw(asked(request, access), data["players"], seed)

    if submit(form, save):
        return done(request, access)
    lead = f"This map is from seed {state.settings.seed}."
    if founding.is_edited(access.campaign):
        lead += " Your changes to its territories would go, though Undo brings them back."
    return campaign_form(request, access, form, "Draw another map", "Draw it", lead=lead)


@campaign_view(organiser, "map")
def begin(request: HttpRequest, access: Access) -> HttpResponse:
    state = brief_state_of(access.campaign)
    if state.round:
        return moved_on(request, access)
    players = state.snapshot.players
    if not rounds.has_two_sides(state):
        lead = "It takes two sides to begin. Invite or add players, or move one to another alliance."
        return campaign_page(request, access, "map/too_few.html", title="Not yet", lead=lead)
    is_edited = founding.is_edited(access.campaign)
    form = BeginForm(posted(request), len(players), len(state.starts), is_edited)
    if submit(form, lambda data: rounds.begin(asked(request, access), fit=data.get("fit", False))):
        return done(request, access)

    sides = [
        f"{name}: {listed(seat.name for seat in players if seat.side == side) or 'no one yet'}."
        for side, name in enumerate(state.settings.alliances)
    ]
    who = " ".join(sides) or f"{listed(seat.name for seat in players)} are in."
    lead = f"{who} Each is dealt a home, and round 1 begins. Latecomers get a foothold."
    if sides:
        lead += f" {MOVING_A_PLAYER}"
    if is_edited:
        lead += _uneven_homes(state)
    return campaign_form(request, access, form, "Begin the campaign", "Begin", lead=lead)


def _uneven_homes(state: MapState) -> str:
    homes = [territory.hex for territory in state.starts]
    counts = openings({territory.hex for territory in state.land}, homes)
    if len(set(counts)) < 2:
        return ""
    return (
        f" The homes are uneven: they have from {min(counts)} to {max(counts)} territories beside them."
        " To even them out, edit the map or draw another."
    )


@campaign_view(organiser, "map")
def desk(request: HttpRequest, access: Access) -> HttpResponse:
    state = brief_state_of(access.campaign)
    return campaign_page(
        request,
        access,
        "map/desk.html",
        title="Run the campaign",
        round=state.round,
        is_closing=is_closing(state.board),
        is_last_round=is_last_round(state.board),
        waiting=state.waiting,
    )


def _press(request: HttpRequest, access: Access, service: Callable[[Request], None]) -> HttpResponse:
    with refusal_as_message(request):
        service(asked(request, access))
        return done(request, access)
    return redirect("map-desk", access.campaign.key)


@require_POST
@campaign_view(organiser, "map")
def end_round(request: HttpRequest, access: Access) -> HttpResponse:
    number = posted_number(request, "round")
    return _press(request, access, lambda asking: rounds.end_round(asking, number))


@campaign_view(organiser, "map")
def end(request: HttpRequest, access: Access) -> HttpResponse:
    if request.method == "POST":
        return _press(request, access, rounds.end)
    state = brief_state_of(access.campaign)
    back = reverse("map-desk", args=[access.campaign.key])
    if state.round is None or is_closing(state.board):
        return redirect(back)
    lead = f"{consequences.of_ending(state)} You can reopen it."
    return campaign_form(request, access, None, "End the campaign?", "End the campaign", lead=lead, back=back)


@require_POST
@campaign_view(organiser, "map")
def reopen(request: HttpRequest, access: Access) -> HttpResponse:
    return _press(request, access, rounds.reopen)


@campaign_view(participant, "map")
def drop(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    back = reverse("seat", args=[access.campaign.key, pk])
    if request.method != "POST":
        return _ask_before_dropping(request, access, pk, back)
    with refusal_as_message(request):
        rejoins = "rejoin" in request.POST or "rejoin" in request.GET  # a next step's form has no fields
        set_dropped(asked(request, access), pk, dropped=not rejoins)
        return done(request, access, back)
    return redirect(back)


def _ask_before_dropping(request: HttpRequest, access: Access, pk: int, back: str) -> HttpResponse:
    state = state_of(access.campaign)  # not the brief one, which misses a game's start on the companion
    if pk not in state.board.players:
        raise Http404
    seat = state.seats[pk]
    require(access.acts_for(seat))
    if seat.dropped:
        return redirect(back)
    context = {
        "lead": f"Others can fight for the land, but not the home. {consequences.for_the_standings(state, seat)}",
        "at_stake": consequences.of_dropping_out(state, seat),
        "back": back,
        "template": "map/dropping_out.html",
    }
    return campaign_form(request, access, None, f"Drop {seat} out?", "Drop out", **context)
