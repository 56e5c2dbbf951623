"""Every kind of page: no axe violation, console error or sideways scroll."""

import re
from collections import deque

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.urls import resolve

from campaigns.models import Campaign, Match
from config.backup import archive
from config.demo import fill_site
from players.models import Player
from tests.site import world as worlds
from tests.support import Visitor

LOOKS = {
    "phone-dark": {"viewport": {"width": 360, "height": 740}, "color_scheme": "dark"},
    "desktop-light": {"viewport": {"width": 1280, "height": 800}, "color_scheme": "light"},
}
SIGNED_OUT = ["/", "/accounts/login/", "/accounts/signup/", "/accounts/password/reset/", "/no-such-page/"]
FILLED_IN = ["/generator/?force=A&points=150&seed=1", "/missions/day-of-wrath/", "/admin/campaigns/campaign/"]

CLUB_ROUTES = """
    home player player-games campaign league-standings news story report match seat people honours memorial
    seat-record experience experience-team experience-cards seat-look seat-portrait workshop work-new
    campaign-workshop campaign-work
""".split()  # noqa: SIM905

# Only the violations leave the browser, since axe's whole report is slow to send.
VIOLATIONS = """async () => {
    const report = await axe.run({ resultTypes: ["violations"], preload: false, selectors: false });
    return report.violations.map((each) => [each.id, each.nodes[0].html.slice(0, 120)]);
}"""


def pages(player, addresses):
    """Those that are pages for this player, without a redirect."""
    client = Visitor(player)
    replies = {address: client.get(address) for address in addresses}
    return [a for a, reply in replies.items() if reply.status_code == 200 and "html" in reply["Content-Type"]]


def faults(page, addresses):
    found = []
    page.add_init_script(AXE_SCRIPT)  # which the browser then compiles once, and not for each page
    page.on(
        "console",
        lambda said: said.type == "error" and "404" not in said.text and found.append((page.url, said.text)),
    )
    for address in addresses:
        page.goto(address)
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            found.append((address, "scrolls sideways"))
        found += [(address, *violation) for violation in page.evaluate(VIOLATIONS)]
    return found


def test_a_page_with_faults_is_caught(browse):
    bad = "data:text/html,<meta name=viewport content='width=device-width'><img width=2000 height=9>"
    found = {fault[1] for fault in faults(browse(), [bad])}
    assert found >= {"scrolls sideways", "image-alt"}


@pytest.fixture
def demo(transactional_db, make_player, tmp_path_factory, worker_id):
    """The demo's player. The first test to ask plays the demo, and the rest restore a backup of it."""
    folder = tmp_path_factory.getbasetemp()
    backup = (folder if worker_id == "master" else folder.parent) / "demo.zip"  # for every worker of this run
    if backup.exists():
        archive.restore(backup, overwrite=False)
    else:
        fill_site()
        archive.write(backup)
    return Player.objects.get(username="demo")


def first_of_each_kind(player, start):
    """By route, the first page that following links leads to."""
    client, found, to_visit = Visitor(player), {}, deque(start)
    while to_visit:
        address = to_visit.popleft()
        route = resolve(address).url_name
        if route not in found and (reply := client.get(address)).status_code == 200:
            found[route] = address
            to_visit += re.findall(
                r'<a[^>]* href="(/(?:campaigns|players|rosters|workshop)/[^"?#]*/)["?#]', reply.text
            )
    return found


def test_the_clubs_pages_when_they_are_full_on_a_phone(browse, demo):
    league = Campaign.objects.get(name="Low Tide")
    kinds = first_of_each_kind(demo, [league.get_absolute_url(), "/", "/workshop/"])
    addresses = [kinds[route] for route in CLUB_ROUTES]
    found = []
    for scheme in ("light", "dark"):
        found += faults(browse(demo, **LOOKS["phone-dark"] | {"color_scheme": scheme}), addresses)
    assert not found, "\n".join(map(str, found))


@pytest.mark.parametrize("look", LOOKS)
def test_every_kind_of_page(browse, demo, owner, rival, look):
    played = [
        campaign.get_absolute_url() + page
        for campaign in Campaign.objects.all()
        for page in ("", "ending/", "standings/", "camp/")
    ]
    played += [Match.objects.filter(status="confirmed").first().get_absolute_url(), "/", "/rosters/"]
    world = worlds.build(owner, rival)
    Player.objects.filter(pk=owner.pk).update(is_superuser=True, is_staff=True)
    routes = [
        worlds.address(world, name, pattern)
        for name, pattern in worlds.routes()
        if not name.startswith("admin:") or name == "admin:index"
    ]
    organisers = pages(owner, routes + FILLED_IN)
    players = pages(rival, [address for address in routes if address not in organisers])
    assert len(organisers + players) > 70

    found = faults(browse(**LOOKS[look]), [*SIGNED_OUT, world.link.get_absolute_url(), "/accounts/signup/"])
    for player, addresses in ((owner, organisers), (rival, players), (demo, pages(demo, played))):
        found += faults(browse(player, **LOOKS[look]), addresses)
    assert not found, "\n".join(map(str, found))


def test_the_checks_catch_a_bad_page(browse):
    page = browse()
    bad = '<img src="/static/mark.svg"><script>1</script><canvas width="2000"></canvas></main>'

    def spoil(route):
        reply = route.fetch()
        route.fulfill(response=reply, body=reply.text().replace("</main>", bad))

    page.route("**/rulings/", spoil)
    found = str(faults(page, ["/rulings/"]))
    assert all(kind in found for kind in ("image-alt", "Content Security Policy", "scrolls sideways"))
