"""A map campaign, as a program sees and plays it."""

import pytest
from django.test import Client

from campaigns.models import Campaign
from campaigns.seats import services as seats
from players import tokens
from tests.formats.map.playing import begun, challenge, seat, settle
from tests.support import Visitor, open_league


def program(player):
    return Client(
        headers={"Authorization": f"Bearer {tokens.issue(player, 'bot')}"}, enforce_csrf_checks=True
    )


def post(client, address, **body):
    return client.post(address, body, "application/json")


def root(request):
    return f"/api/v1/campaigns/{request.campaign.key}"


@pytest.fixture
def war(owner, rival, outsider):
    """Ada is `rival` and Bo is `outsider`."""
    request = begun(owner)
    for name, player in (("Ada", rival), ("Bo", outsider)):
        seats.join(player, seats.invite(request, seat=seat(request, name).pk))
    return request


def test_the_map_its_standings_and_its_games_are_read_once_public(war, owner):
    won = challenge(war, "Ada")
    settle(war, won, "win")
    waiting = challenge(war, "Cy")
    place = won.challenge.territory
    league = open_league(owner, 0)
    assert Client().get(f"{root(war)}/map").status_code == 404
    Campaign.objects.update(visibility="public")
    assert Client().get(f"{root(league)}/map").status_code == 404

    reply = Client().get(f"{root(war)}/map").json()
    territories = {each["id"]: each for each in reply["territories"]}
    assert (len(territories), sum(each["is_home"] for each in territories.values())) == (13, 3)
    assert territories[place.pk]["holder"] == won.home_id
    assert territories[place.pk]["kind"] in {kind["key"] for kind in reply["kinds"]}
    assert [each["game"] for each in reply["challenges"]] == [waiting.pk]
    assert [(each["game"], each["text"]) for each in reply["history"]] == [(won.pk, f"Ada claimed {place}.")]

    first = Client().get(f"{root(war)}/standings").json()[0]
    assert (first["player"], first["rank"], first["points"], first["wins"]) == ("Ada", 1, 2, 1)
    assert place.name in first["territories"]
    assert Client().get(f"{root(war)}/games").json()[0]["prize"] == place.name
    assert Client().get(f"{root(war)}/games/{won.pk}").json()["prize"] == place.name


def test_a_challenge_is_made_accepted_and_withdrawn_once_however_often_it_is_sent(
    war, owner, rival, outsider
):
    ada, bo = program(rival), program(outsider)
    target = ada.get(f"{root(war)}/seats/{seat(war, 'Ada').pk}/targets").json()[0]
    wanted = {"territory": target["territory"], "defender": seat(war, "Bo").pk}
    made, again = (post(ada, f"{root(war)}/challenges", **wanted).json() for _ in range(2))
    assert made == again
    assert (made["territory"], made["accepted"], made["status"]) == (target["territory"], False, "open")

    game = f"{root(war)}/games/{made['game']}"
    assert post(ada, f"{game}/accept").status_code == 403
    assert [post(bo, f"{game}/accept").json()["accepted"] for _ in range(2)] == [True, True]
    assert post(bo, f"{game}/withdraw").status_code == 403
    assert post(ada, f"{game}/withdraw").status_code == 422
    assert [post(program(owner), f"{game}/withdraw").json()["status"] for _ in range(2)] == ["void", "void"]
    assert war.campaign.matches.count() == 1


def test_a_challenge_that_cannot_be_is_refused(war, rival, owner):
    address = f"{root(war)}/challenges"
    ada, bo = program(rival), seat(war, "Bo").pk
    home = war.campaign.territories.get(home_of=bo)
    assert "home" in post(ada, address, territory=home.pk).json()["detail"]
    assert "Choose whom to play: Bo or Cy." in post(ada, address, territory=None).json()["detail"]
    assert post(ada, address, territory=10**30).status_code == 404
    assert post(ada, address, defender=bo).status_code == 422
    assert post(ada, address, territory=None, challenger=bo).status_code == 403
    assert post(program(owner), address, territory=None).status_code == 422  # who does not play
    assert post(Visitor(rival), address, territory=None, defender=bo).status_code == 401
    assert not war.campaign.matches.exists()
    assert (
        post(program(owner), address, territory=None, challenger=seat(war, "Cy").pk, defender=bo).status_code
        == 200
    )


def test_the_manual_has_its_routes(db):
    manual = Visitor().text("/api/v1/docs")
    for route in ("{key}/map", "{key}/challenges", "{pk}/accept", "{pk}/withdraw", "{pk}/targets"):
        assert route in manual
