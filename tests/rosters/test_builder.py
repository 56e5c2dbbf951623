"""Building a retinue from its list, through the pages."""

import pytest

from rosters import services, store
from rosters.models import Roster
from tests.support import ready_retinue, url, words


@pytest.fixture
def roster(owner):
    return services.create(owner, ready_retinue())


def test_a_ready_made_retinue_is_one_click(me):
    page = words(me.send("/rosters/new/ien/", faction="chaos", ready=""))
    assert "Legal" in page
    assert "Chaos Agent" in page


def test_a_preview_prices_and_explains_without_saving(me, roster):
    choice = {"troop": "Death-cult Assassin", "armour": "None", "weapons": ["Power Weapon", "Lasgun"]}
    page = words(me.send(url("figure-new", roster), roster, preview="", **choice))
    assert "Total 15" in page
    assert "Lasgun is not allowed (Death-cult Assassin carries no ranged weapon)" in page
    assert len(store.load(roster).figures) == 6


def test_add_edit_duplicate_and_remove(me, roster):
    me.send(
        url("figure-new", roster),
        roster,
        troop="Interrogator",
        armour="Carapace",
        weapons=["Laspistol", "Sword"],
    )
    me.send(url("figure", roster, 7), roster, troop="Interrogator", armour="Flak", nickname="<b>Seven</b>")
    me.send(url("figure-duplicate", roster, 7), roster)
    page = me.send(url("figure-remove", roster, 2), roster)
    added = store.load(roster).figures[5:]
    assert [figure.nickname for figure in added] == ["<b>Seven</b>", ""]
    assert [figure.points for figure in added] == [14, 14]
    assert "<b>Seven</b>" not in page.content.decode()


def test_a_repeated_click_changes_the_roster_once(me, roster):
    version = roster.version
    me.send(url("figure-remove", roster, 1), version=version)
    page = me.send(url("figure-remove", roster, 1), version=version)
    assert "Meanwhile: a figure was removed" in words(page)
    assert len(store.load(roster).figures) == 5


def test_choosing_a_god_reprices_the_retinue(me, owner):
    roster = services.create(owner, ready_retinue("chaos"))
    before = store.load(roster).total
    me.send(url("roster-settings", roster), roster, name="Red", limit=150, creed="Khorne")
    after = store.load(Roster.objects.get())
    assert after.total == before + 5
    follower = after.figures[1]
    assert follower.stats["FV"] == "+2"
    assert follower.stats["SV"] == "+1"


def test_stats_keep_their_order_in_the_database(roster):
    assert list(store.load(roster).figures[0].stats) == ["Grit", "FV", "SV", "Speed", "Armour"]
