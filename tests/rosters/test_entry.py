"""The form in which a figure is typed."""

import pytest
from django.http import QueryDict
from pytest_django.asserts import assertHTMLEqual

from rosters import services, store
from rosters.entry import FigureForm
from rules.games import GAMES
from rules.roster import Figure, Roster, Unit
from tests.support import url, words
from ui.templatetags.quick_fields import drawn

RECON = GAMES["recon-squad"]
BUGGY = {"Front": "10", "Side": "10", "Rear": "10", "HP": "2"}


def stat_fields(stats):
    return {f"stat_{RECON.stats.index(name)}": value for name, value in stats.items()}


@pytest.fixture
def squad(owner):
    return services.create(owner, Roster(game="recon-squad", name="Squad"))


def add(me, squad, stats=None, **fields):
    fields = {"name": "Buggy", "count": 1, "points": 25, **stat_fields(stats or {}), **fields}
    return me.send(url("figure-new", squad), squad, **fields)


def test_prices_count_however_they_are_written(me, squad):
    add(me, squad, gear="Lascannon [20]\nPlasma gun 15pts\nPower fist +10\nDLT-19")
    assert store.load(squad).total == 25 + 20 + 15 + 10


def test_each_unclear_price_is_an_error_beside_the_field(me, squad):
    page = add(me, squad, gear="Lascannon 20\nKnife\nFlamer (7.5)\n99× Bomb (999)")
    errors = page.context["form"].errors["gear"]
    assert ["Lascannon 20" in errors[0], "Flamer (7.5)" in errors[1], "98,901" in errors[2]] == [True] * 3
    assert "Knife" in words(page)
    assert store.load(squad).figures == []


@pytest.mark.parametrize("stats", [BUGGY, {"HP": "2"}, {"Rear": "10", "W": "1", "Ld": "10"}])
def test_armour_or_hull_points_make_a_vehicle_whatever_is_usual(me, squad, stats):
    add(me, squad, stats, count=4)
    me.send(url("roster-questions", squad), squad, usual="")
    value = store.load(squad)
    assert {figure.facts["kind"] for figure in value.figures} == {"Vehicle"}
    assert not any(figure.leader for figure in value.figures)
    assert "too-few-models" in [problem.code for problem in RECON.check(value)]


def test_dashes_for_armour_make_no_vehicle(me, squad):
    add(me, squad, {"W": "1", "Front": "-", "HP": "0"})
    me.send(url("roster-questions", squad), squad, usual="")
    assert store.load(squad).figures[0].facts["kind"] == "Not a vehicle"


@pytest.mark.parametrize("facts", [{}, {"kind": "Not a vehicle"}])
def test_a_vehicle_that_was_stored_as_infantry_is_checked_as_a_vehicle(facts):
    buggies = (Figure(name="Buggy", stats=BUGGY, facts=facts),) * 4
    problems = RECON.check(Roster(game=RECON.slug, name="", units=(Unit(name="Buggies", figures=buggies),)))
    assert "too-few-models" in [problem.code for problem in problems]
    assert not {"kind", "W", "Ld", "Sv"} & {problem.ask for problem in problems}


def test_calling_a_vehicle_infantry_is_refused_and_calling_it_a_flyer_is_not(me, squad):
    page = add(me, squad, BUGGY, figure_kind="Not a vehicle")
    assert "says “Vehicle”" in page.context["form"].errors["figure_kind"][0]
    assert "is a flyer" in words(add(me, squad, BUGGY, figure_kind="Flyer"))


def test_the_kind_follows_an_edit_of_the_stats(me, squad):
    def kind_after_edit(stats, shown):
        me.send(
            url("figure", squad, 1), squad, name="Buggy", points=25, figure_kind=shown, **stat_fields(stats)
        )
        return store.load(squad).figures[0].facts.get("kind")

    add(me, squad, {"W": "1"}, figure_kind="Not a vehicle")
    assert kind_after_edit(BUGGY, shown="Not a vehicle") == "Vehicle"
    assert kind_after_edit({"W": "1"}, shown="Vehicle") is None


def test_the_usual_does_not_overrule_a_typed_mastery_level_or_save(me, squad):
    add(me, squad, {"Sv": "2+/3++"}, gear="Mastery level 2")
    me.send(url("roster-questions", squad), squad, usual="")
    assert {"psyker", "saves"} <= {problem.code for problem in RECON.check(store.load(squad))}


def test_a_kill_teams_second_model_does_not_join_its_leader(me, owner):
    team = services.create(owner, Roster(game="kill-team", name="Team"))
    typed = {"name": "Sergeant", "count": 1, "points": 20, "role": "Team Leader", "another": ""}
    page = me.send(url("figure-new", team), team, **typed)
    assert "Added 1 × Sergeant." in words(page)
    assert page.context["form"]["unit"].value() == ""


def test_save_and_add_another_offers_the_same_unit(me, squad):
    add(me, squad, name="Captain")
    page = add(me, squad, name="Sergeant", another="")
    form = page.context["form"]
    assert "Added 1 × Sergeant." in words(page)
    assert (form["name"].value(), form["unit"].value()) == ("", "1")
    assert add(me, squad, unit="0", another="").context["form"]["unit"].value() == "0"


@pytest.mark.parametrize("data", [None, QueryDict("name=<b>%22&points=0&unit=0&count=x&figure_psyker=1")])
def test_fields_drawn_in_python_are_those_that_django_would_draw(data):
    roster = Roster(game=RECON.slug, name="", units=(Unit(name="<i>Line"),))
    for field in FigureForm(data, RECON, roster, None):
        assertHTMLEqual(drawn(field), field.as_field_group())
