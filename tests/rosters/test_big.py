"""Rosters at and past their limits: editing, listing, showing, playing and printing them."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfReader

from campaigns.seats import services as seats
from jobs import heavy
from missions.models import Mission
from rosters import services, store
from rosters.big import roster_or_404
from rosters.demo import sample
from rosters.questions import MOST_QUESTIONS, QuestionsForm
from rules.games import GAMES
from rules.roster import Figure, Gear, Roster, Unit
from rules.roster_size import check_one_game, size_of
from rules.values import RuleError
from tests.support import open_league, url, words

GAME = "recon-squad"


def horde(figures, items=0):
    gear = (Gear(name="Knife"),) * items
    members = tuple(Figure(name=f"Trooper {number}.", gear=gear) for number in range(1, figures + 1))
    return Roster(game=GAME, name="Horde", units=(Unit(name="Mob", figures=members),))


def test_shared_gear_counts_for_every_card_that_prints_it():
    unit = horde(30).units[0].but(gear=(Gear(name="Flag"),) * 2)
    assert size_of(horde(0).but(units=(unit,))).items == 60


def test_duplicating_stops_at_the_limit(me, owner):
    roster = services.create(owner, horde(50, items=200))
    page = me.send(url("figure-duplicate", roster, 1), roster)
    assert "at most 10,000 items" in words(page)
    assert roster.figures.count() == 50


def test_a_stored_roster_past_the_limit_opens_and_can_only_shrink(me, owner):
    roster = services.create(owner, horde(1))
    store.save(roster, horde(53, items=200))
    me.send(url("figure-remove", roster, 1), roster)
    assert roster.figures.count() == 52
    assert "at most 10,000 items" in words(me.send(url("figure-duplicate", roster, 1), roster))
    assert "at most 10,000 items" in words(me.send(url("roster-copy", roster)))


@pytest.mark.parametrize("name", ["roster", "roster-cards"])
def test_a_horde_is_shown_a_page_at_a_time(me, owner, name):
    roster = services.create(owner, horde(201))
    first = me.get(url(name, roster)).content.decode()
    second = me.get(url(name, roster) + "?page=2").content.decode()
    assert first.count('class="line"') == 200
    assert 'href="?page=2"' in first
    assert second.count('class="line"') == 1
    assert "<b>Trooper 201.</b>" in second


def test_an_edit_leads_back_to_its_figures_page(me, owner):
    roster = services.create(owner, horde(201))
    page = me.send(url("figure-duplicate", roster, 201), roster)
    assert page.redirect_chain[-1][0].endswith("?page=2#figure-201")


def test_questions_come_a_page_at_a_time():
    form = QuestionsForm(None, GAMES[GAME], GAMES[GAME].check(horde(100)))
    assert len(form.fields) == MOST_QUESTIONS
    assert form.left_for_later == 7 * 100 + 1 - MOST_QUESTIONS


def test_a_list_loads_a_big_roster_by_itself(owner, monkeypatch):
    rosters = [services.create(owner, horde(figures)) for figures in (2, 3, 300, 4)]
    batches = []
    load_many = store.load_many
    monkeypatch.setattr(store, "load_many", lambda batch: batches.append(len(batch)) or load_many(batch))
    assert [len(value.figures) for _, value in store.load_each(rosters)] == [2, 3, 300, 4]
    assert batches == [2, 1, 1]


def test_a_list_with_a_very_big_roster_leaves_a_web_thread(owner, monkeypatch):
    usual, big = services.create(owner, horde(50)), services.create(owner, horde(500))
    monkeypatch.setattr(heavy, "is_web_thread", lambda: True)
    assert len(list(store.load_each([usual]))) == 1
    with pytest.raises(heavy.HandOver):
        next(store.load_each([usual, big]))


@pytest.mark.parametrize("slug", GAMES)
def test_a_rosters_pages_take_few_queries(me, owner, slug):
    roster = services.create(owner, sample(slug, "x"))
    assert me.queries(url("roster", roster)) <= 9
    assert me.queries(url("roster-cards", roster)) <= 7


def test_the_index_takes_as_many_queries_for_five_rosters_as_for_one(me, owner):
    services.create(owner, sample(GAME, "x"))
    for_one = me.queries(reverse("rosters"))
    for _ in range(4):
        services.create(owner, sample(GAME, "x"))
    assert me.queries(reverse("rosters")) == for_one


def test_a_roster_too_big_for_a_briefing_is_not_enlisted(owner):
    request = open_league(owner, 2, GAME)
    seat = request.campaign.seats.filter(plays=True).first()
    with pytest.raises(RuleError, match="at most 200 figures"):
        seats.enlist(request, seat.pk, horde(201))
    seats.enlist(request, seat.pk, horde(200))


def test_many_sides_share_the_room_of_two():
    check_one_game([horde(200)] * 2)
    with pytest.raises(RuleError, match="400 figures together"):
        check_one_game([horde(150)] * 3)


def one_off(me, roster):
    sides = {"name_0": "A", "name_1": "B", "roster_0": roster.key, "roster_1": roster.key}
    return me.send(reverse("one-off-new", args=[GAME]), **sides)


def test_a_one_off_refuses_a_horde(me, owner):
    assert "too big to play" in words(one_off(me, services.create(owner, horde(201))))
    assert not Mission.objects.exists()


def test_a_briefing_too_big_for_a_pdf_says_how_to_print_it(me, owner):
    stats = dict.fromkeys(GAMES[GAME].stats, "3")
    one_off(
        me, services.create(owner, horde(200).with_each_figure(lambda _, figure: figure.but(stats=stats)))
    )
    page = me.get(url("one-off-pdf", Mission.objects.get(), "a4"), follow=True)
    assert "Print this page from your browser" in words(page)


def test_cards_set_in_parts_keep_their_numbers(me, owner):
    roster = services.create(owner, horde(7, items=200))
    pdf = PdfReader(io.BytesIO(me.get(url("cards-pdf", roster, "a4")).content))
    text = " ".join(" ".join(page.extract_text() for page in pdf.pages).split())
    for number in range(1, 8):
        assert text.count(f"Trooper {number}. No. {number} ") == 1


def test_a_huge_paste_is_not_sent_back(me):
    address = reverse("roster-import", args=[GAME])
    assert "Dear organiser" in me.send(address, text="Dear organiser").content.decode()
    page = me.send(address, text="Dear organiser " * 40_000)
    assert "not a list" in words(page)
    assert len(page.content) < 100_000


@pytest.mark.parametrize(
    ("rows", "says"),
    [(b"A\n" * 3001, "3,000 rows"), ((b"A" * 4000 + b"\n") * 126, "500,000 characters")],
    ids=["rows", "text"],
)
def test_a_results_sheet_has_limits(me, owner, rows, says):
    campaign = open_league(owner, 2).campaign
    upload = SimpleUploadedFile("results.csv", b"player\n" + rows)
    assert says in words(me.send(url("league-import", campaign), campaign, file=upload))


def test_finding_a_very_big_roster_leaves_a_web_thread(owner, monkeypatch):
    usual, big = services.create(owner, horde(50)), services.create(owner, horde(500))
    monkeypatch.setattr(heavy, "is_web_thread", lambda: True)
    assert roster_or_404(usual.key) == usual
    with pytest.raises(heavy.HandOver):
        roster_or_404(big.key)
