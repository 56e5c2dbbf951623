"""Players are told what has happened to them, and why."""

import re

import pytest
from django.utils import timezone

from campaigns.matches import services as matches
from campaigns.seats import services as seats
from club.news.telling import bulletin_of
from formats.map import challenging, editing, rounds
from rules.map_campaign.challenges import choices
from tests.alerts.club import asking
from tests.formats.map.playing import challenge, settle, state, step
from tests.support import url


def told(player, title):
    assert title in asking(player)
    return player.alerts.get(title=title, live=True)


def give(club, seat, number):
    board = state(club.request).board
    free = [each for each in state(club.request).land if not each.is_start and each.pk not in board.holders]
    for place in free[:number]:
        editing.change_territory(club.request, place.pk, place.name, place.kind, seat.pk)


@pytest.fixture
def goal(club):
    """Of two territories, so that the first win reaches it."""
    club.campaign.options = state(club.request).settings.but(goal=2).plain()
    club.campaign.save(update_fields=["options"])


def test_a_victory_that_is_taken_away_is_told_until_the_next_game(club, goal, wait, rival, outsider):
    game = challenge(club.request, "Ada")
    settle(club.request, game, "win")
    assert "The campaign is over" in asking(rival)
    club.campaign.alerts.update(created=game.challenge.made)  # its default reads the real clock
    settle(club.request, game, "draw")
    for player, winner in ((rival, "You"), (outsider, "Ada")):
        assert f"no longer stands: “{winner} won" in told(player, "The campaign goes on").detail
    wait(1)
    rounds.end_round(club.request)
    challenge(club.request, "Ada")
    assert "The campaign goes on" not in asking(rival)


def test_a_goal_that_is_reached_while_a_game_waits_is_explained(club, goal, rival, outsider):
    game = challenge(club.request, "Ada")
    challenge(club.request, "Cy")
    settle(club.request, game, "win")
    why = "Ada reached the goal of 2 territories, and will win once the waiting games are settled."
    assert told(outsider, "The goal has been reached").detail == why
    assert step(club.ada.request).detail.startswith(why)
    assert step(club.bo.request).detail.startswith(why)
    assert "The campaign goes on" not in asking(rival)


def test_a_void_says_what_became_of_the_land(club, rival):
    game = challenge(club.request, "Ada")
    place = game.challenge.territory
    settle(club.request, game, "win")
    matches.void(club.request, game.pk)
    assert told(rival, f"Your game for {place} no longer counts").detail == f"{place} is now unclaimed."
    page = club.ada.web.text(game.get_absolute_url())
    assert f"so it decides nothing. {place} is now unclaimed." in page
    assert "no land changed hands" not in page


def test_a_roster_is_asked_for_after_the_first_game_too(club):
    game = challenge(club.request, "Ada")
    assert "Enlist your roster" in club.bo.web.text(club.campaign.get_absolute_url())
    settle(club.request, game, "win")
    assert step(club.ada.request).also.title == "Enlist your roster"


def test_a_dropout_is_spoken_to_and_rejoins_from_the_card(club, rival):
    place = challenge(club.request, "Ada").challenge.territory
    seats.set_dropped(club.ada.request, club.ada.seat.pk, True)
    assert f"Your challenge for {place} was called off when you dropped out" in asking(rival)
    rejoin = url("map-drop", club.campaign, club.ada.seat.pk) + "?rejoin"
    assert f'action="{rejoin}"' in club.ada.web.get(club.campaign.get_absolute_url()).text
    club.ada.web.send(rejoin, club.campaign)
    club.ada.seat.refresh_from_db()
    assert not club.ada.seat.dropped


def test_a_lapse_says_what_follows_and_away_is_explained_until_the_end(club, wait, rival):
    game = challenge(club.request, "Ada")
    place = game.challenge.territory
    wait(15)
    detail = told(rival, f"Your challenge for {place} lapsed").detail
    assert "you can still report the result. Until Bo next plays, you can choose any rival" in detail
    assert "No result Lapsed" in club.ada.web.text(game.get_absolute_url())
    club.campaign.refresh_from_db()
    assert bulletin_of(club.campaign).items[-1].headline == f"Ada's challenge for {place} lapsed"
    assert "“Away” means still in" in club.ada.web.text(club.campaign.get_absolute_url())
    rounds.end(club.request)
    assert "Away" not in club.ada.web.text(club.campaign.get_absolute_url())


def test_catching_up_gives_its_reasons(club, rival, outsider):
    give(club, club.ada.seat, 3)
    assert "You lead by 2 or more" in told(rival, "You can be challenged from anywhere").detail
    assert "You have two challenges a round" in asking(outsider)
    assert "3 or more territories behind the leader" in step(club.bo.request).detail


def test_a_holder_hears_that_others_are_playing_for_their_land(club, wait, outsider):
    old = challenge(club.request, "Ada")
    place = old.challenge.territory
    wait(15)
    challenging.challenge(club.request, club.ada.seat.pk, place.pk, club.campaign.seats.get(name="Cy").pk)
    settle(club.request, old, "loss")
    assert f"Ada v Cy will decide who holds {place}" in asking(outsider)


