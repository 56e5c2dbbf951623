"""Knowing a player's figure keys does not let an organiser show that player's portraits."""

import pytest

from campaigns.access import Request
from campaigns.seats import services as seats
from formats.league import requisition
from rosters import services as rosters
from rosters import store
from rosters.demo import sample
from tests.pictures.support import give_portrait
from tests.support import Visitor, open_league, url


@pytest.mark.parametrize(
    ("way", "is_shown"), [("enlisted", False), ("bought", False), ("by its player", True), ("pickable", True)]
)
def test_a_portrait_shows_only_with_its_players_consent(owner, outsider, way, is_shown):
    organiser = open_league(owner, 0, "kill-team")
    campaign = organiser.campaign
    seats.join(outsider, seats.invite(organiser))
    seat = campaign.seats.get(player=outsider)
    row = rosters.create(outsider, sample("kill-team", "Private"))
    team = store.load(row)
    picture = give_portrait(outsider, team.figures[-1].key)
    outsider.rosters.update(archived=way != "pickable")

    if way == "bought":
        seats.enlist(organiser, seat.pk, team.but(units=sample("kill-team", "Other").units[:1]))
        # A purchase keeps its keys only if it has a figure of the enlisted team.
        team = team.but(units=(*campaign.seats.get(pk=seat.pk).enlisted.value.units, *team.units[1:]))
        requisition.spend(organiser, seat.pk, team, 0, "")
    else:
        seats.enlist(Request(campaign, outsider) if way == "by its player" else organiser, seat.pk, team)

    assert len(campaign.seats.get(pk=seat.pk).enlisted.value.figures) == len(team.figures)
    response = Visitor(owner).get(url("seat-picture", campaign, seat.pk, picture.key))
    assert response.status_code == (200 if is_shown else 404)
