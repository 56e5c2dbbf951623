from playwright.sync_api import expect

from formats.solo import services, store
from tests.browser.actions import press, shows
from tests.support import open_solo, url


def search(page, die):
    page.get_by_label("Your own dice").fill(str(die))
    press(page, "Search a building")


def mark(page, figure, name):
    page.get_by_role("group", name=figure).get_by_role("button", name=name).click()


def test_no_stone_unturned_through_a_dropped_connection(browse, owner):
    request, page = open_solo(owner), browse(owner)
    services.draw(request, [1])
    page.goto(url("solo-briefing", request.campaign, 1))
    press(page, "Table companion")
    press(page, "Begin")
    shows(page, "Initiative")
    search(page, 2)
    shows(page, "0 of 2 out")

    page.context.set_offline(True)
    search(page, 6)
    mark(page, "Space Marine, no. 3", "Out")
    mark(page, "Interrogator, no. 2", "Out")
    mark(page, "Interrogator, no. 2", "Down")
    press(page, "Next turn")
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
    page.unroute("**/table/")
    expect(page.locator(".turn-bar")).to_contain_text("Turn 2")
    expect(page.locator("#waiting")).to_be_hidden()
    assert len(store.load(request.campaign).sortie.plays) == 2

    search(page, 5)
    for _ in range(5):
        press(page, "Next turn")
    shows(page, "Turn 6 was the last")
    press(page, "Debrief")
    expect(page.locator("[name=finds][value='2']")).to_be_checked()
    press(page, "File the debrief")
    shows(page, "3. Space Marine, Grit 2+")
    solo = store.load(request.campaign)
    assert (solo.vp, solo.sortie.debrief.fallen) == (2, (3,))
