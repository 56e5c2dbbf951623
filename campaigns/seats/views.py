"""The pages for a campaign's people: inviting, joining, each seat's record, and enlisting."""

from functools import partial
from typing import NamedTuple

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from campaigns.access import Access, anyone, asked, member, organiser
from campaigns.formats import Context, format_of
from campaigns.matches.reading import games_where
from campaigns.models import MAX_SEAT_NAME, Invite, Seat, Visibility
from campaigns.pages import campaign_form, campaign_page, require, shared_view
from campaigns.seats import albums, looks, records, services, vacancies
from players.adapter import SESSION_KEY
from players.auth import signed_in, viewer
from players.pages import pages_of
from rosters import store
from rosters.files.text import tidy
from rosters.views.pages import sheet_context
from rules.words import listed
from ui.forms import Data, posted, submit
from ui.refusals import posted_number, refusal_as_message
from ui.rows import select_or_404, select_page

GAMES_PER_PAGE = 50
SEATS_PER_PAGE = 40


class Link(NamedTuple):
    invite: Invite
    address: str  # in full, to copy or scan


def seat_url(seat: Seat) -> str:
    return reverse("seat", args=[seat.campaign.key, seat.pk])


def own_seat(access: Access, pk: int) -> Seat:
    seat = get_object_or_404(access.campaign.seats, pk=pk)
    require(access.acts_for(seat))
    return seat


def links_of(request: HttpRequest, access: Access) -> list[Link]:
    """Only organisers see them."""
    if not access.organises:
        return []
    invites = access.campaign.invites.select_related("invitation", "seat").order_by("pk")
    return [Link(invite, request.build_absolute_uri(invite.get_absolute_url())) for invite in invites]


class NamesForm(forms.Form):
    name = forms.CharField(
        label="Players without an account",
        widget=forms.Textarea({"rows": 3}),
        help_text="One name to a line. You act for them, and can hand a seat over later.",
    )

    def clean_name(self) -> list[str]:
        lines = [tidy(line) for line in self.cleaned_data["name"].splitlines()]
        return [line for line in lines if line]


