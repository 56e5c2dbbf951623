"""Campaign files: exporting, importing, and refusing bad ones."""

import json
import random
from pathlib import Path

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile

from campaigns.access import Request
from campaigns.formats import format_of
from campaigns.models import Campaign, Photo
from campaigns.reports import services as reports
from campaigns.services import destroy
from config.demo import fill_formats
from formats.solo import services as solo
from formats.solo import store
from outlets.files import parsing, reading
from outlets.files.document import export
from outlets.files.reading import import_campaign
from players.models import Player
from rosters.files.native import from_json
from rules.ien.solo.state import Stage
from rules.values import RuleError
from tests.campaigns.test_seats import photo
from tests.support import Visitor, open_solo, open_war, snapshot, url, words

STORED = Path(__file__).parent / "stored"
CAMPAIGN_FILES = sorted(STORED.glob("campaign-*.json"))
SPOILED_VALUES = [None, -1, 10**12, "x", "\0", "y" * 400, [], {}, {"a": 1}, True]


def upload(client, content, nonce=""):
    file = SimpleUploadedFile("c.json", content)
    return client.post("/new/import/", {"file": file, "nonce": nonce}, follow=True)


def spoiled(content, dice):
    """The file with one value replaced, in the campaign's own row or in the first row of a table."""
    document = json.loads(content)
    rows = [document["campaign"]]
    rows += [table[0] for table in document.values() if table and isinstance(table, list)]
    row = dice.choice(rows)
    value = dice.choice(SPOILED_VALUES)
    column = dice.choice(list(row))
    row[column] = value
    return json.dumps(document).encode()


def without_ids(chronicle):
    """An import gives its seats other ids, and its photos other names."""
    return chronicle.but(chapters=(), sides=tuple(side.but(key="") for side in chronicle.sides))


def test_every_demo_campaign_tells_the_same_story_after_a_round_trip(make_player):
    fill_formats()
    demo = Player.objects.get(username="demo")
    newcomer = make_player("newcomer")
    for old in list(Campaign.objects.filter(seats__player=demo, seats__organises=True)):
        content = export(Request(old, demo))
        new = import_campaign(newcomer, content, f"copy{old.pk}")
        format = format_of(old)
        assert new.visibility == "private"
        assert new.seed != old.seed
        assert [seat.player for seat in new.seats.exclude(player=None)] == [newcomer]
        assert format.standings(new) == format.standings(old)
        assert without_ids(format.chronicle(new)) == without_ids(format.chronicle(old))
        assert new.journal.count() >= old.journal.count() + 1
        assert new.name in Visitor(newcomer).text(new.get_absolute_url())


@pytest.mark.parametrize(
    ("name", "copies"),
    [
        ("Spring", ["Spring (copy)", "Spring (copy 2)"]),
        ("x" * 100, ["x" * 93 + " (copy)", "x" * 91 + " (copy 2)"]),
    ],
)
def test_an_import_is_marked_as_a_copy_only_for_one_who_has_its_namesake(client, owner, rival, name, copies):
    request = open_solo(owner)
    Campaign.objects.update(name=name)
    request.campaign.refresh_from_db()
    content = export(request)
    for player, nonce in [(owner, "a"), (owner, "b"), (owner, "b"), (rival, "c")]:
        client.force_login(player)
        upload(client, content, nonce)
    assert [each.name for each in Campaign.objects.order_by("pk")] == [name, *copies, name]


def test_enemies_already_met_are_kept_and_the_rest_are_rolled_afresh(owner):
    request = open_solo(owner)
    solo.draw(request, chosen="no-stone-unturned")
    request.campaign.sortie_set.get().mission.retinues.update(revealed=2)
    (was,) = store.load(request.campaign).sortie.parties
    content = export(request)
    exported = json.loads(content)["retinues"][0]["retinue"]
    assert sum(len(element["figures"]) for element in exported["elements"]) == 2

    copy = store.load(import_campaign(owner, content, "copy"))
    (now,) = copy.sortie.parties
    assert copy.stage == Stage.BATTLE
    assert now.known == was.known
    assert now.retinue.points >= now.retinue.budget


