"""Scheduled games, as feeds for calendar apps."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from campaigns.access import Access, anyone, campaign_view
from campaigns.models import Campaign, Match
from players.models import Player
from ui.pages import download

LENGTH = timedelta(hours=2)  # the same for all, since a round's real clock is a secret

# RFC 5545 (section 3.6) wants at least one component in a calendar. This one shows nothing.
UTC_ZONE = """\
BEGIN:VTIMEZONE
TZID:UTC
BEGIN:STANDARD
DTSTART:19700101T000000
TZOFFSETFROM:+0000
TZOFFSETTO:+0000
END:STANDARD
END:VTIMEZONE
"""


class Fixture(NamedTuple):
    """A round or a game that has a time."""

    campaign: Campaign
    uid: str  # within the campaign; by it, a calendar app knows an event that has moved
    title: str
    starts: datetime
    path: str


@campaign_view(anyone)
def campaign_feed(request: HttpRequest, access: Access) -> HttpResponse:
    """One event for a round, and one for each game that has a time of its own."""
    campaign = access.campaign
    rounds = _round_fixtures(campaign)
    games = _game_fixtures(campaign.matches.exclude(starts=None))
    return _feed(request, campaign.name, rounds + games)


def own_feed(request: HttpRequest, token: str) -> HttpResponse:
    """A calendar app cannot sign in, so the address is the secret."""
    player = get_object_or_404(Player, calendar_key=token, is_active=True)
    matches = Match.objects.filter(Q(home__player=player) | Q(away__player=player))
    return _feed(request, "Outrider games", _game_fixtures(matches))


def _round_fixtures(campaign: Campaign) -> list[Fixture]:
    path = campaign.get_absolute_url()
    fixtures = []
    for round in campaign.rounds.filter(published=True).order_by("number"):
        if round.starts:
            fixtures.append(Fixture(campaign, f"round-{round.number}", str(round), round.starts, path))
    return fixtures


def _game_fixtures(matches: QuerySet[Match]) -> list[Fixture]:
    shown = matches.filter(round__published=True).exclude(away=None).exclude(status=Match.Status.VOID)
    fixtures = []
    for match in shown.select_related("campaign", "round", "home", "away").order_by("pk"):
        if match.when:
            path = match.get_absolute_url()
            fixtures.append(Fixture(match.campaign, f"game-{match.pk}", str(match), match.when, path))
    return fixtures


def _feed(request: HttpRequest, name: str, fixtures: Sequence[Fixture]) -> HttpResponse:
    from icalendar import Calendar, Event, Timezone

    name_on_one_line = " ".join(name.split())
    calendar = Calendar()
    calendar.add("prodid", "-//Outrider//Games//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", name_on_one_line)
    for fixture in fixtures:
        event = Event()
        event.add("uid", f"{fixture.campaign.key}-{fixture.uid}@outrider")
        event.add("summary", f"{fixture.title} ({fixture.campaign})")
        event.add("dtstamp", fixture.campaign.changed)
        event.add("dtstart", fixture.starts)
        event.add("duration", LENGTH)
        event.add("url", request.build_absolute_uri(fixture.path))
        calendar.add_component(event)
    if not fixtures:
        calendar.add_component(Timezone.from_ical(UTC_ZONE))
    return download(calendar.to_ical(), name, "ics")
