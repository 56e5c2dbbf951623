"""Cropping a portrait on a phone, and seeing it at the table with no signal."""

import io

from PIL import Image
from playwright.sync_api import expect

from campaigns.access import Request
from formats.solo import services as solo
from pictures import serving
from pictures.models import Picture
from rosters import services as rosters
from rosters import store
from tests.pictures.support import BLUE, GREEN, RED, flag, middle_of
from tests.support import open_solo, ready_retinue, url

PHOTO = {"name": "flag.jpg", "mimeType": "image/jpeg", "buffer": flag(900, 300).read()}


def saved(page):
    page.get_by_role("button", name="Save", exact=True).click()
    page.wait_for_url("**/#figure-1")
    return Picture.objects.get()


def in_the_frame(page):
    return middle_of(page.locator("canvas").screenshot(type="jpeg"))


def touch(page, *moments):
    """Each moment gives how far across the frame each finger is."""
    frame = page.locator("canvas").bounding_box()
    screen = page.context.new_cdp_session(page)
    for index, fingers in enumerate(moments):
        points = [{"x": frame["x"] + frame["width"] * share, "y": frame["y"] + 100} for share in fingers]
        screen.send(
            "Input.dispatchTouchEvent",
            {"type": "touchMove" if index else "touchStart", "touchPoints": points},
        )
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_a_portrait_is_cropped_as_it_was_shown_and_goes_to_the_table(browse, owner):
    roster = rosters.create(owner, ready_retinue())
    campaign = open_solo(owner, store.load(roster)).campaign
    page = browse(owner, has_touch=True, service_workers="allow")
    page.goto(url("roster", roster))
    page.get_by_role("link", name="Photo of Inquisitor").click()
    file = page.locator("[type=file]")

    file.set_input_files({"name": "odd.heic", "mimeType": "image/heic", "buffer": b"not for a browser"})
    expect(page.get_by_text("This browser cannot show odd.heic")).to_be_visible()
    file.set_input_files({"name": "no.jpg", "mimeType": "image/jpeg", "buffer": b"words"})
    expect(page.get_by_text("no.jpg is not a picture")).to_be_visible()
    file.set_input_files(PHOTO)
    assert in_the_frame(page) == GREEN
    touch(page, [0.1], [0.5], [0.9])
    assert in_the_frame(page) == RED
    for _ in range(36):
        page.locator("canvas").press("ArrowRight")
    assert in_the_frame(page) == BLUE
    touch(page, [0.4, 0.6], [0.35, 0.65], [0.3, 0.7])
    expect(page.get_by_label("Zoom", exact=True)).to_have_value("2")
    jpeg = serving.read(saved(page).key)
    assert (middle_of(jpeg), Image.open(io.BytesIO(jpeg)).size) == (BLUE, (150, 150))

    solo.draw(Request(campaign, owner), chosen="no-stone-unturned")
    solo.roll_here(Request(campaign, owner))
    page.goto(url("solo-table", campaign, 1))
    page.evaluate("navigator.serviceWorker.ready.then(() => keepOffline(document.documentElement.outerHTML))")
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.context.set_offline(True)
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-kept", "true")
    expect(page.locator(".face img.portrait")).to_have_js_property("naturalWidth", 150)


def test_choosing_a_figure_keeps_the_photo_and_colour_above_it(browse, owner):
    roster = rosters.create(owner, ready_retinue())
    page = browse(owner)
    page.goto(url("roster-look", roster))
    page.locator("[type=file]").set_input_files(PHOTO)
    page.locator("[value=umber]").check()
    page.locator("[value=teal]").check()
    expect(page.locator(".gallery .colour-teal")).to_have_count(6)

    with page.expect_event("dialog") as warning:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.locator(".brand").click(no_wait_after=True)
    assert warning.value.type == "beforeunload"

    page.get_by_role("button", name="2. Interrogator").click()
    expect(page.get_by_role("heading", name="Interrogator")).to_be_visible()
    assert Picture.objects.get().kind == Picture.Kind.ROSTER
    expect(page.locator(".gallery .colour-teal")).to_have_count(6)


def test_without_javascript_the_middle_is_kept(browse, owner):
    roster = rosters.create(owner, ready_retinue())
    page = browse(owner, java_script_enabled=False)
    page.goto(url("roster-portrait", roster, roster.figures.get(number=1).key))
    page.locator("[type=file]").set_input_files(PHOTO)
    assert middle_of(serving.read(saved(page).key)) == GREEN
