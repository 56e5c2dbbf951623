"""Scheduled games, as feeds for calendar apps."""

from collections.abc import Iterable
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


class Fixture(NamedTuple):
    campaign: Campaign
    uid: str
    title: str
    starts: datetime
    path: str


def _games(matches: QuerySet[Match]) -> list[Fixture]:
    shown = matches.filter(round__published=True).exclude(away=None).exclude(status=Match.Status.VOID)
    return [
        Fixture(match.campaign, f"game-{match.pk}", str(match), starts, match.get_absolute_url())
        for match in shown.select_related("campaign", "round", "home", "away").order_by("pk")
        if (starts := match.when)
    ]


@campaign_view(anyone)
def campaign_feed(request: HttpRequest, access: Access) -> HttpResponse:
    """One event for a round, and one for each game that has a time of its own."""
    campaign = access.campaign
    rounds = [
        Fixture(campaign, f"round-{round.number}", str(round), round.starts, campaign.get_absolute_url())
        for round in campaign.rounds.filter(published=True).order_by("number")
        if round.starts
    ]
    return _feed(request, campaign.name, rounds + _games(campaign.matches.exclude(starts=None)))


def own_feed(request: HttpRequest, token: str) -> HttpResponse:
    """A calendar app cannot sign in, so the address is the secret."""
    player = get_object_or_404(Player, calendar_key=token, is_active=True)
    games = Match.objects.filter(Q(home__player=player) | Q(away__player=player))
    return _feed(request, "Outrider games", _games(games))


def _feed(request: HttpRequest, name: str, fixtures: Iterable[Fixture]) -> HttpResponse:
    from icalendar import Calendar, Event

    calendar = Calendar()
    for key, value in {"prodid": "-//Outrider//Games//EN", "version": "2.0", "x-wr-calname": name}.items():
        calendar.add(key, " ".join(value.split()))
    for each in fixtures:
        event = Event()
        event.add("uid", f"{each.campaign.key}-{each.uid}@outrider")
        event.add("summary", f"{each.title} ({each.campaign})")
        event.add("dtstamp", each.campaign.changed)
        event.add("dtstart", each.starts)
        event.add("duration", LENGTH)
        event.add("url", request.build_absolute_uri(each.path))
        calendar.add_component(event)
    return download(calendar.to_ical(), name, "ics")
