from campaigns.models import Campaign
from rosters import services as rosters
from rosters.demo import sample
from tests.browser.actions import press, shows, tick
from tests.support import open_league, url


def report(page, first, second):
    for side, markers in enumerate((first, second)):
        page.locator(f"[name=markers_{side}][value='{markers}']").check()
    press(page, "Report the result")


def name_specialist(page, trait):
    page.get_by_label("Model").select_option(index=1)
    page.get_by_label("Trait").select_option(trait)
    press(page, "Give the trait")


def test_two_players_fight_a_campaign_with_a_dispute_and_a_correction(browse, owner, rival):
    for player in (owner, rival):
        rosters.create(player, sample("recon-squad", f"{player}'s squad"))
    host, guest = browse(owner), browse(rival)
    host.goto("/")
    press(host, "Start No Rest for the Weary")
    host.get_by_label("Name", exact=True).fill("The Short War")
    host.get_by_label("Number of games").fill("2")
    press(host, "Create the campaign")
    front = host.url
    press(host, "Invite or add players")
    press(host, "Link for players")
    guest.goto(host.get_by_label("Invitation link").input_value())
    press(guest, "Join")
    host.goto(front)
    for page in (host, guest):
        press(page, "Choose a roster")
        tick(page, "Roster", "squad")
        press(page, "Enlist")
    press(guest, "Begin")
    press(guest, "Begin with Combat")

    for page, stratagem in (
        (host, "Just As Planned"),
        (guest, "Hero Exemplar"),
    ):  # the host's page updates itself
        press(page, "Choose in secret")
        tick(page, "Stratagem", stratagem)
        press(page, "Lock it in")
    shows(guest, "Just As Planned")
    press(guest, "Report the result")
    report(guest, 0, 3)
    host.reload()
    press(host, "Dispute")
    host.get_by_label("What is wrong").fill("I held one")
    press(host, "Dispute it")
    guest.reload()
    press(guest, "Correct it")
    report(guest, 1, 2)
    host.reload()
    press(host, "Confirm")

    press(host, "Choose the specialist")
    name_specialist(host, "Fear")
    guest.goto(front)
    press(guest, "Choose the specialist")
    guest.get_by_label("Your own D6").select_option("4")
    press(guest, "Roll the D6")
    for trait in ("Rage", "Fleet"):
        name_specialist(guest, trait)

    press(host, "Choose the aspect")
    shows(host, "Needs to gain 3 in Combat")
    tick(host, "Aspect", "Supply Chain")
    press(host, "Fight for this")
    press(host, "To play")
    press(host, "We did this at the table")
    press(host, "Report the result")
    report(host, 3, 0)
    guest.reload()
    press(guest, "Check and confirm")
    press(guest, "Confirm")
    shows(guest, "Brute conquest for rival")

    host.goto(front)
    press(host, "rival: minor victory")
    press(host, "Correct it")
    host.locator("[name=markers_0][value='2']").check()
    host.locator("[name=markers_1][value='1']").check()
    press(host, "Preview the change")
    shows(host, "Brute conquest for rival → Strategic victory for owner")
    press(host, "Apply")
    shows(guest, "Strategic victory for owner")
    shows(guest, "Remove Fleet")


def test_an_event_through_the_desk(browse, owner):
    page = browse(owner)
    page.goto("/")
    press(page, "Start a league")
    page.get_by_label("Name", exact=True).fill("Saturday")
    tick(page, "Game", "Legion")
    press(page, "Create the league")
    press(page, "Invite or add players")
    page.get_by_label("Players without an account").fill("North\nSouth\nEast\nWest")
    press(page, "Add them")
    shows(page, "Added North")
    page.get_by_role("link", name="Overview").click()
    press(page, "Open the desk")
    for _ in range(3):
        press(page, "Pair it")
        press(page, "Publish")
        tables = page.locator(".quick legend").all_inner_texts()
        page.locator(".quick input").first.focus()
        for names in tables:  # the name that sorts first wins
            home, away = names.split(maxsplit=1)[1].split(" v ")
            for entry in (str(int(home < away)), "100", str(int(away < home)), "100", ""):
                page.keyboard.type(entry)
                page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        shows(page, "Entered 2 results")
    press(page, "Saturday")
    shows(page, "East wins")
    press(page, "Player")
    page.wait_for_url("**sort=name*")
    assert page.locator(".standings td:nth-child(3)").all_inner_texts() == ["9", "6", "3", "0"]


def test_an_event_through_the_admin(browse, make_player):
    page = browse(
        make_player("boss", is_staff=True, is_superuser=True), viewport={"width": 1200, "height": 900}
    )
    page.goto("/admin/campaigns/campaign/add/")
    page.get_by_label("Name:").fill("Sunday")
    page.get_by_label("Scout Team").check()
    page.get_by_label("New players").fill("North\nSouth\nEast\nWest")
    page.get_by_role("button", name="Save", exact=True).click()
    for _ in range(3):
        for action in ("pair", "publish"):
            page.goto("/admin/campaigns/campaign/")
            page.locator(".action-select").check()
            page.locator("[name=action]").select_option(action)
            page.get_by_role("button", name="Go").click()
            shows(page, "Done for 1")
        for _ in range(2):
            page.goto("/admin/campaigns/match/?status__exact=open")
            link = page.locator("#result_list tbody th a").first
            winner, loser = sorted(link.inner_text().split(" v "))
            link.click()
            page.goto(f"{page.url.partition('?')[0]}?how=direct")
            page.get_by_role("group", name=winner).get_by_label("Victory points").fill("40")
            page.get_by_role("group", name=loser).get_by_label("Victory points").fill("25")
            page.get_by_role("button", name="Preview the change").click()
            page.get_by_role("button", name="Apply").click()
            shows(page, "Entered round")
    page.goto(Campaign.objects.get().get_absolute_url())
    shows(page, "East wins")


def test_a_double_tap_sends_a_form_once(browse, owner):
    campaign = open_league(owner, 4).campaign
    page = browse(owner)
    page.goto(url("league-desk", campaign))
    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request))
    page.get_by_role("button", name="Pair it").evaluate(
        """button => {
            button.click();
            addEventListener("submit", event => { sessionStorage.ignored = event.defaultPrevented; });
            button.click();
        }"""
    )
    shows(page, "Draft of round 1")
    assert (len(sent), page.evaluate("sessionStorage.ignored")) == (1, "true")
