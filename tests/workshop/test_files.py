"""A work's file."""

import json
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from rules.ien.solo import debrief
from rules.values import RuleError
from tests.support import Visitor, url, words
from tests.workshop.writing import rewrite, write_copy
from workshop import files

FIXTURES = Path(__file__).parents[1] / "site" / "stored"
SOLO = (FIXTURES / "work-5-solo-mission.json").read_text("utf-8")


@pytest.mark.parametrize("slug", ["day-of-wrath", "one-of-our-robots-is-missing"])
def test_an_exported_mission_is_imported_whole_private_and_credited(me, owner, rival, slug):
    work = write_copy(owner, slug, name="Mine")
    file = me.get(url("work-export", work)).content
    for _ in range(2):  # a double tap
        page = Visitor(rival).send("/workshop/import/", file=SimpleUploadedFile("a.json", file), nonce="n")
    imported = rival.works.get()
    assert json.dumps(imported.content).replace(imported.key, work.key) == json.dumps(
        owner.works.get().content
    )
    assert "By owner (imported by rival) · Version" in words(page)
    assert not imported.in_library

    again = Visitor(rival).send("/workshop/import/", file=SimpleUploadedFile("a.json", file), nonce="m")
    assert "You have this already" in words(again)
    assert json.loads(files.export(rival.works.get()))["author"] == "owner"
    edited = rewrite(imported, {"name": "Theirs"})
    assert (edited.author, edited.based_on) == ("rival", "Mine, by owner")


def test_only_a_file_of_ours_is_told_about_its_encoding():
    with pytest.raises(RuleError, match="not a file from an Outrider workshop"):
        files.read(b"%PDF-1.7\n%\x80\x81\xff", "k")
    with pytest.raises(RuleError, match="save it as UTF-8"):
        files.read(SOLO.replace("Silent", "Muët").encode("latin-1", "replace"), "k")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_solo_file_of_version_5_opens(encoding):
    spec = files.read(SOLO.encode(encoding), "k").content.solo_mission
    assert (spec.slug, spec.name, spec.turns) == ("own-k", "The Silent Relay", 8)
    assert [shape.label for shape in spec.map.shapes] == ["You", "Mast"]
    assert [debrief.score(spec, {"q1": crates}).vp for crates in (1, 2, 3)] == [0, 3, 4]


def test_a_file_of_version_5_between_players_opens():
    imported = files.read((FIXTURES / "work-5-scenario.json").read_bytes(), "k")
    scenario = imported.content.scenario
    assert (imported.game.slug, scenario.victory.rp_win) == ("kill-team", 2)
    assert [(entry.worth.vp, entry.worth.sudden) for entry in scenario.entries] == [(2, ""), (0, "loss")]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 5', '"version": 99', "newer Outrider"),
        ('"outrider-work"', '"outrider-campaign"', "not a file from an Outrider workshop"),
        ('"game": "ien"', '"game": "kill-team"', "game must be one that this site has for its kind: ien"),
        ('"turns": 8', '"turns": "many"', "In solo_mission › turns"),
        ('"turns": 8,', '"turns": 8', "damaged at line"),
        ('"points": 150', '"points": 4000', "Points: Give a whole number from 1 to 1,000"),
        ('"q1"', '"notes"', "“notes” cannot be a key"),
        ('"The Silent Relay"', json.dumps("x" * 600_000), "over 500 KB"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_file_is_told_why(old, new, message):
    with pytest.raises(RuleError, match=message):
        files.read(SOLO.replace(old, new).encode(), "k")
