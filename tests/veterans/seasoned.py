"""An open league with experience on, and short ways to play it."""

from campaigns.access import Request
from campaigns.matches import casualties
from campaigns.matches.briefings import briefing_of
from campaigns.models import Match, Seat
from campaigns.seats import services as seats
from formats.league import services as league
from rosters.demo import sample
from rules.keys import keyed
from tests.support import open_league, ready_retinue
from veterans.experience import editing, rolling, teams

KILLED, CHEST_WOUND, DAMAGED_EYE, LAID_UP, RECOVERY = 11, 15, 23, 33, 55  # on the d66 (ruling V4)
DRILL = 7  # on the 2d6


def roster_for(game, name):
    roster = ready_retinue() if game == "ien" else sample(game, name)
    return keyed(roster.with_each_figure(lambda number, figure: figure.but(key=f"{name}{number}")))


def team(campaign, seat):
    campaign.refresh_from_db()
    return teams.team_of(campaign, seat.pk)


def roll(request, seat, *totals):
    """With the player's own dice, in the order in which the rolls are owed."""
    dues = teams.dues_of(team(request.campaign, seat).veterans)
    rolling.roll(request, seat.pk, {due.name: total for due, total in zip(dues, totals, strict=True)})


class League:
    """`home` is the player's, with figures h1, h2…, and `away` is a guest's, with a1, a2…"""

    def __init__(self, organiser, player, game="kill-team", on=True):
        self.request = open_league(organiser, 1, game, kind="open")
        self.campaign = self.request.campaign
        self.players = Request(self.campaign, player)
        seats.join(player, seats.invite(self.request))
        self.home = self.campaign.seats.get(player=player)
        self.away = self.campaign.seats.get(name="P1")
        seats.enlist(self.request, self.home.pk, roster_for(game, "h"))
        seats.enlist(self.request, self.away.pk, roster_for(game, "a"))
        if on:
            editing.turn_on(self.request)
        self.campaign.refresh_from_db()

    def pair(self):
        return league.log_game(self.request, self.home.pk, self.away.pk)

    def play(self, *fallen, result="win", game=None):
        game = game or self.pair()
        league.enter_results(self.request, {game.pk: {"result": result}})
        if fallen:
            self.mark(game, *fallen)
        return game

    def mark(self, game, *fallen):
        casualties.record(self.request, game.pk, {0: fallen})

    def roll(self, *totals):
        roll(self.players, self.home, *totals)

    def veteran(self, key):
        return team(self.campaign, self.home).veteran(key)

    def fielded(self, game):
        """The home side's figures in the game's briefing, by key."""
        return {
            line.figure.key: line.figure for line in briefing_of(Match.objects.get(pk=game.pk)).sides[0].lines
        }

    def enlisted(self):
        return Seat.objects.get(pk=self.home.pk).enlistment.value

    @property
    def last_entry(self):
        return self.campaign.journal.latest("number")
