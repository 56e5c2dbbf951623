"""Putting a campaign right in the admin: correcting, confirming, voiding and adding games, and undo."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from campaigns import services
from campaigns.access import Access, asked, require_fresh
from campaigns.admin.pages import Section, admin_page, done, previewed, show_form
from campaigns.matches import services as matches
from campaigns.matches.finding import contested_match, visible_match
from campaigns.matches.occasions import occasion_and_table, round_or_league
from campaigns.matches.score_forms import score_form
from campaigns.matches.seat_forms import AddGameForm
from campaigns.taps import taps_in_words
from ui.forms import Data, posted, submit
from ui.refusals import posted_version, refusal_as_message


@admin_page("score")
def correct(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = contested_match(access, pk)
    form = score_form(request, match)

    def save(data: Data) -> None:
        matches.amend(asked(request, access), pk, form.sheet, data.get("other", ""), overrule=form.overruled)

    context = previewed(request, access, form, save)
    if context is None:
        return done(request, access)
    context["sections"] = [Section("", form.general), *map(Section._make, form.sides)]
    context["lead"] = f"{occasion_and_table(match)}. Now: {match.verdict_if_readable}. {match.dispute}"
    context["other_sheet"] = "played" if "result" in form.fields else "direct"
    return show_form(request, access, form, str(match), "Preview the change", **context)


@admin_page("score")
def void(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = visible_match(access, pk)
    form = forms.Form({})  # bound even for a GET, so that the page opens on its preview
    context = previewed(request, access, form, lambda _: matches.void(asked(request, access), pk))
    if context is None:
        return done(request, access)
    lead = "A void game counts for nothing."
    return show_form(request, access, form, f"Void {match}?", "", lead=lead, **context)


@require_POST
@admin_page("score")
def confirm(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        matches.confirm(asked(request, access), pk)
    return done(request, access)


@admin_page("run")
def add_game(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round = get_object_or_404(access.campaign.rounds, number=number)
    form = AddGameForm(posted(request), access.campaign)

    def save(data: Data) -> None:
        matches.add(asked(request, access), number, data["home"], data["away"], overrule=form.overruled)

    if submit(form, save):
        return done(request, access)
    return show_form(request, access, form, f"Add a game to {round_or_league(round)}", "Add it")


@require_POST
@admin_page("undo")
def undo(request: HttpRequest, access: Access) -> HttpResponse:
    # So that no one is asked about the wrong action.
    require_fresh(access.campaign, posted_version(request), asker=access.name)
    steps = services.undo_and_redo(access.campaign)
    taps = taps_in_words(steps.last_save)
    if taps and "sure" not in request.POST:
        form = forms.Form()
        form.fields["sure"] = forms.CharField(widget=forms.HiddenInput, initial="yes")
        lead = (
            f"This would undo “{steps.to_undo}” What the table companion has recorded goes with it: {taps}."
        )
        return show_form(
            request, access, form, "Undo what was played since, too?", "Undo it anyway", lead=lead
        )
    with refusal_as_message(request):
        services.undo(asked(request, access))
    return done(request, access)


@require_POST
@admin_page("undo")
def redo(request: HttpRequest, access: Access) -> HttpResponse:
    with refusal_as_message(request):
        services.redo(asked(request, access))
    return done(request, access)
