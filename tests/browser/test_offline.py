"""The site through a proxy that can fail, since a browser's own offline switch may not reach its worker."""

import http.client
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from formats.solo import services
from tests.browser.actions import press, shows
from tests.browser.launching import QUIET, chromium_path, whole_chromium_path
from tests.support import PASSWORD, open_solo, url

TAPS = "outrider-taps:/a/game/"
# A page that asks to be kept, made from any other so that these tests need nothing of the companion's script.
GAME = "/missions/"
BRIEFING = "/missions/day-of-wrath/"
FRAGMENT = "/missions/?part=rules"
TAG = f'<meta name="keep-offline" content="{BRIEFING} {FRAGMENT}">'


class Relay(BaseHTTPRequestHandler):
    def do_GET(self):
        proxy = self.server
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        proxy.requests.append((self.path, self.headers))
        self.wait_while("hangs")
        if proxy.fault == "drops":
            return
        if isinstance(proxy.fault, int):
            self.send_error(proxy.fault, "From the proxy")
            return

        site = http.client.HTTPConnection(proxy.site)
        site.request(self.command, self.path, sent, {**self.headers, "Accept-Encoding": "identity"})
        reply = site.getresponse()
        body = self.edited(reply.read())
        site.close()

        self.send_response(reply.status)
        for name, value in reply.getheaders():
            # With nothing in the browser's ordinary cache, only the worker can answer offline.
            if name not in ("Content-Length", "Cache-Control", "Last-Modified", "ETag"):
                self.send_header(name, value)
        self.send_header("Cache-Control", reply.getheader("Cache-Control", "").replace("max-age", "ignored"))
        self.send_header("Content-Length", len(body))
        self.end_headers()
        self.wfile.write(body[:100])
        self.wait_while("stalls")
        self.wfile.write(body[100:])

    do_POST = do_GET

    def handle(self):
        with suppress(ConnectionError):  # the browser gave up
            super().handle()

    def wait_while(self, fault):
        while self.server.fault == fault:
            time.sleep(0.05)

    def edited(self, body):
        if self.path == FRAGMENT:
            return b"<p>The rules</p>"
        if self.path.startswith(GAME) and self.path != BRIEFING:
            body = body.replace(b"</head>", f"{TAG}</head>".encode())
        for old, new in self.server.edits.items():
            body = body.replace(old, new)
        return body

    def log_message(self, *args):
        pass


@pytest.fixture
def proxy(live_server):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Relay)
    server.site = urlsplit(live_server.url).netloc
    server.url = f"http://localhost:{server.server_port}"
    server.fault = None
    server.edits = {}
    server.requests = []
    threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
    yield server
    server.fault = "drops"
    server.shutdown()
    server.server_close()


@pytest.fixture
def phone(chromium, proxy, owner):
    """Signed in, with the game kept. Any script error fails the test."""
    context = chromium.new_context(base_url=proxy.url, viewport={"width": 360, "height": 740})
    errors = []
    context.on("weberror", lambda error: errors.append(error.error))
    page = context.new_page()
    sign_in(page, owner)
    page.goto(GAME)
    until(lambda: {GAME, BRIEFING, FRAGMENT} <= kept(page))
    until(lambda: page.evaluate("navigator.serviceWorker.controller !== null"))
    yield page
    context.close()
    assert errors == []


def sign_in(page, player, lands_on="/"):
    page.goto(f"/accounts/login/?next={lands_on}")
    page.get_by_label("Username or email").fill(player.username)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url(lands_on)


def until(is_so):
    deadline = time.monotonic() + 20
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def kept(page, prefix="outrider-kept:"):
    """Every address in the caches whose names start so."""
    addresses = page.evaluate(
        """prefix => navigator.locks.request("outrider-kept:", async () => {
          const addresses = [];
          for (const name of await caches.keys()) {
            if (!name.startsWith(prefix)) continue;
            const cache = await caches.open(name);
            for (const request of await cache.keys()) addresses.push(request.url.replace(location.origin, ""));
          }
          return addresses;
        })""",
        prefix,
    )
    return set(addresses)


def fetched(page, address, method="GET"):
    script = "([address, method]) => fetch(address, {method}).then(reply => reply.text(), () => 'failed')"
    return page.evaluate(script, [address, method])


def is_a_copy(page):
    return page.evaluate("'kept' in document.documentElement.dataset")


def leave_a_tap(page):
    page.evaluate("key => localStorage.setItem(key, '[1]')", TAPS)


def has_a_tap(page):
    return page.evaluate("key => key in localStorage", TAPS)


