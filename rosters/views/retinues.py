"""Building a retinue from the lists of In the Emperor's Name."""

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from players.auth import signed_in
from rosters import models, services, store
from rosters.big import may_be_big
from rosters.builder import BuildForm
from rosters.forms import NewRetinueForm, RetinueSettingsForm
from rosters.views.common import button_edit, own_roster, redirect_to_figure, submit_edit
from rules import editing
from rules.game import Game
from rules.ien import legality
from rules.ien.lists import retinue_list, retinue_lists
from rules.roster import Roster
from ui.forms import posted
from ui.pages import form_page


def new(request: HttpRequest, game: Game) -> HttpResponse:
    form = NewRetinueForm(posted(request))
    if form.is_valid():
        book = retinue_list(form.cleaned_data["faction"])
        name = form.cleaned_data["name"] or f"{book.name} retinue"
        value = Roster(game=game.slug, name=name, faction=book.slug)
        if "ready" in request.POST:
            value = legality.ready_made(value)
        roster = services.create(signed_in(request), value, form.cleaned_data["nonce"])
        return redirect(roster)
    context = {"form": form, "lists": retinue_lists(), "back": reverse("rosters")}
    return render(request, "rosters/new_retinue.html", context)


def settings(request: HttpRequest, roster: models.Roster) -> HttpResponse:
    form = RetinueSettingsForm(posted(request), store.load(roster))
    if submit_edit(request, roster, form, "its settings changed", form.applied):
        return redirect(roster)
    back = roster.get_absolute_url()
    return form_page(request, form, "Settings", "Save", back, kicker=roster.name, version=roster.version)


@login_required
@require_POST
@may_be_big
def load_ready_made(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if not roster.rules.has_lists:
        raise Http404

    def change(value: Roster) -> Roster:
        return editing.add_units(value, *legality.ready_made(value).units)

    button_edit(request, roster, "the ready-made retinue was loaded", change)
    return redirect(roster)


def figure(request: HttpRequest, roster: models.Roster, value: Roster, number: int | None) -> HttpResponse:
    """Build the figure with this number again, or add one. A posted preview only prices the choices."""
    old = editing.figure_at(value, number) if number else None
    start = legality.build_of(old) if old else None
    form = BuildForm(posted(request), value, start)
    built = form.figure

    def change(value: Roster) -> Roster:
        enrolled = legality.enrolled(value, form.build)
        if number:
            return editing.replace_figure(value, number, enrolled)  # which hands on the old one's key
        return editing.add_units(value, legality.as_unit(enrolled))

    if "preview" not in request.POST:
        what = f"{built.title} was changed" if old else f"{built.title} was added"
        if submit_edit(request, roster, form, what, change):
            next_number = len(value.figures) + 1
            return redirect_to_figure(roster, number or next_number)

    points_to_spend = legality.points_limit(value) - value.total
    if old:
        points_to_spend += old.points
    context = {
        "form": form,
        "kicker": roster.name,
        "title": f"Edit {old.title}" if old else "Add a figure",
        "button": "Save" if old else "Add",
        "cost": built.points,
        "left": points_to_spend - built.points,
        "version": roster.version,
        "back": roster.get_absolute_url(),
    }
    return render(request, "rosters/builder.html", context)
