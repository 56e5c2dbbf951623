"""The home page: how much it reads, and that what it remembers is never out of date."""

from campaigns import listing, services
from campaigns.matches import services as matches
from club.front import cards
from tests.support import Visitor, open_league


def test_an_action_makes_it_read_that_campaign_only(me, owner, monkeypatch):
    first, _ = open_league(owner, 2), open_league(owner, 2)
    assert [me.queries("/"), me.queries("/")] == [7, 6]

    read = []
    listed = listing.listed
    monkeypatch.setattr(listing, "listed", lambda accesses: listed(read.extend(accesses) or accesses))
    services.describe(first, "Renamed", "private")
    assert "Renamed" in me.text("/")
    assert [access.campaign for access in read] == [first.campaign]


def test_each_player_sees_their_own_step_as_it_now_stands(club):
    ann, bob = Visitor(club.ann.player), Visitor(club.bob.player)
    assert "Play Bob" in ann.text("/")
    assert "Play Ann" in bob.text("/")
    matches.report(club.ann, club.game.pk, {"result": "win"})
    assert "Waiting for Bob to confirm" in ann.text("/")
    assert "Confirm the result" in bob.text("/")


def test_deleting_an_account_gives_its_campaigns_a_new_stamp(club):
    club.campaign.refresh_from_db()
    before = club.campaign.stamp
    club.bob.player.delete()
    club.campaign.refresh_from_db()
    assert club.campaign.stamp != before


def test_many_campaigns_come_a_page_at_a_time(me, owner, outsider, monkeypatch):
    monkeypatch.setattr(cards, "PER_PAGE", 2)
    for name, visibility in [("Oldest", "public"), ("Middle", "link"), ("Newest", "public")]:
        services.describe(open_league(owner, 0), name, visibility)

    def names(visitor, address):
        page = visitor.text(address)
        return sorted((name for name in ("Oldest", "Middle", "Newest") if name in page), key=page.index)

    assert names(me, "/") == names(me, "/?own=nonsense") == ["Newest", "Middle"]
    assert names(me, "/?own=2") == names(me, f"/?own={10**30}") == ["Oldest"]
    assert 'href="?own=2"' in me.get("/").content.decode()
    assert names(Visitor(), "/") == names(Visitor(outsider), "/") == ["Newest", "Oldest"]
