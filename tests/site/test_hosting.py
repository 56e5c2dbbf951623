import html
import re
from datetime import UTC, datetime
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest
from django.core.management import call_command
from django.core.management.base import SystemCheckError
from django.test import Client
from icalendar import Calendar

from campaigns.models import Campaign
from campaigns.seats import services as seats
from config import network
from formats.league import rounds
from players import limits
from players.models import Allowance
from tests.processes import ROOT, outrider, shared_env, site_env
from tests.support import PASSWORD, Visitor, open_league, url, words


def test_the_deployment_check_is_clean_behind_tls(tmp_path):
    check = ("check", "--deploy", "--fail-level", "WARNING")
    assert outrider(*check, env=site_env(tmp_path, SITE_URL="https://club.example.org")).returncode == 0
    with pytest.raises(SystemCheckError, match="SECURE_SSL_REDIRECT"):
        call_command(*check)  # this site has no TLS


def test_every_setting_is_documented():
    names = set(re.findall(r'env\.\w+\("(\w+)"', (ROOT / "config/settings.py").read_text()))
    assert len(names) > 10
    assert {name for name in names if f"`{name}`" not in (ROOT / "docs/hosting.md").read_text()} == set()


def test_a_server_for_the_whole_network_answers_to_this_machines_addresses(monkeypatch):
    monkeypatch.setattr(network, "own_addresses", lambda: ["192.168.1.20", "127.0.0.1"])
    monkeypatch.setattr(network.socket, "gethostname", lambda: "Clubhouse")
    assert network.names("0.0.0.0", "0.0.0.0") == [
        "192.168.1.20",
        "127.0.0.1",
        "clubhouse",
        "clubhouse.local",
    ]
    assert network.names("::1", "::1") == ["[::1]"]
    assert "█" in network.qr_code("http://192.168.1.20:8000/", "utf-8")
    assert network.qr_code("http://192.168.1.20:8000/", "cp1252").isascii()


def test_pages_and_errors_forbid_inline_and_foreign_code(db):
    for address in ("/", "/no-such-page/", "/accounts/login/"):
        policy = Client().get(address)["Content-Security-Policy"]
        assert "default-src 'none'" in policy
        assert "unsafe" not in policy


def test_the_log_names_the_route_and_not_its_secret(owner, caplog):
    link = seats.invite(open_league(owner, 0))
    with caplog.at_level("INFO"):
        Client().get(link.get_absolute_url())
    assert "GET /join/<slug:token>/ 200" in caplog.text
    assert link.invitation.token not in caplog.text


def test_limits_are_by_kind_address_and_minute(db, settings, monkeypatch):
    settings.RATE_LIMITS = {"generator": 2, "pdf": 1}
    monkeypatch.setattr(limits, "time", lambda: 6015)
    pdf = "/missions/skirmish/a4.pdf"
    assert [Client().get(each).status_code for each in ["/generator/"] * 3 + [pdf] * 2] == [
        200,
        200,
        429,
        200,
        429,
    ]
    assert Client().get(pdf, headers={"X-Forwarded-For": "192.0.2.9"})["Retry-After"] == "45"
    assert (
        Client().post("/api/v1/retinues", {"force": "A", "points": 9}, "application/json").status_code == 429
    )
    assert Client(REMOTE_ADDR="192.0.2.1").get(pdf).status_code == 200
    monkeypatch.setattr(limits, "time", lambda: 6060)
    assert Client().get(pdf).status_code == 200


def test_two_processes_share_one_limit(transactional_db, processes):
    servers = [processes.serve(env=shared_env(GENERATOR_PER_MINUTE="3")) for _ in range(2)]
    for server in servers:
        urlopen(f"{server.url}/generator/").close()
    assert sum(Allowance.objects.values_list("used", flat=True)) == 2
    with pytest.raises(HTTPError, match="429"):
        for turn in range(8):
            urlopen(f"{servers[turn % 2].url}/generator/").close()
    assert max(Allowance.objects.values_list("used", flat=True)) == 3


