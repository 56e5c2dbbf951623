import pytest
from django.utils.crypto import get_random_string
from playwright.sync_api import sync_playwright

from tests.browser.launching import QUIET, chromium_path
from tests.support import Visitor


@pytest.fixture(scope="session")
def chromium():
    path = chromium_path()
    if not path:
        pytest.skip("needs Chromium: put it on the PATH, or set CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


def cookies_of(player, site):
    """The two that the sign-in form would leave. The offline tests use the form itself."""
    session = Visitor(player).cookies["sessionid"].value
    return [
        {"name": "sessionid", "value": session, "url": site, "httpOnly": True},
        {"name": "csrftoken", "value": get_random_string(32), "url": site},
    ]


@pytest.fixture
def browse(chromium, live_server, make_player):
    """Opens a blank phone-sized browser, signed in if given a player. Any script error fails the test.

    The service worker slows every page, so a test that it bears on asks for `service_workers="allow"`.
    """
    contexts, errors = [], []

    def open_page(player=None, **options):
        options = {"viewport": {"width": 360, "height": 740}, "service_workers": "block", **options}
        contexts.append(chromium.new_context(base_url=live_server.url, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(20_000)
        page.on("pageerror", lambda error: errors.append(error))
        if player:
            page.context.add_cookies(cookies_of(player, live_server.url))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []
