"""Helpers that many tests share."""

import html
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

from django.apps import apps
from django.conf import settings
from django.contrib.auth import BACKEND_SESSION_KEY, HASH_SESSION_KEY, SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import connection, connections
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import get_random_string

from campaigns.access import Request
from campaigns.models import Campaign
from campaigns.seats import services as seats
from formats.league import rounds
from formats.league import services as league
from formats.no_rest import services as no_rest
from formats.solo import services
from players.sessions import SessionStore
from rosters.demo import sample
from rules.games import GAMES
from rules.ien import legality
from rules.ien.solo.state import Options
from rules.league import Settings, usual_scoring
from rules.roster import Roster

PASSWORD = "a long test passphrase"


def session_for(player):
    """The key of a session such as signing in leaves. It takes one query, where `force_login` takes a dozen."""
    signed_in = {
        SESSION_KEY: str(player.pk),
        BACKEND_SESSION_KEY: settings.AUTHENTICATION_BACKENDS[0],
        HASH_SESSION_KEY: player.get_session_auth_hash(),
    }
    session = Session.objects.create(
        session_key=get_random_string(32),
        session_data=SessionStore().encode(signed_in),
        expire_date=timezone.now() + timedelta(seconds=settings.SESSION_COOKIE_AGE),
    )
    return session.session_key


class Visitor(Client):
    def __init__(self, player=None):
        super().__init__()
        if player:
            self.cookies["sessionid"] = session_for(player)

    def text(self, url):
        response = self.get(url, follow=True)
        assert response.status_code == 200
        return words(response)

    def send(self, url, thing=None, **data):
        """Post a form that was drawn from the current version of a campaign or roster."""
        if thing:
            thing.refresh_from_db()
            data.setdefault("version", thing.version)
        return self.post(url, data, follow=True)

    def queries(self, url):
        with CaptureQueriesContext(connection) as seen:
            assert self.get(url).status_code == 200
        return len(seen)


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.content.decode())).split())


def undo_button(response):
    """The address and the data that the Undo button in a page's message would post."""
    page = response.content.decode()
    pattern = r'class="undo-now" form="([^"]+)" formaction="([^"]+)" name="(\w+)" value="([^"]+)"'
    form, address, name, value = map(html.unescape, re.search(pattern, page).groups())
    assert f'id="{form}"' in page
    return address, {"version": response.context["version"], name: value}


def url(name, thing, *args):
    return reverse(name, args=[thing.key, *args])


def ready_retinue(faction="inquisition"):
    """By default: 1 Inquisitor 28, 2 Interrogator 18, 3 Marine 23, 4-5 Stormtroopers 16, 6 Assassin 15."""
    return legality.ready_made(Roster(game="ien", name="Test retinue", faction=faction))


def unkeyed(roster):
    return roster.with_each_figure(lambda number, figure: figure.profile)


def open_solo(player, roster=None, overrule=False, **fields):
    campaign = Campaign(**{"name": "Secret case", "seed": "test", **fields})
    services.start(player, campaign, roster or ready_retinue(), Options(), [1, 1], overrule)
    return Request(campaign, player)


def snapshot(*labels):
    """Every row of these apps, but for the rated games that a running site's sweep keeps whenever it likes."""
    models = [model for label in labels for model in apps.get_app_config(label).get_models()]
    models = [model for model in models if model._meta.label != "campaigns.KeptGames"]
    return {model._meta.label: list(model.objects.order_by("pk").values()) for model in models}


def at_once(*jobs):
    """Run each job in a thread and connection of its own, released together."""
    gate = Barrier(len(jobs))

    def run(job):
        gate.wait()
        try:
            return job()
        finally:
            connections.close_all()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def open_war(first, second, games=3, alliances=()):
    """No Rest for the Weary between two players, organised by the first, with rosters enlisted."""
    campaign = no_rest.start(first, Campaign(name="Secret war", seed="test"), games, list(alliances))
    request = Request(campaign, first)
    seats.join(second, seats.invite(request))
    for seat in campaign.seats.all():
        seats.enlist(request, seat.pk, sample("recon-squad", f"{seat}'s squad"))
    return request


def open_league(organiser, players, game="legion-recon", **options):
    """`players` is a number of seats without accounts, named P1 and so on."""
    chosen = Settings(**{"scoring": usual_scoring(GAMES[game].play), **options})
    request = Request(
        league.start(organiser, Campaign(name="Secret league", seed="test"), game, chosen), organiser
    )
    seats.add_players(request, [f"P{n}" for n in range(1, players + 1)])
    return request


def play_round(request, result=lambda match: "win"):
    """Pair, publish and enter a round. Returns its games."""
    round = rounds.pair(request)
    rounds.publish(request)
    games = list(round.matches.select_related("home", "away").order_by("table"))
    league.enter_results(request, {match.pk: {"result": result(match)} for match in games if match.away})
    return games
