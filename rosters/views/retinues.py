"""Building a retinue from the lists of In the Emperor's Name."""

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from players.auth import signed_in
from rosters import models, services, store
from rosters.builder import BuildForm
from rosters.forms import NewRetinueForm, RetinueSettingsForm
from rosters.views.common import clicked, own_roster, saved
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
        value = Roster(
            game=game.slug, name=form.cleaned_data["name"] or f"{book.name} retinue", faction=book.slug
        )
        if "ready" in request.POST:
            value = legality.ready_made(value)
        return redirect(services.create(signed_in(request), value, form.cleaned_data["nonce"]))
    context = {"form": form, "lists": retinue_lists(), "back": reverse("rosters")}
    return render(request, "rosters/new_retinue.html", context)


def settings(request: HttpRequest, roster: models.Roster) -> HttpResponse:
    form = RetinueSettingsForm(posted(request), store.load(roster))
    back = roster.get_absolute_url()
    if saved(request, roster, form, "its settings changed", form.applied):
        return redirect(back)
    return form_page(request, form, "Settings", "Save", back, kicker=roster.name, version=roster.version)


@login_required
@require_POST
def load_ready_made(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if not roster.rules.has_lists:
        raise Http404

    def change(value: Roster) -> Roster:
        return editing.add_units(value, *legality.ready_made(value).units)

    clicked(request, roster, "the ready-made retinue was loaded", change)
    return redirect(roster)


def figure(request: HttpRequest, roster: models.Roster, value: Roster, number: int | None) -> HttpResponse:
    old = editing.figure_at(value, number) if number else None
    form = BuildForm(posted(request), value, legality.build_of(old) if old else None)

    def change(value: Roster) -> Roster:
        made = legality.enrolled(value, form.build)
        return (
            editing.replace_figure(value, number, made)
            if number
            else editing.add_units(value, legality.as_unit(made))
        )

    what = f"{form.figure.title} was {'changed' if old else 'added'}"
    if "preview" not in request.POST and saved(request, roster, form, what, change):
        return redirect(f"{roster.get_absolute_url()}#figure-{number or len(value.figures) + 1}")
    context = {
        "form": form,
        "kicker": roster.name,
        "title": f"Edit {old.title}" if old else "Add a figure",
        "button": "Save" if old else "Add",
        "cost": form.figure.points,
        "left": legality.points_limit(value) - value.total + (old.points if old else 0) - form.figure.points,
        "version": roster.version,
        "back": roster.get_absolute_url(),
    }
    return render(request, "rosters/builder.html", context)
