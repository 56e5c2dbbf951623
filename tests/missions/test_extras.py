"""A briefing's extras: the full reference, and markers to cut out."""

import re

import pytest

from formats.solo import services as solo
from missions.pdf.extras import everything_pdf, markers_pdf, reference_pdf
from rules import library
from rules.games import GAMES
from rules.kit import Counter
from rules.maps.shapes import Map, Shape
from rules.markers import Search, markers_for
from rules.play import Setup
from rules.versus import Contender, brief
from tests.missions.printed import bare, faults, pages_of
from tests.support import Visitor, open_solo, url


def counts(markers):
    return {each.name: len(each.marks) for each in markers}


@pytest.mark.parametrize(
    ("slug", "expected"),
    [
        ("no-stone-unturned", {"Building": 6, "Evidence found": 6}),
        ("the-enemy-of-my-enemy", {"Hiding place": 10}),
        ("blood-of-the-innocents", {"Victim": 6}),
        ("what-a-piece-of-junk", {"Shed": 5, "Craft": 1}),
        ("at-all-costs", {"Entry": 3}),
        ("skirmish", {"Marker": 3}),
        ("doomsday-device", {"Marker": 6}),
        ("possession", {"Artefact": 5}),
        ("raid", {"Support": 3}),
        ("intercept-signals", {"Comms tower": 4}),
        ("bunker-assault", {"Bunker": 4}),
        ("close-the-pocket", {"Stockpile": 3}),
        ("assassination", {}),
        ("scout-team", {}),
    ],
)
def test_a_mission_has_the_markers_that_its_set_up_names(slug, expected):
    assert counts(library.briefing(slug, 1).markers) == expected


def test_a_players_own_mission_gets_markers_from_its_data():
    shapes = [Shape(kind="objective", label=f"Relay {mark}", at=(9, 9), r=1) for mark in "AB"]
    counters = [Counter(key="a", label="Crates taken", most=7), Counter(key="b", label="Glory", most=50)]
    markers = markers_for(Map(shapes=tuple(shapes)), [Search("Open a vault", 3)], counters)
    assert counts(markers) == {"Vault": 3, "Relay": 2, "Crate": 7}
    assert markers[1].marks == ("A", "B")


@pytest.mark.parametrize("slug", library.listings())
def test_each_extra_is_whole_and_clean(slug):
    briefing = library.briefing(slug, 3)
    reference = reference_pdf(briefing, "letter").content
    assert faults(reference) == []
    pages = pages_of(reference)
    assert len(pages) <= 2
    assert all(any(bare(rule) in page.text for page in pages) for rule in briefing.reference.values())
    if briefing.markers:
        markers = markers_pdf(briefing, "letter").content
        assert (faults(markers), len(pages_of(markers))) == ([], 1)


def legion_game(slug, secondary, first, second):
    setup = Setup(slug=slug, choices={"secondary": secondary, "edge_0": first, "edge_1": second})
    return brief(GAMES["legion-recon"], setup, [Contender(name="Ann"), Contender(name="Bo")])


@pytest.mark.parametrize(
    ("cards", "tokens"),
    [
        (
            ("intercept-signals", "Surface Scan", "Advanced Intel", "Cunning Deployment"),
            {"Intel": 4, "Scanner": 4, "Advantage": 1, "Dodge": 3},
        ),
        (
            ("bunker-assault", "Recon Mission", "Fortified Position", "Cunning Deployment"),
            {"Wound": 8, "Scanner": 2, "Observation": 4, "Barricade": 3, "Dodge": 3},
        ),
    ],
)
def test_legions_cut_outs_have_the_tokens_of_the_cards_that_were_drawn(cards, tokens):
    briefing = legion_game(*cards)
    assert briefing.tokens == tokens
    content = markers_pdf(briefing, "letter").content
    assert faults(content) == []
    (page,) = pages_of(content)
    assert "".join(name * count for name, count in tokens.items()) in page.text
    front = pages_of(everything_pdf(briefing).content)[0].text
    assert all(f"{count}×{name}" in front for name, count in tokens.items())


def test_the_reference_has_rulings_that_the_sheet_does_not_cite():
    briefing = library.briefing("take-and-hold", 1)
    text = "".join(page.text for page in pages_of(reference_pdf(briefing).content))
    assert "K5" not in briefing.rulings
    assert "K5,TeamLists" in text
    assert "INSHORT" not in text


def test_one_pdf_has_everything_with_each_part_on_its_own_sheet_and_a_sealed_page_last():
    def first_pages(slug):
        pages = pages_of(everything_pdf(library.briefing(slug, 7)).content)
        return [page.text for page in pages[::2]]

    sheet, markers, reference = first_pages("raid")
    assert ("OFFTHESHELF" in sheet, "CUTOUT" in markers, "FULLREFERENCE" in reference) == (True, True, True)
    assert ["FACEDOWN" in page for page in first_pages("no-stone-unturned")] == [False, False, False, True]


@pytest.mark.parametrize("inches", [0.25, 0.5, 0.8])
def test_a_small_marker_with_a_long_name_is_clean(inches):
    briefing = library.briefing("raid", 1)
    markers = briefing.markers[0].but(name="Reliquary of Saint Ottoline", inches=inches)
    assert faults(markers_pdf(briefing.but(markers=(markers,))).content) == []


def test_a_marker_is_printed_at_its_true_size():
    briefing = library.briefing("raid", 1)
    briefing = briefing.but(markers=(briefing.markers[0].but(marks=("88", "88"), inches=2),))
    (page,) = pages_of(markers_pdf(briefing).content)
    first, second = (word.left for word in page.words if word.text == "88")
    gap = 3 / 25.4
    assert (second - first) / 72 == pytest.approx(2 + gap, abs=0.01)


def test_a_briefings_page_offers_the_extras_that_it_has(db):
    visitor = Visitor()
    links = re.findall(r'href="([^"]*extra=[^"]*)"', visitor.get("/missions/raid/?seed=4").text)
    assert len(links) == 6
    assert links[-1] == "/missions/raid/letter.pdf?seed=4&amp;extra=markers"
    assert "3Support" in pages_of(visitor.get(links[-1].replace("&amp;", "&")).content)[0].text

    assert "extra=markers" not in visitor.get("/missions/assassination/").text
    assert "Assassination needs no markers." in visitor.text("/missions/assassination/a4.pdf?extra=markers")
    assert visitor.get("/missions/raid/a4.pdf?extra=nonsense").status_code == 404


def test_the_reference_says_nothing_of_a_sealed_force(me, owner):
    request = open_solo(owner)
    solo.draw(request, [1])
    before = me.get(url("solo-pdf", request.campaign, 1, "a4") + "?extra=reference").content
    solo.swap_force(request, "enemy", "K", [9] * 8)
    solo.unseal(request, "enemy")
    after = me.get(url("solo-pdf", request.campaign, 1, "a4") + "?extra=reference").content
    assert pages_of(after) == pages_of(before)


def test_a_reference_that_nearly_fits_one_page_is_made_to():
    [page] = pages_of(reference_pdf(library.briefing("take-and-hold", 1)).content)
    assert "K7" in page.text
