"""The walk-through of docs/start-organising.md, on the organiser's phone and four players'."""

from playwright.sync_api import Browser, Page

from walks.camera import save_row, scroll_to, shot
from walks.site import Site, new_site
from walks.visitor import PHONE, create_account, open_page, press, tick

PLAYERS = ("Asha", "Ben", "Cora", "Dev")


def take(browser: Browser) -> None:
    with new_site() as site:
        organiser = open_page(browser, site, PHONE)
        organiser.goto(site.owner_link)
        create_account(organiser, "Robin")
        league = _start_a_league(organiser)
        players = _invite(organiser, browser, site)
        _pair(organiser, league)
        _report_and_confirm(players, league)
        _undo_a_mistake(organiser, league)


def _start_a_league(page: Page) -> str:
    press(page, "Start a league")
    page.locator("input[name=name]").fill("Winter League")
    tick(page, "Game", "Scout Team")
    form = shot(page)
    press(page, "Create the league")
    page.wait_for_url("**/campaigns/*/")
    save_row("organising-league", [form, shot(page)])
    return page.url


def _invite(page: Page, browser: Browser, site: Site) -> dict[str, Page]:
    press(page, "Invite or add players")
    press(page, "Link for players")
    address = page.get_by_label("Invitation link").input_value()
    code = shot(page)

    players = {name: open_page(browser, site, PHONE) for name in PLAYERS}
    save_row("organising-invite", [code, shot(players["Asha"], address)])
    for name, player in players.items():
        player.goto(address)
        press(player, "Create an account")
        create_account(player, name)
        press(player, "Join")
        player.wait_for_url("**/campaigns/**")
    return players


def _pair(page: Page, league: str) -> None:
    ready = shot(page, f"{league}desk/")
    press(page, "Pair it")
    page.get_by_role("heading", name="Draft of round 1").wait_for()
    scroll_to(page, "Only organisers can see the draft")
    save_row("organising-pair", [ready, shot(page)])
    press(page, "Publish")
    page.get_by_role("heading", name="Missing results").wait_for()


def _report_and_confirm(players: dict[str, Page], league: str) -> None:
    reporter = players["Asha"]
    reporter.goto(league)
    reporter.locator("main .next a.primary").click()
    sides = reporter.get_by_role("heading", level=1, name="Asha").text_content() or ""
    opponent = next(players[name] for name in PLAYERS if name in sides and name != "Asha")
    press(reporter, "Report the result")
    _type_score(reporter, 12, 7)
    form = shot(reporter)
    press(reporter, "Report the result")
    reporter.wait_for_url(lambda address: "/report/" not in address)

    next_step = shot(opponent, league)
    press(opponent, "Check and confirm")
    opponent.get_by_text("It counts once you confirm it.").wait_for()
    save_row("organising-result", [form, next_step, shot(opponent)])
    press(opponent, "Confirm")
    opponent.wait_for_url(league)


def _undo_a_mistake(page: Page, league: str) -> None:
    page.goto(f"{league}desk/")
    _type_score(page, 9, 41)
    scroll_to(page, "Missing results")
    typed = shot(page)
    press(page, "Save the results")
    page.get_by_role("heading", name="Missing results").wait_for(state="detached")
    saved = shot(page)
    press(page, "Undo")
    _type_score(page, 9, 4)
    press(page, "Save the results")
    page.get_by_role("heading", name="Missing results").wait_for(state="detached")
    save_row("organising-standings", [typed, saved, shot(page, f"{league}standings/")])


def _type_score(page: Page, home: int, away: int) -> None:
    page.locator("[name$=vp_0]").first.fill(str(home))
    page.locator("[name$=vp_1]").first.fill(str(away))
