import subprocess
from shutil import which

import pytest
from playwright.sync_api import expect

from formats.solo import services
from players.services import owner_invitation
from tests.browser.actions import press, shows, tick
from tests.support import PASSWORD, open_solo, url


def draw(page, die):
    page.get_by_text("Use your own die").click()
    page.get_by_label("Your own d6").select_option(str(die))
    press(page, "Draw the mission")
    press(page, "Debrief")


def test_a_newcomer_builds_a_retinue_and_wins(browse):
    page = browse()
    page.goto(owner_invitation().get_absolute_url())
    page.get_by_label("Username").fill("newcomer")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Create the account")

    page.goto("/rosters/new/ien/")
    press(page, "Start empty")
    press(page, "Add a figure")
    page.get_by_label("Name").fill("The Lamplighter")
    tick(page, "Armour", "Power Armour")
    tick(page, "Melee weapons", "Force Weapon")
    shows(page, "25 pts 95 left")
    press(page, "Add")
    press(page, "Add a figure")
    tick(page, "Troop type", "Stormtrooper")
    expect(page.get_by_label("Hellgun")).to_be_checked()
    press(page, "Add")
    for figures in (3, 4):
        press(page, "Duplicate", 1)
        shows(page, f"Figures{figures}")
    press(page, "Start a solo campaign")
    page.get_by_label("Campaign name").fill("First case")
    press(page, "Open the case")
    press(page, "Get ready to draw")

    draw(page, 1)
    tick(page, "How many pieces", "5")
    tick(page, "Who failed", "2. Stormtrooper")
    page.get_by_label("Battle notes").fill("Five doors, five ledgers.")
    press(page, "File the debrief")
    page.get_by_label("2. Stormtrooper").select_option("1")
    press(page, "Settle their fate")
    shows(page, "Lost")
    press(page, "Reinforce, then draw")
    press(page, "Recruit a figure")
    press(page, "Recruit")

    draw(page, 1)
    tick(page, "Which targets", "The enemy agent")
    tick(page, "Which targets", "The traitor")
    press(page, "File the debrief")
    shows(page, "Mission 3: endgame")
    draw(page, 1)
    tick(page, "Did you kill", "Yes")
    press(page, "File the debrief")
    shows(page, "Victory")
    shows(page, "Five doors, five ledgers.")


def test_a_campaign_is_lost_without_javascript_and_undo_reopens_it(browse, owner):
    page = browse(owner, java_script_enabled=False)
    page.goto(open_solo(owner).campaign.get_absolute_url())
    press(page, "Get ready to draw")
    draw(page, 3)
    tick(page, "Did you get", "No")
    for number in range(1, 7):
        tick(page, "Who failed", f"{number}. ")
    press(page, "File the debrief")
    for number in range(1, 7):
        page.get_by_label(f"{number}. ").select_option("1")
    press(page, "Settle their fate")
    press(page, "Read the ending")
    shows(page, "No one is left")
    press(page, "The campaign page")
    press(page, "Undo")
    shows(page, "6 figures went down")


def test_the_briefing_fills_itself_in(browse, owner, broker, processes):
    request, page = open_solo(owner), browse(owner)
    services.draw(request, [5])
    page.goto(url("solo-briefing", request.campaign, 1))
    shows(page, "0 of 1 ready")
    processes.worker(broker.url)
    page.get_by_text("Escort", exact=True).first.wait_for(state="attached")
    assert page.get_by_text("Rolling the forces").count() == 0


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_briefing_prints_the_mission_on_one_page_and_the_forces_after(browse, owner, paper, tmp_path):
    if not which("pdftotext"):
        pytest.skip("needs pdftotext, from Poppler")
    request, page = open_solo(owner), browse(owner)
    services.draw(request, chosen="insisto-rector")
    page.goto(url("solo-briefing", request.campaign, 1))
    page.pdf(path=tmp_path / "briefing.pdf", format=paper)
    first, second, *_ = subprocess.check_output(
        ["pdftotext", tmp_path / "briefing.pdf", "-"], text=True
    ).split("\f")
    assert "Ruling S13" in first
    assert "Debrief" not in first
    assert "Stormtrooper" in second
    assert second.count("DOWN") == 4  # the two Stormtroopers share a row, with a box for each
