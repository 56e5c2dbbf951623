"""The table companion, on a phone 360 by 740."""

import pytest
from playwright.sync_api import expect

from campaigns.models import Seat
from formats.solo import services, store, table
from missions.companion import Sent
from missions.models import Mission
from rosters.demo import sample
from rules.companion import takedowns
from rules.games import GAMES
from rules.ien.solo.catalogue import missions
from rules.play import Setup
from rules.versus import Contender
from tests.browser.actions import press, shows
from tests.support import open_solo, url

SCREEN = 740
BETWEEN_TAPS_MS = 430  # any sooner, in the same place, is a double tap


def tap(page, name, nth=0):
    page.wait_for_timeout(BETWEEN_TAPS_MS)
    press(page, name, nth)


def next_turn(page):
    page.wait_for_timeout(BETWEEN_TAPS_MS)
    page.get_by_role("button", name="Next turn").click()


def with_dice(page, name, dice):
    page.get_by_label("Your own dice").fill(dice)
    tap(page, name)


def roll(page, dice):
    page.locator("#fight").get_by_label("Your own dice").fill(dice)
    page.locator("#roll").click()


def latest(page):
    return expect(page.locator("#latest"))


def opened(browse, owner, slug, service_workers="allow", **options):
    request, page = open_solo(owner), browse(owner, service_workers=service_workers, **options)
    services.draw(request, chosen=slug)
    page.goto(url("solo-table", request.campaign, 1))
    return request, page


def game_of(request):
    return table.game_now(request.campaign, store.load(request.campaign))


def test_a_whole_mission_is_played_to_its_debrief_with_three_taps_an_attack(browse, owner):
    request, page = opened(browse, owner, "the-emperor-expects")
    tap(page, "Roll the distance")
    latest(page).to_contain_text("″")
    tap(page, "Begin")
    latest(page).to_contain_text("Initiative")
    tap(page, "Orders")
    expect(page.locator("#orders-sheet dd").first).to_contain_text("Otherwise")
    tap(page, "Close")
    tap(page, "Map")
    expect(page.locator("#map-sheet svg")).to_be_visible()
    tap(page, "Close")

    foes = page.locator(".foes .token:not(.gone) .face")
    foes.last.click()
    expect(page.locator("#fight")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator("#fight")).to_be_hidden()
    page.wait_for_timeout(BETWEEN_TAPS_MS)
    foes.first.click()
    page.locator(".face", has_text="Death-cult Assassin").click()
    roll(page, "61")
    latest(page).to_contain_text("Out!")

    enemies = len(game_of(request).sides[1].lines)
    for left in reversed(range(enemies)):
        page.locator(".face", has_text="Inquisitor").click()  # one
        foes.first.click()  # two
        expect(page.locator("#odds")).to_contain_text("% out")
        row, dock = page.locator(".targeted > .face").bounding_box(), page.locator(".dock").bounding_box()
        assert row["y"] + row["height"] <= dock["y"] + 1
        roll(page, "6 1")  # three
        expect(page.locator(".foes .standing")).to_have_text(f"{left} of {enemies} left")
        for part in ("#latest", ".turn-bar h1", "#phase", ".goal"):
            expect(page.locator(part)).to_be_in_viewport(ratio=1)
        latest(page).to_contain_text("Out!")
        next_turn(page)
        latest(page).to_contain_text("Initiative")
    assert len(takedowns(game_of(request).events)) == enemies + 1

    tap(page, "Debrief")
    press(page, "File the debrief")
    shows(page, "Death-cult Assassin, Grit 4+")
    debrief = store.load(request.campaign).sortie.debrief
    assert (debrief.won, debrief.fallen) == (True, (6,))


def test_every_mission_fits_two_screens(browse, owner):
    page = browse(owner)
    addresses = []
    for slug, spec in missions().items():
        request = open_solo(owner, seed=slug)
        services.draw(request, chosen=slug)
        if spec.muster:
            services.muster(request, [2, 4])
        for play in spec.plays:  # brings on whoever is hidden
            for _ in range(play.sites if play.ambush else play.kind == "reveal"):
                services.play(request, play.key, [3])
        table.tap(request, 1, Sent("first", "turn", []))
        addresses.append(url("solo-table", request.campaign, 1))
    for slug, game in GAMES.items():
        contenders = [Contender(name=name, roster=sample(slug, name)).plain() for name in ("Home", "Away")]
        for scenario in game.play.scenarios:
            setup = Setup(slug=scenario).plain()
            one_off = Mission.objects.create(
                owner=owner, game=slug, slug=scenario, setup=setup, contenders=contenders
            )
            addresses.append(url("one-off-table", one_off))
    for address in addresses:
        page.goto(address)
        width, height = page.evaluate(
            "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
        )
        assert page.locator(".token").count() > 2
        assert (width, height <= 2 * SCREEN) == (360, True), (page.title(), height)


@pytest.mark.parametrize(
    "name",
    ["Next turn", "Search a building", "Take back", "Interrogator: Out", "Stormtrooper, one of them: Out"],
)
def test_a_double_tap_counts_once(browse, owner, name):
    request, page = opened(browse, owner, "no-stone-unturned")
    tap(page, "Begin")
    latest(page).to_contain_text("Turn 1")
    page.wait_for_timeout(BETWEEN_TAPS_MS)
    page.get_by_role("button", name=name).dblclick(delay=40)
    tap(page, "Space Marine: Down")
    latest(page).to_contain_text("Space Marine is knocked down")
    assert Mission.objects.get(sortie__campaign=request.campaign).taps.count() == 3


def test_a_tap_that_closes_a_sheet_does_nothing_else(browse, owner):
    request, page = opened(browse, owner, "ambushed", has_touch=True)
    out = page.get_by_role("button", name="Inquisitor: Out").bounding_box()
    tap(page, "Log")
    page.touchscreen.tap(out["x"] + 20, out["y"] + 20)
    expect(page.locator("#log-sheet")).to_be_hidden()
    tap(page, "Begin")
    latest(page).to_contain_text("Turn 1")
    assert [event.kind for event in game_of(request).events] == ["turn"]


def test_two_phones_show_the_same_game(browse, owner, rival):
    request, mine = opened(browse, owner, "ambushed")
    Seat.objects.create(campaign=request.campaign, player=rival, name="Friend")
    theirs = browse(rival, service_workers="allow")
    theirs.goto(mine.url)
    mine.locator(".face", has_text="Inquisitor").click()
    mine.locator(".foes .face").first.click()
    tap(theirs, "Interrogator: Out")
    shows(mine, "Interrogator is out")
    roll(mine, "1")  # the attack that was being chosen is still there
    latest(theirs).to_contain_text("Inquisitor misses")
    expect(theirs.locator(".standing").first).to_have_text("5 of 6 left")


def test_an_attack_without_javascript(browse, owner):
    request, page = opened(browse, owner, "ambushed", java_script_enabled=False)
    page.locator(".face", has_text="Inquisitor").click()
    page.locator(".foes .face").first.click()
    press(page, "Melee")
    roll(page, "61")
    latest(page).to_contain_text("in melee")
    assert len(takedowns(game_of(request).events)) == 1


def test_no_stone_unturned_through_a_dropped_connection(browse, owner):
    request, page = opened(browse, owner, "no-stone-unturned", service_workers="block")
    tap(page, "Begin")
    latest(page).to_contain_text("Initiative")
    with_dice(page, "Search a building", "2")
    shows(page, "2 of 2 left")

    page.context.set_offline(True)
    with_dice(page, "Search a building", "6")
    tap(page, "Space Marine: Out")
    tap(page, "Stormtrooper, one of them: Down")
    tap(page, "Stormtrooper, one of them: Down")
    expect(page.locator(".face", has_text="Stormtrooper")).to_contain_text("2/2, 2 down")
    tap(page, "Interrogator: Out")
    tap(page, "Take back")
    expect(page.locator(".standing").first).to_have_text("5 of 6 left")
    next_turn(page)
    shows(page, "5 waiting for a connection")

    # The site is reachable again and takes each tap, but its answers are lost, so the first is sent repeatedly.
    def lose_the_answer(route):
        if route.request.method == "POST":
            route.fetch(max_redirects=0)
            route.abort()
        else:
            route.continue_()

    page.route("**/table/", lose_the_answer)
    page.context.set_offline(False)
    page.reload()
    shows(page, "5 waiting for a connection")
    page.unroute_all(behavior="wait")
    expect(page.locator(".turn-bar")).to_contain_text("Turn 2")
    expect(page.locator("#waiting")).to_be_hidden()
    expect(page.locator(".face", has_text="Stormtrooper")).to_contain_text("2/2, 2 down")
    assert len(store.load(request.campaign).sortie.plays) == 2

    with_dice(page, "Search a building", "5")
    for _ in range(5):
        next_turn(page)
    shows(page, "Turn 6 was the last")
    tap(page, "Debrief")
    expect(page.locator("[name=finds][value='2']")).to_be_checked()
    press(page, "File the debrief")
    shows(page, "3. Space Marine, Grit 2+")
    solo = store.load(request.campaign)
    assert (solo.vp, solo.sortie.debrief.fallen) == (2, (3,))


def test_another_page_tells_of_taps_that_are_still_waiting(browse, owner):
    request, page = opened(browse, owner, "ambushed", service_workers="block")
    page.route("**/table/", lambda route: route.abort())
    tap(page, "Interrogator: Out")
    shows(page, "1 waiting")
    page.goto(url("solo-debrief", request.campaign))
    page.unroute_all(behavior="wait")
    press(page, "Open its companion")
    latest(page).to_contain_text("Interrogator is out")


def test_a_tap_that_waited_past_the_debrief_is_named_and_no_longer_shown(browse, owner):
    request, page = opened(browse, owner, "ambushed", service_workers="block")
    page.context.set_offline(True)
    tap(page, "Interrogator: Out")
    shows(page, "1 waiting")
    services.report(request, {"escaped": True})
    page.context.set_offline(False)
    expect(page.locator("#told")).to_contain_text("Interrogator: Out: That mission is no longer being played")
    expect(page.locator(".standing").first).to_have_text("6 of 6 left")
    press(page, "Go on")
    shows(page, "Reinforcements")
