"""The mission library and the rulings, and what any page needs to show or print a briefing."""

import logging
import re
from functools import lru_cache
from typing import Any, NamedTuple

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from missions.models import Mission
from missions.pdf.cards import all_cards
from missions.pdf.documents import briefing_pdf
from missions.pdf.engine import PAPERS
from missions.pdf.extras import EVERYTHING, EXTRAS, everything_pdf
from missions.pdf.limits import check_printable
from missions.pdf.sheet import USUAL_TURN_BOXES, open_glossary, sealed_glossary
from players.auth import viewer
from players.limits import limited
from rosters import store
from rosters.albums import album_of
from rosters.views.common import visible_roster
from rules import rulings
from rules.briefing import ODDS_KEY, Briefing
from rules.dice import short_seed
from rules.game import Game
from rules.games import GAMES
from rules.ien.solo import behaviour
from rules.library import Listing, listings
from rules.maps.shapes import Map
from rules.maps.svg import draw
from rules.play import Setup
from rules.values import RuleError
from ui.pages import download
from ui.templatetags.previews import Preview

ONE_OFFS_LISTED = 20
LONGEST_UNFOLDED_DETAILS = 300  # letters
log = logging.getLogger(__name__)


def rulings_page(request: HttpRequest) -> HttpResponse:
    context = {"groups": rulings.groups(), "behaviour": behaviour.as_tables()}
    return render(request, "missions/rulings.html", context)


def briefing_context(briefing: Briefing) -> dict[str, Any]:
    """What `missions/dossier.html` and `missions/sides.html` need."""
    unsealed = [side for side in briefing.sides if not side.sealed]
    sealed = [side for side in briefing.sides if side.sealed]
    return {
        "briefing": briefing,
        "to_fetch": [side for side in unsealed if side.miniatures],
        "open_sides": [side for side in unsealed if side.lines],
        "sealed_sides": sealed,
        "open_glossary": dict(open_glossary(briefing)) if sealed else briefing.glossary,
        "sealed_glossary": dict(sealed_glossary(briefing)) if sealed else {},
        "rulings": [rulings.by_id()[ruling_id] for ruling_id in briefing.rulings],
        "last_turn": briefing.turns or USUAL_TURN_BOXES,
        "map": _drawn(briefing.map) if briefing.map else "",
        "odds_key": ODDS_KEY,
        "details_in_short": _in_short(briefing.details),
    }


def _in_short(details: dict[str, str]) -> str:
    """A name for each, if they are so long that a phone folds them, as Legion's cards are."""
    if sum(map(len, details.values())) <= LONGEST_UNFOLDED_DETAILS:
        return ""
    return " · ".join(_name_of(heading, text) for heading, text in details.items())


def _name_of(heading: str, text: str) -> str:
    """Most details start with a name. One that is a single sentence goes by its heading."""
    start = text.partition(". ")[0]
    return heading if start.endswith(".") else start


@lru_cache(maxsize=64)
def _drawn(plan: Map) -> SafeString:
    return mark_safe(draw(plan))


def paper_or_404(paper: str) -> str:
    if paper not in PAPERS:
        raise Http404
    return paper


@limited("pdf")
def briefing_download(request: HttpRequest, briefing: Briefing, paper: str, page: str) -> HttpResponse:
    """`page` is the address that the PDF's QR code leads back to. `?extra=` asks for an extra instead."""
    paper = paper_or_404(paper)
    extra = request.GET.get("extra", "")
    if extra and extra not in (*EXTRAS, EVERYTHING):
        raise Http404
    link = request.build_absolute_uri(page)
    try:
        check_printable(briefing)
        if extra in EXTRAS:
            pdf = EXTRAS[extra](briefing, paper)
        elif extra == EVERYTHING:
            pdf = everything_pdf(briefing, paper, link)
        else:
            pdf = briefing_pdf(briefing, paper, link)
    except RuleError as error:
        messages.error(request, str(error))
        return redirect(page)
    return download(pdf.content, f"{briefing.name} {extra}".strip(), "pdf", inline=True)


def _listing_or_404(slug: str) -> Listing:
    if slug not in listings():
        raise Http404
    return listings()[slug]


def seed_or_404(request: HttpRequest) -> int:
    seed = request.GET.get("seed", "1")
    if not re.fullmatch("[0-9]{1,18}", seed):
        raise Http404
    return int(seed)


def mission(request: HttpRequest, slug: str) -> HttpResponse:
    seed = seed_or_404(request)
    briefing = _listing_or_404(slug).brief(seed)
    context = briefing_context(briefing) | {
        "query": f"?seed={seed}",
        "another": short_seed(),
        "link_preview": Preview(briefing.name, briefing.situation),
        "between": slug in GAMES[briefing.game].play.scenarios,  # between players, and not solo
    }
    return render(request, "missions/mission.html", context)


def mission_pdf(request: HttpRequest, slug: str, paper: str) -> HttpResponse:
    seed = seed_or_404(request)
    briefing = _listing_or_404(slug).brief(seed)
    page = reverse("mission", args=[slug], query={"seed": seed})
    return briefing_download(request, briefing, paper, page)


@limited("pdf")
def cards(request: HttpRequest, key: str, paper: str) -> HttpResponse:
    roster, _ = visible_roster(request, key)
    pdf = all_cards(store.load(roster), paper_or_404(paper), album_of(roster))
    return download(pdf.content, f"{roster} cards", "pdf", inline=True)


class GameListings(NamedTuple):
    """One game's missions in the library."""

    game: Game
    listings: list[Listing]


class ListedOneOff(NamedTuple):
    key: str
    name: str
    sides: list[str]


def library(request: HttpRequest) -> HttpResponse:
    own = []
    if player := viewer(request):
        latest = player.one_offs.order_by("-pk")[:ONE_OFFS_LISTED]
        own = [_listed(one_off) for one_off in latest]
    games = [_listings_of(game) for game in GAMES.values()]
    return render(request, "missions/library.html", {"games": games, "own": own})


def _listings_of(game: Game) -> GameListings:
    return GameListings(game, [listing for listing in listings().values() if listing.game == game.slug])


def _listed(one_off: Mission) -> ListedOneOff:
    """One that cannot be read goes by its slug, so that it does not hide the rest."""
    try:
        setup = Setup.model_validate(one_off.setup)
        name = GAMES[one_off.game].play.title(setup)
        sides = [contender["name"] for contender in one_off.contenders]
    except (LookupError, TypeError, ValueError):
        log.exception("One-off game %s cannot be read", one_off.pk)
        return ListedOneOff(one_off.key, one_off.slug, sides=[])
    return ListedOneOff(one_off.key, name, sides)
