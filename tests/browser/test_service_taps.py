"""Kills and honours, tapped on a phone, and where they lead."""

from playwright.sync_api import expect

from campaigns.matches import services as matches
from rules.deeds import BEST_FIGURE
from tests.browser.actions import press, shows
from tests.browser.test_after_a_game import fits_the_phone, unfold
from tests.support import url
from tests.veterans.league import League
from veterans.records import Totals


def test_taps_become_a_record_and_a_place_on_the_roll(browse, owner, rival, outsider):
    league = League(owner, rival, outsider)
    game = league.pair()
    matches.report(league.bob, game.pk, {"result": "win"})
    name = league.roster.figures[0].title
    page = browse(rival, has_touch=True)
    page.goto(url("match-after", league.campaign, game.pk))

    unfold(page, "Casualties and kills")
    kills, how = page.get_by_label(f"{name}, no. 1: kills"), page.get_by_label(f"{name}, no. 1: how it fell")
    for _ in range(3):
        kills.tap()
    page.get_by_role("button", name="Subtract").tap()
    kills.tap()
    page.get_by_label(f"{name}, no. 1: wounds").tap()  # there is none to take off
    expect(kills).to_have_value("2")
    page.get_by_label(BEST_FIGURE).select_option(league.keys[0])
    expect(how).to_be_hidden()
    page.get_by_label(f"{name} 1 fell").check()
    how.fill("Held the bridge")
    assert fits_the_phone(page)
    press(page, "Confirm and save")
    page.wait_for_url(league.campaign.get_absolute_url())
    assert league.totals() == Totals(games=1, wins=1, kills=2, falls=1, awards=(BEST_FIGURE,))

    page.goto(url("honours", league.campaign))
    page.get_by_role("link", name=name).first.click()
    shows(page, "Held the bridge")
    assert fits_the_phone(page)
