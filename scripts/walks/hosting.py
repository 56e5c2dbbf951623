"""The part of docs/start-hosting.md that is done in a browser."""

from playwright.sync_api import Browser

from walks.camera import save_row, scroll_to, shot
from walks.site import new_site
from walks.visitor import PHONE, create_account, open_page, press


def take(browser: Browser) -> None:
    with new_site() as site:
        owner = open_page(browser, site, PHONE)
        sign_up = shot(owner, site.owner_link)
        create_account(owner, "Robin")
        owner.get_by_role("link", name="Set up the club").scroll_into_view_if_needed()
        save_row("hosting-owner", [sign_up, shot(owner)])

        press(owner, "Set up the club")
        owner.get_by_label("The club's name").fill("The Lamplighters")
        owner.get_by_label("Welcome").fill("Small battles and long stories.")
        owner.get_by_label("How to join").fill("Thursdays at seven, above the library. Ask for Robin.")
        scroll_to(owner, "The club's name")
        form = shot(owner)
        press(owner, "Save")
        owner.get_by_text("front page is saved").wait_for()

        owner.goto("/profile/")
        press(owner, "Site and invitations")
        press(owner, "New invitation")
        owner.get_by_label("Invitation link").scroll_into_view_if_needed()
        visitor = open_page(browser, site, PHONE)
        save_row("hosting-club", [form, shot(visitor), shot(owner)])
