"""The map editor in a mission's form: by finger, mouse and keyboard."""

import re

from playwright.sync_api import expect

from rules.maps.geometry import bounds
from workshop.models import Work

ON_SCREEN = """([x, y]) => {
  const drawing = document.querySelector(".map-surface .table-map");
  const point = new DOMPoint(x * drawing.dataset.unit, y * drawing.dataset.unit);
  const { x: left, y: top } = point.matrixTransform(drawing.getScreenCTM());
  return { x: left, y: top };
}"""


def swipe(page, start, end):
    """With a finger, between two places on the table."""
    page.locator(".map-surface").scroll_into_view_if_needed()
    first, last = page.evaluate(ON_SCREEN, start), page.evaluate(ON_SCREEN, end)
    screen = page.context.new_cdp_session(page)
    scrolled = page.evaluate("scrollY")
    screen.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [first]})
    for step in range(1, 6):
        point = {axis: first[axis] + (last[axis] - first[axis]) * step / 5 for axis in "xy"}
        screen.send("Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": [point]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert page.evaluate("scrollY") == scrolled


def pull_handle(page, job, across, down):
    """With a mouse, by so many inches."""
    page.locator(".map-surface").scroll_into_view_if_needed()
    inch = page.evaluate(ON_SCREEN, [1, 0])["x"] - page.evaluate(ON_SCREEN, [0, 0])["x"]
    handle = page.locator(f"[data-handle={job}]").bounding_box()
    x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + across * inch, y + down * inch, steps=3)
    page.mouse.up()


def test_a_map_is_drawn_by_dragging_typing_and_keys(browse, owner):
    page = browse(owner, has_touch=True)
    page.goto("/workshop/new/scenario/kill-team/")
    page.locator("#id_name").fill("Bridgehead")
    page.locator("#id_objective").fill("Hold the marker.")
    page.locator("details:has(.map-editor)").evaluate("section => section.open = true")
    editor = page.locator(".map-editor")
    drawing = editor.locator(".table-map")
    piece = editor.locator(".map-piece.chosen")

    editor.get_by_label("Start from").select_option("strips")
    expect(drawing).to_contain_text("Zone B")
    editor.get_by_label("Table width").fill("72")
    editor.get_by_label("Table width").press("Tab")
    expect(editor.locator("#map-p1-width")).to_have_value("72")
    expect(drawing).to_have_attribute("data-width", "72")
    editor.get_by_role("button", name="Undo").click()
    expect(editor.locator("#map-p1-width")).to_have_value("48")
    editor.get_by_label("Add a piece").select_option("objective")
    expect(piece).to_contain_text("Marker: 1")
    swipe(page, [24, 24], [10.1, 17.4])
    expect(piece.get_by_label("From left")).to_have_value("10")
    expect(piece.get_by_label("From bottom")).to_have_value("30.5")
    expect(drawing).to_have_attribute("aria-label", re.compile("Marker 1: centred 10″ and 17½″"))

    editor.get_by_label("Measure from").select_option(label="Marker: 1")
    editor.get_by_label("Measure to").select_option("left")
    editor.get_by_role("button", name="Add the distance").click()
    expect(drawing).to_contain_text("10″")
    piece.get_by_label("From right").fill("32 2/2")
    expect(drawing).to_contain_text("15″")
    piece.get_by_label("From top").fill("99")
    expect(piece).to_contain_text("Give a number from 0 to 48.")
    editor.get_by_role("button", name="Undo").click()
    expect(piece.get_by_label("From top")).to_have_value("17.5")

    editor.get_by_label("Add a piece").select_option("ruin")
    expect(piece).to_contain_text("Ruins")
    pull_handle(page, "resize", 1, 1)
    expect(piece.get_by_label("Width")).to_have_value("10")
    pull_handle(page, "turn", 9, 9)
    expect(piece.get_by_label("Turned")).to_have_value("90")
    for key in ("ArrowRight", "ArrowRight", "Shift+ArrowUp", "Delete"):
        editor.get_by_role("application").press(key)
    expect(drawing).not_to_contain_text("Ruins")
    page.keyboard.press("Control+z")
    expect(drawing).to_contain_text("Ruins")
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved Bridgehead")).to_be_visible()
    plan = Work.objects.get().value.scenario.map
    *_, marker, ruin = plan.shapes
    assert marker.at == (15, 17.5)
    assert bounds(ruin.points) == (21.25, 19, 28.75, 29)
    assert [line.text for line in plan.measures] == ["15″"]
