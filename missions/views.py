from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from players.auth import viewer
from rules import rulings
from rules.briefing import Briefing
from rules.games import GAMES
from rules.play import Setup


def rulings_page(request: HttpRequest) -> HttpResponse:
    return render(request, "missions/rulings.html", {"groups": rulings.groups()})


def briefing_context(briefing: Briefing) -> dict[str, Any]:
    """What `missions/dossier.html` and `missions/sides.html` need."""
    return {
        "briefing": briefing,
        "rulings": [rulings.by_id()[name] for name in briefing.rulings],
        "turns": range(1, (briefing.turns or 10) + 1),
    }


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
    return render(request, "missions/library.html", {"games": GAMES.values(), "own": own})
