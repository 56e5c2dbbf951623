from playwright.sync_api import expect

from tests.browser.actions import press, shows
from tests.rosters.files import samples


def test_building_a_recon_squad(browse, owner):
    page = browse(owner)
    page.goto("/")
    press(page, "Build a roster")
    press(page, "Build for Recon Squad")
    page.get_by_label("Name").fill("Night Patrol")
    press(page, "Create")
    press(page, "Add a model")
    for label, text in {
        "Name": "Trooper",
        "Points each": "10",
        "W": "1",
        "Ld": "8",
        "Sv": "4+",
        "Wargear": "Rifle (2)",
    }.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Role").select_option("Troops")
    press(page, "Save")
    press(page, "Add five like this")
    shows(page, "72 of 200")
    press(page, "Answer the questions")
    press(page, "Answer the rest with the usual")
    press(page, "Specialists")
    for slot, trait in enumerate(["Fear", "Rage", "Fleet", "Shred"]):
        page.get_by_label("Model").nth(slot).select_option(str(slot + 1))
        page.get_by_label("Trait").nth(slot).select_option(trait)
    page.get_by_label("Model").nth(3).select_option("4|Rifle")
    press(page, "Save")
    shows(page, "Status Legal")


def test_importing_a_legion_list(browse, owner):
    page = browse(owner)
    page.goto("/rosters/new/legion-recon/import/")
    page.get_by_label("File").set_input_files(
        {"name": "list.json", "mimeType": "text/plain", "buffer": samples.LEGION_JSON}
    )
    press(page, "Preview")
    for at, (rank, points) in enumerate([("Commander", "100"), ("Corps", "80")]):
        page.get_by_label("Role").nth(at).select_option(rank)
        page.get_by_label("Points, with upgrades").nth(at).fill(points)
    press(page, "Use these answers")
    press(page, "Save the roster")
    shows(page, "260 of 600")
    shows(page, "Status Legal")


def test_pasting_a_typed_list(browse, owner):
    page = browse(owner)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto("/rosters/new/kill-team/import/")
    typed = "Team Leader\nMarshal, sabre - 34\nCore\n5x Strider - 70\nBring <b snacks\nTotal 104"
    page.evaluate("text => navigator.clipboard.writeText(text)", typed)
    page.get_by_role("button", name="Paste from the clipboard").click()
    expect(page.get_by_label("Paste or type your list")).to_have_value(typed)
    press(page, "Preview")
    shows(page, "The totals agree: the list says 104 points")
    shows(page, "Not understood: “Bring <b snacks”")
