"""A chronicle that is set in several parts."""

import re

from django.core.files.storage import default_storage
from pypdf import PdfReader

from campaigns.models import Photo
from campaigns.reports import services as reports
from missions.pdf import parts
from missions.pdf.documents import chronicle_body
from outlets.printing.chronicle import make_chronicle
from rules.briefing import Chapter, Chronicle, Table
from tests.campaigns.test_seats import photo
from tests.support import open_war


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