def test_guessing_locks_one_account_and_not_the_club(owner, rival):
    def sign_in(name, password):
        return Client().post("/accounts/login/", {"login": name, "password": password})

    for _ in range(10):
        sign_in("owner", "wrong")
    assert "Too many failed" in words(sign_in("owner", PASSWORD))
    assert {sign_in("rival", PASSWORD).status_code for _ in range(60)} == {302}
    through_admin = Client().post("/admin/login/", {"username": "owner", "password": PASSWORD})
    assert through_admin["Location"].startswith("/accounts/login/")


def test_the_owner_issues_a_reset_link_that_works_once(make_player, rival, outsider):
    ask = {"reset": "", "player": rival.pk}
    assert Visitor(outsider).post("/site/", ask).status_code == 403
    page = Visitor(make_player("host", is_superuser=True)).post("/site/", ask).content.decode()
    link, forgetful = re.search(r'value="(http[^"]*reset[^"]*)', page)[1], Client()
    forgetful.post(
        forgetful.get(link)["Location"], {"password1": "new and long", "password2": "new and long"}
    )
    rival.refresh_from_db()
    assert rival.check_password("new and long")
    assert "invalid" in Visitor().text(link)


def test_only_a_campaign_that_strangers_may_see_has_a_preview(owner, me):
    campaign = open_league(owner, 0).campaign

    def title():
        return html.unescape(
            re.search('og:title" content="([^"]*)', me.get(url("campaign", campaign)).content.decode())[1]
        )

    assert title() == "Outrider"
    Campaign.objects.update(visibility="link", name='The "Cup" <b>')
    assert title() == 'The "Cup" <b>'


def test_calendars_hold_published_games_that_have_a_time(owner, rival):
    request, when = open_league(owner, 0), datetime(2027, 3, 28, 18, 30, tzinfo=UTC)
    seats.join(rival, seats.invite(request))
    seats.add_players(request, ["Smith; Jones, Ltd"])
    browser = Visitor(rival)
    feed = re.search(
        r'value="(http[^"]*\.ics)', browser.send("/profile/connections/", calendar="new").content.decode()
    )[1]

    def events(client, address):
        found = Calendar.from_ical(client.get(address).content).walk("VEVENT")
        return [(str(event["summary"]), event["dtstart"].dt) for event in found]

    rounds.pair(request, starts=when)
    assert events(Client(), feed) == events(browser, url("campaign-calendar", request.campaign)) == []
    empty = Calendar.from_ical(Client().get(feed).content)
    assert [part.name for part in empty.walk()] == ["VCALENDAR", "VTIMEZONE", "STANDARD"]
    rounds.publish(request)
    assert events(Client(), feed) == [(f"{request.campaign.matches.get()} (Secret league)", when)]
    assert events(browser, url("campaign-calendar", request.campaign)) == [("Round 1 (Secret league)", when)]
    browser.send("/profile/connections/", calendar="off")
    assert Client().get(feed).status_code == 404


def test_the_reset_page_promises_an_email_only_if_one_can_be_sent(rival, settings, mailoutbox):
    rival.email = "rival@example.org"
    rival.save()
    Client().post("/accounts/password/reset/", {"email": rival.email})
    assert "/password/reset/key/" in mailoutbox[0].body
    assert "We will email" in Visitor().text("/accounts/password/reset/")
    settings.EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
    assert "sends no email" in Visitor().text("/accounts/password/reset/")


def test_every_error_has_a_page_of_our_own(owner, monkeypatch):
    def broken(*args):
        raise ZeroDivisionError

    replies = [
        Client().get("/", headers={"Host": "other.example"}),
        Visitor(owner).get("/site/"),
        Client(enforce_csrf_checks=True).post("/accounts/login/"),
        Client().get("/no-such-page/"),
    ]
    monkeypatch.setattr("club.front.cards.relisted", broken)
    replies.append(Client(raise_request_exception=False).get("/"))
    assert [reply.status_code for reply in replies] == [400, 403, 403, 404, 500]
    assert all("Back to the campaigns" in words(reply) for reply in replies)


@pytest.mark.parametrize("bad", [{"SITE_URL": "club.example.org"}, {"PDFS_PER_MINUTE": "many"}])
def test_a_bad_setting_gets_one_line(tmp_path, bad):
    result = outrider("check", env=site_env(tmp_path, **bad))
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1)
