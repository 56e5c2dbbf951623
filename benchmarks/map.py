"""A map of twelve players, late in a long campaign: `python -m benchmarks.pages map/`."""

from functools import partial
from random import Random

from benchmarks.measuring import Page

NAMES = ["Bruno", "Cyra", "Dmitri", "Edda", "Farah", "Gus", "Hal", "Ines", "Jo", "Kofi", "Lou"]
GAMES = 120
WAITING = 6


def long_campaign(games=GAMES, names=NAMES, **settings):
    """Its organiser plays, and has a challenge still to make. Returns their `Request`."""
    from campaigns.access import Request
    from campaigns.matches import services as matches
    from campaigns.models import Campaign
    from campaigns.seats import services as seats
    from formats.map import founding, rounds
    from players.models import Player
    from rules.map_campaign.settings import Settings

    organiser, _ = Player.objects.get_or_create(username="Ada")
    campaign = Campaign(name="The Ash Coast", seed="ash", visibility="public")
    founding.start(organiser, campaign, "kill-team", Settings(seed=1, rounds=20, **settings), len(names) + 1)
    request = Request(campaign, organiser)
    seats.add_players(request, names)
    rounds.begin(request)

    luck = Random(1)
    players = list(campaign.seats.order_by("pk"))
    while campaign.matches.count() < games:
        for seat in players:
            if match := _challenge(request, seat, luck):
                result = luck.choice(["win", "win", "win", "loss", "draw"])
                matches.amend(request, match.pk, {"result": result}, overrule=True)
        rounds.end_round(request)
    for seat in players[1 : WAITING + 1]:
        _challenge(request, seat, luck)
    return request


def _challenge(request, seat, luck):
    from formats.map import challenging
    from formats.map.state import state_of
    from rules.map_campaign.challenges import choices

    targets = choices(state_of(request.campaign).board, seat.pk).targets
    if not targets:
        return None
    territory = luck.choice(list(targets))
    return challenging.challenge(request, seat.pk, territory, luck.choice(targets[territory].opponents))


def turn_latest(request):
    """Give the latest game to its loser, which moves the borders."""
    from campaigns.matches import services as matches

    game = request.campaign.matches.filter(status="confirmed").latest("pk")
    matches.amend(request, game.pk, {"result": "loss" if game.result.winner == 0 else "win"}, overrule=True)


def pages():
    """Its organiser, and their pages by name."""
    from django.db.models import Count
    from django.urls import reverse

    request = long_campaign()
    campaign = request.campaign
    base = campaign.get_absolute_url()
    most_fought = campaign.territories.annotate(games=Count("challenges")).latest("games")
    addresses = {
        "map/campaign": base,
        "map/the past": f"{base}?at=60",
        "map/territory": most_fought.get_absolute_url(),
        "map/briefing": campaign.matches.filter(status="open").latest("pk").get_absolute_url(),
        "map/played game": campaign.matches.filter(status="confirmed").latest("pk").get_absolute_url(),
        "map/desk": reverse("map-desk", args=[campaign.key]),
        "map/games": f"{base}map/games/",
        "map/player": f"{base}people/{campaign.seats.earliest('pk').pk}/",
        "map/big screen": f"{base}map/screen/",
    }
    return request.player, {
        name: Page(address, partial(turn_latest, request)) for name, address in addresses.items()
    }
