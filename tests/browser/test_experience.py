"""One figure's whole life, on a phone."""

from playwright.sync_api import expect

from campaigns.seats import services as seats
from formats.league import services as league
from rosters.demo import sample
from tests.browser.actions import press, shows
from tests.support import open_league, url


def unfold(page, title):
    page.locator("summary", has_text=title).first.click()


def build_vex(page):
    """A team of one. Returns the address of its roster."""
    page.goto("/rosters/new/")
    press(page, "Build for Kill Team")
    page.get_by_label("Name").fill("Ash Walkers")
    press(page, "Create")
    press(page, "Add a model")
    profile = {"Name": "Vex", "Points each": "40", "WS": "4", "BS": "4", "T": "4", "W": "1", "Ld": "8"}
    for label, text in profile.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Role").select_option("Team Leader")
    press(page, "Save")
    shows(page, "40 of 250")
    return page.url.split("#")[0]


def stats_of_vex(page):
    line = page.locator(".figure", has_text="Vex").first
    expect(line).to_be_visible()
    return dict(
        zip(line.locator("dt").all_text_contents(), line.locator("dd").all_text_contents(), strict=True)
    )


def mark(page, game, *, kills=0, falls=False, lapses=""):
    """On the screen after the game. `lapses` is a roll that it must warn of."""
    page.goto(game.get_absolute_url())
    press(page, "casualties")
    unfold(page, "Casualties")
    page.get_by_role("group", name="owner's figures").get_by_label("Vex 1").set_checked(falls)
    for _ in range(kills):
        page.get_by_label("Vex, no. 1: kills").click()
    press(page, "Save")
    if lapses:
        expect(page.get_by_role("alert")).to_contain_text(lapses)
        page.get_by_label("Let them lapse").check()
        press(page, "Save")
    page.wait_for_url(lambda address: "/after/" not in address)


def roll(page, total):
    press(page, "Go to the rolls")
    unfold(page, "Use your own dice")
    page.get_by_role("spinbutton", name="Vex (no. 1)").fill(total)
    press(page, "Use these totals")


def test_a_figure_advances_is_wounded_and_dies(browse, owner):
    request = open_league(owner, 1, "kill-team", kind="open")
    campaign = request.campaign
    seats.join(owner, seats.invite(request))
    mine, theirs = campaign.seats.get(player=owner), campaign.seats.get(name="P1")
    seats.enlist(request, theirs.pk, sample("kill-team", "Rust Dogs"))

    def next_game():
        game = league.log_game(request, mine.pk, theirs.pk, "take-and-hold")
        league.enter_results(request, {game.pk: {"result": "win"}})
        return game

    page = browse(owner)
    own_roster = build_vex(page)
    page.goto(url("seat-enlist", campaign, mine.pk))
    page.get_by_label("Ash Walkers").check()
    press(page, "Enlist")
    page.goto(url("experience", campaign))
    press(page, "Turn it on")
    shows(page, "Turned experience and injuries on")
    record = url(
        "seat-record", campaign, mine.pk, campaign.seats.get(pk=mine.pk).enlistment.value.figures[0].key
    )
    cards = url("experience-cards", campaign, mine.pk)

    # A game and two kills are 3 XP, and a 7 is Weapon drill (rulings V2 and V3).
    mark(page, next_game(), kills=2)
    roll(page, "7")
    press(page, "Dead shot")
    shows(page, "Its card now says BS 5.")
    expect(page.locator("summary", has_text="Change it")).to_be_focused()
    assert stats_of_vex(page)["BS"] == "5"

    # 25 is a stiff arm, and 12 is death (ruling V4).
    second = next_game()
    mark(page, second, falls=True)
    roll(page, "25")
    shows(page, "Its card now says WS 3.")
    assert stats_of_vex(page)["WS"] == "3"
    page.goto(cards)
    shows(page, "Dead shot (+1 BS), Stiff arm (−1 WS)")

    third = next_game()
    mark(page, third, falls=True)
    roll(page, "12")
    shows(page, "Vex (no. 1) is dead")
    page.goto(third.get_absolute_url())
    shows(page, "Stiff arm (−1 WS)")  # the game keeps the figure that played it
    page.goto(url("memorial", campaign))
    shows(page, "Vex")
    page.goto(record)
    for line in ("Fallen", "Dead shot", "Stiff arm", "Killed"):
        shows(page, line)
    whole_record = page.locator("main").inner_text()

    # It never fell in the second game, and made a kill there.
    mark(page, second, kills=1, falls=False, lapses="Stiff arm")
    page.goto(record)
    shows(page, "1 kill")
    shows(page, "Dead shot")
    expect(page.locator("main")).not_to_contain_text("Stiff arm")
    page.goto(url("experience-team", campaign, mine.pk))
    shows(page, "Lapsed after a correction")
    assert stats_of_vex(page)["WS"] == "4"

    page.goto(url("league-desk", campaign))
    press(page, "Undo")
    shows(page, "Undone")
    page.goto(record)
    assert page.locator("main").inner_text() == whole_record

    page.goto(own_roster)
    shows(page, f"Died in {campaign}")
    assert (stats_of_vex(page)["WS"], stats_of_vex(page)["BS"]) == ("4", "4")
