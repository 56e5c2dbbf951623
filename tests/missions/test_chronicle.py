"""A chronicle that is set in several parts."""

import re

from django.core.files.storage import default_storage
from pypdf import PdfReader

from campaigns import banners
from campaigns.models import Photo
from campaigns.reports import services as reports
from formats.solo import services as solo
from formats.solo import store
from missions.pdf import parts
from missions.pdf.documents import chronicle_body
from outlets.printing.chronicle import make_chronicle
from pictures.cropping import WIDE, cropped
from pictures.services import Choice
from rules.briefing import Chapter, Chronicle, Table
from tests.campaigns.test_seats import photo
from tests.missions.printed import bare, faults, pages_of
from tests.pictures.support import flag, give_portrait
from tests.support import Visitor, open_league, open_solo, open_war, play_round, url
from tests.veterans.league import League
from veterans.words import write_epitaph


def test_parts_hold_everything_once_and_in_order():
    rows = tuple((str(number), "x") for number in range(5000))
    photos = tuple(f"{number}.jpg" for number in range(301))
    chronicle = Chronicle(
        title="Long",
        kicker="",
        tables=(Table(title="Standings", heads=("#", "Player"), rows=rows),),
        chapters=(Chapter(title="Bare"), Chapter(title="Full", story="a\n" * 9000, photos=photos)),
    )
    found = {"rows": [], "story": [], "photos": [], "title": []}
    for part in parts.parts_of(chronicle_body(chronicle)):
        for section in part["tables"] + part["chapters"]:
            assert len(section.get("photos", ())) < 60
            found["title"].append(section["title"])
            for name in ("rows", "story", "photos"):
                found[name] += section.get(name, ())
    assert (found["rows"], found["story"], found["photos"]) == (list(rows), ["a"] * 9000, list(photos))
    assert found["title"][:2] == ["Standings", "Standings (continued)"]
    assert found["title"].count("Bare") == found["title"].count("Full") == 1


def test_pages_run_on_with_their_photos_and_bookmarks(owner, rival, tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "PART", 3 * parts.PHOTO)
    request = open_war(owner, rival)
    for number in range(3):
        reports.write(request, None, f"Day {number}", "A *tale*", [photo(), photo()])
    default_storage.delete(Photo.objects.last().file.name)

    assert make_chronicle(request.campaign, "letter", tmp_path / "c.pdf") == ""
    pdf = PdfReader(tmp_path / "c.pdf", strict=True)
    texts = [page.extract_text() for page in pdf.pages]
    assert len(texts) >= 3
    assert [int(re.search(r"(\d+)\s*$", text)[1]) for text in texts] == list(range(1, len(texts) + 1))
    assert sum(page.get_contents().get_data().count(b" Do") for page in pdf.pages) == 5
    assert "".join(texts).count("A photo is missing") == 1
    assert pdf.metadata.title == request.campaign.name
    (last_day,) = [mark for mark in pdf.outline if mark.title == "Day 2"]
    assert "Day2" in texts[pdf.get_destination_page_number(last_day)].replace(" ", "")


def test_a_letter_that_no_font_has_is_reported(owner, rival, tmp_path):
    request = open_war(owner, rival)
    reports.write(request, None, "Day one", "\U00013000")
    assert "U+13000" in make_chronicle(request.campaign, "a4", tmp_path / "c.pdf")


def test_it_has_the_banner_the_story_and_the_memorial(owner, tmp_path):
    request = open_solo(owner)
    solo.draw(request, chosen="whispers-in-the-dark")
    solo.report(request, {"escorted": True}, fallen=[2], notes="We held.")
    solo.settle_fates(request, [1])
    solo.draw(request, chosen="traitors-gate")
    campaign = request.campaign
    (dead,) = store.load(campaign).lost
    give_portrait(owner, dead.figure.key)
    write_epitaph(request, campaign.seats.get().pk, dead.figure.key, "He asked #one question.")
    banners.decorate(request, "It *began* at dusk.", Choice(cropped(flag(), "banner.jpg", WIDE)))
    campaign.refresh_from_db()

    make_chronicle(campaign, "a4", tmp_path / "c.pdf")
    content = (tmp_path / "c.pdf").read_bytes()
    assert faults(content) == []
    text = "".join(page.text for page in pages_of(content))
    told = ["Itbeganatdusk.", "Weheld.", "INMEMORY", "Heasked#onequestion."]
    assert sorted(told, key=text.index) == told
    sizes = {image.image.size for page in PdfReader(tmp_path / "c.pdf").pages for image in page.images}
    assert sorted(width > height for width, height in sizes) == [False, True]  # a portrait, and the banner


def test_a_leagues_has_its_roll_of_honour(owner, rival, outsider, tmp_path):
    league = League(owner, rival, outsider)
    league.play(kills=2)
    make_chronicle(league.campaign, "a4", tmp_path / "c.pdf")
    text = "".join(page.text for page in pages_of((tmp_path / "c.pdf").read_bytes()))
    name = bare(league.roster.figures[0].title)
    assert re.search(f"ROLLOFHONOUR1.{name}Ann·.+·2kills", text)


def test_a_leagues_keeps_each_round_whole_and_each_photo_under_its_title(owner, tmp_path):
    request = open_league(owner, 16)
    games = [play_round(request) for _ in range(3)]
    for number in range(4):
        reports.write(request, None, f"Day {number}", "## Turn one\n\n" + "A line.\n\n" * 9, [photo()])
    make_chronicle(request.campaign, "a4", tmp_path / "c.pdf")
    content = (tmp_path / "c.pdf").read_bytes()
    assert faults(content) == []
    texts = [page.text for page in pages_of(content)]
    assert "THERACE" in texts[0] and "".join(texts).count("TURNONE") == 4
    for number, round in enumerate(games, 1):
        [text] = [text for text in texts if f"ROUND{number}" in text]
        assert all(bare(str(game)) in text for game in round)
    for text, page in zip(texts, PdfReader(tmp_path / "c.pdf").pages, strict=True):
        assert page.get_contents().get_data().count(b" Do") == len(re.findall(r"Day\d", text))


def test_its_page_offers_only_what_is_not_made_yet(owner):
    request, me = open_league(owner, 2), Visitor(owner)
    request.campaign.refresh_from_db()
    request.campaign.printouts.create(round=0, paper="a4", version=request.campaign.version, file="c.pdf")
    page = me.text(url("chronicle", request.campaign))
    assert "Ready on A4 paper" in page and "Make it on Letter" in page and "Make it on A4" not in page
    play_round(request)
    assert "Make it again on A4" in me.text(url("chronicle", request.campaign))
