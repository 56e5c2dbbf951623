import re

from django.urls import URLResolver, get_resolver

from campaigns.solo import services
from rosters import services as rosters
from tests.support import Visitor, open_solo, ready_retinue, snapshot


def routes(patterns=None, prefix=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry.url_patterns, prefix + str(entry.pattern))
        else:
            yield prefix + str(entry.pattern)


def test_no_route_shows_or_changes_a_private_campaign_or_roster(owner, outsider):
    request, roster = open_solo(owner), rosters.create(owner, ready_retinue())
    services.draw(request)
    request.campaign.refresh_from_db()
    before, tried = snapshot("campaigns", "solo", "missions", "rosters"), 0
    for route in routes():
        if "<slug:key>" not in route:
            continue
        thing = roster if route.startswith("rosters/") else request.campaign
        address = "/" + re.sub(
            r"<slug:\w+>", "enemy", re.sub(r"<int:\w+>", "1", route.replace("<slug:key>", thing.key))
        )
        for send in (Visitor(outsider).get, Visitor(outsider).post, Visitor().get, Visitor().post):
            response = send(address, {"version": thing.version})
            signs_in = response.get("Location", "").startswith("/accounts/login/")
            assert signs_in or response.status_code in (404, 405), address
            assert thing.name not in response.content.decode()
        tried += 1
    assert tried > 30
    assert snapshot("campaigns", "solo", "missions", "rosters") == before
    assert "Secret case" not in Visitor(outsider).text("/")
