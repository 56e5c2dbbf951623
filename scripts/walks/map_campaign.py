"""The pictures of docs/map-campaign.md, from the demo's map."""

from playwright.sync_api import Browser

from walks.camera import WINDOW_CORNER, save_row, shot
from walks.site import new_site
from walks.visitor import DESKTOP, PHONE, link, open_page, press, sign_in


def take(browser: Browser) -> None:
    with new_site(demo=True) as site:
        phone = open_page(browser, site, PHONE)
        campaign = link(phone, "The Scramble for Cinder Reach")
        window = open_page(browser, site, DESKTOP)
        save_row("map-front", [shot(window, f"{campaign}#map")], WINDOW_CORNER)

        sign_in(phone, "demo", site.demo_password)
        island = shot(phone, f"{campaign}#map")
        phone.locator("#targets a").first.click()
        phone.wait_for_url("**/territories/**")
        territory = shot(phone)
        press(phone, "Challenge ")
        phone.wait_for_url("**/games/**")
        save_row("map-challenge", [island, territory, shot(phone)])
