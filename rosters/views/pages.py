"""Listing, showing, sharing and deleting rosters."""

from typing import Any, NamedTuple

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from players.auth import signed_in
from rosters import models, services, store
from rosters.files.native import as_text
from rosters.questions import QuestionsForm
from rosters.views.common import own_roster, visible_roster
from rules.game import Game
from rules.games import GAMES
from rules.roster import Figure, Problem, Roster, Unit
from ui.keys import new_key
from ui.pages import form_page
from ui.templatetags.previews import Preview


class ListedRoster(NamedTuple):
    roster: models.Roster
    value: Roster
    problems: list[Problem]


class NumberedFigure(NamedTuple):
    number: int
    figure: Figure


class SheetUnit(NamedTuple):
    unit: Unit
    headed: bool
    members: list[NumberedFigure]


@login_required
def index(request: HttpRequest) -> HttpResponse:
    archive = "archived" in request.GET
    rosters = list(signed_in(request).rosters.filter(archived=archive).order_by("-changed"))
    values = store.load_many(rosters)
    rows = []
    for roster in rosters:
        value = values[roster.pk]
        rows.append(ListedRoster(roster, value, problems=roster.rules.check(value)))
    return render(request, "rosters/index.html", {"rows": rows, "archive": archive})


@login_required
def games(request: HttpRequest) -> HttpResponse:
    return render(request, "rosters/games.html", {"games": GAMES.values()})


def sheet_context(value: Roster, game: Game) -> dict[str, Any]:
    """What `rosters/sheet.html` needs."""
    return {
        "value": value,
        "game": game,
        "units": _sheet_units(value, game),
        "figures": len(value.figures),
        "limit": game.limit(value),
        "summary": game.summary(value),
        "glossary": game.glossary(value.figures),
    }


def _sheet_units(value: Roster, game: Game) -> list[SheetUnit]:
    units = []
    first_number = 1
    for unit in value.units:
        members = [NumberedFigure(number, figure) for number, figure in enumerate(unit.figures, first_number)]
        units.append(SheetUnit(unit, headed=_needs_heading(unit, game), members=members))
        first_number += len(members)
    return units


def _needs_heading(unit: Unit, game: Game) -> bool:
    """Not in a game where a unit is only a wrapper round one figure."""
    if game.has_lists:
        return False
    return not game.one_per_unit or len(unit.figures) != 1


def detail(request: HttpRequest, key: str) -> HttpResponse:
    roster, mine = visible_roster(request, key)
    value = store.load(roster)
    game = roster.rules
    problems = game.check(value)

    warnings = game.warnings(value)
    if roster.preview:
        warnings = roster.warnings + warnings
    questions = None
    if roster.preview and mine:
        questions = QuestionsForm(None, game, problems)
    link_preview = None
    if roster.shared:
        link_preview = Preview(roster.name, f"{game.name} · {value.total} points")

    context = {
        "roster": roster,
        "mine": mine,
        "problems": [problem for problem in problems if not problem.ask],
        "asked": [problem for problem in problems if problem.ask],
        "warnings": warnings,
        "questions": questions,
        "version": roster.version,
        "nonce": new_key(),
        "link_preview": link_preview,
    }
    return render(request, "rosters/detail.html", context | sheet_context(value, game))


def cards(request: HttpRequest, key: str) -> HttpResponse:
    roster = visible_roster(request, key).roster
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
    """Share or archive a roster, or undo either. Any post here also accepts an imported one."""
    roster = own_roster(request, key)
    flags = {}
    for name in ("shared", "archived"):
        if name in request.POST:
            flags[name] = request.POST[name] == "yes"
    services.mark(signed_in(request), roster, preview=False, **flags)
    if "shared" in flags:
        return redirect("roster-share", key)
    return redirect(roster)


@login_required
@require_POST
def copy(request: HttpRequest, key: str) -> HttpResponse:
    original = visible_roster(request, key).roster
    roster = services.copy(signed_in(request), original, request.POST.get("nonce", ""))
    return redirect(roster)


@login_required
def delete(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if request.method == "POST":
        services.delete(signed_in(request), roster)
        verb = "Discarded" if roster.preview else "Deleted"
        messages.success(request, f"{verb} {roster.name}.")
        return redirect("rosters")
    return form_page(
        request,
        form=None,
        title=f"Delete {roster.name}?",
        button="Delete",
        back=roster.get_absolute_url(),
        lead="This cannot be undone. Campaigns keep their own copies, so none of them changes.",
        danger=True,
        version=roster.version,
    )
