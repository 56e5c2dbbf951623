"""Open leagues between accounts, for the tests of the club's pages."""

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign
from campaigns.rankings.kept import renew_games
from campaigns.seats import services as seats
from club.front.steps import renew_steps
from formats.league import services as league
from rules.league import Settings


def ladder(organiser, *others, name="Ladder", visibility="public", guests=(), game="kill-team"):
    campaign = Campaign(name=name, visibility=visibility)
    request = Request(league.start(organiser, campaign, game, Settings(kind="open"), plays=True), organiser)
    for player in others:
        seats.join(player, seats.invite(request))
    if guests:
        seats.add_players(request, list(guests))
    return request


def play(request, home, away, result="win"):
    home, away = (request.campaign.seats.get(name=str(each)).pk for each in (home, away))
    game = league.log_game(request, home, away, "")
    if result:
        matches.amend(request, game.pk, {"result": result})
    return game


def sweep():
    renew_steps()
    renew_games()
