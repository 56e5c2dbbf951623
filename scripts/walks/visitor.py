"""What someone does in a browser, by the words that they see."""

from playwright.sync_api import Browser, Page

from walks.site import Site

PHONE = (360, 740)
DESKTOP = (1200, 750)
DENSITY = 1.5  # as `manual.pages.PICTURE_DENSITY` expects
PASSWORD = "lamp-oil-and-dice"
PATIENCE = 120_000  # milliseconds


def open_page(browser: Browser, site: Site, size: tuple[int, int]) -> Page:
    width, height = size
    page = browser.new_page(
        base_url=site.address, viewport={"width": width, "height": height}, device_scale_factor=DENSITY
    )
    page.set_default_timeout(PATIENCE)
    page.goto("/")
    return page


def create_account(page: Page, username: str) -> None:
    """On the page that an invitation leads to."""
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Create the account")


def sign_in(page: Page, username: str, password: str = PASSWORD) -> None:
    page.goto("/accounts/login/")
    page.get_by_label("Username or email").fill(username)
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")
    page.wait_for_url("/")


def press(page: Page, words: str) -> None:
    """Click the first button or link that has these words."""
    main = page.locator("main")
    main.get_by_role("button", name=words).or_(main.get_by_role("link", name=words)).first.click()


def tick(page: Page, question: str, answer: str) -> None:
    page.get_by_role("group", name=question).get_by_label(answer).first.check()


def link(page: Page, words: str) -> str:
    """The address of the first link that has these words."""
    address = page.locator("main a", has_text=words).first.get_attribute("href")
    assert address
    return address
