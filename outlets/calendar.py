"""Scheduled games, rounds and deadlines, as feeds for calendar apps."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone

from campaigns.access import Access, anyone, campaign_view
from campaigns.formats import RoundToCome, Stake, format_of
from campaigns.matches.occasions import round_or_league
from campaigns.models import Campaign, Match, Round
from campaigns.registry import PACKAGES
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
    """A round, a deadline or a game that has a time."""

    campaign: Campaign
    uid: str  # within the campaign; by it, a calendar app knows an event that has moved
    title: str
    starts: datetime
    path: str
    length: timedelta = LENGTH


@campaign_view(anyone)
def campaign_feed(request: HttpRequest, access: Access) -> HttpResponse:
    """Events for each round and its deadline, and one for each game that has a time of its own."""
    campaign = access.campaign
    published = campaign.rounds.filter(published=True).order_by("number")
    rounds = _round_fixtures(campaign, [*published, *format_of(campaign).rounds_to_come(campaign, None)])
    past = [fixture for fixture in rounds if fixture.starts <= timezone.now()]
    if past != rounds and _has_ended(access):
        rounds = past
    games = _game_fixtures(campaign.matches.exclude(starts=None))
    return _feed(request, campaign.name, rounds + games + _lapses(campaign.matches.all()))


def _has_ended(access: Access) -> bool:
    [step] = format_of(access.campaign).steps([access])
    return step.over


def own_feed(request: HttpRequest, token: str) -> HttpResponse:
    """A calendar app cannot sign in, so the address is the secret."""
    player = get_object_or_404(Player, calendar_key=token, is_active=True)
    matches = Match.objects.filter(Q(home__player=player) | Q(away__player=player))
    fixtures = _game_fixtures(matches) + _lapses(matches) + _deadlines_owed(matches)
    seats = player.seats.filter(plays=True, dropped=False, campaign__format__in=PACKAGES)
    for seat in seats.select_related("campaign").order_by("pk"):
        campaign = seat.campaign
        fixtures += _round_fixtures(campaign, format_of(campaign).rounds_to_come(campaign, seat))
    return _feed(request, "Outrider games", list(dict.fromkeys(fixtures)))  # a deadline may come twice


def _round_fixtures(campaign: Campaign, rounds: Sequence[Round | RoundToCome]) -> list[Fixture]:
    path = campaign.get_absolute_url()
    fixtures = []
    for round in rounds:
        if round.starts:
            title = _name_of(round).capitalize()
            fixtures.append(Fixture(campaign, f"round-{round.number}", title, round.starts, path))
        if round.deadline:
            fixtures.append(_deadline(campaign, round, round.deadline))
    return fixtures


def _name_of(round: Round | RoundToCome) -> str:
    return round_or_league(round) if isinstance(round, Round) else f"round {round.number}"


def _deadline(campaign: Campaign, round: Round | RoundToCome, time: datetime) -> Fixture:
    title = format_of(campaign).deadline_title.format(number=round.number, round=_name_of(round))
    return Fixture(
        campaign, f"deadline-{round.number}", title, time, campaign.get_absolute_url(), timedelta(0)
    )


def _deadlines_owed(matches: QuerySet[Match]) -> list[Fixture]:
    """Those of the rounds in which one of these games still needs its result."""
    owed = matches.filter(status__in=Match.UNSETTLED, postponed=False, campaign__format__in=PACKAGES)
    rounds = Round.objects.filter(pk__in=owed.values("round"), published=True).select_related("campaign")
    return [_deadline(each.campaign, each, each.deadline) for each in rounds.order_by("pk") if each.deadline]


def _lapses(matches: QuerySet[Match]) -> list[Fixture]:
    """For each of these games that has a deadline of its own, and no result yet."""
    unplayed = matches.filter(status=Match.Status.OPEN, campaign__format__in=PACKAGES)
    games = list(unplayed.select_related("campaign", "home", "away").order_by("pk"))
    stakes: dict[int, Stake] = {}
    for campaign in {match.campaign for match in games}:
        stakes |= format_of(campaign).stakes(campaign)

    fixtures = []
    for match in games:
        if stake := stakes.get(match.pk):
            title = f"Last day for {match}, for {stake.prize}" if stake.prize else f"Last day for {match}"
            path = match.get_absolute_url()
            fixtures.append(
                Fixture(match.campaign, f"lapse-{match.pk}", title, stake.lapses, path, timedelta(0))
            )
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
        if fixture.length:
            event.add("duration", fixture.length)
        event.add("url", request.build_absolute_uri(fixture.path))
        calendar.add_component(event)
    if not fixtures:
        calendar.add_component(Timezone.from_ical(UTC_ZONE))
    return download(calendar.to_ical(), name, "ics")
