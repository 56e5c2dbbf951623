"""A league between Ann and Bob, for the tests of service records."""

from campaigns import services
from campaigns.access import Request
from campaigns.matches import casualties, deeds
from campaigns.matches import services as matches
from campaigns.models import Round, Seat
from campaigns.seats import services as seats
from rosters.demo import sample
from rules.deeds import Deeds
from rules.keys import keyed
from tests.support import open_league, url
from veterans import histories, keeping
from veterans.records import services_of


class League:
    """Its organiser does not play. `keys` are Ann's figures', and `enemies` Bob's."""

    def __init__(
        self, organiser, ann, bob, game="legion-recon", name="Spring", visibility="private", roster=None
    ):
        self.organiser = open_league(organiser, 0, game)
        self.campaign = self.organiser.campaign
        services.describe(self.organiser, name, visibility)
        self.roster = roster or keyed(sample(game, "Ann's army"))
        self.ann, self.seat = self._join(ann, "Ann", self.roster)
        self.bob, self.other_seat = self._join(bob, "Bob", sample(game, "Bob's army"))
        self.keys = [figure.key for figure in self.roster.figures]
        self.enemies = [figure.key for figure in self.other_seat.enlisted.value.figures]
        self.campaign.refresh_from_db()

    def _join(self, player, name, roster):
        seat = Seat.objects.create(campaign=self.campaign, player=player, name=name)
        seats.enlist(Request(self.campaign, player), seat.pk, roster)
        return Request(self.campaign, player), Seat.objects.get(pk=seat.pk)

    def pair(self):
        round = Round.objects.create(campaign=self.campaign, number=self.campaign.rounds.count() + 1)
        return matches.add(self.organiser, round.number, self.seat.pk, self.other_seat.pk)

    def play(self, result="win", fallen=(), **done):
        """`done` is what Ann's first figure did."""
        game = self.pair()
        matches.report(self.organiser, game.pk, {"result": result}, overrule=True)
        if fallen:
            casualties.record(self.organiser, game.pk, {0: fallen})
        if done:
            deeds.record(self.organiser, game.pk, {0: [Deeds(key=self.keys[0], **done)]})
        return game

    def totals(self, key=None, seat=None):
        """As the organiser is shown them. What is kept must be what the facts say."""
        seat = seat or self.seat
        self.campaign.refresh_from_db()
        assert keeping.kept_for(self.campaign, [seat.pk]) == services_of(self.campaign, [seat.pk])
        return histories.of_seats_figure(
            self.campaign, seat, key or self.keys[0], self.organiser.player
        ).totals

    def page(self, key=None):
        return url("seat-record", self.campaign, self.seat.pk, key or self.keys[0])
