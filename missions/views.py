from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rules import rulings
from rules.briefing import Briefing


def rulings_page(request: HttpRequest) -> HttpResponse:
    return render(request, "missions/rulings.html", {"groups": rulings.groups()})


def briefing_context(briefing: Briefing) -> dict[str, Any]:
    """What `missions/dossier.html` and `missions/sides.html` need."""
    return {
        "briefing": briefing,
        "rulings": [rulings.by_id()[name] for name in briefing.rulings],
        "turns": range(1, (briefing.turns or 10) + 1),
    }
