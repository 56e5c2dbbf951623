"""Getting around a campaign on a phone."""

from playwright.sync_api import expect

from campaigns import services
from tests.browser.actions import press, shows
from tests.support import open_league, play_round


def test_a_phone_reaches_every_place_with_no_script_and_sees_its_next_step(browse, owner):
    league = open_league(owner, 4)
    services.describe(
        league, "The Long Winter at the Gates of Kessel's Gap", "private", "Thursdays at seven."
    )
    play_round(league)
    page = browse(owner, java_script_enabled=False)
    page.goto(league.campaign.get_absolute_url())
    expect(page.locator(".next .button").first).to_be_in_viewport(ratio=1)

    places = page.get_by_role("navigation", name="Campaign")
    more = places.locator("summary")
    more.click()
    for link in [*places.get_by_role("link").all(), more]:
        box = link.bounding_box()
        assert min(box["width"], box["height"]) >= 44 and box["x"] + box["width"] <= 360
    page.mouse.click(180, 20)  # anywhere outside the menu closes it
    expect(places.get_by_role("link", name="Journal")).to_be_hidden()

    more.click()
    places.get_by_role("link", name="Banner and story").click()
    expect(more).to_contain_text("Banner and story")
    page.get_by_label("Story").fill("The relay went *silent*.")
    press(page, "Save")
    press(page, "Read the story")
    shows(page, "The relay went silent.")
    places.get_by_role("link", name="News").click()
    shows(page, "took an early lead")
    expect(places.locator("[aria-current]")).to_have_text("News")
