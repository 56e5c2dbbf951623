import pytest
from playwright.sync_api import expect

from campaigns.seats import services as seats
from catalogues import demo
from rules.games import GAMES
from tests.browser.actions import press, shows
from tests.catalogues.xml import zipped
from tests.support import open_league


def test_eleven_models_with_two_upgrades_are_built_and_enlisted_in_twenty_taps(browse, owner, rival):
    demo.build(owner)
    league = open_league(owner, 1, "recon-squad")
    seats.join(rival, seats.invite(league))
    page = browse(rival)
    page.goto(league.campaign.get_absolute_url())
    taps = [
        "Choose a roster",
        "Build",
        "Lantern Wardens",
        "Warden Patrol",
        "Warden Gunner",
        "Sun lance",
        "Five more Warden",
        "Options for Watch Sergeant",
        "Storm maul",
        "Add",
        "Choose for me",
    ]
    for name in taps:
        press(page, name)
        expect(page.locator(".htmx-request")).to_have_count(0)  # or the next button may be replaced mid-tap
        if name == "Storm maul":  # the fullest page, and one that is not about to be left
            shows(page, "166 pts")
            assert page.evaluate("document.documentElement.scrollWidth") <= 360
    shows(page, "Legal")
    press(page, "Enlist in")
    page.wait_for_url(f"**{league.campaign.get_absolute_url()}")
    assert len(taps) + 1 <= 20

    enlisted = league.campaign.seats.get(player=rival).enlisted
    assert (len(enlisted.value.figures), enlisted.points) == (11, 16 + 10 + 10 * 12 + 20)
    assert enlisted.accepted
    assert GAMES["recon-squad"].check(enlisted.value) == []


@pytest.fixture
def patrol(browse, owner):
    def open_page(**options):
        demo.build(owner)
        page = browse(owner, **options)
        page.goto("/rosters/new/recon-squad/")
        press(page, "Lantern Wardens")
        page.get_by_role("searchbox").fill("patorl")
        page.get_by_role("searchbox").press("Enter")
        expect(page.get_by_role("link", name="Marsh Strider")).to_have_count(0)
        press(page, "Warden Patrol")
        page.wait_for_url("**/1/")
        return page

    return open_page


def test_quick_taps_all_count_a_reload_keeps_them_and_a_double_add_is_one(patrol, owner):
    page = patrol()
    page.get_by_role("button", name="One more Warden").evaluate(
        "more => [1, 2, 3].forEach(() => more.click())"
    )
    shows(page, "100 pts")
    page.reload()
    shows(page, "100 pts")
    page.evaluate(
        "['more:2.0', 'save', 'save'].forEach(v => document.querySelector(`[value^='${v.slice(0, 4)}']`).click())"
    )
    shows(page, "112 of 200")
    expect(page.locator("main")).not_to_contain_text("out of date")
    assert owner.rosters.get().units.count() == 1


def test_the_builder_works_without_javascript(patrol):
    page = patrol(java_script_enabled=False)
    press(page, "One more Warden")
    shows(page, "76 pts")
    press(page, "Add")
    shows(page, "76 of 200")


def test_an_upload_shows_its_factions_when_they_are_loaded(browse, owner):
    page = browse(owner)
    page.goto("/rosters/new/recon-squad/")
    press(page, "upload a catalogue")
    file = {"name": "marches.zip", "mimeType": "application/zip", "buffer": zipped(demo.sample_files())}
    page.get_by_label("Files").set_input_files(file)
    press(page, "Upload")
    press(page, "Rust Covenant")
    shows(page, "Scrap Mob")
