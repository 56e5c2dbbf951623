"""The pages say what a choice will do, before it is made."""

from campaigns.seats import services as seats
from formats.map import editing, rounds
from rules.map_campaign.challenges import choices
from tests.formats.map import playing
from tests.support import Visitor, url, words


def test_choosing_an_opponent_says_that_they_can_take_the_land(club):
    state = playing.state(club.request)
    prize = state.territories[next(iter(choices(state.board, club.ada.seat.pk).targets))]
    assert "If your opponent wins, it is theirs." in club.ada.web.text(prize.get_absolute_url())
    editing.change_territory(club.request, prize.pk, prize.name, prize.kind, club.bo.seat.pk)
    assert "it is theirs" not in club.ada.web.text(prize.get_absolute_url())


def test_a_roster_is_asked_for_but_holds_up_no_challenge(club):
    step = playing.step(club.ada.request)
    assert (step.title, step.also.title) == ("Choose a territory", "Enlist your roster")
    assert "Enlist your roster" in club.ada.web.text(club.campaign.get_absolute_url())


def test_begin_warns_when_edits_have_made_the_homes_uneven(owner):
    request = playing.founded(owner)
    seats.add_players(request, ["Ada", "Bo", "Cy"])
    begin = url("map-begin", request.campaign)
    assert "uneven" not in Visitor(owner).text(begin)
    land = playing.state(request).land
    home = next(each for each in land if each.is_start)
    editing.remove_territory(request, next(each.pk for each in land if each.hex.distance(home.hex) == 1))
    assert "The homes are uneven" in Visitor(owner).text(begin)


def test_an_organiser_is_told_how_to_move_an_ally(owner):
    request = playing.founded(owner, alliances=("Crown", "Rebels"))
    seats.add_players(request, ["Ada", "Bo", "Cy"])
    for route in ("map-begin", "people"):
        assert "then Manage this seat, then Name and role" in Visitor(owner).text(
            url(route, request.campaign)
        )


def test_an_edit_offers_each_holder_once_and_tells_all_that_it_did(club, owner):
    place = next(each for each in playing.state(club.request).land if each.kind == "mine")
    edit = url("map-territory-edit", club.campaign, place.pk)
    web = Visitor(owner)
    assert "Leave it unclaimed Ada Bo Cy" in web.text(edit)
    told = words(web.send(edit, club.campaign, name="Folly", kind="fort", holder=club.bo.seat.pk))
    assert f"Renamed {place} to Folly. Folly is now of the kind Fort. Gave Folly to Bo." in told
    assert "Leave it with Bo No one Ada Cy" in web.text(edit)


def test_an_empty_roll_of_honour_names_the_winner(club):
    playing.settle(club.request, playing.challenge(club.request, "Ada"), "win")
    rounds.end(club.request)
    assert "Ada wins. This roll is for figures" in club.bo.web.text(url("honours", club.campaign))
