"""The pages of the screen after a game: with its score sheet, or once it has a result."""

from collections.abc import Callable
from functools import partial

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import (
    Access,
    Request,
    moved_on,
    outcome_if_repeated,
    participant,
)
from campaigns.matches import claims, services
from campaigns.matches.after_screen import Screen
from campaigns.matches.finding import heading, own_match
from campaigns.matches.score_forms import answers_of, score_form
from campaigns.models import Match
from campaigns.pages import campaign_form, shared_view
from campaigns.undoing import tell_saved
from missions.sheets import DirectForm, ScoreForm
from ui.forms import posted
from ui.pages import go_to
from ui.refusals import Stale


@shared_view(participant)
def report(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    """The screen after a game, with its score sheet."""
    match = own_match(access, pk)
    if not services.may_report(match):
        if request.method == "POST" and match.counts:
            return _overtaken(request, access, pk, "This result has been settled, so yours was not taken.")
        return moved_on(request, access)
    form = score_form(request, match)

    def give_result(asking: Request) -> None:
        other = form.cleaned_data.get("other", "")
        services.report(asking, pk, form.sheet, other, overrule=form.overruled)

    return _take_screen(request, access, match, form, give_result)


@shared_view(participant)
def after(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    """The same screen once there is a result: to confirm it, or only to add to it."""
    match = own_match(access, pk)
    if match.status == Match.Status.OPEN and request.method == "POST":
        return _overtaken(request, access, pk, "This game no longer has a result.")
    if match.status == Match.Status.OPEN:
        return redirect("match-report", access.campaign.key, pk)
    if match.status == Match.Status.VOID:
        return moved_on(request, access)
    confirm = partial(services.confirm, pk=pk) if "confirm" in request.POST else None
    return _take_screen(request, access, match, forms.Form(posted(request)), confirm)


def _take_screen(
    request: HttpRequest,
    access: Access,
    match: Match,
    form: forms.Form,
    give_result: Callable[[Request], None] | None,
) -> HttpResponse:
    screen = Screen(request, access, match, reporting=isinstance(form, ScoreForm))
    if request.method != "POST" or "refresh" in request.POST:
        form.errors.clear()  # a result that is not filled in yet is no fault
        return _screen_page(request, screen, form)
    try:
        if screen.save(form, give_result):
            if not isinstance(form, ScoreForm):  # a report shows on the next page, but the rest may not
                tell_saved(request, access, match.get_absolute_url(), told=claims.SCOPE)
            leads_to = access.campaign if "confirm" in request.POST else match
            return go_to(request, leads_to.get_absolute_url())
    except Stale as stale:
        return _overtaken(request, access, match.pk, str(stale))
    if screen.lapses.rolls:  # which say so themselves
        return _screen_page(request, screen, form)
    return _screen_page(request, screen, form, "Nothing was saved yet. Put right what is marked below.")


def _overtaken(request: HttpRequest, access: Access, pk: int, why: str) -> HttpResponse:
    """The screen again, as the game now stands, with everything that was entered."""
    access.campaign.refresh_from_db()
    if outcome := outcome_if_repeated(request, access.campaign):  # it was overtaken by its own first click
        return outcome
    match = own_match(access, pk)
    if match.status == Match.Status.VOID:
        return moved_on(request, access)
    had_sheet = request.resolver_match is not None and request.resolver_match.url_name == "match-report"
    reporting = match.status == Match.Status.OPEN or (had_sheet and not match.settled)
    form = score_form(request, match) if reporting else forms.Form(request.POST)
    screen = Screen(request, access, match, reporting=reporting)
    return _screen_page(
        request, screen, form, f"{why} What you entered is kept below, to save when you are ready."
    )


def _screen_page(request: HttpRequest, screen: Screen, form: forms.Form, trouble: str = "") -> HttpResponse:
    access, match = screen.access, screen.match
    reporting = isinstance(form, ScoreForm)
    side = match.side_of(access.seat)
    answers = services.may_answer(side, match)
    awaited = match.seats[1 - (match.reporter or 0)]
    confirms = answers or (match.status == Match.Status.REPORTED and access.speaks_for(awaited))
    context = heading(match) | {
        "template": "matches/after.html",
        "match": match,
        "screen": screen,
        "trouble": trouble,
        "reporting": reporting,
        "confirms": confirms,
        "disputes": answers,
        "refreshed": "refresh" in request.POST,
    }
    if isinstance(form, ScoreForm):
        if form.overruled and access.organises:
            form.offer_overrule()
        title, button = "What happened?", "Report the result"
        how = {"how": "direct" if isinstance(form, DirectForm) else "played"}
        context["address"] = reverse("match-report", args=[access.campaign.key, match.pk], query=how)
        context["holds"] = side is not None
    else:
        title, button = "After the game", "Confirm and save" if confirms else "Save"
        context["address"] = reverse("match-after", args=[access.campaign.key, match.pk])
        context["holds"] = not (confirms or match.counts)
        context["rows"] = answers_of(match)
    response = campaign_form(request, access, form, title, button, **context)
    if context["refreshed"]:
        response["HX-Reswap"] = "outerHTML show:none"  # the page stays where it is
    return response
