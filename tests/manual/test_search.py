"""What people ask the manual, and what they should be shown first."""

import pytest

from manual import pages
from manual.search import search


@pytest.mark.parametrize(
    ("query", "address"),
    [
        ("IMPORT list", "/manual/rosters/#import-a-list"),
        ("S4", "/rulings/#S4"),
        ("forgot password", "/manual/hosting/#reset-a-forgotten-password"),
        ("forgotten passwords", "/manual/hosting/#reset-a-forgotten-password"),
        ("forgot pasword", "/manual/hosting/#reset-a-forgotten-password"),
        ("check in", "/manual/leagues/#check-in-or-skip"),
        ("Generator", "/manual/solo-campaign/#roll-an-enemy-with-the-generator"),
        ("delete campaign", "/manual/campaign-pages/#delete-a-campaign"),
        ("how do I delete my campaign?", "/manual/campaign-pages/#delete-a-campaign"),
        ("deleting camapigns", "/manual/campaign-pages/#delete-a-campaign"),
        ("player without phone", "/manual/groups/#invite-players"),
        ("glossary", "/manual/glossary/"),
        ("gloss", "/manual/glossary/"),
    ],
)
def test_the_answer_comes_first(query, address):
    assert search(query)[0].address == address


@pytest.mark.parametrize(
    ("query", "word"),
    [("SoS", "SoS"), ("fv", "FV"), ("knocked down", "Down"), ("swiss", "Swiss"), ("retnue", "Retinue")],
)
def test_a_word_of_the_hobby_is_explained_first(query, word):
    first = search(query)[0]
    assert (first.title, first.heading) == ("Glossary", word)


def test_a_phrase_finds_the_ruling_that_has_it():
    found = {each.address: each.excerpt for each in search("Torrent of Fire")}
    assert "<mark>Torrent</mark> of <mark>Fire</mark>" in found["/rulings/#C10"]


def test_a_label_is_not_taken_for_a_slip():
    assert search("S404") == []


def test_a_tables_rows_read_as_sentences(tmp_path):
    path = tmp_path / "page.md"
    path.write_text("# A page\n\n|To|Tap|\n|-|-|\n|Go on|Next|\n|Stop|End|\n\nThat is all.", "utf-8")
    assert pages.read(path).sections[0].text == "Go on: Next. Stop: End. That is all."
