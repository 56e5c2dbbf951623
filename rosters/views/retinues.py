"""Building a retinue from the lists of In the Emperor's Name."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from players.auth import signed_in
from rosters import hooks, models, services, store
from rosters.builder import RetinueBuildForm
from rosters.forms import NewRetinueForm, RetinueSettingsForm
from rosters.views.common import (
    button_edit,
    edited_numbers,
    for_all,
    own_roster,
    redirect_to_figure,
    submit_edit,
)
from rosters.views.looks import sitter_context
from rules import editing
from rules.game import Game
from rules.ien import legality
from rules.ien.lists import SLUGS, Build, retinue_list, retinue_lists
from rules.roster import Roster, Unit
from rules.words import counted, times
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
        return redirect("figure-new", roster.key) if "build" in request.POST else redirect(roster)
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
def load_ready_made(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if not roster.rules.has_lists:
        raise Http404

    def change(value: Roster) -> Roster:
        return editing.add_units(value, *legality.ready_made(value).units)

    button_edit(request, roster, "the ready-made retinue was loaded", change)
    return redirect(roster)


def figure(request: HttpRequest, roster: models.Roster, value: Roster, number: int | None) -> HttpResponse:
    """Build the figure with this number again, or add some. A posted preview only prices the choices."""
    old = editing.figure_at(value, number) if number else None
    numbers = edited_numbers(request, roster, value, number)
    offers = hooks.profiles.offers(request, roster, value)
    start = legality.build_of(old) if old else _first_build(request, offers.start)
    form = RetinueBuildForm(offers.posted, value, start, editing=len(numbers))
    built = times(form.how_many, form.figure.title if old else form.figure.name)

    def change(value: Roster) -> Roster:
        if form.turns_on_house_rules:
            value = value.but(facts=value.facts | {"house_rules": True})
        if number:
            enrolled = legality.enrolled(value, form.build)
            return editing.replace_figure(value, number, enrolled)  # which hands on the old one's key
        units = [legality.as_unit(legality.enrolled(value, build)) for build in form.builds()]
        return editing.add_units(value, *units)

    what = f"{built} was changed" if old else f"{built} was added"
    if "preview" not in request.POST and submit_edit(
        request, roster, form, what, for_all(change, number, numbers)
    ):
        hooks.profiles.remember(request, roster, value)
        if form.turns_on_house_rules:
            messages.info(request, "House rules are now on, so that this retinue can mix lists.")
        if "another" in request.POST:
            return _add_another(request, roster, built, form.book.slug)
        return redirect_to_figure(roster, number or len(value.figures) + 1)

    cost = form.figure.points * form.how_many
    refund = old.points * len(numbers) if old else 0
    context = {
        "form": form,
        "offers": offers,
        "kicker": roster.name,
        "title": f"Edit {times(len(numbers), old.title)}" if old else "Add a figure",
        "lead": "" if old else _so_far(value),
        "button": "Save" if old else "Add",
        "cost": cost,
        "how_to_afford": "One more takes the retinue over its limit.",
        "left": legality.points_limit(value) - value.total + refund - cost,
        "version": roster.version,
        "back": roster.get_absolute_url(),
    }
    if "HX-Request" not in request.headers:  # a preview swaps in only the prices
        context |= sitter_context(roster, value, number)
    return render(request, "rosters/builder.html", context)


def _first_build(request: HttpRequest, profile: Unit | None) -> Build | None:
    """From the profile or the list that the address names, if it names one."""
    if profile:
        return legality.build_of(profile.figures[0])
    slug = request.GET.get("list", "")
    return Build(troop="", armour="", faction=slug) if slug in SLUGS else None


def _add_another(request: HttpRequest, roster: models.Roster, added: str, slug: str) -> HttpResponse:
    messages.success(request, f"Added {added}.")
    query = None if slug == roster.faction else {"list": slug}
    return redirect(reverse("figure-new", args=[roster.key], query=query))


def _so_far(value: Roster) -> str:
    if not value.figures:
        return ""
    figures = counted(len(value.figures), "figure")
    return f"So far: {figures}, and {value.total} of {legality.points_limit(value)} points."
