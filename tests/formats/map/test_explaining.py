"""The pages say what a choice will do, before it is made."""

import re
from html import unescape

from campaigns.seats import services as seats
from formats.map import challenging, editing, rounds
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


def test_dropping_out_asks_first_if_a_game_is_waiting(club):
    own_page, drop = (url(route, club.campaign, club.ada.seat.pk) for route in ("seat", "map-drop"))
    assert "<button>Drop out</button>" in club.ada.web.get(own_page).text
    game = playing.challenge(club.request, "Ada")
    challenging.accept(club.bo.request, game.pk)
    assert f'href="{drop}">Drop out' in club.ada.web.get(own_page).text
    asking = club.ada.web.text(drop)
    assert f"{game.challenge.territory} will be called off. It was accepted, so Ada will not" in asking
    assert "will end" not in asking
    assert playing.state(club.request).waiting
    assert club.bo.web.get(drop).status_code == 403
    seats.set_dropped(club.request, playing.seat(club.request, "Cy").pk, True)
    assert "Only one side will be left" in club.ada.web.text(drop)


def test_an_alliance_ranks_last_only_when_all_of_it_has_dropped_out(owner):
    request = playing.begun(owner, 4, alliances=("Crown", "Rebels"))
    first, second = request.campaign.seats.filter(plays=True, side=0)
    asking = Visitor(owner).text(url("map-drop", request.campaign, first.pk))
    assert f"Crown plays on, and {first}'s land still counts for it." in asking
    seats.set_dropped(request, first.pk, True)
    asking = Visitor(owner).text(url("map-drop", request.campaign, second.pk))
    assert f"Crown ranks last until {second} rejoins." in asking


def test_ending_asks_first_and_withdrawing_the_last_game_says_that_it_ends_it(club, owner):
    web, end = Visitor(owner), url("map-end", club.campaign)
    assert f'href="{end}"' in web.get(url("map-desk", club.campaign)).text
    assert "it will end at once" in web.text(end)
    game = playing.challenge(club.request, "Ada")
    assert "It will end after its 1 waiting game." in web.text(end)
    assert "end the campaign" not in club.ada.web.text(game.get_absolute_url())
    web.send(end, club.campaign)
    assert "so the campaign will end" in club.ada.web.text(url("map-drop", club.campaign, club.ada.seat.pk))
    assert "Withdraw, and end the campaign" in club.ada.web.text(game.get_absolute_url())
    withdrawn = club.ada.web.send(url("map-withdraw", club.campaign, game.pk), club.campaign)
    assert "That ended the campaign." in words(withdrawn)


def test_no_page_promises_more_rounds_after_an_early_end(club):
    pages = url("map-rules", club.campaign), club.campaign.get_absolute_url()
    playing.challenge(club.request, "Ada")
    assert all("after 6 rounds" in club.ada.web.text(page) for page in pages)
    rounds.end(club.request)
    for text in map(club.ada.web.text, pages):
        assert "after 6 rounds" not in text
        assert "Round 1 is the campaign's last." in text


def test_going_back_after_adding_or_removing_land_is_no_error(owner):
    request = playing.founded(owner)
    web, editor = Visitor(owner), url("map-edit", request.campaign)
    add = unescape(re.search(r'href="([^"]+/map/add/[^"]+)"', web.get(editor).text)[1])
    taken = playing.state(request).land[0].name
    refused = web.send(add, request.campaign, name=taken.lower(), kind="fort")
    assert f"{taken} is on the map already." in words(refused)
    web.send(add, request.campaign, name="Folly", kind="fort")
    again = web.get(add, follow=True)
    assert (again.redirect_chain, list(again.context["messages"])) == ([(editor, 302)], [])
    folly = request.campaign.territories.get(name="Folly")
    editing.remove_territory(request, folly.pk)
    assert web.get(url("map-territory-edit", request.campaign, folly.pk)).url == editor