@shared_view(anyone)
def people(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    form = NamesForm(posted(request))
    if form.is_bound:
        require(access.organises)

    def save(data: Data) -> None:
        services.add_players(asked(request, access), data["name"])

    if submit(form, save):
        return _show_newcomers(request, access, form.cleaned_data["name"])

    page = select_page(
        Seat,
        "campaign_id = %s",
        campaign.pk,
        order="plays DESC, campaigns_seat.id",
        size=SEATS_PER_PAGE,
        number=request.GET.get("page"),
        related=("enlistment",),
        without=("enlistment__roster",),
    )
    links = links_of(request, access)
    return campaign_page(
        request,
        access,
        "seats/people.html",
        page=page,
        links=links,
        form=form,
        has_alliances=access.organises and bool(format_of(campaign).alliances(campaign)),
        albums=albums.albums_of(campaign, [seat.pk for seat in page], figures=()),
        records=records.records_of([seat.pk for seat in page if seat.plays]),
    )


def _player_page(access: Access, seat: Seat) -> str:
    """Having a campaign's link is not enough to be sure of seeing it."""
    is_open = access.seat is not None or access.campaign.visibility == Visibility.PUBLIC
    return pages_of([seat.player_id]).get(seat.player_id, "") if is_open else ""


def _show_newcomers(request: HttpRequest, access: Access, names: list[str]) -> HttpResponse:
    """Says who was added, on the page of People that has the first of them."""
    campaign = access.campaign
    if not names:
        return redirect("people", campaign.key)
    told = names[: services.MAX_NAMES_LISTED]
    if len(names) > len(told):
        told.append(f"{len(names) - len(told)} more")
    messages.success(request, f"Added {listed(told)}.")

    # Players are listed before everyone else, and the newest of them last.
    ahead = campaign.seats.filter(plays=True).count() - len(names)
    number = ahead // SEATS_PER_PAGE + 1
    query = {"page": number} if number > 1 else None
    return redirect(reverse("people", args=[campaign.key], query=query))


@require_POST
@shared_view(organiser)
def invites(request: HttpRequest, access: Access) -> HttpResponse:
    """Makes or revokes a link, according to the button that was pressed."""
    to_revoke = posted_number(request, "revoke")
    if to_revoke:
        services.revoke(asked(request, access), to_revoke)
    else:
        plays = "spectators" not in request.POST
        services.invite(asked(request, access), plays=plays, seat=posted_number(request, "seat"))
    return redirect("people", access.campaign.key)


class JoinForm(forms.Form):
    name = forms.CharField(
        label="Your name here", max_length=MAX_SEAT_NAME, help_text="Your own, or your army's."
    )


def join(request: HttpRequest, token: str) -> HttpResponse:
    invite = (
        Invite.objects.select_related("campaign", "seat", "invitation")
        .filter(invitation__token=token)
        .first()
    )
    if invite is None:
        return render(request, "players/invitation_gone.html", status=404)
    player = viewer(request)
    form = JoinForm(posted(request), initial={"name": invite.seat or player})
    if player is None:
        request.session[SESSION_KEY] = token  # lets them sign up, even where that needs an invitation
    elif submit(form, lambda data: services.join(player, invite, data["name"])):
        return redirect(invite.campaign)
    context = {"invite": invite, "inviter": services.inviter(invite), "form": form}
    return render(request, "seats/join.html", context)


@shared_view(anyone)
def seat(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    campaign = access.campaign
    format = format_of(campaign)
    seat = select_or_404(
        Seat, "campaign_id = %s AND campaigns_seat.id = %s", campaign.pk, pk, related=("enlistment",)
    )
    seat.campaign = campaign
    played = 'round.published AND (home_id = %s OR away_id = %s) ORDER BY round.number DESC, "table" DESC'
    matches = games_where([campaign], played, pk, pk)
    record, rivals = records.record_and_rivals(seat, matches)
    context: Context = {
        "seat": seat,
        "player_page": _player_page(access, seat),
        "own": access.acts_for(seat),
        "page": Paginator(matches, GAMES_PER_PAGE).get_page(request.GET.get("page")),
        "record": record,
        "rivals": rivals,
    }
    roster = format.roster(seat)
    if roster:
        album = albums.album_of(campaign, seat)
        album.editable = looks.may_change(access, seat)
        context |= sheet_context(roster, campaign.rules, album)
    context |= format.seat_page(access, seat)
    return campaign_page(request, access, "seats/seat.html", **context)


class SeatForm(forms.Form):
    """A seat's name and, for an organiser, its roles."""

    name = forms.CharField(max_length=MAX_SEAT_NAME)

    def __init__(self, data: QueryDict | None, access: Access, seat: Seat) -> None:
        initial = {"name": seat.name, "plays": seat.plays, "organises": seat.organises, "side": seat.side}
        super().__init__(data, initial=initial)
        if not access.organises:
            return
        self.fields["plays"] = forms.BooleanField(label="Plays", required=False)
        if seat.player_id:
            self.fields["organises"] = forms.BooleanField(label="Organises", required=False)
        if seat.side is None:
            return
        sides = format_of(access.campaign).alliances(access.campaign)
        if sides:
            self.fields["side"] = forms.TypedChoiceField(
                choices=list(enumerate(sides)), coerce=int, widget=forms.RadioSelect
            )


@shared_view(member)
def edit(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = own_seat(access, pk)
    form = SeatForm(posted(request), access, seat)
    if submit(form, lambda data: services.change(asked(request, access), pk, **data)):
        return redirect(seat_url(seat))
    lead = ""
    if access.organises and seat.player:  # the journal names only the seat
        lead = f"It is held by the account of {seat.player}. Only organisers are told so here."
    return campaign_form(request, access, form, f"{seat}'s seat", "Save", back=seat_url(seat), lead=lead)


@shared_view(member)
def remove(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = own_seat(access, pk)
    is_leaving = seat == access.seat
    form = forms.Form(posted(request))
    if submit(form, lambda data: services.remove(asked(request, access), pk)):
        return redirect("home") if is_leaving else redirect("people", access.campaign.key)
    title = "Leave this campaign?" if is_leaving else f"Remove {seat}?"
    lead = "A seat that has games stays, with its results, and can be handed to someone else."
    return campaign_form(request, access, form, title, "Yes", lead=lead, danger=True, back=seat_url(seat))


class RosterChoiceForm(forms.Form):
    """One of the viewer's own rosters for this game or, for an organiser, one of those of `seat`'s player."""

    def __init__(
        self,
        request: HttpRequest,
        access: Access,
        label: str = "Roster",
        required: bool = True,
        seat: Seat | None = None,
    ) -> None:
        super().__init__(posted(request))
        game = access.campaign.rules
        theirs = list(services.rosters_of(seat)) if seat and access.organises and seat != access.seat else []
        own = signed_in(request).rosters.filter(game=game.slug, archived=False, preview=False)
        rows = [*theirs, *own.order_by("-changed")]
        self.rosters = store.ByKey(rows)
        self.players_keys = {row.key for row in theirs}

        check = partial(format_of(access.campaign).check, seat) if seat else game.check
        choices = [] if required else [("", "None")]
        for row, roster in store.load_each(rows):
            warning = ", not legal" if required and check(roster) else ""
            text = f"{roster.name} ({roster.total} pts{warning})"
            if theirs:
                text = f"{seat}'s: {text}" if row.key in self.players_keys else f"Yours: {text}"
            choices.append((row.key, text))
        self.fields["roster"] = forms.ChoiceField(
            label=label, choices=choices, required=required, widget=forms.RadioSelect
        )


@shared_view(member)
def enlist(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = own_seat(access, pk)
    form = RosterChoiceForm(request, access, seat=seat)

    def save(data: Data) -> None:
        key = data["roster"]
        services.enlist(asked(request, access), pk, form.rosters[key], picked=key in form.players_keys)

    if submit(form, save):
        vacancies.end_errand(request.session)
        return _show_enlisted(request, access, pk)
    vacancies.note_errand(request.session, seat)
    lead = "The campaign keeps a copy, so later changes to the roster do not reach it."
    if form.players_keys:
        lead += f" If you pick one of {seat}'s, the journal will say so."
    return campaign_form(
        request, access, form, f"Enlist for {seat}", "Enlist", lead=lead, template="seats/enlist.html"
    )


def _show_enlisted(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = access.campaign.seats.select_related("enlistment").defer("enlistment__roster").get(pk=pk)
    if seat.enlistment.accepted:
        messages.success(request, f"Enlisted {seat.enlistment}.")
    else:
        until = "you accept it, below" if access.organises else "an organiser accepts it"
        fault = seat.enlistment.fault
        messages.warning(request, f"Enlisted {seat.enlistment}. It is flagged as {fault} until {until}.")
        if access.organises:
            return redirect(seat_url(seat))
    return redirect(access.campaign if seat == access.seat else seat_url(seat))


@require_POST
@shared_view(organiser)
def accept(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        services.accept(asked(request, access), pk)
    return redirect("seat", access.campaign.key, pk)
