"""Building a retinue on a phone, with the taps counted, and taking it back to a campaign."""

import pytest
from playwright.sync_api import expect

from campaigns.seats import services as seats
from rosters import services as rosters
from tests.browser import actions
from tests.browser.actions import shows
from tests.support import open_league, ready_retinue


class Thumb:
    """Counts its taps, and the pages that they load."""

    def __init__(self, page):
        self.page = page
        self.taps = 0
        self.loads = 0
        page.on("domcontentloaded", self._loaded)

    def _loaded(self, page):
        self.loads += 1

    def press(self, name):
        self.taps += 1
        with self.page.expect_navigation():
            actions.press(self.page, name)

    def choose(self, group, answer):
        self.taps += 1
        with self.page.expect_response(lambda response: response.request.method == "POST"):
            actions.tick(self.page, group, answer)
        expect(self.page.locator(".htmx-request, .htmx-settling")).to_have_count(0)


def test_seven_figures_take_few_taps(browse, owner):
    page = browse(owner)
    page.goto("/")
    thumb = Thumb(page)
    thumb.press("Build a roster")
    thumb.press("Build for In the Emperor's Name")
    thumb.press("Start with its leader")
    thumb.choose("Melee weapons", "Force Weapon")
    thumb.press("Save and add another")
    shows(page, "Added Inquisitor.")

    thumb.choose("Troop type", "Stormtrooper")
    thumb.choose("How many", "4")
    shows(page, "64 pts 31 left")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    thumb.press("Save and add another")

    thumb.choose("Troop type", "Death-cult Assassin")
    thumb.choose("How many", "2")
    thumb.choose("Melee weapons", "Power Weapon")
    thumb.press("Add")

    for text in ("Figures7", "Status Legal", "4 × Stormtrooper", "2 × Death-cult Assassin"):
        shows(page, text)
    assert (thumb.taps, thumb.loads) == (12, 6)


@pytest.mark.parametrize("scripts", [True, False])
def test_mixing_lists_from_the_builder(browse, owner, scripts):
    page = browse(owner, java_script_enabled=scripts)
    page.goto(rosters.create(owner, ready_retinue()).get_absolute_url())
    actions.press(page, "Add a figure")
    page.get_by_label("From the list").select_option("chaos")
    if not scripts:
        actions.press(page, "Update")
    expect(page.get_by_role("group", name="Troop type")).to_contain_text("Chaos Agent")
    actions.press(page, "Add")
    shows(page, "House rules are now on")
    expect(page.locator("#figure-7")).to_contain_text("House rules")


def test_a_roster_made_for_a_campaign_leads_back_to_it(browse, owner, rival):
    league = open_league(rival, 1, "ien")
    seats.join(owner, seats.invite(league))
    page = browse(owner)
    page.goto("/")
    for name in ("Choose a roster", "Build one", "Start from the ready-made", "Enlist in Secret league"):
        actions.press(page, name)
    page.wait_for_url(league.campaign.get_absolute_url())
    shows(page, "Enlisted Inquisition retinue.")
