"""Listing, showing, sharing and deleting rosters."""

from typing import Any, NamedTuple

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from pictures.albums import Album
from players.auth import signed_in
from rosters import albums, hooks, models, services, store
from rosters.files.native import as_text
from rosters.paging import link_to_figure, numbers_on, page_of, page_of_numbers
from rosters.questions import QuestionsForm
from rosters.views.common import own_roster, visible_roster
from rules.game import Game
from rules.games import GAMES
from rules.identical import grouped, sections
from rules.roster import Problem, Roster
from ui.keys import new_key
from ui.pages import form_page
from ui.refusals import refusal_as_message
from ui.templatetags.previews import Preview

ROSTERS_PER_PAGE = 60
MOST_PROBLEMS_SHOWN = 100


class ListedRoster(NamedTuple):
    roster: models.Roster
    points: int
    figures: int
    problems: int
    album: Album


class ShownProblem(NamedTuple):
    problem: Problem
    link: str  # to the first figure at fault, if there is one


@login_required
def index(request: HttpRequest) -> HttpResponse:
    archive = "archived" in request.GET
    rosters = signed_in(request).rosters.filter(archived=archive).order_by("-changed")
    page = Paginator(rosters, ROSTERS_PER_PAGE).get_page(request.GET.get("page"))
    covers = albums.covers_of(list(page))
    rows = [_listed(roster, value, covers[roster.pk]) for roster, value in store.load_each(list(page))]
    return render(request, "rosters/index.html", {"rows": rows, "page": page, "archive": archive})


def _listed(roster: models.Roster, value: Roster, album: Album) -> ListedRoster:
    problems = hooks.problems_of(roster, value, hooks.allowance_for(roster, value))
    return ListedRoster(roster, value.total, len(value.figures), len(problems), album)


@login_required
def games(request: HttpRequest) -> HttpResponse:
    return render(request, "rosters/games.html", {"games": GAMES.values()})


def figure_keys(value: Roster) -> dict[int, str]:
    """By number."""
    return {number: figure.key for number, _, figure in value.placed()}


def sheet_context(value: Roster, game: Game, album: Album, page: int | None = None) -> dict[str, Any]:
    """What `rosters/sheet.html` needs, for one page of figures or for all."""
    return {
        "value": value,
        "game": game,
        "album": album,
        "keys": figure_keys(value),
        "units": sections(value, game, numbers_on(page) if page else None),
        "figures": len(value.figures),
        "limit": game.limit(value),
        "summary": game.summary(value),
        "glossary": game.glossary(value.figures),
    }


def detail(request: HttpRequest, key: str) -> HttpResponse:
    roster, mine = visible_roster(request, key)
    value = store.load(roster)
    game = roster.rules
    allowance = hooks.allowance_for(roster, value)
    problems = hooks.problems_of(roster, value, allowance)
    faults = [problem for problem in problems if not problem.ask]
    page = page_of_numbers(request, value)

    warnings = game.warnings(value)
    if roster.preview:
        warnings = roster.warnings + warnings
    questions = None
    if roster.preview and mine:
        questions = QuestionsForm(None, game, problems)
    album = albums.album_of(roster)
    album.editable = mine
    link_preview = None
    if roster.shared:
        link_preview = Preview(roster.name, f"{game.name} · {value.total} points", album.photo_address)

    context = {
        "roster": roster,
        "mine": mine,
        "figure_page": page,
        "problems": [_shown(problem, page.number) for problem in faults[:MOST_PROBLEMS_SHOWN]],
        "more_problems": len(faults[MOST_PROBLEMS_SHOWN:]),
        "asked": [problem for problem in problems if problem.ask],
        "warnings": warnings,
        "questions": questions,
        "wants_specialists": sum(bool(figure.traits) for figure in value.figures) < game.starting_specialists,
        "version": roster.version,
        "nonce": new_key(),
        "link_preview": link_preview,
    }
    context |= sheet_context(value, game, album, page.number)
    if allowance:
        context |= {"allowance": allowance, "limit": allowance.points}
    return render(request, "rosters/detail.html", context)


def _shown(problem: Problem, page: int) -> ShownProblem:
    link = link_to_figure(problem.figures[0], from_page=page) if problem.figures else ""
    return ShownProblem(problem, link)


def cards(request: HttpRequest, key: str) -> HttpResponse:
    roster = visible_roster(request, key).roster
    value = store.load(roster)
    page = page_of_numbers(request, value)
    context = {
        "roster": roster,
        "back": roster.get_absolute_url(),
        "figure_page": page,
        "album": albums.album_of(roster),
        "keys": figure_keys(value),
        "cards": grouped(placed for placed in value.placed() if page_of(placed.number) == page.number),
    }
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
    for name in ("shared", "listed", "archived"):
        if name in request.POST:
            flags[name] = request.POST[name] == "yes"
    services.mark(signed_in(request), roster, preview=False, **flags)
    if "shared" in flags or "listed" in flags:
        return redirect("roster-share", key)
    return redirect(roster)


@login_required
@require_POST
def copy(request: HttpRequest, key: str) -> HttpResponse:
    original = visible_roster(request, key).roster
    with refusal_as_message(request):
        return redirect(services.copy(signed_in(request), original, request.POST.get("nonce", "")))
    return redirect(original)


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
