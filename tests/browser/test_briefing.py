"""The briefing on a phone and on paper, and the page of miniatures."""

import io
from itertools import product

import pytest
from pypdf import PdfReader

from formats.solo import services, store
from rules import library
from tests.browser.actions import press, shows
from tests.missions.printed import bare
from tests.support import open_solo, url

SCREEN = 740  # pixels


def height(page):
    return page.evaluate("document.documentElement.scrollHeight")


def test_every_briefing_in_the_library_is_three_screens_at_most(browse):
    page = browse()
    heights = {}
    for slug in library.listings():
        page.goto(f"/missions/{slug}/")
        heights[slug] = height(page)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert {slug: tall for slug, tall in heights.items() if tall > 3 * SCREEN} == {}


@pytest.mark.parametrize("scripts", [True, False])
def test_a_fold_opens_with_a_tap_and_prints_without_one(browse, owner, scripts):
    request, page = open_solo(owner), browse(owner, java_script_enabled=scripts)
    services.draw(request, chosen="whispers-in-the-dark")
    services.swap_force(request, "enemy", "K", [9] * 8)
    page.goto(url("solo-briefing", request.campaign, 1))
    talons = page.get_by_text("Talons")
    assert not talons.is_visible()

    printed = " ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages)
    for folded in ("Talons", "races for the informant", "Each cell is shooting", "Torrent of Fire"):
        assert folded in printed

    page.locator("summary", has_text="The pursuers").click()
    assert talons.is_visible()


def test_a_sealed_force_prints_on_the_third_page_and_so_on_a_sheet_of_its_own(browse):
    page = browse()
    for slug, seeds in (("day-of-wrath", (1, 2, 7)), ("no-stone-unturned", (7,))):
        for seed, paper in product(seeds, ("A4", "Letter")):
            page.goto(f"/missions/{slug}/?seed={seed}")
            sheets = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
            sealed = ["FACEDOWN" in bare(sheet.extract_text()) for sheet in sheets]
            assert sealed == [False, False, True], (slug, seed, paper)


def test_a_sealed_forces_rules_print_only_on_its_own_page(browse):
    page = browse()
    page.goto("/missions/day-of-wrath/?seed=1")
    *open_pages, sealed = (bare(sheet.extract_text()) for sheet in PdfReader(io.BytesIO(page.pdf())).pages)
    rule = bare(library.briefing("day-of-wrath", 1).glossary["Warpsight"])
    assert rule not in "".join(open_pages)
    assert rule in sealed


def test_from_a_briefing_one_tick_changes_the_enemy(browse, owner):
    request, page = open_solo(owner), browse(owner, java_script_enabled=False)
    services.draw(request, chosen="whispers-in-the-dark")
    page.goto(url("solo-briefing", request.campaign, 1))
    press(page, "My miniatures")
    page.get_by_role("checkbox", name="The Death Brigade").check()
    page.get_by_text("3 of 3 troop types").click()
    page.get_by_label("Stand-in for Brigade Veteran").fill("Red Raiders")
    press(page, "Save for this campaign")
    shows(page, "Red Raiders (as Brigade Veteran")
    assert store.load(request.campaign).sortie.parties[0].retinue.force == "C"


def test_an_open_fold_stays_open_when_the_page_is_brought_up_to_date(browse, owner):
    request, page = open_solo(owner), browse(owner)
    services.draw(request, chosen="no-stone-unturned")
    page.goto(url("solo-briefing", request.campaign, 1))
    page.locator("summary", has_text="Your retinue").click()
    press(page, "Unseal the hidden force")
    shows(page, "Sealed: Lying in wait")
    assert page.get_by_text("Primary leader").is_visible()


def test_a_forces_count_follows_its_boxes_and_a_stand_in_fits_its_own(browse, owner):
    page = browse(owner)
    page.goto("/profile/miniatures/")
    page.get_by_role("checkbox", name="The Death Brigade").check()
    page.get_by_text("3 of 3 troop types").click()
    page.get_by_role("checkbox", name="Gore Mage").uncheck()
    box = page.get_by_label("Stand-in for Brigade Veteran")
    box.fill("Converted old lead Red Raiders")
    shows(page, "2 of 3 troop types, with stand-ins")
    assert box.evaluate("box => box.scrollWidth <= box.clientWidth")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_mistaken_draw_can_be_undone_from_its_briefing(browse, owner):
    request, page = open_solo(owner), browse(owner, java_script_enabled=False)
    services.draw(request, chosen="whispers-in-the-dark")
    page.goto(url("solo-briefing", request.campaign, 1))
    assert page.get_by_role("link", name="PDF, A4").bounding_box()["y"] < SCREEN
    press(page, "Go to Undo")
    shows(page, "Chose mission 1")
    assert page.get_by_role("button", name="Undo").bounding_box()["y"] < SCREEN
    press(page, "Undo")
    shows(page, "Get ready to draw")