@pytest.mark.parametrize("fault", ["drops", "hangs", "stalls", 502, 504])
def test_a_kept_page_opens_whatever_is_wrong_with_the_connection(phone, proxy, fault):
    title = phone.title()
    proxy.fault = fault
    reply = phone.goto(f"{GAME}?any=thing")
    assert (phone.title(), is_a_copy(phone)) == (title, True)
    assert "default-src 'none'" in reply.headers["content-security-policy"]
    expect(phone.locator("body")).to_have_css("background-color", "rgb(241, 233, 216)")
    assert phone.evaluate("stillSignedIn()")


def test_listed_addresses_are_answered_and_the_pages_own_requests_fail(phone, proxy):
    proxy.shutdown()
    proxy.server_close()
    assert fetched(phone, FRAGMENT) == "<p>The rules</p>"
    assert "Day of Wrath" in fetched(phone, BRIEFING)
    assert fetched(phone, GAME) == "failed"
    assert fetched(phone, f"{GAME}?since=3") == "failed"
    assert fetched(phone, FRAGMENT, "POST") == "failed"
    phone.goto(BRIEFING)
    shows(phone, "Day of Wrath")
    shows(phone, "No signal. This copy is from")


def test_a_redraw_replaces_the_copy_but_not_with_its_messages(phone, proxy):
    main = '<main id="main" class="wrap" tabindex="-1">'
    html = phone.content().replace(main, f'{main}<p class="notice">Saved once</p><p>Turn 7</p>')
    proxy.requests.clear()
    phone.evaluate("html => keepOffline(html)", html)
    assert BRIEFING not in dict(proxy.requests)
    proxy.fault = "drops"
    phone.reload()
    shows(phone, "Turn 7")
    assert "Saved once" not in phone.content()


@pytest.mark.parametrize(("fault", "address"), [("drops", "/rosters/"), (502, "/rosters/"), ("hangs", "/")])
def test_any_other_page_leads_to_the_game(phone, proxy, fault, address):
    proxy.fault = fault
    phone.goto(address)
    shows(phone, "Kept on this phone")
    link = phone.locator("#kept-pages a")
    expect(link).to_have_attribute("href", GAME)
    assert link.bounding_box()["height"] >= 44
    assert Axe().run(phone, options={"preload": False}).response["violations"] == []
    proxy.fault = None
    press(phone, "Try again")
    expect(phone.locator("#kept-pages")).to_have_count(0)


def test_online_the_site_answers_as_ever(phone, proxy):
    phone.reload()
    assert not is_a_copy(phone)
    phone.goto("/rosters")
    assert phone.url == f"{proxy.url}/rosters/"
    assert phone.goto("/no-such-page/").status == 404
    assert phone.goto("/api/v1/missions").headers["content-type"].startswith("application/json")
    with phone.expect_download() as download:
        phone.evaluate("address => { location = address }", "/rosters/new/ien/template.csv")
    assert download.value.path().stat().st_size > 0
    proxy.fault = 503
    assert phone.goto(GAME).status == 503


def test_a_link_from_another_site_still_says_so(phone, proxy):
    """Compression depends on it."""
    phone.goto(f"http://127.0.0.1:{proxy.server_port}/")
    phone.evaluate("address => { location = address }", f"{proxy.url}/rosters/")
    phone.wait_for_url("/rosters/")
    assert dict(proxy.requests)["/rosters/"]["Sec-Fetch-Site"] == "cross-site"


def test_a_page_that_has_gone_is_dropped(phone, proxy):
    proxy.fault = 404
    phone.reload()
    until(lambda: not kept(phone))


@pytest.mark.parametrize("way", ["profile", "admin", "closing"])
def test_signing_out_leaves_nothing(phone, proxy, owner, way):
    leave_a_tap(phone)
    if way == "profile":
        phone.goto("/profile/")
        press(phone, "Sign out")
    elif way == "admin":
        owner.is_staff = True
        owner.save()
        phone.goto("/admin/")
        phone.get_by_role("button", name="Log out").click()
    else:
        phone.goto("/profile/delete/")
        phone.get_by_label("password").fill(PASSWORD)
        press(phone, "Delete it")
    phone.wait_for_url(lambda address: "/profile/" not in address and not address.endswith("/admin/"))
    assert (kept(phone), has_a_tap(phone)) == (set(), False)


def test_an_ended_session_loses_its_pages_but_its_taps_wait_for_the_same_player(phone, proxy, owner):
    player = phone.evaluate("playerId")
    leave_a_tap(phone)
    Session.objects.all().delete()
    phone.goto("/rosters/")
    assert kept(phone) == set()
    proxy.fault = "drops"
    phone.goto(GAME)
    expect(phone.locator("#nothing-kept")).to_be_visible()
    proxy.fault = None
    sign_in(phone, owner)
    assert (phone.evaluate("playerId"), has_a_tap(phone)) == (player, True)


