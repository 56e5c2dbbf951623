"""The README's pictures, from the demo."""

from playwright.sync_api import Browser

from walks.camera import WINDOW_CORNER, printed, save_row, shot
from walks.site import new_site
from walks.visitor import DESKTOP, PHONE, link, open_page, sign_in


def take(browser: Browser) -> None:
    with new_site(demo=True) as site:
        phone = open_page(browser, site, PHONE)
        club = shot(phone)
        league, solo = link(phone, "Low Tide"), link(phone, "Ashes of the Underhive")
        war = link(phone, "The Scramble for Cinder Reach")

        sign_in(phone, "demo", site.demo_password)
        campaign = shot(phone, league)
        news = shot(phone, f"{league}news/")
        phone.goto(f"{league}honours/")
        veteran = link(phone, "Captain Ilse Marrow")
        phone.emulate_media(color_scheme="dark")
        record = shot(phone, veteran)
        companion = shot(phone, f"{solo}missions/5/table/")
        save_row("phone", [campaign, record, news, club])

        desktop = open_page(browser, site, (DESKTOP[0], PHONE[1]))
        desktop.goto(war)
        desktop.locator("#map").evaluate("map => map.scrollIntoView()")
        save_row("map", [shot(desktop), companion], WINDOW_CORNER)

        save_row("briefing", printed(phone, f"{solo}missions/5/a4.pdf"), radius=0)
