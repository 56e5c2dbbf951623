import re
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import mark_safe

from missions.pdf.documents import briefing_pdf, cards_pdf
from missions.pdf.engine import PAPERS
from players.auth import viewer
from players.limits import limited
from rosters import store
from rosters.views.common import visible_roster
from rules import rulings
from rules.briefing import ODDS_KEY, Briefing
from rules.dice import short_seed
from rules.games import GAMES
from rules.library import listings
from rules.maps.svg import draw
from rules.play import Setup
from ui.pages import download
from ui.templatetags.previews import Preview


def rulings_page(request: HttpRequest) -> HttpResponse:
    return render(request, "missions/rulings.html", {"groups": rulings.groups()})


def briefing_context(briefing: Briefing) -> dict[str, Any]:
    """What `missions/dossier.html` and `missions/sides.html` need."""
    return {
        "briefing": briefing,
        "rulings": [rulings.by_id()[name] for name in briefing.rulings],
        "turns": range(1, (briefing.turns or 10) + 1),
        "map": mark_safe(draw(briefing.map)) if briefing.map else "",
        "odds_key": ODDS_KEY,
    }


def paper_or_404(paper: str) -> str:
    if paper not in PAPERS:
        raise Http404
    return paper


@limited("pdf")
def briefing_download(request: HttpRequest, briefing: Briefing, paper: str, page: str) -> HttpResponse:
    pdf = briefing_pdf(briefing, paper_or_404(paper), request.build_absolute_uri(page))
    return download(pdf.content, briefing.name, "pdf", inline=True)


def _listed(request: HttpRequest, slug: str) -> tuple[Briefing, int]:
    seed = request.GET.get("seed", "1")
    if slug not in listings() or not re.fullmatch("[0-9]{1,18}", seed):
        raise Http404
    return listings()[slug].brief(int(seed)), int(seed)


def mission(request: HttpRequest, slug: str) -> HttpResponse:
    briefing, seed = _listed(request, slug)
    context = {
        "query": f"?seed={seed}",
        "another": short_seed(),
        "link_preview": Preview(briefing.name, briefing.situation),
        "between": slug in GAMES[briefing.game].play.scenarios,
    }
    return render(request, "missions/mission.html", context | briefing_context(briefing))


def mission_pdf(request: HttpRequest, slug: str, paper: str) -> HttpResponse:
    briefing, seed = _listed(request, slug)
    return briefing_download(request, briefing, paper, f"{reverse('mission', args=[slug])}?seed={seed}")


@limited("pdf")
def cards(request: HttpRequest, key: str, paper: str) -> HttpResponse:
    roster, _ = visible_roster(request, key)
    return download(
        cards_pdf(store.load(roster), paper_or_404(paper)).content, f"{roster} cards", "pdf", inline=True
    )


def library(request: HttpRequest) -> HttpResponse:
    player = viewer(request)
    own = [
        (
            each.key,
            GAMES[each.game].play.title(Setup.model_validate(each.setup)),
            [side["name"] for side in each.contenders],
        )
        for each in (player.one_offs.order_by("-pk")[:20] if player else ())
    ]
    games = [
        (game, [each for each in listings().values() if each.game == game.slug]) for game in GAMES.values()
    ]
    return render(request, "missions/library.html", {"games": games, "own": own})
