"""Briefings, cards, round packs and chronicles, read back from their PDFs."""

import io
import json
import re

import pytest
from django.core.files.storage import default_storage
from pypdf import PdfReader

from campaigns.models import Printout
from campaigns.reports import services as reports
from formats.solo import services as solo
from missions.pdf import engine
from missions.pdf.documents import cards_pdf
from outlets.printing.services import owed
from rosters import services as rosters
from rosters import store as roster_store
from rosters.demo import sample
from rules import library
from tests.campaigns.test_seats import photo
from tests.missions.printed import bare, faults, page_texts
from tests.pictures.support import GREEN, give_portrait, middle_of
from tests.processes import outrider, site_env, wait_for
from tests.support import Visitor, open_league, open_solo, open_war, play_round, url

LETTER_WIDTH = 612  # in points


def pdf_pages(content):
    return PdfReader(io.BytesIO(content)).pages


def whole_text(content):
    return "".join(page_texts(content))


def roster_of_one(nickname):
    roster = sample("recon-squad", "x")
    unit = roster.units[0]
    figure = unit.figures[0].but(nickname=nickname)
    return roster.but(units=(unit.but(figures=(figure,)),))


@pytest.mark.parametrize("name", ['#panic("x") *b* $x$ <b>&amp;</b> \\ ] // @ref', "Zoë Łukasz Ξένος Иван"])
def test_a_name_prints_literally(name):
    pdf = cards_pdf(roster_of_one(name))
    assert bare(name) in page_texts(pdf.content)[0]
    assert pdf.warning == ""


def test_a_script_that_no_font_serves_is_warned_of(monkeypatch):
    built_in_fonts = engine._fonts(False)
    monkeypatch.setattr(engine, "_fonts", lambda system_fonts: built_in_fonts)
    monkeypatch.setattr(engine, "_can_print", engine._can_print.__wrapped__)  # without its cache
    pdf = cards_pdf(roster_of_one("兵"))
    assert "U+5175" in pdf.warning
    page = page_texts(pdf.content)[0]
    assert bare("A box stands for a letter or emoji") in page
    assert "U+" not in page


def test_a_hidden_enemy_prints_only_when_unsealed_and_then_on_the_last_sheet(me, owner):
    request = open_solo(owner)
    solo.draw(request, [1])
    solo.swap_force(request, "enemy", "K", [9] * 8)
    address = url("solo-pdf", request.campaign, 1, "a4")
    assert "Talons" not in whole_text(me.get(address).content)

    solo.unseal(request, "enemy")
    *others, last = page_texts(me.get(address).content)
    assert "Talons" not in "".join(others)
    assert "Talons" in last


def test_anyone_can_read_and_print_the_library(db):
    visitor = Visitor()
    assert len(library.listings()) >= 35  # the five books' missions, and any game added since
    for slug, listing in library.listings().items():
        assert listing.situation in visitor.text(f"/missions/{slug}/?seed=5")
    pdf = visitor.get("/missions/raid/letter.pdf").content
    assert pdf_pages(pdf)[0].mediabox.width == LETTER_WIDTH
    odds = visitor.text("/odds/?skill=2&weapon=1&armour=10&grit=2&cover=0&speed=0&friends=3&targets=1")
    assert "Torrent of Fire, as one attack Needs 4+" in odds


def test_the_command(tmp_path):
    env = site_env(tmp_path / "no")
    listed = json.loads(outrider("briefing", "--list", "--json", env=env).stdout)
    assert listed[0] == {"slug": "no-stone-unturned", "game": "ien", "name": "No Stone Unturned"}

    output = tmp_path / "x.pdf"
    assert outrider("briefing", "skirmish", "--seed", 1, "--output", output, env=env).returncode == 0
    assert "SKIRMISH" in page_texts(output.read_bytes())[0]
    for flag, heading in (("--reference", "THEFULLREFERENCE"), ("--markers", "MARKERSTOCUTOUT")):
        assert outrider("briefing", "skirmish", flag, "--output", output, env=env).returncode == 0
        assert heading in page_texts(output.read_bytes())[0]
    assert outrider("briefing", "nope", "--output", tmp_path / "y.pdf", env=env).returncode == 2


def order_and_fetch(visitor, address):
    visitor.send(address, paper="a4")
    wait_for(lambda: not owed().exists())
    printout = Printout.objects.latest("pk")
    return visitor.get(url("printout", printout.campaign, printout.pk)).content


def test_a_worker_makes_a_rounds_pack(transactional_db, me, owner, broker, processes):
    request = open_league(owner, 5, "kill-team")
    play_round(request)
    address = url("pack", request.campaign, 1)
    me.send(address, paper="a4")
    assert "Being set" in me.text(address)

    processes.worker(broker.url)
    text = whole_text(order_and_fetch(me, address))
    assert "TABLE1" in text
    assert "TABLE2" in text
    assert Printout.objects.count() == 1


def test_every_format_has_a_chronicle(transactional_db, me, owner, rival):
    def chronicle_of(request):
        return order_and_fetch(me, url("chronicle", request.campaign))

    alone = open_solo(owner)
    solo.draw(alone, [3])
    solo.report(alone, {"escorted": True}, notes="A #note")
    assert "A#note" in whole_text(chronicle_of(alone))

    war = open_war(owner, rival)
    reports.write(war, None, "Day one", "**Bold** & brave", [photo()])
    pdf = chronicle_of(war)
    assert "Bold&brave" in whole_text(pdf)
    assert len(pdf_pages(pdf)[0].images) == 1

    league = open_league(owner, 5)
    play_round(league)
    assert re.search(r"–\w+\(bye\)", whole_text(chronicle_of(league)))  # and no table number


def photos_in(content):
    return [middle_of(image.data) for page in pdf_pages(content) for image in page.images]


def test_cards_have_their_owners_portraits_and_no_one_elses(me, owner, rival):
    roster = rosters.create(owner, sample("kill-team", "Mine"))
    first, *_, last = roster_store.load(roster).figures
    give_portrait(rival, last.key)
    address = url("cards-pdf", roster, "a4")
    assert photos_in(me.get(address).content) == []

    picture = give_portrait(owner, first.key)
    content = me.get(address).content
    assert (photos_in(content), faults(content)) == ([GREEN], [])

    for path in picture.paths:
        with default_storage.open(path, "wb") as file:
            file.write(b"damaged")
    assert photos_in(me.get(address).content) == []
