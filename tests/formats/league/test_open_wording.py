"""An open league keeps its games in one round, which means nothing to its members."""

import re
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from formats.league import dates, fixtures, services
from tests.support import Visitor, open_league, url, words


def test_its_games_are_counted_and_their_pages_name_no_round(me, owner, rival, make_player):
    request = open_league(owner, 1, "kill-team", kind="open")
    campaign = request.campaign
    third = make_player("third")
    for player in (rival, third):
        seats.join(player, seats.invite(request))
    guest, home, away = campaign.seats.filter(plays=True).order_by("pk")
    played = services.log_game(request, home.pk, guest.pk)
    reported = services.log_game(request, guest.pk, home.pk)
    coming = services.log_game(request, home.pk, away.pk)
    matches.add(request, 1, guest.pk, away.pk)
    services.enter_results(request, {played.pk: {"result": "win"}})
    matches.report(Request(campaign, rival), reported.pk, {"result": "win"})
    fixtures.propose(Request(campaign, rival), coming.pk, timezone.now() + timedelta(days=2))
    dates.set_dates(request, 1, timezone.now(), timezone.now() + timedelta(days=30))

    them = Visitor(third)
    staff = Visitor(make_player("boss", is_staff=True, is_superuser=True))
    desk = url("league-desk", campaign)
    pages = {
        "desk": me.text(desk),
        "found": me.text(f"{desk}?search=P1"),
        "not found": me.text(f"{desk}?search=nobody"),
        "played": me.text(url("match", campaign, played.pk)),
        "reported": me.text(url("match", campaign, reported.pk)),
        "coming": them.text(url("match", campaign, coming.pk)),
        "preview": words(me.send(url("match-amend", campaign, played.pk), campaign, result="loss")),
        "games": me.text(url("league-round", campaign, 1)),
        "add": me.text(url("match-add", campaign, 1)),
        "slips": me.text(url("league-slips", campaign, 1)),
        "pack": me.text(url("pack", campaign, 1)),
        "dates": me.text(url("league-schedule", campaign, 1)),
        "calendar": me.get(url("campaign-calendar", campaign)).content.decode(),
        "overview": them.text(url("campaign", campaign)),
        "seat": them.text(url("seat", campaign, home.pk)),
        "journal": them.text(url("journal", campaign)),
        "inbox": them.text(reverse("inbox")),
        "admin": staff.text(reverse("admin:campaigns_campaign_correct", args=[campaign.pk, played.pk])),
    }
    found = {name: re.findall(r".{0,40}\b[Rr]ound 1\b.{0,40}", text) for name, text in pages.items()}
    assert {name: places for name, places in found.items() if places} == {}
    assert "for game 3." in pages["overview"]
    assert "For game 3:" in pages["inbox"]
    assert "Game 1. Now:" in pages["admin"]
    assert "Results of the league are due" in pages["calendar"]
