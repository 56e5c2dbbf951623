"""A map campaign's file, and deleting one."""

import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from campaigns import services
from campaigns.access import Request
from campaigns.models import Campaign
from campaigns.seats import services as seats
from formats.map import telling
from formats.map.models import Challenge, Gift, Territory
from formats.map.ranking import standing_rows
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rules.values import RuleError
from tests.formats.map.playing import begun, challenge, settle, state


@pytest.fixture
def war(owner):
    """With a game that was played, a ruling, a latecomer and two waiting challenges."""
    request = begun(owner, players=3)
    settle(request, challenge(request, "Ada"), "win")
    unclaimed = request.campaign.territories.filter(home_of=None, challenges=None).last()
    cy = request.campaign.seats.get(name="Cy")
    Gift.objects.create(campaign=request.campaign, territory=unclaimed, seat=cy, when=timezone.now())
    seats.add_players(request, ["Di"])
    challenge(request, "Bo")
    challenge(request, "Cy")
    return request


def whole(request):
    now = state(request)
    return {
        "land": [(each.name, each.kind, each.hex, each.is_start) for each in now.land],
        "history": [(event.when, telling.headline(now, event)) for event in now.board.history],
        "challenges": [(str(each), each.deadline, each.match.status) for each in now.challenges.values()],
        "standings": standing_rows(now),
        "settings": now.settings,
    }


def imported(owner, document):
    return Request(import_campaign(owner, json.dumps(document).encode(), "copy"), owner)


def test_it_comes_back_whole(war, owner):
    before = whole(war)
    assert len(before["history"]) == 3
    assert whole(imported(owner, json.loads(export(war)))) == before


def spectator(file):
    return file["exported_by"]


def crowd(file):
    file["seats"] += [file["seats"][1] | {"id": 900 + n, "name": f"Extra {n}"} for n in range(9)]


def double_a_hex(file):
    first, second = file["territories"][:2]
    second.update(q=first["q"], r=first["r"])


def only_forts(file):
    for territory in file["territories"]:
        territory["kind"] = "fort"
    del file["campaign"]["options"]["kinds"][1:]


def ally_everyone(file):
    file["campaign"]["options"]["alliances"] = ["Red", "Blue"]
    for seat in file["seats"]:
        seat["side"] = 0


DAMAGE = [
    (only_forts, "does not have each kind of territory once"),
    (ally_everyone, "is between allies"),
    (lambda file: file["campaign"]["options"].update(alliances=["Red", "B" * 31]), "1 to 30 letters"),
    (lambda file: file["rounds"][0].update(number=0), "round 1 is missing"),
    (lambda file: file["territories"][0].update(q=-25, r=50), "in pieces"),
    (lambda file: file["territories"][0].update(kind="moon"), "a kind that the campaign does not have"),
    (lambda file: file["territories"][0].update(q=3000), "off the edge of the map"),
    (lambda file: file["territories"][0].update(q=-3000, r=6000), "off the edge of the map"),
    (lambda file: file["territories"][0].update(home_of=spectator(file)), "holds land, but does not play"),
    (lambda file: file["gifts"][0].update(seat=spectator(file)), "holds land, but does not play"),
    (lambda file: file["games"][1].update(away=spectator(file)), "does not have two players"),
    (lambda file: file["games"][1].update(away=None), "does not have two players"),
    (lambda file: file["seats"][1].update(side=7), "Ada is not in one of its alliances"),
    (
        lambda file: file["campaign"]["options"].update(alliances=["Red", "Blue"]),
        "not in one of its alliances",
    ),
    (lambda file: file["campaign"]["options"].update(rounds=None), "neither a last round nor a last date"),
    (
        lambda file: file["challenges"][2].update(territory=file["challenges"][1]["territory"]),
        "2 challenges are waiting",
    ),
    (lambda file: file["challenges"][1].update(deadline="9999-12-31T23:00:00Z"), "an impossible time"),
    (crowd, "It has 13 players"),
    (double_a_hex, "damaged"),
]


def test_a_damaged_file_is_refused_with_the_reason(war, owner):
    content = export(war)
    for damage, said in DAMAGE:
        document = json.loads(content)
        damage(document)
        with pytest.raises(RuleError, match=said):
            imported(owner, document)
    assert Campaign.objects.count() == 1


def test_a_file_cannot_point_at_another_campaigns_rows(war, owner):
    other = begun(owner, players=2).campaign
    content = export(war)
    strangers = [
        ("challenges", "territory", other.territories.first().pk),
        ("territories", "home_of", other.seats.last().pk),
    ]
    for table, column, pk in strangers:
        document = json.loads(content)
        document[table][0][column] = pk
        with pytest.raises(RuleError, match="damaged"):
            imported(owner, document)


def test_a_game_with_no_challenge_becomes_a_friendly(war, owner):
    document = json.loads(export(war))
    del document["challenges"][0]
    [game] = state(imported(owner, document)).board.played
    assert game.territory is None


def test_deadlines_that_passed_in_the_file_start_again(war, owner, monkeypatch):
    document = json.loads(export(war))
    document["campaign"]["options"]["ends"] = (timezone.now() + timedelta(days=50)).isoformat()
    later = timezone.now() + timedelta(days=100)
    monkeypatch.setattr(timezone, "now", lambda: later)
    copy = state(imported(owner, document))
    waiting = [copy.challenges[each.game].deadline for each in copy.board.waiting]
    assert [*waiting, copy.round.deadline, copy.settings.ends] == [later + timedelta(days=14)] * 4


@pytest.mark.parametrize("days", [0, 20])
def test_the_importer_is_told_of_deadlines_that_start_again(wait, war, me, monkeypatch, days):
    file = SimpleUploadedFile("war.json", export(war))
    later = timezone.now() + timedelta(days=days)
    monkeypatch.setattr(timezone, "now", lambda: later)
    me.force_login(war.player)
    landed = me.post(reverse("campaign-import"), {"file": file, "nonce": "a" * 16}, follow=True)
    told = [str(message) for message in landed.context["messages"]]
    assert told[0].startswith("Imported")
    renewed = "Deadlines that had run out, or nearly, start again: 2 challenges and round 1."
    assert told[1:] == ([renewed] if days else [])


def test_an_account_goes_and_its_land_stays(war, rival):
    seats.join(rival, seats.invite(war, seat=war.campaign.seats.get(name="Ada").pk))
    holders = state(war).board.holders
    seats.vacate(rival)
    rival.delete()
    assert state(war).board.holders == holders


def test_deleting_it_leaves_nothing(war):
    services.delete(war)
    assert [model.objects.count() for model in (Campaign, Territory, Challenge, Gift)] == [0] * 4
