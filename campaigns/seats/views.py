from collections import Counter
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from campaigns.access import Access, anyone, asked, member, organiser
from campaigns.formats import format_of
from campaigns.models import Invite, Seat
from campaigns.pages import campaign_form, campaign_page, require, shared_view
from campaigns.seats import services
from players.adapter import SESSION_KEY
from players.auth import signed_in, viewer
from rosters import store
from rosters.files.text import tidy
from rosters.views.pages import sheet_context
from ui.forms import posted, submit
from ui.refusals import posted_number, refusal_as_message


def seat_url(seat: Seat) -> str:
    return reverse("seat", args=[seat.campaign.key, seat.pk])


def own_seat(access: Access, pk: int) -> Seat:
    seat = get_object_or_404(access.campaign.seats, pk=pk)
    require(access.acts_for(seat))
    return seat


class NamesForm(forms.Form):
    name = forms.CharField(
        label="Players without an account",
        widget=forms.Textarea({"rows": 3}),
        help_text="One name to a line. You act for them, and can hand a seat over later.",
    )


@shared_view(anyone)
def people(request: HttpRequest, access: Access) -> HttpResponse:
    campaign, form = access.campaign, NamesForm(posted(request))
    require(access.organises or not form.is_bound)
    if submit(
        form,
        lambda data: services.add_players(
            asked(request, access), filter(None, map(tidy, data["name"].splitlines()))
        ),
    ):
        return redirect("people", campaign.key)
    seats = campaign.seats.select_related("enlistment").defer("enlistment__roster").order_by("-plays", "pk")
    invites = campaign.invites.select_related("invitation", "seat").order_by("pk") if access.organises else []
    links = [(invite, request.build_absolute_uri(invite.get_absolute_url())) for invite in invites]
    return campaign_page(request, access, "seats/people.html", seats=seats, links=links, form=form)


@require_POST
@shared_view(organiser)
def invites(request: HttpRequest, access: Access) -> HttpResponse:
    if pk := posted_number(request, "revoke"):
        services.revoke(asked(request, access), pk)
    else:
        services.invite(
            asked(request, access),
            plays="spectators" not in request.POST,
            seat=posted_number(request, "seat"),
        )
    return redirect("people", access.campaign.key)


class JoinForm(forms.Form):
    name = forms.CharField(label="Your name here", max_length=100, help_text="Your own, or your army's.")


def join(request: HttpRequest, token: str) -> HttpResponse:
    invite = Invite.objects.select_related("campaign", "seat").filter(invitation__token=token).first()
    if invite is None:
        return render(request, "players/invitation_gone.html", status=404)
    player = viewer(request)
    form = JoinForm(posted(request), initial={"name": invite.seat or player})
    if player is None:
        request.session[SESSION_KEY] = token
    elif submit(form, lambda data: services.join(player, invite, data["name"])):
        return redirect(invite.campaign)
    return render(request, "seats/join.html", {"invite": invite, "form": form})


@shared_view(anyone)
def seat(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    campaign, kind = access.campaign, format_of(access.campaign)
    seat = get_object_or_404(campaign.seats.select_related("enlistment"), pk=pk)
    played = campaign.matches.filter(Q(home=seat) | Q(away=seat), round__published=True)
    matches = list(played.select_related("round", "home", "away").order_by("-round__number", "-table"))
    record: Counter[str] = Counter()
    rivals: dict[str, Counter[str]] = {}
    for match in matches:
        if match.counts:
            side = int(match.home_id != seat.pk)
            level = match.result.level(side).removeprefix("minor_")
            record[level] += 1
            if match.away:
                rivals.setdefault(match.seats[1 - side].name, Counter())[level] += 1
    context: dict[str, Any] = {
        "seat": seat,
        "own": access.acts_for(seat),
        "page": Paginator(matches, 50).get_page(request.GET.get("page")),
        "record": record,
        "rivals": sorted(rivals.items()),
    }
    if roster := kind.roster(seat):
        context |= sheet_context(roster, campaign.rules)
    return campaign_page(request, access, "seats/seat.html", **context, **kind.seat_page(access, seat))


class SeatForm(forms.Form):
    name = forms.CharField(max_length=100)

    def __init__(self, data: Any, access: Access, seat: Seat) -> None:
        super().__init__(
            data, initial={name: getattr(seat, name) for name in ("name", "plays", "organises", "side")}
        )
        if not access.organises:
            return
        self.fields["plays"] = forms.BooleanField(label="Plays", required=False)
        if seat.player_id:
            self.fields["organises"] = forms.BooleanField(label="Organises", required=False)
        if seat.side is not None and (sides := format_of(access.campaign).alliances(access.campaign)):
            self.fields["side"] = forms.TypedChoiceField(
                choices=list(enumerate(sides)), coerce=int, widget=forms.RadioSelect
            )


@shared_view(member)
def edit(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = own_seat(access, pk)
    form = SeatForm(posted(request), access, seat)
    if submit(form, lambda data: services.change(asked(request, access), pk, **data)):
        return redirect(seat_url(seat))
    return campaign_form(request, access, form, f"{seat}'s seat", "Save", back=seat_url(seat))


@shared_view(member)
def remove(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat, form = own_seat(access, pk), forms.Form(posted(request))
    if submit(form, lambda _: services.remove(asked(request, access), pk)):
        return redirect("home") if seat == access.seat else redirect("people", access.campaign.key)
    title = "Leave this campaign?" if seat == access.seat else f"Remove {seat}?"
    lead = "A seat that has games stays, with its results, and can be handed to someone else."
    return campaign_form(request, access, form, title, "Yes", lead=lead, danger=True, back=seat_url(seat))


class RosterChoiceForm(forms.Form):
    """One of the viewer's own rosters for this game."""

    def __init__(
        self, request: HttpRequest, access: Access, label: str = "Roster", required: bool = True
    ) -> None:
        super().__init__(posted(request))
        game = access.campaign.rules
        rows = list(
            signed_in(request)
            .rosters.filter(game=game.slug, archived=False, preview=False)
            .order_by("-changed")
        )
        values = store.load_many(rows)
        self.rosters = {row.key: values[row.pk] for row in rows}
        choices = [
            (
                key,
                f"{value.name} ({value.total} pts{', not legal' if required and game.check(value) else ''})",
            )
            for key, value in self.rosters.items()
        ]
        self.fields["roster"] = forms.ChoiceField(
            label=label,
            choices=choices if required else [("", "None"), *choices],
            required=required,
            widget=forms.RadioSelect,
        )


@shared_view(member)
def enlist(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat, form = own_seat(access, pk), RosterChoiceForm(request, access)
    if submit(form, lambda data: services.enlist(asked(request, access), pk, form.rosters[data["roster"]])):
        return redirect(access.campaign if seat == access.seat else seat_url(seat))
    lead = "The campaign keeps a copy, so later changes to your roster do not reach it."
    return campaign_form(
        request, access, form, f"Enlist for {seat}", "Enlist", lead=lead, template="seats/enlist.html"
    )


@require_POST
@shared_view(organiser)
def accept(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        services.accept(asked(request, access), pk)
    return redirect("seat", access.campaign.key, pk)
