from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from campaigns.access import Access, anyone, asked, moved_on, organiser, participant
from campaigns.formats import format_of
from campaigns.matches import services
from campaigns.matches.briefings import briefing_of
from campaigns.models import Match, Seat
from campaigns.pages import campaign_form, campaign_page, previewed, require, shared_view
from missions.companion import game_of
from missions.sheets import DirectForm, ScoreForm, SetupForm, described
from missions.views import briefing_context, briefing_download
from rules.play import Entry
from rules.results import feat_entries
from rules.roster import Fact
from rules.versus import suggested_sheet
from ui.forms import Data, posted, submit, time_field
from ui.refusals import refusal_as_message


def visible_match(access: Access, pk: int) -> Match:
    """A draft round's games are for organisers only."""
    matches = access.campaign.matches.select_related("round", "home__enlistment", "away__enlistment")
    match = get_object_or_404(matches, pk=pk)
    if not (match.round.published or access.organises):
        raise Http404
    return match


def contested_match(access: Access, pk: int) -> Match:
    """A bye has no briefing."""
    match = visible_match(access, pk)
    if match.away is None:
        raise Http404
    return match


def own_match(access: Access, pk: int) -> Match:
    match = visible_match(access, pk)
    require(access.acts_for(*match.seats))
    if match.away is None:
        raise Http404
    return match


def names(match: Match) -> list[str]:
    roles = (match.campaign.rules.play.role(match.prepared, side) for side in (0, 1))
    return [
        f"{seat} ({role.lower()})" if role else seat.name
        for seat, role in zip(match.seats, roles, strict=False)
    ]


def entries(match: Match, direct: bool) -> list[Entry]:
    campaign, play = match.campaign, match.campaign.rules.play
    if direct:
        return [Entry(key=key, label=label, kind="number") for key, label in play.tallies.items()]
    return [*play.scenario_of(match.prepared).entries, *feat_entries(format_of(campaign).feats(campaign))]


