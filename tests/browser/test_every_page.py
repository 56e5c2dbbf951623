"""Every kind of page: no axe violation, console error or sideways scroll, and no control too small to tap."""

import html
import re
from collections import deque
from functools import partial
from pathlib import Path

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.urls import resolve, reverse

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match
from campaigns.seats import services as seats
from config.backup import archive
from config.demo import fill_site
from formats.map import rounds
from players.models import Player
from tests.browser.actions import shows
from tests.formats.map import playing
from tests.site import world as worlds
from tests.support import Visitor, url

LOOKS = {
    "phone-dark": {"viewport": {"width": 360, "height": 740}, "color_scheme": "dark"},
    "desktop-light": {"viewport": {"width": 1280, "height": 800}, "color_scheme": "light"},
}
BOTH_LOOKS = list(LOOKS.values())
SIGNED_OUT = ["/", "/accounts/login/", "/accounts/signup/", "/accounts/password/reset/", "/no-such-page/"]
FILLED_IN = ["/generator/?force=A&points=150&seed=1", "/missions/day-of-wrath/", "/admin/campaigns/campaign/"]

CLUB_ROUTES = """
    home player player-games campaign league-standings news story report match seat people honours memorial
    seat-record experience experience-team experience-cards seat-look seat-portrait workshop work-new
    campaign-workshop campaign-work
""".split()  # noqa: SIM905
MAP_PAGES = ("rules", "games", "screen", "posters", "friendly", "desk", "edit", "kinds", "settings")

AUDIT_SCRIPT = AXE_SCRIPT + Path(__file__).with_name("audit.js").read_text(encoding="utf-8")
# Those of axe's rules that go by colour or size. The rest go by the markup, and by what is shown.
RULES_OF_LOOK = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"]
NOTE_WHAT_IS_SHOWN = """() => {
    window.wasShown = new Map([...document.querySelectorAll("body *")].map((each) => [each, each.checkVisibility()]));
}"""
# The admin's links fade from one colour to the next.
END_FADES = """() => {
    const fades = () => document.getAnimations().filter((each) => each instanceof CSSTransition);
    while (fades().length) fades().forEach((each) => each.finish());
}"""
KINDS_THAT_CAME_OR_WENT = """() => [...wasShown]
    .filter(([each, shown]) => each.checkVisibility() !== shown)
    .map(([each]) => [each.parentElement, each].map((part) => `${part?.tagName}.${part?.classList}`).join(" "))"""

# A link within a sentence is exempt, as in WCAG. A box to tick is tapped by its label.
TOO_SMALL = """() => [...document.querySelectorAll("a[href], button, summary, input, select, textarea")]
    .filter((each) => each.checkVisibility() && !each.matches(".skip"))
    .filter((each) => !(each.matches("a") && getComputedStyle(each).display === "inline" && !each.matches("svg a")))
    .map((each) => [each, (each.closest("label") ?? each).getBoundingClientRect()])
    .filter(([each, box]) => Math.round(Math.min(box.width, box.height)) < 44)
    .map(([each, box]) => [`${Math.round(box.width)} by ${Math.round(box.height)}`, each.outerHTML.slice(0, 120)])
    .slice(0, 5)"""


def pages(player, addresses):
    """Those that are pages for this player, without a redirect."""
    client = Visitor(player)
    replies = {address: client.get(address) for address in addresses}
    return [a for a, reply in replies.items() if reply.status_code == 200 and "html" in reply["Content-Type"]]


def faults_in_sight(page, address, rules=None):
    found = [(address, *violation) for violation in page.evaluate("rules => violations(rules)", rules)]
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        found.append((address, "scrolls sideways"))
    return found


def change_look(page, look):
    page.set_viewport_size(look["viewport"])
    page.emulate_media(color_scheme=look["color_scheme"])


def faults_in_another_look(page, address, look, known_kinds):
    """Every rule is run again if the look shows or hides a kind of element that no earlier page had."""
    page.evaluate(NOTE_WHAT_IS_SHOWN)
    change_look(page, look)
    page.evaluate(END_FADES)
    kinds = set(page.evaluate(KINDS_THAT_CAME_OR_WENT))
    rules = RULES_OF_LOOK if kinds <= known_kinds else None
    known_kinds |= kinds
    return [(*fault, look) for fault in faults_in_sight(page, address, rules)]


def faults(page, addresses, taps=False, looks=()):
    """With two `looks`, each page is loaded in one and then changed to the other."""
    found, known_kinds = [], set()
    page.add_init_script(AUDIT_SCRIPT)  # which the browser then compiles once, and not for each page
    page.on(
        "console",
        lambda said: said.type == "error" and "404" not in said.text and found.append((page.url, said.text)),
    )
    if looks:
        change_look(page, looks[0])
    for address in addresses:
        page.goto(address)
        found += faults_in_sight(page, address)
        if taps:
            found += [(address, "too small to tap", *control) for control in page.evaluate(TOO_SMALL)]
        if looks:
            looks = looks[::-1]  # the next page is loaded in the look that this one ends in
            found += faults_in_another_look(page, address, looks[0], known_kinds)
    return found


def faults_of_markup(page, *markups, **options):
    """Each is served as a page of the site."""
    addresses = [f"/made-up/{number}/" for number in range(len(markups))]
    for address, markup in zip(addresses, markups, strict=True):
        page.route(f"**{address}", partial(serve, markup=markup))
    return faults(page, addresses, **options)


