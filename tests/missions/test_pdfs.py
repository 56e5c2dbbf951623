import io
import json

import pytest
from pypdf import PdfReader

from campaigns.models import Printout
from campaigns.reports import services as reports
from formats.solo import services as solo
from missions.pdf import engine
from missions.pdf.documents import briefing_pdf, cards_pdf
from rosters.demo import sample
from rules import library
from rules.dice import Dice
from rules.games import GAMES
from rules.versus import Contender, brief
from tests.campaigns.test_seats import photo
from tests.processes import outrider, site_env, wait_for
from tests.support import Visitor, open_league, open_solo, open_war, play_round, url


def pages(content):
    return ["".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def bare(text):
    return "".join(text.split())


def named(name):
    roster = sample("recon-squad", "x")
    unit = roster.units[0]
    return roster.but(units=(unit.but(figures=(unit.figures[0].but(nickname=name),)),))


@pytest.mark.parametrize("paper", ["a4", "letter"])
@pytest.mark.parametrize("slug", library.listings())
def test_every_briefing_has_four_pages_at_most_and_page_one_stands_alone(slug, paper):
    game = GAMES[library.listings()[slug].game]
    briefing = library.briefing(slug, 7)
    if slug in game.play.scenarios:
        sides = [Contender(name=name, roster=sample(game.slug, name)) for name in ("North", "South")]
        briefing = brief(game, game.play.prepare(Dice(7), "x", slug), sides)
    first, *rest = pages(briefing_pdf(briefing, paper, "http://localhost/").content)
    assert 1 <= len(rest) <= 3
    for text in (
        briefing.situation,
        briefing.objective,
        *briefing.setup,
        *briefing.scoring,
        briefing.length.upper(),
    ):
        assert bare(text) in first
    assert all(f"Ruling{name}" in first for name in briefing.rulings)
    assert rest[0].startswith(bare(briefing.sides[0].title.upper()))


@pytest.mark.parametrize("name", ['#panic("x") *b* $x$ <b>&amp;</b> \\ ] // @ref', "Zoë Łukasz Ξένος Иван"])
def test_a_name_prints_literally(name):
    pdf = cards_pdf(named(name))
    assert (bare(name) in pages(pdf.content)[0], pdf.warning) == (True, "")


def test_a_script_that_no_font_serves_is_warned_of(monkeypatch):
    own = engine._fonts(False)
    monkeypatch.setattr(engine, "_fonts", lambda system: own)
    monkeypatch.setattr(engine, "_serves", engine._serves.__wrapped__)
    pdf = cards_pdf(named("兵"))
    assert "U+5175" in pdf.warning
    assert bare(pdf.warning) in pages(pdf.content)[0]


def test_a_hidden_enemy_prints_only_when_unsealed_and_then_on_the_last_sheet(me, owner):
    request = open_solo(owner)
    solo.draw(request, [1])
    solo.swap_force(request, "enemy", "K", [9] * 8)
    address = url("solo-pdf", request.campaign, 1, "a4")
    assert not any("Talons" in page for page in pages(me.get(address).content))
    solo.unseal(request, "enemy")
    *others, last = ("Talons" in page for page in pages(me.get(address).content))
    assert (any(others), last) == (False, True)


def test_anyone_can_read_and_print_the_library(db):
    visitor = Visitor()
    assert len(library.listings()) >= 35  # the five books' missions, and any game added since
    for slug, listing in library.listings().items():
        assert listing.situation in visitor.text(f"/missions/{slug}/?seed=5")
    assert (
        PdfReader(io.BytesIO(visitor.get("/missions/raid/letter.pdf").content)).pages[0].mediabox.width == 612
    )
    assert "Torrent of Fire, as one attack Needs 4+" in visitor.text(
        "/odds/?skill=2&weapon=1&armour=10&grit=2&cover=0&speed=0&friends=3&targets=1"
    )


def test_the_command(tmp_path):
    env = site_env(tmp_path / "no")
    assert json.loads(outrider("briefing", "--list", "--json", env=env).stdout)[0] == {
        "slug": "no-stone-unturned",
        "game": "ien",
        "name": "No Stone Unturned",
    }
    assert (
        outrider("briefing", "skirmish", "--seed", 1, "--output", tmp_path / "x.pdf", env=env).returncode == 0
    )
    assert "SKIRMISH" in pages((tmp_path / "x.pdf").read_bytes())[0]
    assert outrider("briefing", "nope", "--output", tmp_path / "y.pdf", env=env).returncode == 2


def ordered(visitor, address):
    visitor.send(address, paper="a4")
    printout = wait_for(
        lambda: (
            Printout.objects.exclude(file="", problem="").order_by("pk").last()
            if not Printout.objects.filter(file="", problem="")
            else None
        )
    )
    return visitor.get(url("printout", printout.campaign, printout.pk)).content


def test_a_worker_makes_a_rounds_pack(transactional_db, me, owner, broker, processes):
    request = open_league(owner, 5, "kill-team")
    play_round(request)
    address = url("pack", request.campaign, 1)
    me.send(address, paper="a4")
    assert "Being set" in me.text(address)
    processes.worker(broker.url)
    text = "".join(pages(ordered(me, address)))
    assert ("TABLE1" in text, "TABLE2" in text, Printout.objects.count()) == (True, True, 1)


def test_every_format_has_a_chronicle(transactional_db, me, owner, rival):
    lone, war, league = open_solo(owner), open_war(owner, rival), open_league(owner, 5)
    solo.draw(lone, [3])
    solo.report(lone, {"escorted": True}, notes="A #note")
    reports.write(war, None, "Day one", "**Bold** & brave", [photo()])
    play_round(league)
    made = [ordered(me, url("chronicle", request.campaign)) for request in (lone, war, league)]
    assert [
        words in "".join(pages(pdf))
        for words, pdf in zip(("A#note", "Bold&brave", "(bye)"), made, strict=True)
    ] == [True] * 3
    assert len(PdfReader(io.BytesIO(made[1])).pages[0].images) == 1


@pytest.mark.parametrize("seed", range(20))
def test_the_longest_briefing_keeps_to_four_pages_whatever_is_rolled(seed):
    assert len(pages(briefing_pdf(library.briefing("day-of-wrath", seed), "letter").content)) <= 4
