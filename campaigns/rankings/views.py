"""The page of the club's rankings."""

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from campaigns.models import Campaign
from campaigns.rankings.club import open_to, ranking_of
from players.auth import viewer
from rules.games import GAMES
from rules.ratings import GAMES_TO_BE_RANKED, START

PLAYERS_PER_PAGE = 32


def page(request: HttpRequest, game: str = "") -> HttpResponse:
    if game and game not in GAMES:
        raise Http404
    player = viewer(request)
    by_game = open_to(player)
    game = game or _last_played(by_game)
    ranking = ranking_of(by_game.get(game, []))
    own = ranking.place_of(player)
    context = {
        "game": GAMES[game],
        "tabs": [rules for slug, rules in GAMES.items() if slug in by_game or slug == game],
        "ranking": ranking,
        "page": Paginator(ranking.places, PLAYERS_PER_PAGE).get_page(request.GET.get("page")),
        "own": own,
        "own_missions": {},
        "start": START,
    }
    if player and own:
        context["own_page"] = ranking.places.index(own) // PLAYERS_PER_PAGE + 1
        context["own_missions"] = ranking.missions_of(player)
        context["games_to_go"] = GAMES_TO_BE_RANKED - own.record.games
    return render(request, "rankings/page.html", context)


def _last_played(by_game: dict[str, list[Campaign]]) -> str:
    """The game whose campaign changed last."""
    changed = {game: max(campaign.changed for campaign in campaigns) for game, campaigns in by_game.items()}
    return max(changed, key=changed.__getitem__, default=next(iter(GAMES)))
