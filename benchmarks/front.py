"""The front page and a player's page, on ten times the demo: `python -m benchmarks.pages front/`.

Import it once Django is set up.
"""

from django.test import Client

from benchmarks.measuring import Page, report
from benchmarks.pages import turn_result
from campaigns import listing
from campaigns.formats import all_formats
from campaigns.kept import IN_ONE_SWEEP
from campaigns.models import Campaign, Match
from campaigns.rankings import club as rankings
from campaigns.rankings.kept import renew_games
from campaigns.reports import media
from club import identity
from club.front.steps import renew_steps
from club.models import Club
from config import demo
from config.demo import docks
from players.models import Player
from rosters import store
from rules import ratings, win_rates
from ui import addresses

TIMES = 10


def sweep():
    """The club's part of as many sweeps as it takes."""
    for _ in range(Campaign.objects.count() // IN_ONE_SWEEP + 1):
        renew_steps()
        renew_games()


def restart():
    """Forget all that a process remembers of campaigns."""
    listing._recent.clear()
    rankings._recent.clear()
    rankings._ranking.cache_clear()
    ratings._stretch.cache_clear()
    win_rates._observations.cache_clear()
    addresses._reversed.cache_clear()
    media.markdown.cache_clear()
    media.opening_words.cache_clear()
    identity._memory.until = 0


def big_demo():
    """The demo's player, who is in most campaigns. All of them are public."""
    demo.fill_site()
    player = Player.objects.get(username=demo.USERNAME)
    rosters = {roster.game: store.load(roster) for roster in player.rosters.filter(shared=True)}
    for _ in range(TIMES - 1):
        for format in all_formats().values():
            format.demo(player, rosters)
        docks.play(player)
    Campaign.objects.update(visibility="public")
    player.rosters.update(listed=True)
    Club.objects.update_or_create(id=1, defaults={"name": "A club", "welcome": "Hello.", "joining": "Ask."})
    sweep()
    print(f"{Campaign.objects.count()} campaigns, {Match.objects.count()} games")
    return player


def measure_all(wanted):
    player = big_demo()
    league = Campaign.objects.filter(name="Frontier Recon").latest("pk")
    member = Client()
    member.force_login(player)

    def correct():
        turn_result(league, player)

    own = f"/players/{player.username}/"
    pages = {"home": "/", "player": own, "games": f"{own}games/"}
    for action, suffix in ((restart, "restarted"), (correct, "corrected")):
        for who, client in (("", member), ("visitor's ", Client())):
            for name, address in pages.items():
                label = f"front/{who}{name}, {suffix}"
                if "front/" in wanted or label in wanted:
                    report(label, Page(address, action), client)
