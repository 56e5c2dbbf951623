"""A campaign's map by keyboard, and its slider."""

from playwright.sync_api import expect

from tests.formats.map import playing
from tests.support import url as url_of

# All that the script repaints, for each territory.
PAINT = """() => [...document.querySelectorAll("#map a.hex")].map((hex) => {
    const isHeld = getComputedStyle(hex.querySelector(".held")).display !== "none";
    const shown = (selector) => isHeld && hex.querySelector(selector);
    return [
        hex.getAttribute("aria-label").replace(/ (Contested|You can challenge for it)\\.$/, ""),
        getComputedStyle(hex).color,
        hex.classList.contains("picked"),
        shown(".border").outerHTML,
        shown(".pattern").outerHTML,
        shown(".badge").textContent,
    ];
})"""


def test_arrow_keys_cross_the_map_and_the_slider_shows_what_the_site_would(browse, owner):
    request = playing.begun(owner)
    for name in ("Ada", "Bo"):
        playing.settle(request, playing.challenge(request, name), "win")
    url = request.campaign.get_absolute_url()
    page = browse(owner)
    page.clock.install()

    page.goto(f"{url}?at=1")
    drawn_by_site = page.evaluate(PAINT)
    land_counts = page.locator("#standings [data-side]")
    expect(land_counts).to_have_text(["2", "1", "1"])
    page.get_by_role("link", name="Back to now").click()
    expect(land_counts).to_have_text(["2", "2", "1"])
    assert page.evaluate(PAINT) != drawn_by_site
    page.keyboard.press("ArrowLeft")
    assert page.evaluate(PAINT) == drawn_by_site
    expect(land_counts).to_have_text(["2", "1", "1"])
    expect(page.locator(".history")).to_contain_text("Ada claimed")
    assert "Ada claimed" in page.get_by_role("slider").get_attribute("aria-valuetext")

    # A refresh waits for as long as the past is shown.
    playing.settle(request, playing.challenge(request, "Cy"), "win")
    asked = []
    page.on("request", lambda sent: "seen=" in sent.url and asked.append(sent.url))
    page.clock.run_for(16_000)
    page.get_by_role("button", name="Play the history").click()
    assert asked == []
    page.clock.run_for(16_000)
    expect(page.get_by_role("slider", name="History")).to_have_value("3")

    land = {territory.hex: territory for territory in request.campaign.territories.all()}
    start = next(hex for hex in land if land.keys() >= set(hex.neighbours))
    first = page.get_by_role("link", name=f"{land[start]},")
    assert min(first.bounding_box()["width"], first.bounding_box()["height"]) >= 44
    first.focus()
    for key in ("ArrowDown", "ArrowUp"):
        page.keyboard.press(key)
        assert first.evaluate("hex => hex === document.activeElement") == (key == "ArrowUp")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(land[start.neighbours[0]].name)


def test_the_big_screen_tells_the_whole_of_the_latest_game(browse, owner):
    request = playing.begun(owner)
    request.campaign.seats.filter(name="Bo").update(name="Maximilian Featherstonehaugh")
    playing.settle(request, playing.challenge(request, "Ada"), "draw")
    page = browse(owner, viewport={"width": 1920, "height": 1080})
    page.goto(url_of("map-screen", request.campaign))
    assert page.locator(".war-room .story").evaluate("told => told.scrollHeight - told.clientHeight") < 5
