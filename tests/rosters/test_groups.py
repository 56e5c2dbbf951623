"""Identical figures are shown once, in every list."""

import io

import pytest
from pypdf import PdfReader

from campaigns.seats import services as seats
from missions.pdf.documents import briefing_pdf, cards_pdf
from rosters import services, store
from rosters.files.native import as_text
from rules.briefing import Briefing, Line, Side
from rules.games import GAMES
from rules.identical import sections
from rules.roster import Figure, Gear, Roster, Trait, Unit
from rules.words import in_runs, tallied
from tests.support import open_league, open_solo, ready_retinue, undo_button, url, words

BOY = Figure(name="Boy", points=6, gear=(Gear(name="Slugga"),), stats={"W": "1"})
NOB = BOY.but(name="Nob", points=16)
MOB = Unit(name="Mob", role="Core", figures=(BOY, BOY, NOB, BOY))
TEAM = Roster(game="kill-team", name="Da Lads", units=(MOB,))
SQUAD = Unit(name="Troopers", role="Corps", figures=(Figure(name="Troopers", points=40),))
HERO = Unit(name="Hero", role="Commander", figures=(Figure(name="Hero", points=90),))
ARMY = Roster(game="legion-recon", name="Army", units=(SQUAD, HERO, SQUAD))


@pytest.fixture
def team(owner):
    return services.create(owner, TEAM)


def numbers(roster):
    return [group.numbers for section in sections(roster, GAMES[roster.game]) for group in section.groups]


def pdf_text(pdf):
    return "".join("".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf.content)).pages).split())


@pytest.mark.parametrize(
    "change",
    [
        {"nickname": "Gob"},
        {"points": 7},
        {"stats": {"W": "2"}},
        {"gear": ()},
        {"leader": True},
        {"traits": (Trait(name="Fear"),)},
        {"facts": {"unique": True}},
    ],
)
def test_any_difference_sets_a_figure_apart(change):
    mob = MOB.but(figures=(BOY, BOY.but(**change), BOY.but(key="other")))
    assert numbers(TEAM.but(units=(mob,))) == [[1, 3], [2]]


def test_a_unit_keeps_its_own_figures_unless_it_is_only_a_wrapper():
    assert numbers(TEAM.but(units=(MOB, MOB))) == [[1, 2, 4], [3], [5, 6, 8], [7]]
    assert numbers(ARMY) == [[1, 3], [2]]
    assert numbers(ARMY.but(units=(SQUAD, SQUAD.but(role="Support")))) == [[1], [2]]


def test_numbers_and_names_in_short():
    assert in_runs([1, 2, 3, 5, 7, 8]) == "1–3, 5, 7–8"
    assert tallied(["Boy", "Nob", "Boy"]) == "2 × Boy and Nob"


@pytest.mark.parametrize("name", ["roster", "roster-cards"])
def test_a_page_shows_a_group_once_with_boxes_for_each(me, team, name):
    page = me.get(url(name, team))
    assert "1–2, 4 3 × Boy 6 pts each" in words(page)
    assert (page.text.count("Slugga"), page.text.count('class="ticks"')) == (2, 4)


def test_every_figure_can_be_linked_to(me, team):
    page = me.get(team.get_absolute_url()).text
    assert [page.count(f'id="figure-{number}"') for number in range(1, 5)] == [1] * 4


def test_a_seat_and_a_solo_campaign_group_their_figures(me, owner):
    league = open_league(owner, 1, "kill-team")
    seat = league.campaign.seats.get(name="P1")
    seats.enlist(league, seat.pk, TEAM)
    assert "3 × Boy" in me.text(url("seat", league.campaign, seat.pk))
    solo = open_solo(owner).campaign
    assert "4–5 2 × Stormtrooper" in me.text(solo.get_absolute_url())
    camp = me.get(url("solo-camp", solo))
    assert "4–5 2 × Stormtrooper" in words(camp)
    assert all(url("solo-refit", solo, number) in camp.text for number in (4, 5))


