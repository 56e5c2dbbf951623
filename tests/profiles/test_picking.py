"""The Add page's lists of profiles."""

import pytest

from profiles import sharing
from rosters import store
from tests.profiles.actions import STATS, new_squad, offered, pick, profile, type_figure
from tests.support import Visitor, url, words


def units(roster):
    return [(unit.name, len(unit.figures)) for unit in store.load(roster).units]


def test_a_pick_joins_its_usual_unit_or_the_one_that_is_chosen(me, owner, squad):
    type_figure(me, squad)
    type_figure(me, squad, name="Captain", role="HQ", unit_name="")
    other = new_squad(owner)
    pick(me, other, profile("Trooper"), 4)
    pick(me, other, profile("Captain"))
    page = pick(me, other, profile("Trooper"), 2)
    assert "Added 2 × Trooper to Line section. That makes 7 models, and 98 of 200 points." in words(page)
    page = pick(me, other, profile("Trooper"), 3, into="new")
    assert page.context["offers"].unit == "2"
    pick(me, other, profile("Captain"), into="2")
    assert units(other) == [("Line section", 6), ("Captain", 1), ("Line section", 4)]
    assert len({figure.key for figure in store.load(other).figures}) == 11


def test_each_legion_unit_stands_alone(me, owner):
    army = new_squad(owner, "legion-recon")
    type_figure(me, army, role="Corps")
    pick(me, army, profile("Trooper"), 2)
    assert units(army) == [("Trooper", 1)] * 3


@pytest.mark.parametrize(
    "fields", [{"count": 0}, {"count": 101}, {"count": "x"}, {"into": 9}, {"version": 1}]
)
def test_a_bad_or_repeated_pick_adds_nothing_and_says_why(me, squad, fields):
    type_figure(me, squad)
    page = pick(me, squad, profile("Trooper"), **fields)
    assert [message.level_tag for message in page.context["messages"]] in (["error"], ["warning"])
    assert units(squad) == [("Line section", 1)]


def test_a_profile_fills_the_form_in_to_be_changed_first(me, squad):
    type_figure(me, squad, gear="Gun (5)")
    form = me.get(f"{url('figure-new', squad)}?from={profile('Trooper').pk}").context["form"]
    shown = {field.name: field.value() for field in form}
    assert (
        shown.items()
        >= {"name": "Trooper", "points": 14, "gear": "Gun (5)", "role": "Troops", **STATS}.items()
    )
    assert "no longer on offer" in me.text(f"{url('figure-new', squad)}?from={'9' * 30}")


def test_ticked_items_join_the_wargear_without_a_script(me, owner):
    team = new_squad(owner, "kill-team")
    type_figure(me, team, role="Core", gear="Gun, heavy (5) [24″];", armoury="Sword (10)")
    ticked = [profile("Gun, heavy").pk, profile("Sword").pk]
    form = type_figure(me, team, role="Core", points="", gear="Knife", picked_items=ticked).context["form"]
    assert form["gear"].value() == "Knife\nGun, heavy (5) [24″];"
    type_figure(me, team, role="Core", picked_items=ticked)
    first, second = store.load(team).figures
    assert second.profile == first.profile


def test_many_profiles_are_searched(me, squad):
    for name in ("Żołnierz", "100% Ork", *(f"Model {number}" for number in range(10))):
        type_figure(me, squad, name=name, gear=f"{name}'s gun")
    assert len(offered(me, squad)) == 10
    assert len(offered(me, squad, "?more=1")) == 12
    assert offered(me, squad, "?find=troops+ZOLN") == ["Żołnierz"]
    assert offered(me, squad, "?find=%25") == ["100% Ork"]
    assert offered(me, squad, "?find_item=ork", "items") == ["100% Ork's gun"]
    assert "No profile matches" in me.text(url("figure-new", squad) + "?find=%00_")
    assert "Model" not in me.text("/profiles/?find=ork").partition("Models")[2]


def test_what_was_typed_stays_text(me, squad):
    type_figure(me, squad, name="<i>A", unit_name="<i>B", gear='<i>"C (1) [<i>D]', stat_0="<i>")
    for address in (url("figure-new", squad), "/profiles/"):
        page = me.get(address).text
        assert "&lt;i&gt;A" in page
        assert "<i>" not in page.partition("<footer>")[0]


def test_the_add_page_takes_the_same_queries_however_many_profiles(me, owner, rival, league, squad):
    theirs = new_squad(rival)
    sharing.share(rival, rival.seats.get())
    for number in range(12):
        type_figure(me, squad, name=f"Mine {number}", gear=f"Gun ({number})")
        type_figure(Visitor(rival), theirs, name=f"Theirs {number}", gear=f"Axe ({number})")
        if number in (0, 11):
            assert me.queries(url("figure-new", squad)) == 8
            assert me.queries("/profiles/?game=recon-squad") == 8
