"""Three players, each on a phone, play a map campaign from its first tap to its last (rulings M1 to M9)."""

import re
from itertools import product

from django.utils import timezone
from playwright.sync_api import expect

from campaigns import sweep
from campaigns.models import Campaign, Round
from formats.map.models import Challenge, Territory
from tests.browser.actions import shows

HOLDERS = (
    """() => [...document.querySelectorAll("#map a.hex")].map((hex) => hex.getAttribute("aria-label"))"""
)

# These fingers are so quick that a tap on each of two pages could pass for a double tap.
FORGET_THE_LAST_TAP = "if (location.host) sessionStorage.removeItem('last-tap')"


def tap(page, name):
    main = page.locator("main")
    main.get_by_role("button", name=name).or_(main.get_by_role("link", name=name)).first.tap()


class Phone:
    def __init__(self, browse, player):
        self.name = player.username
        self.page = browse(player, has_touch=True, reduced_motion="reduce")
        self.page.add_init_script(FORGET_THE_LAST_TAP)

    def open_the_map(self):
        self.page.goto(Campaign.objects.get().get_absolute_url())

    def land(self):
        """What the map says of each territory, by its name."""
        self.open_the_map()
        return dict(label.split(", ", 1) for label in self.page.evaluate(HOLDERS))

    def targets(self):
        return {name for name, said in self.land().items() if said.endswith("You can challenge for it.")}

    def holders(self):
        """Of the land that is neither a home nor unclaimed."""
        held = {name: re.search(r"Held by (\w+)", said) for name, said in self.land().items()}
        return {name: holder[1] for name, holder in held.items() if holder}

    def standings(self):
        rows = self.page.locator("#standings tbody tr").all()
        return [(row.locator("b").inner_text(), *row.locator("td").all_inner_texts()[2:]) for row in rows]

    def visit(self, territory):
        self.open_the_map()
        self.page.locator("#map").get_by_role("link", name=f"{territory},").tap()
        expect(self.page.get_by_role("heading", level=1)).to_have_text(territory)

    def challenge(self, defender, territory):
        self.visit(territory)
        tap(self.page, f"Challenge {defender.name}")
        shows(self.page, f"{defender.name} has not accepted yet")

    def choose_result(self, result):
        """`result` is the challenger's."""
        self.page.get_by_label("Result").select_option(result)


def fight(challenger, defender, territory, result):
    """A game that is agreed across the table needs no Accept."""
    challenger.challenge(defender, territory)
    report_and_confirm(challenger, defender, result)


def report_and_confirm(challenger, defender, result):
    tap(challenger.page, "Report the result")
    tap(challenger.page, "Another mission, a concession or a no-show")
    challenger.choose_result(result)
    tap(challenger.page, "Report the result")
    shows(challenger.page, f"It counts once {defender.name} confirms it")

    defender.open_the_map()
    tap(defender.page, "Check and confirm")
    tap(defender.page, "Confirm")
    expect(defender.page.locator("#standings")).to_be_visible()


def found(organiser, others):
    page = organiser.page
    page.goto("/")
    tap(page, "Start a map campaign")
    page.get_by_label("Name", exact=True).fill("The Ash Coast")
    page.get_by_label("Kill Team").check()
    page.get_by_label("How many players").select_option("3")
    page.get_by_label("Rounds", exact=True).fill("2")
    page.get_by_text("A last date, a goal, and more").tap()
    page.get_by_label("Seed").fill("1")
    tap(page, "Draw the map")

    tap(page, "Invite")
    tap(page, "Link for players")
    link = page.get_by_label("Invitation link").input_value()
    for other in others:
        other.page.goto(link)
        tap(other.page, "Join")
        expect(other.page.locator("#map")).to_be_visible()

    Campaign.objects.update(seed="ash")  # so that the same homes are dealt each time
    organiser.open_the_map()
    tap(page, "Begin")
    shows(page, "Each is dealt a home")
    tap(page, "Begin")
    shows(page, "Round 1 of 2")


def test_three_players_from_the_founding_to_a_corrected_ending(browse, make_player):
    ada, bo, cy = (Phone(browse, make_player(name)) for name in ("Ada", "Bo", "Cy"))
    found(ada, [bo, cy])

    # Round 1. Ada and Bo each win unclaimed land, and the two then share a border.
    hexes = {territory.name: territory.hex for territory in Territory.objects.all()}
    pairs = product(ada.targets(), bo.targets())
    border, bos = min((one, other) for one, other in pairs if hexes[one] in hexes[other].neighbours)
    cys, far = sorted(cy.targets() - {border, bos})[:2]
    ada.challenge(bo, border)
    bo.open_the_map()
    shows(bo.page, f"Ada challenges you for {border}")
    tap(bo.page, "Accept")
    shows(bo.page, "Bo has accepted")
    report_and_confirm(ada, bo, "win")
    fight(bo, cy, bos, "win")
    assert bo.targets() == set()  # M2: once a round

    # Ada ignores Cy's challenge. M6: no land changes hands, and Cy gets it back.
    cy.challenge(ada, cys)
    assert cy.targets() == set()
    Challenge.objects.filter(territory__name=cys).update(deadline=timezone.now())
    sweep.queue_owed()
    assert cy.holders() == {border: "Ada", bos: "Bo"}
    cy.visit(cys)
    shows(cy.page, "lapsed")
    fight(cy, bo, cys, "win")

    # M9: every challenge is played, so round 2 begins. M5: a draw changes nothing.
    sweep.queue_owed()
    fight(cy, ada, far, "draw")
    shows(ada.page, "Round 2 of 2")
    fight(bo, ada, border, "win")

    # The last round runs out before Ada has challenged.
    Round.objects.filter(number=2).update(deadline=timezone.now())
    sweep.queue_owed()
    assert cy.holders() == {border: "Bo", bos: "Bo", cys: "Cy"}
    shows(cy.page, "Bo wins")
    assert cy.standings() == [("Bo", "3", "2–0–2"), ("Cy", "2", "1–1–1"), ("Ada", "1", "1–1–1")]

    # It was Ada who won the last game. The preview says what that changes, and changes nothing.
    ada.visit(border)
    tap(ada.page, "Bo v Ada")
    tap(ada.page, "Correct it")
    ada.choose_result("loss")
    tap(ada.page, "Preview the change")
    changes = ada.page.get_by_role("list", name="Changes").get_by_role("listitem")
    expect(changes.filter(has=ada.page.get_by_text(border, exact=True))).to_have_text(f"{border} Bo → Ada")
    expect(changes.filter(has_text="The campaign")).to_contain_text("Bo won, with 3 territories → Ada won")
    assert cy.holders()[border] == "Bo"
    tap(ada.page, "Apply")
    shows(ada.page, f"Ada held {border}")

    # M9: all hold two territories, so most games won decides.
    assert bo.holders() == {border: "Ada", bos: "Bo", cys: "Cy"}
    shows(bo.page, "Ada wins")
    first, *rest = bo.standings()
    assert (first, set(rest)) == (("Ada", "2", "2–1–0"), {("Bo", "2", "1–0–3"), ("Cy", "2", "1–1–1")})