def test_text_for_a_chat_groups_figures_that_stand_apart():
    assert "• 3× Boy, 18 pts" in as_text(TEAM, GAMES[TEAM.game])
    assert as_text(ARMY, GAMES[ARMY.game]).splitlines()[1:] == ["• 2× Troopers, 80 pts", "• Hero, 90 pts"]


def test_pdfs_group_figures_that_stand_apart():
    cards = pdf_text(cards_pdf(TEAM))
    assert ("3×BoyNos.1–2,4" in cards, cards.count("Slugga")) == (True, 2)
    lines = tuple(Line(number=number, figure=figure) for number, _, figure in TEAM.placed())
    blank = {"situation": "", "setup": (), "objective": "", "scoring": ()}
    side = Side(title="Orks", lines=lines)
    briefing = Briefing(game=TEAM.game, slug="raid", name="Raid", sides=(side,), **blank)
    to_fetch, forces = pdf_text(briefing_pdf(briefing)).split("PLANOFATTACK")
    assert (to_fetch.count("3×Boy"), forces.count("3×Boy")) == (1, 1)


def test_one_more_and_one_fewer_with_undo(me, team):
    me.send(url("figure-duplicate", team, 4), team)
    before = store.load(team)
    page = me.send(url("figure-remove", team, 5), team)
    assert "3 × Boy" in words(page)
    assert "4 × Boy" in words(me.post(*undo_button(page), follow=True))
    assert store.load(team) == before


def test_one_more_of_a_named_group_joins_it(me, owner):
    red = BOY.but(nickname="Red")
    roster = services.create(owner, TEAM.but(units=(MOB.but(figures=(red, red)),)))
    assert "3 × Red" in words(me.send(url("figure-duplicate", roster, 2), roster))


def test_editing_one_of_a_group_or_all_of_it(me, team):
    keys = [figure.key for figure in store.load(team).figures]
    assert "Edit 3 × Boy" in me.text(url("figure", team, 1) + "?all")
    me.send(url("figure", team, 1) + "?all", team, name="Boy", points=6, gear="Shoota (1)")
    me.send(url("figure", team, 1), team, name="Boy", nickname="Gob", points=6, gear="Shoota (1)")
    figures = store.load(team).figures
    assert [(each.title, each.points) for each in figures] == [
        ("Gob", 7),
        ("Boy", 7),
        ("Nob", 16),
        ("Boy", 7),
    ]
    assert [figure.key for figure in figures] == keys


def test_editing_all_reaches_each_ones_own_unit(me, owner):
    roster = services.create(owner, ARMY)
    me.send(url("figure", roster, 1) + "?all", roster, name="Scouts", points=48, role="Special Forces")
    scouts = ("Scouts", "Special Forces", 48)
    units = [(unit.name, unit.role, unit.total) for unit in store.load(roster).units]
    assert units == [scouts, ("Hero", "Commander", 90), scouts]


def test_building_a_whole_group_again(me, owner):
    roster = services.create(owner, ready_retinue())
    before = store.load(roster)
    choice = {"troop": "Stormtrooper", "armour": "Flak", "weapons": ["Hellgun"]}
    page = me.send(url("figure", roster, 4) + "?all", roster, **choice)
    after = store.load(roster)
    assert "2 × Stormtrooper" in words(page)
    assert [figure.build["armour"] for figure in after.figures[3:5]] == ["Flak", "Flak"]
    assert [figure.key for figure in after.figures] == [figure.key for figure in before.figures]
    assert GAMES["ien"].check(after) == []


def test_a_horde_is_grouped_within_each_page(me, owner):
    roster = services.create(owner, TEAM.but(units=(MOB.but(figures=(BOY,) * 203),)))
    assert "1–200 200 × Boy" in me.text(roster.get_absolute_url())
    assert "201–203 3 × Boy" in me.text(roster.get_absolute_url() + "?page=2")
    assert "Edit 3 × Boy" in me.text(url("figure", roster, 201) + "?all")