def serve(route, *, markup):
    route.fulfill(body=markup, content_type="text/html")


def test_faults_that_only_the_second_look_has_are_caught(browse):
    style = "img{display:none} @media(min-width:999px){img{display:block} p{width:2000px}}"
    style += "body{background:white} @media(prefers-color-scheme:light){p{color:silver}}"
    bad = f"<style>{style}</style><img width=9 height=9><p>Faint words"
    found = faults_of_markup(browse(), bad, "<p>Between", f"{bad} again", looks=BOTH_LOOKS)
    in_second = [fault[1] for fault in found if fault[-1] == LOOKS["desktop-light"]]
    assert [in_second.count(kind) for kind in ("image-alt", "color-contrast", "scrolls sideways")] == [
        1,
        2,
        2,
    ]


@pytest.mark.parametrize(
    ("style", "rule"),
    [
        ("p{color:silver}", "color-contrast"),
        ("main{background:dimgray}", "color-contrast"),
        ("main{opacity:.3}", "color-contrast"),
        ("a{text-decoration:none}", "link-in-text-block"),
    ],
)
def test_text_that_passed_is_judged_again_when_it_looks_different(browse, style, rule):
    good = "<main><div><p>A sentence of several words, with <a href=/ style=color:navy>a link</a> in it</div></main>"
    found = faults_of_markup(browse(), good, f"<style>{style}</style>{good}")
    assert [fault[0] for fault in found if fault[1] == rule] == ["/made-up/1/"]


@pytest.mark.parametrize(
    "hidden",
    ["<div hidden>{}</div>", "<details><summary>More</summary>{}</details>"],
    ids=["hidden", "folded"],
)
def test_text_that_was_out_of_sight_is_judged_when_it_is_shown(browse, hidden):
    faint = "<label>Name <input value=Faint style=color:silver></label>"
    found = faults_of_markup(browse(), hidden.format(faint), faint)
    assert [fault[0] for fault in found if fault[1] == "color-contrast"] == ["/made-up/1/"]


def test_a_page_with_faults_is_caught(browse):
    bad = "<meta name=viewport content='width=device-width'><img width=2000 height=9>"
    found = {fault[1] for fault in faults_of_markup(browse(), bad)}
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
    looks = [LOOKS["phone-dark"] | {"color_scheme": scheme} for scheme in ("light", "dark")]
    found = faults(browse(demo), addresses, looks=looks)
    assert not found, "\n".join(map(str, found))


def test_a_full_map_its_finale_and_the_manual_on_a_phone(browse, demo):
    """`test_every_kind_of_page` sees only a small map that has begun, and has no history."""
    campaign = Campaign.objects.get(format="map")
    fought_for = campaign.challenges.filter(match__status="confirmed").last()
    waiting = campaign.challenges.get(match__status="open")
    edit_page = Visitor(demo).get(url("map-edit", campaign)).text
    vacancy = re.search(r'href="([^"]*/map/add/[^"]*)"', edit_page)[1]
    unbegun = playing.founded(demo)
    seats.add_players(unbegun, ["Ada", "Bo"])
    addresses = [
        *(url(route, unbegun.campaign) for route in ("campaign", "map-begin", "map-redraw")),
        html.unescape(vacancy),
        campaign.get_absolute_url(),
        campaign.get_absolute_url() + "?at=3",
        fought_for.territory.get_absolute_url(),
        waiting.territory.get_absolute_url(),
        url("map-territory-edit", campaign, fought_for.territory_id),
        *(url(f"map-{name}", campaign) for name in MAP_PAGES),
        reverse("map-new"),
        reverse("manual"),
        reverse("manual") + "?q=territory",
        *(reverse("manual-page", args=[name]) for name in ("map-campaign", "start-hosting", "performance")),
    ]
    assert pages(demo, addresses) == addresses
    found = faults(browse(demo, **LOOKS["phone-dark"] | {"color_scheme": "light"}), addresses, taps=True)

    organiser = Request(campaign, demo)
    matches.void(organiser, waiting.match_id)
    rounds.end(organiser)
    finales = [url("map-screen", campaign), campaign.get_absolute_url()]
    for name, look in LOOKS.items():
        page = browse(demo, **look)
        found += faults(page, finales, taps=name.startswith("phone"))
        shows(page, "The final map")
    assert not found, "\n".join(map(str, found))


def test_every_kind_of_page(browse, demo, owner, rival):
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

    visitors = [*SIGNED_OUT, world.link.get_absolute_url(), "/accounts/signup/"]
    found = []
    for player, addresses in {
        None: visitors,
        owner: organisers,
        rival: players,
        demo: pages(demo, played),
    }.items():
        found += faults(browse(player), addresses, looks=BOTH_LOOKS)
    assert not found, "\n".join(map(str, found))


def test_the_checks_catch_a_bad_page(browse):
    page = browse()
    bad = '<img src="/static/mark.svg"><script>1</script><canvas width="2000"></canvas><input type="radio"></main>'

    def spoil(route):
        reply = route.fetch()
        route.fulfill(response=reply, body=reply.text().replace("</main>", bad))

    page.route("**/rulings/", spoil)
    found = str(faults(page, ["/rulings/"], taps=True))
    assert all(kind in found for kind in ("image-alt", "Content Security Policy", "scrolls sideways"))
    assert re.search(r"too small to tap[^)]*radio", found)