@pytest.mark.parametrize("stored", CAMPAIGN_FILES, ids=lambda path: path.name)
def test_an_export_from_each_release_still_opens_and_a_second_click_adds_nothing(me, stored):
    sample = stored.stem.split("-")[-1]
    expected = {
        "solo": "No Stone Unturned",
        "war": "Combat",
        "league": "Our game",
        "season": "Low water",
        "map": "Gallows Works",
    }[sample]
    for _ in range(2):
        assert expected in words(upload(me, stored.read_bytes(), "0123456789abcdef"))
    assert Campaign.objects.count() == 1
    assert Photo.objects.count() == (1 if sample == "league" else 0)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"\xff\xfe\x00", "not a whole"),
        (b"[" * 100_000, "nested over 100 deep"),
        (b'{"format": "outrider-roster", "version": 1}', "not a whole"),
        (b'{"format": "outrider-campaign", "version": "1"}', "not a whole"),
        (b'{"format": "outrider-campaign", "version": 99}', "newer"),
        (b'{"format": "outrider-campaign", "version": 1}', "damaged"),
        (b'{"version": ' + b"9" * 5000 + b"}", "not a whole"),
        (b'{"format": "outrider-campaign", "version": 1', "not a whole"),
        (b'{"a": "' + b"a" * 100_001 + b'"}', "a text of over 100,000 letters"),
        (b'{"a": "' + b"a" * 7_000_000, "a photo or text of over 6 MB"),
        (b'{"seats": [' + b"{}," * 400_000, "records that unpack to over"),
        (b'{"seats": [{"a": [' + b"{}," * 200_000, "other record that unpacks to over"),
    ],
    ids=range(12),
)
def test_a_bad_file_gets_a_reason(me, content, said):
    assert said in words(upload(me, content))


@pytest.mark.parametrize(
    ("column", "value", "said"),
    [
        ("format", "ladder", "needs the format “ladder”, which this site does not have"),
        ("game", "chess", "needs the game “chess”, which this site does not have"),
        ("format", ["league"], "damaged"),
        ("game", "\ud800", "damaged"),
    ],
    ids=range(4),
)
def test_a_format_or_game_that_this_site_lacks_is_named(me, column, value, said):
    document = json.loads(CAMPAIGN_FILES[0].read_bytes())
    document["campaign"][column] = value
    assert said in words(upload(me, json.dumps(document).encode()))
    assert not Campaign.objects.exists()


@pytest.mark.parametrize("stored", CAMPAIGN_FILES, ids=lambda path: path.name)
def test_a_file_with_any_one_value_spoiled_is_refused_whole_or_works(me, owner, stored):
    dice = random.Random(1)
    before = snapshot("campaigns", "missions")
    for attempt in range(60):
        content = spoiled(stored.read_bytes(), dice)
        try:
            campaign = import_campaign(owner, content, f"try{attempt}")
        except RuleError:
            continue
        for page in ("", "journal/", "chronicle/", "export.json"):
            assert me.get(campaign.get_absolute_url() + page).status_code == 200
        destroy(campaign)
    assert snapshot("campaigns", "missions") == before  # so no refusal left a row behind


@pytest.fixture
def illustrated(owner, rival, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    request = open_war(owner, rival)
    reports.write(request, None, "Day one", "A tale", [photo(), photo()])
    return request


def test_photos_come_back_byte_for_byte(me, illustrated, monkeypatch):
    monkeypatch.setattr("ui.pages.STREAM_FROM", 100)
    response = me.get(url("campaign-export", illustrated.campaign))
    assert response.streaming
    assert response["Content-Type"] == "application/json"
    assert response["Content-Disposition"].startswith("attachment")
    upload(me, response.getvalue())
    contents = [default_storage.open(name).read() for name in Photo.objects.values_list("file", flat=True)]
    assert contents == [contents[0]] * 4


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_saved_still_opens(owner, illustrated, encoding):
    content = export(illustrated).decode().encode(encoding)
    assert import_campaign(owner, content, "copy").reports.get().photos.count() == 2


def test_a_damaged_photo_does_not_cost_the_campaign_its_file(owner, illustrated):
    Path(Photo.objects.first().file.path).write_bytes(b"\xff\xd8\xff")
    assert import_campaign(owner, export(illustrated), "copy").reports.get().photos.count() == 1


def test_a_refused_file_leaves_no_photos(me, illustrated, tmp_path):
    document = json.loads(export(illustrated)) | {"exported_by": -1}
    assert "damaged" in words(upload(me, json.dumps(document).encode()))
    assert len(list(tmp_path.rglob("*.jpg"))) == 2


def test_a_storage_error_is_not_blamed_on_the_file(me, illustrated, tmp_path, settings):
    content = export(illustrated)
    settings.MEDIA_ROOT = next(tmp_path.rglob("*.jpg"))  # not a folder
    assert "could not store the photos" in words(upload(me, content))
    assert Campaign.objects.count() == 1


def test_an_export_that_no_site_could_import_says_so(me, illustrated, monkeypatch):
    monkeypatch.setattr(parsing, "MAX_WEIGHT", 5000)
    page = me.get(url("campaign-export", illustrated.campaign), follow=True)
    assert "no site could import its file" in words(page)


def test_an_old_file_that_its_upgrade_would_swell_is_refused(me, monkeypatch):
    monkeypatch.setattr(reading, "MAX_OBJECTS_IN_VERSION_1", 5)
    assert "too large to upgrade" in words(upload(me, CAMPAIGN_FILES[0].read_bytes()))


def test_a_roster_file_from_each_release_still_opens():
    (stored,) = STORED.glob("roster-*.json")
    roster = from_json(json.loads(stored.read_bytes()))
    assert roster.total == 116
    assert len(roster.figures) == 6
    assert roster.figures[0].name == "Inquisitor"
