"""The whole screen after a game, on two phones."""

import pytest
from playwright.sync_api import expect

from campaigns.access import Request
from campaigns.models import Casualty, Match, Photo
from campaigns.seats import services as seats
from formats.league import requisition
from formats.league import services as league
from formats.no_rest import services as no_rest
from formats.no_rest.models import Award
from rosters import services as rosters
from rosters.demo import sample
from rules.league import Requisition
from tests.browser.actions import press, shows, tick
from tests.campaigns.test_seats import photo
from tests.formats.league.test_requisition import armed
from tests.support import Visitor, open_league, open_war, url


def unfold(page, title):
    page.locator("summary", has_text=title).click()


def fits_the_phone(page):
    return page.locator("html").bounding_box()["width"] == 360 == page.evaluate("document.body.scrollWidth")


def test_kill_team(browse, owner, rival, outsider):
    rates = Requisition(play=2, win=3)
    organiser = open_league(outsider, 0, "kill-team", kind="open", requisition=rates)
    campaign = organiser.campaign
    for player in (owner, rival):
        seats.join(player, seats.invite(organiser))
        seats.enlist(organiser, campaign.seats.get(player=player).pk, sample("kill-team", f"{player}'s team"))
    home, away = (campaign.seats.get(player=player) for player in (owner, rival))
    game = league.log_game(Request(campaign, owner), home.pk, away.pk, "take-and-hold")
    Visitor(owner).send(url("match-table", campaign, game.pk), tap="mark:1-3:out", uid="one")

    mine = browse(owner)
    mine.goto(game.get_absolute_url())
    press(mine, "Report the result")
    unfold(mine, "From the companion")
    expect(mine.get_by_role("group", name="rival's figures").get_by_label("Trooper 3")).to_be_checked()
    mine.get_by_role("group", name="owner's figures").get_by_label("Scout 8").check()
    unfold(mine, "A note or photo")
    mine.get_by_label("How it went").fill("We held the mill.")
    mine.get_by_label("Photos").set_input_files(
        {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo().read()}
    )
    unfold(mine, "Spend RP")
    rosters.create(owner, armed(home, 8))  # as if in the other tab
    press(mine, "Update the bill")
    shows(mine, "Lieutenant: add Axe")
    tick(mine, "The team as it will be", "owner's team")
    tick(mine, "Did a team rout?", "Neither")
    mine.locator("[name=held_0][value='2']").check()
    mine.locator("[name=held_1][value='1']").check()
    assert fits_the_phone(mine)
    press(mine, "Report the result")
    shows(mine, "That costs 8 RP and the team has 7")
    mine.locator("[name=held_0][value='3']").check()
    press(mine, "Report the result")
    shows(mine, "Held until the result is confirmed")
    shows(mine, "We held the mill.")
    assert Photo.objects.count() == 1

    theirs = browse(rival)
    theirs.goto(game.get_absolute_url())
    press(theirs, "First add casualties and more")
    unfold(theirs, "On record")
    expect(theirs.get_by_role("group", name="owner's figures")).to_have_count(0)
    theirs.get_by_label("Marksman 10").check()
    unfold(theirs, "Spend RP")
    theirs.get_by_label("Other RP spent").fill("3")
    theirs.get_by_label("On what").fill("A medic")
    theirs.get_by_label("On what").press("Enter")
    shows(theirs, "rival spent 3 RP")

    fallen = Casualty.objects.order_by("seat", "number").values_list("seat__name", "number")
    assert list(fallen) == [("owner", 8), ("rival", 3), ("rival", 10)]
    assert [[line.rp for line in requisition.ledger(seat)] for seat in (home, away)] == [[8, -8], [3, -3]]


@pytest.mark.parametrize("scripts", [True, False])
def test_no_rest(browse, owner, rival, scripts):
    no_rest.begin(open_war(owner, rival))
    game = Match.objects.get()
    mine, theirs = browse(owner, java_script_enabled=scripts), browse(rival, java_script_enabled=scripts)

    mine.goto(game.get_absolute_url())
    press(mine, "Report the result")
    expect(mine.locator("details[open]:visible")).to_have_count(0)
    mine.locator("[name=markers_0][value='2']").check()
    mine.locator("[name=markers_1][value='1']").check()
    unfold(mine, "Casualties")
    mine.get_by_role("group", name="owner's figures").get_by_label("Trooper 5").check()
    unfold(mine, "New specialists")
    for index, (trait, model) in enumerate([("Fear", "4. Trooper"), ("Shred †", "8. Pathfinder")]):
        mine.get_by_label("Trait").nth(index).select_option(label=trait)
        mine.get_by_label("Model", exact=True).nth(index).select_option(label=model)
    mine.get_by_label("Your own D6").select_option("5")
    unfold(mine, "A note or photo")
    mine.get_by_label("How it went").fill("Down to the last turn.")
    press(mine, "Report the result")
    shows(mine, "Shred applies to one weapon")
    assert fits_the_phone(mine)
    mine.get_by_label("Model", exact=True).nth(1).select_option(label="8. Pathfinder: Knife")
    press(mine, "Report the result")
    shows(mine, "Trooper (no. 5)")
    shows(mine, "Down to the last turn.")

    theirs.goto(game.get_absolute_url())
    press(theirs, "First add casualties and more")
    unfold(theirs, "New specialists")
    theirs.get_by_label("Trait").select_option("Rage")
    theirs.get_by_label("Model", exact=True).select_option("6")
    press(theirs, "Confirm and save")
    shows(theirs, "Choose the aspect")
    awards = Award.objects.order_by("pk").values_list("seat__name", "figure", "trait")
    assert list(awards) == [("owner", 4, "Fear"), ("owner", 8, "Shred"), ("rival", 6, "Rage")]
