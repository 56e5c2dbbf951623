"""Changing a roster. A game with lists of its own has its builder in `retinues.py`."""

from typing import Any

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from players.auth import signed_in
from rosters import models, services, store
from rosters.entry import FigureForm, SettingsForm, UnitForm
from rosters.questions import QuestionsForm
from rosters.specialists import SpecialistsForm
from rosters.views import retinues
from rosters.views.common import clicked, game_or_404, own_roster, saved
from rules import editing
from rules.roster import Roster
from ui.forms import posted
from ui.pages import form_page
from ui.refusals import posted_number


def _page(
    request: HttpRequest, roster: models.Roster, form: forms.BaseForm, title: str, **more: Any
) -> HttpResponse:
    context = {"kicker": roster.name, "version": roster.version, "roster": roster, **more}
    return form_page(request, form, title, "Save", roster.get_absolute_url(), **context)


@login_required
def new(request: HttpRequest, game: str) -> HttpResponse:
    rules = game_or_404(game)
    if rules.has_lists:
        return retinues.new(request, rules)
    blank = Roster(game=game, name="")
    form = SettingsForm(posted(request), rules, blank)
    if form.is_valid():
        return redirect(services.create(signed_in(request), form.applied(blank), form.cleaned_data["nonce"]))
    return form_page(
        request, form, f"A new {rules.roster_word}", "Create", reverse("roster-games"), kicker=rules.name
    )


@login_required
def settings(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if roster.rules.has_lists:
        return retinues.settings(request, roster)
    form = SettingsForm(posted(request), roster.rules, store.load(roster))
    if saved(request, roster, form, "its settings changed", form.applied):
        return redirect(roster)
    return _page(request, roster, form, "Settings")


@login_required
def figure(request: HttpRequest, key: str, number: int | None = None) -> HttpResponse:
    roster = own_roster(request, key)
    value, game = store.load(roster), roster.rules
    if number is not None and not 1 <= number <= len(value.figures):
        raise Http404
    if game.has_lists:
        return retinues.figure(request, roster, value, number)
    form = FigureForm(posted(request), game, value, number, request.GET.get("unit", ""))
    if saved(
        request, roster, form, f"a {game.figure_word} was {'changed' if number else 'added'}", form.applied
    ):
        return redirect(f"{roster.get_absolute_url()}#figure-{number}" if number else roster)
    title = f"Edit {form.old.title}" if number else f"Add {game.figure_word}s"
    return _page(request, roster, form, title, template="rosters/entry.html")


@login_required
def unit(request: HttpRequest, key: str, index: int) -> HttpResponse:
    roster = own_roster(request, key)
    value = store.load(roster)
    if index >= len(value.units) or roster.rules.has_lists:
        raise Http404
    form = UnitForm(posted(request), roster.rules, value.units[index])
    if saved(
        request, roster, form, "a unit was changed", lambda r: editing.replace_unit(r, index, form.made())
    ):
        return redirect(roster)
    return _page(request, roster, form, f"Edit {form.unit.name}")


@login_required
def questions(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    form = QuestionsForm(posted(request), roster.rules, roster.rules.check(store.load(roster)))
    if not form.fields or saved(request, roster, form, "some questions were answered", form.applied):
        return redirect(roster)
    return _page(
        request, roster, form, "What the check needs to know", template="rosters/questions_page.html"
    )


@login_required
def specialists(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if not roster.rules.traits:
        raise Http404
    form = SpecialistsForm(posted(request), roster.rules, store.load(roster))
    if saved(request, roster, form, "the specialists changed", form.applied):
        return redirect(roster)
    lead = "The leader is the non-vehicle model with the highest Leadership; you choose on a tie."
    return _page(
        request, roster, form, "Leader and specialists", lead=lead, template="rosters/specialists.html"
    )


@login_required
@require_POST
def duplicate_figure(request: HttpRequest, key: str, number: int) -> HttpResponse:
    roster = own_roster(request, key)
    copies, apart = min(posted_number(request, "copies") or 1, 100), roster.rules.one_per_unit
    clicked(
        request,
        roster,
        "a figure was duplicated",
        lambda r: editing.duplicate(r, number, copies, apart=apart),
    )
    return redirect(f"{roster.get_absolute_url()}#figure-{number}")


@login_required
@require_POST
def remove_figure(request: HttpRequest, key: str, number: int) -> HttpResponse:
    roster = own_roster(request, key)
    clicked(request, roster, "a figure was removed", lambda r: editing.replace_figure(r, number))
    return redirect(roster)


@login_required
@require_POST
def remove_unit(request: HttpRequest, key: str, index: int) -> HttpResponse:
    roster = own_roster(request, key)
    clicked(request, roster, "a unit was removed", lambda r: editing.replace_unit(r, index))
    return redirect(roster)


@login_required
@require_POST
def accept_sum(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    clicked(request, roster, "its total was accepted", lambda r: r.but(stated_total=None))
    return redirect(roster)