def test_another_player_gets_no_page_or_tap_even_in_a_tab_left_open(phone, rival):
    phone.evaluate("history.replaceState(null, '', '/rosters/')")  # so that reloading keeps nothing anew
    leave_a_tap(phone)
    Session.objects.all().delete()
    other_tab = phone.context.new_page()
    sign_in(other_tab, rival)
    assert (kept(other_tab), has_a_tap(other_tab)) == (set(), False)
    expect(phone.locator(".account")).not_to_contain_text("owner")


def test_a_page_knows_at_once_that_its_player_has_gone(phone, proxy):
    proxy.fault = "drops"
    script = """() => {
      document.cookie = "outrider-player=another; path=/";
      keepOffline(document.documentElement.outerHTML);
      return stillSignedIn();
    }"""
    assert phone.evaluate(script) is False
    expect(phone.locator("#nothing-kept")).to_be_visible()
    assert kept(phone) == set()


def test_an_old_page_from_the_back_button_drops_nothing(phone):
    leave_a_tap(phone)
    phone.go_back()
    phone.go_back()
    assert GAME in kept(phone)
    assert has_a_tap(phone)


def test_only_the_last_dozen_pages_are_kept(phone):
    for number in range(12):
        phone.evaluate("path => history.replaceState(null, '', path)", f"/game/{number}/")
        phone.evaluate("html => keepOffline(html)", f"<title>A game</title>{TAG}")
    assert kept(phone) == {f"/game/{number}/" for number in range(12)}


def test_a_new_release_takes_over_and_old_files_go(phone, proxy):
    def styles(prefix):
        return {address for address in kept(phone, prefix) if "outrider.css" in address}

    (old,) = styles("outrider-")
    new = "/static/outrider.css?v=new"
    proxy.edits = {old.encode(): new.encode(), b'{"name": "': b'{"name": "new'}
    phone.evaluate("navigator.serviceWorker.ready.then(worker => worker.update()).then(() => {})")
    until(lambda: styles("outrider-site:") == {new})

    proxy.fault = "drops"
    phone.reload()
    expect(phone.locator("body")).to_have_css("background-color", "rgb(241, 233, 216)")

    proxy.fault = None
    phone.reload()
    until(lambda: styles("outrider-") == {new})


def test_chromium_can_install_the_site(chromium, live_server, tmp_path):
    path = whole_chromium_path()
    if not path:
        pytest.skip("needs the whole of Chromium, since its headless shell installs nothing")
    # A private window, which every other test has, can install nothing.
    context = chromium.browser_type.launch_persistent_context(tmp_path, executable_path=path, args=QUIET)
    page = context.new_page()
    tools = context.new_cdp_session(page)
    assert tools.send("Page.getInstallabilityErrors")["installabilityErrors"], "a blank page is no app"
    page.goto(live_server.url)
    manifest = tools.send("Page.getAppManifest")
    faults = tools.send("Page.getInstallabilityErrors")["installabilityErrors"]
    context.close()
    assert (manifest["errors"], faults) == ([], [])


def test_plain_http_keeps_no_page_and_still_guards_taps(chromium, proxy, settings, owner, rival):
    settings.ALLOWED_HOSTS = ["club.test"]
    args = [*QUIET, "--no-proxy-server", "--host-resolver-rules=MAP club.test 127.0.0.1"]
    with chromium.browser_type.launch(executable_path=chromium_path(), args=args) as browser:
        page = browser.new_page(base_url=f"http://club.test:{proxy.server_port}")
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        sign_in(page, owner, lands_on=GAME)
        assert not page.evaluate("isSecureContext")
        page.evaluate("html => keepOffline(html)", page.content())
        assert page.evaluate("stillSignedIn()")
        leave_a_tap(page)
        Session.objects.all().delete()
        sign_in(page, rival)
        page.wait_for_load_state()
        assert not has_a_tap(page)
    assert errors == []
    assert BRIEFING not in dict(proxy.requests)


def test_a_real_companion_and_its_briefing_reload(phone, proxy, owner):
    request = open_solo(owner)
    services.draw(request, [1])
    briefing = url("solo-briefing", request.campaign, 1)
    phone.goto(briefing)
    press(phone, "Table companion")
    press(phone, "Begin")
    shows(phone, "Turn 1")
    until(lambda: {briefing, f"{briefing}table/?part=reference"} <= set(kept(phone)))

    proxy.fault = "drops"
    phone.reload()
    shows(phone, "Turn 1")
    press(phone, "Next turn")
    phone.goto(briefing)
    press(phone, "Table companion")
    shows(phone, "1 waiting for a connection")
    press(phone, "Inquisitor: Out")
    phone.reload()
    shows(phone, "5 of 6 left")
    press(phone, "Map")
    expect(phone.locator("#map-sheet svg")).to_be_visible()
    proxy.fault = None
    shows(phone, "Turn 2")