def test_both_sides_of_a_new_challenge_know_what_to_do(club, outsider):
    game = challenge(club.request, "Ada")
    place = game.challenge.territory
    assert f"Play Bo for {place} Bo has not accepted yet" in club.ada.web.text("/")
    assert told(outsider, f"Ada challenged you for {place}").button == "Open it to accept"
    challenging.accept(club.bo.request, game.pk)
    assert told(outsider, f"Ada challenged you for {place}").button == "Open the briefing"


def test_no_one_is_alerted_to_their_own_withdrawal(club, rival, outsider):
    game = challenge(club.request, "Ada")
    challenging.withdraw(club.ada.request, game.pk)
    assert f"Ada's challenge for {game.challenge.territory} was withdrawn" in asking(outsider)
    assert not [title for title in asking(rival) if "withdrawn" in title]
    assert "No result Withdrawn" in club.ada.web.text(game.get_absolute_url())


def test_a_friendly_hides_no_news_of_an_earlier_challenge(club, wait, rival):
    game = challenge(club.request, "Ada")
    place = game.challenge.territory
    wait(5)
    challenging.challenge(club.ada.request, club.ada.seat.pk, None, club.bo.seat.pk)
    challenging.accept(club.bo.request, game.pk)
    assert f"Bo accepted your challenge for {place}" in asking(rival)
    wait(9)
    assert f"Your challenge for {place} lapsed" in asking(rival)


def test_the_end_is_not_told_again_when_its_winner_is_renamed(club, outsider):
    settle(club.request, challenge(club.request, "Ada"), "win")
    rounds.end(club.request)
    first = told(outsider, "The campaign is over")
    seats.change(club.ada.request, club.ada.seat.pk, "Adele")
    again = told(outsider, "The campaign is over")
    assert (again.pk, again.detail) == (first.pk, "Adele won, with 2 territories.")


def test_a_late_report_is_not_said_to_threaten_land_that_was_won_since(club, wait, outsider):
    ada, cy = club.ada.seat.pk, club.campaign.seats.get(name="Cy").pk
    place = next(iter(choices(state(club.request).board, ada).targets))
    late = challenging.challenge(club.request, ada, place, cy)
    wait(15)
    settle(club.request, challenging.challenge(club.request, ada, place, club.bo.seat.pk), "loss")
    matches.report(club.ada.request, late.pk, {"result": "win"})
    assert not [title for title in asking(outsider) if "will decide" in title]
    club.ada.web.force_login(club.ada.request.player)
    page = club.ada.web.text(late.get_absolute_url())
    assert "This result came late. A later game decides who holds" in page
    assert "goes to the winner" not in page
    assert "its winner takes it" not in page


def test_players_hear_when_challenges_close_and_when_they_open_again(club, rival, outsider):
    challenge(club.request, "Ada")
    rounds.end(club.request)
    for player in (rival, outsider):
        assert "once the waiting games are settled" in told(player, "Challenges have closed").detail
        assert "The campaign goes on" not in asking(player)
    club.campaign.alerts.update(created=timezone.now())  # its default reads the real clock
    rounds.reopen(club.request)
    assert "Challenges have closed" not in asking(rival)
    assert "The campaign goes on" in asking(rival)


def test_an_alert_calls_its_reader_you(club, rival, outsider):
    game = challenge(club.request, "Ada")
    place = game.challenge.territory
    settle(club.request, game, "loss")
    assert told(outsider, f"{place} is yours").detail == f"You claimed {place}."
    assert told(rival, f"You did not take {place}").detail == f"Bo claimed {place}."
    rounds.end_round(club.request)
    settle(club.request, challenging.challenge(club.request, club.ada.seat.pk, place.pk), "win")
    assert told(outsider, f"You lost {place}").detail == f"Ada took {place} from you."


def test_the_overview_says_why_a_player_has_no_challenge(club):
    overview = club.campaign.get_absolute_url()
    game = challenge(club.request, "Ada")
    assert "You have made your challenge for this round." in club.ada.web.text(overview)
    assert "You have made" not in club.bo.web.text(overview)
    assert step(club.bo.request).detail.startswith("Accept it, then")
    challenging.accept(club.bo.request, game.pk)
    for dropped in (True, False):
        seats.set_dropped(club.ada.request, club.ada.seat.pk, dropped)
    assert f"{game.challenge.territory} had been accepted when you dropped out" in club.ada.web.text(overview)


def test_the_list_of_games_uses_each_games_own_word_for_one_more_query(club, wait):
    listing = url("map-games", club.campaign)
    web = club.ada.web
    web.get(listing)
    usual = web.queries(listing)
    withdrawn = challenge(club.request, "Ada")
    challenging.withdraw(club.ada.request, withdrawn.pk)
    voided = challenge(club.request, "Ada")
    settle(club.request, voided, "win")
    matches.void(club.request, voided.pk)
    lapsed = challenge(club.request, "Ada")
    wait(15)
    left = challenge(club.request, "Ada")
    seats.set_dropped(club.request, left.away_id, True)
    words = {left: "Called off", lapsed: "Lapsed", voided: "Voided", withdrawn: "Withdrawn"}
    assert re.findall("|".join(words.values()), web.text(listing)) == list(words.values())
    assert web.queries(listing) <= usual + 1
    for game, word in words.items():
        assert f"No result {word}" in web.text(game.get_absolute_url())
    assert "was withdrawn" in web.text(withdrawn.challenge.territory.get_absolute_url())
