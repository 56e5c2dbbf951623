"""Listing, showing, sharing and deleting rosters."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from players.auth import signed_in
from rosters import services, store
from rosters.files.native import as_text
from rosters.questions import QuestionsForm
from rosters.views.common import own_roster, visible_roster
from rules.game import Game
from rules.games import GAMES
from rules.roster import Roster
from ui.keys import new_key
from ui.pages import form_page
from ui.templatetags.previews import Preview


@login_required
def index(request: HttpRequest) -> HttpResponse:
    archive = "archived" in request.GET
    rosters = list(signed_in(request).rosters.filter(archived=archive).order_by("-changed"))
    values = store.load_many(rosters)
    rows = [(roster, values[roster.pk], roster.rules.check(values[roster.pk])) for roster in rosters]
    return render(request, "rosters/index.html", {"rows": rows, "archive": archive})


@login_required
def games(request: HttpRequest) -> HttpResponse:
    return render(request, "rosters/games.html", {"games": GAMES.values()})


def sheet_context(value: Roster, game: Game) -> dict[str, Any]:
    """What `rosters/sheet.html` needs."""
    units, first = [], 1
    for unit in value.units:
        headed = not game.has_lists and not (game.one_per_unit and len(unit.figures) == 1)
        units.append((unit, headed, list(enumerate(unit.figures, first))))
        first += len(unit.figures)
    return {
        "value": value,
        "game": game,
        "units": units,
        "figures": first - 1,
        "limit": game.limit(value),
        "summary": game.summary(value),
        "glossary": game.glossary(value.figures),
    }


def detail(request: HttpRequest, key: str) -> HttpResponse:
    roster, mine = visible_roster(request, key)
    value, game = store.load(roster), roster.rules
    problems = game.check(value)
    context = {
        "roster": roster,
        "mine": mine,
        "problems": [problem for problem in problems if not problem.ask],
        "asked": [problem for problem in problems if problem.ask],
        "warnings": (roster.warnings if roster.preview else []) + game.warnings(value),
        "questions": QuestionsForm(None, game, problems) if roster.preview and mine else None,
        "version": roster.version,
        "nonce": new_key(),
        "link_preview": roster.shared and Preview(roster.name, f"{game.name} · {value.total} points"),
    }
    return render(request, "rosters/detail.html", context | sheet_context(value, game))


def cards(request: HttpRequest, key: str) -> HttpResponse:
    roster, _ = visible_roster(request, key)
    context = {"roster": roster, "back": roster.get_absolute_url(), "value": store.load(roster)}
    return render(request, "rosters/cards.html", context)


def share(request: HttpRequest, key: str) -> HttpResponse:
    roster, mine = visible_roster(request, key)
    context = {
        "roster": roster,
        "mine": mine,
        "back": roster.get_absolute_url(),
        "link": request.build_absolute_uri(roster.get_absolute_url()),
        "chat": as_text(store.load(roster), roster.rules),
        "version": roster.version,
    }
    return render(request, "rosters/share.html", context)


@login_required
@require_POST
def mark(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    flags = {name: request.POST[name] == "yes" for name in ("shared", "archived") if name in request.POST}
    services.mark(signed_in(request), roster, preview=False, **flags)
    return redirect("roster-share" if "shared" in flags else "roster", key)


@login_required
@require_POST
def copy(request: HttpRequest, key: str) -> HttpResponse:
    roster, _ = visible_roster(request, key)
    return redirect(services.copy(signed_in(request), roster, request.POST.get("nonce", "")))


@login_required
def delete(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if request.method == "POST":
        services.delete(signed_in(request), roster)
        messages.success(request, f"{'Discarded' if roster.preview else 'Deleted'} {roster.name}.")
        return redirect("rosters")
    lead = "This cannot be undone. Campaigns keep their own copies, so none of them changes."
    title, back = f"Delete {roster.name}?", roster.get_absolute_url()
    return form_page(request, None, title, "Delete", back, lead=lead, danger=True, version=roster.version)
