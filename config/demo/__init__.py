"""A club to look around, made by playing through the real services."""

import secrets

from django.db import transaction

from alerts import services as alerts
from alerts.refreshing import refresh
from campaigns.access import Request
from campaigns.formats import all_formats
from campaigns.models import Campaign
from catalogues import demo as catalogues
from club.demo import members
from club.demo.clock import at, club_night
from config.demo import clubhouse, docks
from formats.league import rounds
from formats.league import services as leagues
from players.models import Player
from rosters import demo as rosters
from rosters import store
from rosters.models import Roster
from rules.games import GAMES
from rules.league import Settings, usual_scoring

USERNAME = "demo"


@transaction.atomic
def fill_site() -> str | None:
    """Returns the demo player's password, or None if the site already holds something."""
    password = fill_formats()
    if password:
        player = Player.objects.get(username=USERNAME)
        clubhouse.furnish(members.account(members.SECRETARY))
        docks.play(player)
    return password


@transaction.atomic
def fill_formats() -> str | None:
    """The quick part of `fill_site`: each format's campaigns, with no pictures and no veterans."""
    usernames = [USERNAME, *(member.username for member in members.MEMBERS)]
    is_taken = Player.objects.filter(username__in=usernames).exists()
    if Campaign.objects.exists() or Roster.objects.exists() or is_taken:
        return None
    password = secrets.token_urlsafe(9)
    with at(club_night(52)):
        player = Player.objects.create_user(USERNAME, password=password, display_name="Robin")
        for member in members.MEMBERS:
            members.account(member)
    catalogues.build(player)
    own = {game: store.load(roster) for game, roster in rosters.build(player).items()}
    for format in all_formats().values():
        format.demo(player, own)
    _fill_inbox(player)
    return password


def _fill_inbox(player: Player) -> None:
    """What the demo player did is no news to them, so a neighbour invites them, pairs them and reminds them."""
    neighbour = members.account(members.SECRETARY)
    ladder = _start_league(neighbour, "Lunchtime Recon")
    alerts.invite(ladder, [player])
    alerts.accept(player, ladder.campaign)
    refresh(ladder.campaign.pk)
    rounds.pair(ladder)
    rounds.publish(ladder)
    alerts.remind(ladder, ladder.campaign.seats.filter(player=player))
    alerts.invite(_start_league(neighbour, "The Quayside Cup"), [player])


def _start_league(organiser: Player, name: str) -> Request:
    game = GAMES["recon-squad"]
    settings = Settings(scoring=usual_scoring(game.play))
    campaign = leagues.start(organiser, Campaign(name=name), game.slug, settings, plays=True)
    return Request(campaign, organiser)
