from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from campaigns.access import Request
from campaigns.matches import confirming
from campaigns.seats import services as seats
from formats.map import clock, rounds
from tests.formats.map import playing
from tests.support import Visitor


@pytest.fixture
def wait(monkeypatch, django_capture_on_commit_callbacks):
    """Stops the clock. Called, it moves it on by so many days, and does what the sweep would."""
    time = SimpleNamespace(now=datetime(2031, 1, 7, 19, tzinfo=UTC))
    monkeypatch.setattr(timezone, "now", lambda: time.now)

    def move_on(days=0):
        time.now += timedelta(days=days, seconds=1)
        with django_capture_on_commit_callbacks(execute=True):
            confirming.queue_overdue()
        for campaign in clock.waiting():
            clock.keep_time(campaign.pk)

    return move_on


@pytest.fixture
def club(wait, owner, rival, outsider):
    """Ada and Bo have accounts. The organiser acts for Cy."""
    request = playing.founded(owner)
    club = SimpleNamespace(request=request, campaign=request.campaign)
    for name, player in (("Ada", rival), ("Bo", outsider)):
        seats.join(player, seats.invite(request), name)
        seat = request.campaign.seats.get(name=name)
        member = SimpleNamespace(seat=seat, request=Request(request.campaign, player), web=Visitor(player))
        setattr(club, name.lower(), member)
    seats.add_players(request, ["Cy"])
    rounds.begin(request)
    return club
