"""From an invitation by name to a played game, through the inbox on a phone."""

from playwright.sync_api import expect

from campaigns.matches import services as matches
from formats.league import rounds
from tests.alerts.club import WIN, sweep
from tests.support import open_league, url


def test_a_player_is_invited_and_paired_through_the_inbox(browse, owner, make_player):
    ann = make_player("ann", display_name="Annabel Featherstonehaugh")
    league = open_league(owner, 1)
    desk = browse(owner)
    desk.goto(url("people", league.campaign))
    desk.get_by_label("A player of this site").fill("ann")
    desk.get_by_role("button", name="Send the invitation").click()
    expect(desk.get_by_role("button", name="Withdraw")).to_be_visible()

    phone = browse(ann)
    phone.goto("/")
    bell = phone.get_by_role("link", name="Inbox 1 unread")
    box = bell.bounding_box()
    assert min(box["width"], box["height"]) >= 44
    assert box["y"] < 20  # beside the site's name, however long the player's
    assert not phone.evaluate("document.documentElement.scrollWidth > innerWidth")
    bell.click()
    phone.get_by_role("button", name="Accept").click()
    phone.wait_for_url(league.campaign.get_absolute_url())

    sweep()
    rounds.pair(league)
    rounds.publish(league)
    phone.get_by_role("link", name="Inbox").click()
    expect(phone.get_by_role("link", name="Open the briefing")).to_be_visible()
    matches.report(league, league.campaign.matches.get().pk, WIN)
    phone.reload()
    expect(phone.get_by_role("link", name="Open the briefing")).to_have_count(0)
