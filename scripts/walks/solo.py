"""The walk-through of docs/start-solo.md, on a phone."""

from PIL.Image import Image
from playwright.sync_api import Browser, Page

from walks.camera import save_row, shot
from walks.site import new_site
from walks.visitor import PHONE, create_account, open_page, press

BETWEEN_TAPS = 500  # milliseconds. The companion ignores a double tap.


def take(browser: Browser) -> None:
    with new_site() as site:
        page = open_page(browser, site, PHONE)
        page.goto(site.owner_link)
        create_account(page, "Robin")
        save_row("solo-retinue", _build_a_retinue(page))
        save_row("solo-case", _open_the_case(page))
        save_row("solo-briefing", _draw_a_mission(page))
        save_row("solo-companion", _play(page))
        save_row("solo-debrief", _debrief(page))


def _build_a_retinue(page: Page) -> list[Image]:
    press(page, "Build a roster")
    press(page, "Build for In the Emperor's Name")
    page.locator("input[name=name]").fill("The Lantern Bearers")
    lists = shot(page)
    ready_made = page.get_by_role("button", name="Start from the ready-made retinue")
    ready_made.evaluate("button => button.scrollIntoView({block: 'center'})")
    button = shot(page)
    ready_made.click()
    return [lists, button, shot(page)]


def _open_the_case(page: Page) -> list[Image]:
    press(page, "Start a solo campaign")
    page.get_by_label("Campaign name").fill("The Silent Bell")
    form = shot(page)
    press(page, "Open the case")
    return [form, shot(page)]


def _draw_a_mission(page: Page) -> list[Image]:
    press(page, "Get ready to draw")
    page.get_by_text("Use your own die, or choose").click()
    page.get_by_label("Your own d6").select_option("5")
    press(page, "Draw the mission")
    page.get_by_role("link", name="Table companion").wait_for()
    top = shot(page)
    page.locator("main svg[role=img]").first.evaluate("map => map.scrollIntoView()")
    return [top, shot(page)]


def _play(page: Page) -> list[Image]:
    press(page, "Table companion")
    press(page, "Begin")
    page.get_by_role("button", name="Next turn").wait_for()
    page.wait_for_timeout(BETWEEN_TAPS)
    page.locator(".face", has_text="Inquisitor").first.click()
    page.wait_for_timeout(BETWEEN_TAPS)
    page.locator(".foes .face").first.click()
    page.locator("#roll").wait_for()
    aiming = shot(page)
    page.locator("#fight").get_by_label("Your own dice").fill("6,1")
    page.locator("#roll").click()
    page.locator("#latest").wait_for()
    page.wait_for_timeout(BETWEEN_TAPS)
    result = shot(page)
    page.locator(".token", has_text="Stormtrooper").first.get_by_role("button", name="Out").last.click()
    page.locator("#latest", has_text="Stormtrooper").wait_for()
    return [aiming, result]


def _debrief(page: Page) -> list[Image]:
    press(page, "Debrief")
    page.get_by_label("Yes", exact=True).check()
    page.get_by_label("Battle notes").fill("He talked, in the end.")
    page.evaluate("scrollTo(0, 0)")
    form = shot(page)
    press(page, "File the debrief")
    press(page, "Settle their fate")
    press(page, "Reinforce, then draw")
    return [form, shot(page)]
