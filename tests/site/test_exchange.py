import json
import random
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from campaigns.access import Request
from campaigns.formats import format_of
from campaigns.models import Campaign, Photo
from campaigns.services import destroy
from config.demo import fill_site
from formats.solo import services as solo
from formats.solo import store
from outlets.files.document import export
from outlets.files.reading import import_campaign
from players.models import Player
from rosters.files.native import from_json
from rules.ien.solo.state import Stage
from rules.values import RuleError
from tests.support import Visitor, open_solo, snapshot, words

STORED = sorted((Path(__file__).parent / "stored").glob("campaign-*.json"))


def upload(client, content, nonce=""):
    return client.post(
        "/new/import/", {"file": SimpleUploadedFile("c.json", content), "nonce": nonce}, follow=True
    )


def test_every_demo_campaign_tells_the_same_story_after_a_round_trip(make_player):
    fill_site()
    demo, newcomer = Player.objects.get(username="demo"), make_player("newcomer")
    for old in list(Campaign.objects.all()):
        new, kind = import_campaign(newcomer, export(Request(old, demo)), f"copy{old.pk}"), format_of(old)
        assert (new.visibility, new.seed == old.seed) == ("private", False)
        assert list(new.seats.exclude(player=None).values_list("player")) == [(newcomer.pk,)]
        assert kind.standings(new) == kind.standings(old)
        assert kind.chronicle(new).but(chapters=()) == kind.chronicle(old).but(chapters=())
        assert new.journal.count() >= old.journal.count() + 1
        assert new.name in Visitor(newcomer).text(new.get_absolute_url())


def test_enemies_already_met_are_kept_and_the_rest_are_rolled_afresh(owner):
    request = open_solo(owner)
    solo.draw(request, chosen="no-stone-unturned")
    request.campaign.sortie_set.get().mission.retinues.update(revealed=2)
    (was,) = store.load(request.campaign).sortie.parties
    content = export(request)
    assert sum(len(row["figures"]) for row in json.loads(content)["retinues"][0]["retinue"]["elements"]) == 2

    copy = store.load(import_campaign(owner, content, "copy"))
    (now,) = copy.sortie.parties
    assert (copy.stage, now.known) == (Stage.BATTLE, was.known)
    assert now.retinue.points >= now.retinue.budget


@pytest.mark.parametrize("stored", STORED, ids=lambda path: path.name)
def test_an_export_from_each_release_still_opens_and_a_second_click_adds_nothing(me, stored):
    expected = {"solo": "No Stone Unturned", "war": "Combat", "league": "Our game"}[
        stored.stem.split("-")[-1]
    ]
    for _ in range(2):
        assert expected in words(upload(me, stored.read_bytes(), "0123456789abcdef"))
    assert Campaign.objects.count() == 1
    assert Photo.objects.count() == (expected == "Our game")


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"\xff\xfe\x00", "not a whole"),
        (b"[" * 100_000, "not a whole"),
        (b'{"format": "outrider-roster", "version": 1}', "not a whole"),
        (b'{"format": "outrider-campaign", "version": "1"}', "not a whole"),
        (b'{"format": "outrider-campaign", "version": 99}', "newer"),
        (b'{"format": "outrider-campaign", "version": 1}', "damaged"),
    ],
    ids=range(6),
)
def test_a_bad_file_gets_a_reason(me, content, said):
    assert said in words(upload(me, content))


@pytest.mark.parametrize("stored", STORED, ids=lambda path: path.name)
def test_a_file_with_any_one_value_spoiled_is_refused_whole_or_works(me, owner, stored):
    dice, before = random.Random(1), snapshot("campaigns", "missions")
    for attempt in range(60):
        document = json.loads(stored.read_bytes())
        rows = [document["campaign"], *(part[0] for part in document.values() if isinstance(part, list))]
        row = dice.choice(rows)
        row[dice.choice(list(row))] = dice.choice(
            [None, -1, 10**12, "x", "\0", "y" * 400, [], {}, {"a": 1}, True]
        )
        try:
            campaign = import_campaign(owner, json.dumps(document).encode(), f"try{attempt}")
        except RuleError:
            assert snapshot("campaigns", "missions") == before
        else:
            for page in ("", "journal/", "chronicle/", "export.json"):
                assert me.get(campaign.get_absolute_url() + page).status_code == 200
            destroy(campaign)


def test_a_roster_file_from_each_release_still_opens():
    (stored,) = STORED[0].parent.glob("roster-*.json")
    roster = from_json(json.loads(stored.read_bytes()))
    assert (roster.total, len(roster.figures), roster.figures[0].name) == (116, 6, "Inquisitor")
