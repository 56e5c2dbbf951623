"""The second half of a double tap does nothing, even if the next page has arrived."""

import pytest

from tests.browser.actions import shows
from tests.support import open_league, play_round, url

COUNT_CLICKS = """() => {
    window.clicks = 0;
    document.addEventListener("click", (event) => { clicks += 1; event.preventDefault(); });
}"""


@pytest.mark.parametrize("by_finger", [True, False])
def test_the_next_page_drops_it_but_takes_a_later_tap(browse, owner, by_finger):
    request = open_league(owner, 2)
    play_round(request)
    page = browse(owner, has_touch=by_finger)
    page.clock.set_fixed_time("2026-01-01T12:00:00")
    page.goto(url("journal", request.campaign))
    button = page.get_by_role("button", name="Undo").bounding_box()
    spot = button["x"] + 10, button["y"] + 10

    def tap(half):
        if by_finger:
            page.touchscreen.tap(*spot)
        else:
            page.mouse.move(*spot)
            page.mouse.down(click_count=half)
            page.mouse.up(click_count=half)

    tap(half=1)
    shows(page, "Redo")
    page.evaluate(COUNT_CLICKS)
    tap(half=2)
    page.clock.set_fixed_time("2026-01-01T12:00:01")
    tap(half=2)
    page.wait_for_function("() => clicks > 0")
    assert page.evaluate("clicks") == 1
