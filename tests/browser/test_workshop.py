import io

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.actions import press, shows, tick
from tests.support import open_solo, url


def unfold(page, title):
    page.locator("#editor summary", has_text=title).first.click()


def write_a_mission(page):
    page.goto("/missions/")
    press(page, "Workshop")
    press(page, "Solo mission")
    page.get_by_label("Name", exact=True).first.fill("The Silent Relay")
    page.get_by_label("Objective", exact=True).fill("Carry the crates off.")
    expect(page.locator("#preview")).to_contain_text("Carry the crates off.")

    unfold(page, "Debrief and scoring")
    press(page, "Add question")
    question = page.locator("#list-questions .part[open]")
    question.get_by_label("Question").fill("How many crates?")
    expect(question.get_by_label("Up to")).to_be_hidden()
    question.get_by_label("Answered with").select_option(label="A number")
    question.get_by_label("Up to").fill("3")
    unfold(page, "The mission was a success.")
    outcome = page.locator("#list-outcomes .part[open]")
    expect(outcome.locator("[name$=is_1] option")).to_have_text(["Choose…", "yes", "no"])
    outcome.get_by_label("And 1 more for each").select_option(label="How many crates?")

    # Leaving asks first, and Back offers the draft again, with its added row.
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "Cancel")
    shows(page, "Start from nothing")
    page.go_back()
    press(page, "Bring them back")
    expect(page.locator("#list-questions")).to_contain_text("How many crates?")

    unfold(page, "Map")
    page.get_by_label("Start from").select_option(index=1)
    expect(page.locator("#preview .map")).to_be_visible()
    press(page, "Save")
    shows(page, "Saved The Silent Relay, as version 1.")


def write_a_table(page):
    page.goto("/workshop/")
    press(page, "Enemy table")
    page.get_by_label("Name", exact=True).fill("Sump Things")
    unfold(page, "Invented weapons")
    press(page, "Add weapon")
    weapon = page.locator("#list-weapons .part[open]")
    weapon.get_by_label("Weapon", exact=True).fill("Bile Jet")
    expect(weapon.get_by_label("Range in inches")).to_be_hidden()
    weapon.get_by_label("Kind").select_option(label="A flame weapon")
    weapon.get_by_label("Range in inches").fill("9")

    page.get_by_label("Or start a row from the book").select_option(label="Plague Zombie ×6 (6–7)")
    press(page, "Add this")
    expect(page.locator("#preview")).to_contain_text("No row has 3–12.")
    press(page, "Add row")
    expect(page.locator("#list-rows .part")).to_have_count(2)
    row = page.locator("#list-rows .part").last
    row.get_by_label("Troops", exact=True).fill("Sump Crawler")
    row.get_by_label("Weapons that each carries").fill("bile jet")
    row.get_by_label("Up to").fill("12")
    expect(row.locator("summary")).to_have_text("3–12 Sump Crawler")
    expect(page.locator("#preview")).to_contain_text("35 in 36")
    expect(page.locator("#preview")).to_contain_text("on average")
    press(page, "Save")
    shows(page, "Saved Sump Things, as version 1.")


def printed(page, address):
    pdf = PdfReader(io.BytesIO(page.request.get(address).body()))
    return " ".join(" ".join(sheet.extract_text() for sheet in pdf.pages).split())


def test_a_player_writes_a_mission_and_a_table_plays_and_edits_them_and_the_played_game_is_unchanged(
    browse, owner
):
    campaign = open_solo(owner).campaign
    page = browse(owner, service_workers="allow")
    write_a_mission(page)
    mission = page.url
    press(page, "Share, or add to a campaign")
    press(page, "Add to Secret case")
    shows(page, "In play")

    write_a_table(page)
    table = page.url
    press(page, "Share, or add to a campaign")
    press(page, "Add to Secret case")
    shows(page, "In play")
    press(page, "Secret case")
    page.get_by_label("How Sump Things is used").select_option(label="As the main enemy")
    press(page, "Set how Sump Things is used")
    shows(page, "It applies from the next mission")

    page.goto(url("solo-camp", campaign))
    page.get_by_text("Use your own die").click()
    page.get_by_label("Your own d6").select_option("1")
    page.get_by_label("Your second die").select_option("6")
    press(page, "Draw the mission")
    shows(page, "Carry the crates off.")
    sheet = url("solo-pdf", campaign, 1, "a4")
    shows(page, "Sump Crawler")
    on_paper = printed(page, sheet)
    assert all(text in on_paper for text in ("Carry the crates off.", "Sump Crawler", "Bile Jet"))
    press(page, "Debrief")
    tick(page, "Did you achieve the objective?", "Yes")
    tick(page, "How many crates?", "3")
    press(page, "File the debrief")
    shows(page, "The mission was a success.")
    played = printed(page, sheet)

    page.goto(mission)
    press(page, "Edit")
    page.get_by_label("Objective", exact=True).fill("Burn the crates.")
    press(page, "Save")
    shows(page, "as version 2.")
    page.goto(table)
    press(page, "Edit")
    unfold(page, "Sump Crawler")
    page.locator("#list-rows .part[open]").get_by_label("Troops", exact=True).fill("Sump Lurker")
    press(page, "Save")
    shows(page, "as version 2.")
    page.goto(url("solo-briefing", campaign, 1))
    shows(page, "Carry the crates off.")
    assert printed(page, sheet) == played
    page.goto(url("solo-ledger", campaign))
    expect(page.get_by_role("row", name="The Silent Relay")).to_contain_text("+5")


def test_a_price_for_a_whole_row_follows_its_number_of_figures(browse, owner):
    page = browse(owner)
    page.goto("/workshop/")
    press(page, "Enemy table")
    press(page, "Add row")
    row = page.locator("#list-rows .part[open]")
    figures, points = row.locator("[name$=-figures]"), row.locator("[name$=-points]")
    figures.fill("4")
    expect(points).to_have_value("")
    for fold in row.locator("details:not([open]) > summary").all():
        fold.click()
    points.fill("30")
    figures.fill("")
    figures.fill("6")
    expect(points).to_have_value("45")
