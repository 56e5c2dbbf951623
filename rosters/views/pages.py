"""Listing, showing and deleting rosters."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from players.auth import signed_in
from rosters import services, store
from rosters.views.common import own_roster
from rules import editing
from ui.pages import form_page
from ui.refusals import refusal_as_message


@login_required
def index(request: HttpRequest) -> HttpResponse:
    rosters = list(signed_in(request).rosters.order_by("-changed"))
    values = store.load_many(rosters)
    rows = [(roster, values[roster.pk], roster.rules.check(values[roster.pk])) for roster in rosters]
    return render(request, "rosters/index.html", {"rows": rows})


@login_required
def detail(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    value, game = store.load(roster), roster.rules
    context = {
        "roster": roster,
        "value": value,
        "limit": game.limit(value),
        "problems": game.check(value),
        "glossary": game.glossary(value.figures),
        "version": roster.version,
    }
    return render(request, "rosters/detail.html", context)


@login_required
def delete(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if request.method == "POST":
        services.delete(signed_in(request), roster)
        messages.success(request, f"Deleted {roster.name}.")
        return redirect("rosters")
    lead = "This cannot be undone. Campaigns keep their own copies, so none of them changes."
    back = roster.get_absolute_url()
    return form_page(
        request,
        None,
        f"Delete {roster.name}?",
        "Delete",
        back,
        lead=lead,
        danger=True,
        version=roster.version,
    )


@login_required
@require_POST
def duplicate_figure(request: HttpRequest, key: str, number: int) -> HttpResponse:
    roster = own_roster(request, key)
    with refusal_as_message(request):
        services.edit(
            signed_in(request),
            roster,
            roster.version,
            "a figure was duplicated",
            lambda r: editing.duplicate(r, number),
        )
    return redirect(f"{roster.get_absolute_url()}#figure-{number}")


@login_required
@require_POST
def remove_figure(request: HttpRequest, key: str, number: int) -> HttpResponse:
    roster = own_roster(request, key)
    with refusal_as_message(request):
        services.edit(
            signed_in(request),
            roster,
            roster.version,
            "a figure was removed",
            lambda r: editing.replace_figure(r, number),
        )
    return redirect(roster)