@shared_view(anyone)
def page(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = visible_match(access, pk)
    context: dict[str, Any] = {
        "match": match,
        "own": access.acts_for(*match.seats) and match.round.published,
        "answers": services.may_answer(match.side_of(access.seat), match),
    }
    if match.away:
        context |= briefing_context(briefing_of(match)) | format_of(access.campaign).match_page(access, match)
        if match.sheet and not match.result.walkover:
            context["rows"] = described(entries(match, "result" in match.sheet), match.sheet, names(match))
    return campaign_page(request, access, "matches/match.html", **context)


@shared_view(anyone)
def pdf(request: HttpRequest, access: Access, pk: int, paper: str) -> HttpResponse:
    match = contested_match(access, pk)
    return briefing_download(request, briefing_of(match), paper, match.get_absolute_url())


def score_form(request: HttpRequest, match: Match) -> ScoreForm:
    usual = "direct" if match.prepared.other or "result" in match.sheet else "played"
    if request.GET.get("how", usual) == "direct":
        form = DirectForm(
            posted(request),
            match.campaign.rules.play,
            names(match),
            match.sheet | {"other": match.prepared.other},
        )
        form.fields["other"] = forms.CharField(
            label="If it was another mission, its name", max_length=100, required=False
        )
        return form
    asks = entries(match, False)
    known: dict[str, Fact] = {
        key: len(seat.enlisted.value.figures)
        for entry in asks
        if entry.size
        for key, seat in zip(entry.keys, match.seats, strict=True)
        if seat.enlisted
    }
    return ScoreForm(
        posted(request),
        asks,
        names(match),
        known | suggested_sheet(game_of(match.mission, briefing_of(match))) | match.sheet,
    )


@shared_view(participant)
def report(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = own_match(access, pk)
    if match.settled:
        return moved_on(request, access)
    form = score_form(request, match)
    if submit(
        form, lambda data: services.report(asked(request, access), pk, form.sheet, data.get("other", ""))
    ):
        return redirect(match)
    context = {"kicker": str(match), "back": match.get_absolute_url(), "template": "matches/report.html"}
    return campaign_form(request, access, form, "What happened?", "Report the result", **context)


@shared_view(organiser)
def amend(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = own_match(access, pk)
    form = score_form(request, match)

    def change(data: Data) -> None:
        services.amend(asked(request, access), pk, form.sheet, data.get("other", ""))

    if (context := previewed(request, access, form, change)) is None:
        return redirect(match)
    context |= {"kicker": str(match), "back": match.get_absolute_url(), "fields": "matches/sheet.html"}
    return campaign_form(request, access, form, "Correct the result", "Preview the change", **context)


@shared_view(organiser)
def void(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = visible_match(access, pk)
    asking, form = asked(request, access), forms.Form({})
    if (context := previewed(request, access, form, lambda _: services.void(asking, pk))) is None:
        return redirect(match)
    context |= {
        "kicker": str(match),
        "back": match.get_absolute_url(),
        "lead": "A void game counts for nothing.",
    }
    return campaign_form(request, access, form, "Void this game?", "", **context)


@require_POST
@shared_view(participant)
def confirm(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        services.confirm(asked(request, access), pk)
    desk_route = format_of(access.campaign).desk_route
    if desk_route and "desk" in request.POST:
        return redirect(desk_route, access.campaign.key)
    return redirect(access.campaign)


class DisputeForm(forms.Form):
    reason = forms.CharField(label="What is wrong with it?", max_length=500)


@shared_view(participant)
def dispute(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match, form = own_match(access, pk), DisputeForm(posted(request))
    if submit(form, lambda data: services.dispute(asked(request, access), pk, data["reason"])):
        return redirect(match)
    lead = "Either of you can then report it again, or an organiser can settle it."
    return campaign_form(
        request, access, form, "Dispute the result", "Dispute it", lead=lead, back=match.get_absolute_url()
    )


@shared_view(participant)
def set_up(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match, play = own_match(access, pk), access.campaign.rules.play
    scenarios = play.for_two
    if match.prepared.slug not in play.scenarios:  # dropped from the game since, but still this table's
        scenarios = [*scenarios, play.scenario_of(match.prepared)]
    form = SetupForm(posted(request), play, scenarios, [seat.name for seat in match.seats], match.prepared)
    form.fields["other"] = forms.CharField(
        label="Another mission instead",
        max_length=100,
        required=False,
        initial=match.prepared.other,
        help_text="Name it, and you will enter its result directly.",
    )
    form.fields["starts"] = time_field("When", initial=match.starts)

    def change(data: Data) -> None:
        how = (data.get("mission", ""), data.get("first"), form.chosen, data["other"], data["starts"])
        services.set_up(asked(request, access), pk, *how)

    if submit(form, change):
        return redirect(match)
    return campaign_form(
        request, access, form, "Mission and time", "Save", kicker=str(match), back=match.get_absolute_url()
    )


def seat_field(label: str, seats: list[Seat], blank: str = "") -> forms.TypedChoiceField:
    choices = [
        ("", blank or "Choose"),
        *((seat.pk, seat.name) for seat in sorted(seats, key=lambda s: s.name.casefold())),
    ]
    return forms.TypedChoiceField(
        label=label, choices=choices, coerce=int, empty_value=None, required=not blank
    )


@shared_view(organiser)
def add(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    get_object_or_404(access.campaign.rounds, number=number)
    seats, form = list(access.campaign.seats.filter(plays=True, dropped=False)), forms.Form(posted(request))
    bye = "No one: a bye" if format_of(access.campaign).drops else ""
    form.fields |= {"home": seat_field("Player", seats), "away": seat_field("Opponent", seats, bye)}
    if submit(form, lambda data: services.add(asked(request, access), number, **data)):
        return redirect(access.campaign)
    return campaign_form(request, access, form, f"Add a game to round {number}", "Add it")
