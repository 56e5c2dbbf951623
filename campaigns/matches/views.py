"""A game's pages: its briefing, its set-up, and answering and correcting its result."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from campaigns.access import (
    Access,
    anyone,
    asked,
    organiser,
    participant,
)
from campaigns.formats import Context, format_of
from campaigns.matches import casualties, claims, services
from campaigns.matches.after_views import report
from campaigns.matches.briefings import briefing_of
from campaigns.matches.finding import contested_match, heading, own_match, visible_match
from campaigns.matches.occasions import round_or_league
from campaigns.matches.score_forms import answers_of, entries, names, score_form
from campaigns.matches.seat_forms import AddGameForm, seat_field
from campaigns.mission_pool import play_of
from campaigns.models import Claim, Match
from campaigns.pages import campaign_form, campaign_page, previewed, shared_view
from campaigns.reports import views as reports
from campaigns.undoing import tell_saved
from missions.sheets import SetupForm
from missions.views import briefing_context, briefing_download
from ui.addresses import address, stem
from ui.forms import Data, posted, submit, time_field
from ui.refusals import refusal_as_message

__all__ = [
    "entries",
    "names",
    "own_match",
    "report",
    "seat_field",
    "visible_match",
]  # released names that have moved


@shared_view(anyone)
def page(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = visible_match(access, pk)
    context: Context = {
        "match": match,
        "own": access.acts_for(*match.seats) and match.round.published,
        "answers": services.may_answer(match.side_of(access.seat), match),
    }
    if match.away:
        context |= briefing_context(briefing_of(match))
        context["record_stems"] = {
            str(side): stem("seat-record", access.campaign.key, seat.pk)
            for side, seat in enumerate(match.seats)
        }
        context |= format_of(access.campaign).match_page(access, match)
    if match.away and match.status != Match.Status.OPEN:
        # What neither side did is worth a row only to whoever must check the report.
        context["rows"] = [
            row for row in answers_of(match) if context["answers"] or row.answers != ["No", "No"]
        ]
        context["losses"] = casualties.losses(match)
        context["reports"] = reports.of_game(access, pk)
        if context["own"]:
            context["claims"] = _own_claims(access, match)
    return campaign_page(request, access, "matches/match.html", **context)


def _own_claims(access: Access, match: Match) -> list[Claim]:
    seats = [seat.pk for seat in match.seats if access.speaks_for(seat)]
    if not seats or not format_of(access.campaign).rewards:
        return []
    return [claim for claim in claims.of_game(match) if claim.seat_id in seats]


@shared_view(anyone)
def pdf(request: HttpRequest, access: Access, pk: int, paper: str) -> HttpResponse:
    match = contested_match(access, pk)
    return briefing_download(request, briefing_of(match), paper, match.get_absolute_url())


@shared_view(organiser)
def amend(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = own_match(access, pk)
    form = score_form(request, match)

    def save(data: Data) -> None:
        services.amend(asked(request, access), pk, form.sheet, data.get("other", ""), overrule=form.overruled)

    context = previewed(request, access, form, save)
    if context is None:
        tell_saved(request, access, match.get_absolute_url())
        return redirect(match)
    context |= heading(match)
    context |= {"fields": "matches/amend.html", "match": match}
    return campaign_form(request, access, form, "Correct the result", "Preview the change", **context)


@shared_view(organiser)
def void(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = visible_match(access, pk)
    form = forms.Form({})  # bound even for a GET, so that the page opens on its preview
    context = previewed(request, access, form, lambda data: services.void(asked(request, access), pk))
    if context is None:
        tell_saved(request, access, match.get_absolute_url())
        return redirect(match)
    context |= heading(match)
    context["lead"] = "A void game counts for nothing."
    return campaign_form(request, access, form, "Void this game?", "", **context)


@require_POST
@shared_view(participant)
def confirm(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        services.confirm(asked(request, access), pk)
    desk_route = format_of(access.campaign).desk_route
    if desk_route and "desk" in request.POST:
        desk = address(desk_route, access.campaign.key)
        tell_saved(request, access, desk)
        return redirect(desk)
    tell_saved(request, access, address("match", access.campaign.key, pk))
    return redirect(access.campaign)


class DisputeForm(forms.Form):
    reason = forms.CharField(label="What is wrong with it?", max_length=500)


@shared_view(participant)
def dispute(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = own_match(access, pk)
    form = DisputeForm(posted(request))
    if submit(form, lambda data: services.dispute(asked(request, access), pk, data["reason"])):
        return redirect(match)
    lead = "Either of you can then correct it, or an organiser can settle it."
    return campaign_form(
        request, access, form, "Dispute the result", "Dispute it", lead=lead, back=match.get_absolute_url()
    )


def _set_up_form(request: HttpRequest, match: Match) -> SetupForm:
    play = play_of(match.campaign)
    setup = match.prepared
    scenarios = play.for_two
    if setup.slug not in play.scenarios:  # dropped from the game since, but still this table's
        scenarios = [*scenarios, play.scenario_of(setup)]
    form = SetupForm(posted(request), play, scenarios, [seat.name for seat in match.seats], setup)
    if format_of(match.campaign).home_attacks and not play.scenario_of(setup).roles:
        form.initial["first"] = None  # so that a change of mission makes the home side its Attacker
    form.fields["other"] = forms.CharField(
        label="Another mission instead",
        max_length=100,
        required=False,
        initial=setup.other,
        help_text="Name it, and you will enter its result directly.",
    )
    form.fields["starts"] = time_field("When", initial=match.starts)
    if format_of(match.campaign).ask_for_time:
        form.fields[
            "starts"
        ].help_text = "In your time zone. A player's new time waits for the opponent's yes."
    return form


@shared_view(participant)
def set_up(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = own_match(access, pk)
    form = _set_up_form(request, match)

    def save(data: Data) -> None:
        services.set_up(
            asked(request, access),
            pk,
            mission=data.get("mission", ""),
            first=data.get("first"),
            chosen=form.chosen,
            other=data["other"],
            starts=data["starts"],
        )

    if submit(form, save):
        return redirect(match)
    return campaign_form(request, access, form, "Mission and time", "Save", **heading(match))


@shared_view(organiser)
def add(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round = get_object_or_404(access.campaign.rounds, number=number)
    form = AddGameForm(posted(request), access.campaign)

    def save(data: Data) -> None:
        match = services.add(
            asked(request, access), number, data["home"], data["away"], overrule=form.overruled
        )
        if match.note:
            messages.success(request, f"Added {match}. {match.note}")

    if submit(form, save):
        return redirect(access.campaign)
    has_byes = format_of(access.campaign).drops
    lead = "A game for the player who has the bye replaces that bye." if has_byes else ""
    title = f"Add a game to {round_or_league(round)}"
    return campaign_form(request, access, form, title, "Add it", lead=lead, creates=True)
