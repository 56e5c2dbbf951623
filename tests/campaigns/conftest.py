"""A small league for the tests of the write path."""

from dataclasses import replace

import pytest

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Round, Seat
from tests.support import open_league


class Club:
    """An organiser who does not play, four players, a spectator, and a published round of two games.

    Ann is at home to Bob in `game`, and Cat to Dan in `other_game`. Each name is that person's `Request`.
    """

    def __init__(self, make_player):
        self.organiser = open_league(make_player("Olga"), 0)
        self.campaign = self.organiser.campaign
        self.ann, self.bob, self.cat, self.dan = (
            self._join(make_player(name)) for name in ("Ann", "Bob", "Cat", "Dan")
        )
        self.spectator = self._join(make_player("Sam"), plays=False)
        self.round = Round.objects.create(campaign=self.campaign, number=1)
        self.game = matches.add(self.organiser, 1, self.seat("Ann").pk, self.seat("Bob").pk)
        self.other_game = matches.add(self.organiser, 1, self.seat("Cat").pk, self.seat("Dan").pk)

    def _join(self, player, plays=True):
        Seat.objects.create(campaign=self.campaign, player=player, name=str(player), plays=plays)
        return Request(self.campaign, player)

    def seat(self, name):
        return self.campaign.seats.get(name=name)

    def drawn_now(self, request):
        """The request that a form would send if it were drawn at this moment."""
        return replace(request, version=self.version)

    @property
    def version(self):
        self.campaign.refresh_from_db()
        return self.campaign.version

    @property
    def last_entry(self):
        return self.campaign.journal.latest("number")

    @property
    def saved_game(self):
        return self.campaign.matches.get(pk=self.game.pk)


@pytest.fixture
def club(make_player):
    return Club(make_player)
