"""The news, the chronicle, alerts, Discord's lines and calendars."""

from datetime import timedelta

import pytest
from django.utils import timezone

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from campaigns.services import undo
from club.news.telling import bulletin_of
from formats.map import challenging, clock, editing, rounds
from formats.map.chronicle import chronicle
from outlets.discord.news import news as lines
from rules.map_campaign.challenges import choices
from tests.alerts.club import asking
from tests.formats.map.playing import begun, challenge, settle, state
from tests.support import Visitor, url


@pytest.fixture
def war(owner, rival, outsider):
    """Ada is `rival` and Bo is `outsider`."""
    request = begun(owner, players=3, rounds=2)
    for name, player in (("Ada", rival), ("Bo", outsider)):
        seats.join(player, seats.invite(request, seat=request.campaign.seats.get(name=name).pk))
    return request


def headlines(request):
    request.campaign.refresh_from_db()
    return [item.headline for item in bulletin_of(request.campaign).items]


def attack(request, name, territory):
    seat = request.campaign.seats.get(name=name)
    assert territory.pk in choices(state(request).board, seat.pk).targets
    return challenging.challenge(request, seat.pk, territory.pk)


def test_the_news_tells_who_took_what_and_follows_a_correction(war):
    game = challenge(war, "Ada")
    place = game.challenge.territory
    settle(war, game, "win")
    assert headlines(war) == [f"Ada claimed {place}", "Ada took an early lead"]
    assert bulletin_of(war.campaign).standing == "In the lead: Ada, with 2 territories"
    settle(war, game, "draw")
    assert headlines(war) == [f"Ada and Bo fought to a standstill at {place}"]
    assert bulletin_of(war.campaign).standing == "Level in the lead: Ada, Bo and Cy"


@pytest.mark.parametrize(
    ("result", "told"), [("win", "Ada took {} from Bo"), ("loss", "Bo held {} against Ada")]
)
def test_land_is_taken_or_held(war, result, told):
    first = challenge(war, "Ada")
    place = first.challenge.territory
    settle(war, first, "loss")
    rounds.end_round(war)
    settle(war, attack(war, "Ada", place), result)
    assert headlines(war)[2] == told.format(place)
    assert chronicle(war.campaign).tables[2].rows == (("Ada v Bo", place.name, "", told.format(place)),)


def test_a_latecomer_and_the_ending_are_told_everywhere(war, rival, outsider):
    settle(war, challenge(war, "Ada"), "win")
    seats.add_players(war, ["Di"])
    home = war.campaign.territories.get(home_of__name="Di")
    assert "Choose a territory" not in asking(rival)
    rounds.end_round(war)
    assert "Choose a territory" in asking(rival)
    assert "The last round ends by" in rival.alerts.get(title="Choose a territory", live=True).detail
    rounds.end_round(war)
    assert headlines(war)[-2:] == [f"Di landed at {home}", "Ada won, with 2 territories"]
    assert chronicle(war.campaign).verdict == "Ada won, with 2 territories"
    assert lines(war.campaign)["ending"] == "The campaign is over. Ada won, with 2 territories."
    assert "The campaign is over" in asking(outsider)
    assert "Choose a territory" not in asking(rival)


def test_players_hear_of_a_challenge_and_of_land_that_a_correction_moves(war, rival, outsider):
    game = challenge(war, "Ada")
    place = game.challenge.territory
    assert f"Ada challenged you for {place}" in asking(outsider)
    settle(war, game, "win")
    assert f"{place} is yours" in asking(rival)
    assert f"Ada challenged you for {place}" not in asking(outsider)
    settle(war, game, "loss")
    assert f"{place} is yours" in asking(outsider)
    assert f"You did not take {place}" in asking(rival)
    assert f"{place} is yours" not in asking(rival)


def test_a_challenge_warns_on_its_own_last_day_and_not_on_its_rounds(war, outsider, monkeypatch):
    game = challenge(war, "Ada")
    now = timezone.now()
    war.campaign.rounds.update(deadline=now + timedelta(hours=1))
    assert "Your game with Ada is due soon" not in asking(outsider)
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=13, hours=1))
    assert "Your game with Ada is due soon" in asking(outsider)
    assert outsider.alerts.get(kind="deadline").when == game.challenge.deadline


def test_answers_and_lapses_are_told(war, rival, outsider, monkeypatch):
    game = challenge(war, "Ada")
    place = game.challenge.territory
    challenging.accept(war, game.pk)
    assert f"Bo accepted your challenge for {place}" in asking(rival)
    assert lines(war.campaign)[f"game/{game.pk}"] == f"Round 1: Bo accepted Ada's challenge for {place}."
    challenging.withdraw(war, game.pk)
    assert f"Ada's challenge for {place} was called off by an organiser" in asking(outsider)

    game = challenge(war, "Ada")
    assert f"Ada challenged you for {place}" in asking(outsider)
    later = timezone.now() + timedelta(days=15)
    monkeypatch.setattr(timezone, "now", lambda: later)
    clock.keep_time(war.campaign.pk)
    assert f"Your challenge for {place} lapsed" in asking(rival)
    assert "any rival can be chosen" in outsider.alerts.get(title__endswith="lapsed").detail
    assert lines(war.campaign)[f"game/{game.pk}"] == f"Round 1: Ada's challenge for {place} lapsed."


def test_the_channel_follows_a_game_and_keeps_names_as_text(war):
    war.campaign.territories.update(name="@everyone *x*")
    game = challenge(war, "Ada")
    place = "@\u200beveryone \\*x\\*"
    assert lines(war.campaign)[f"game/{game.pk}"] == f"Round 1: Ada challenged Bo for {place}."
    settle(war, game, "win")
    assert lines(war.campaign)[f"game/{game.pk}"].startswith(f"Round 1: Ada claimed {place}.")
    matches.void(war, game.pk)
    assert "claimed" not in lines(war.campaign)[f"game/{game.pk}"]
    assert "leader" not in lines(war.campaign)


def test_renaming_a_territory_does_not_post_its_games_again(war):
    challenging.withdraw(war, challenge(war, "Ada").pk)
    game = challenge(war, "Ada")
    settle(war, game, "win")
    posted = lines(war.campaign)
    territory = game.challenge.territory
    editing.change_territory(war, territory.pk, "Ada's Folly", territory.kind)
    assert lines(war.campaign) == posted


def test_calendars_have_each_deadline_once_and_no_game_that_has_no_time(war, rival):
    place = challenge(war, "Ada").challenge.territory
    rival.calendar_key = "a-secret"
    rival.save()
    for address in (url("campaign-calendar", war.campaign), f"/calendar/{rival.calendar_key}.ics"):
        feed = Visitor(rival).get(address).text.replace("\r\n ", "").replace("\\,", ",")
        assert sorted(line for line in feed.splitlines() if line.startswith("SUMMARY:")) == [
            f"SUMMARY:Last day for Ada v Bo, for {place} (The Ash Coast)",
            "SUMMARY:Round 1 ends (The Ash Coast)",
        ]


def test_the_clubs_front_page_promises_a_round_but_no_pairings(war, rival):
    front = Visitor(rival).text("/")
    assert "Round 2 begins" in front
    assert "pairings" not in front


def test_after_a_correction_no_one_takes_land_from_a_player_whom_they_did_not_play(war, outsider):
    first = challenge(war, "Ada")
    place = first.challenge.territory
    settle(war, first, "loss")
    cy = war.campaign.seats.get(name="Cy")
    for other in state(war).land:  # so that it is in Cy's reach
        if other.hex.distance(place.hex) == 1 and not other.home_of_id:
            editing.change_territory(war, other.pk, other.name, other.kind, cy.pk)
    settle(war, attack(war, "Cy", place), "win")
    assert f"Cy took {place} from Bo" in headlines(war)
    settle(war, first, "win")
    assert f"Cy won {place}" in headlines(war)
    assert f"You lost the game for {place}" in asking(outsider)


def test_the_news_tells_of_a_dropout_and_of_who_leads_without_them(war):
    for name in ("Ada", "Bo"):
        settle(war, challenge(war, name), "win")
    ada = war.campaign.seats.get(name="Ada")
    seats.set_dropped(war, ada.pk, True)
    rounds.end_round(war)
    game = challenge(war, "Cy")
    settle(war, game, "draw")
    assert headlines(war)[-3:-1] == ["Ada dropped out", "Bo took the lead from Ada"]
    seats.set_dropped(war, ada.pk, False)
    assert "Ada dropped out" not in headlines(war)


def test_the_chronicle_says_why_a_game_has_no_result(war, rival):
    challenging.withdraw(Request(war.campaign, rival), challenge(war, "Ada").pk)
    seats.set_dropped(war, challenge(war, "Ada").away_id, True)
    assert [row[-1] for row in chronicle(war.campaign).tables[1].rows] == ["Withdrawn", "Called off"]


def test_a_player_hears_that_their_win_was_undone(war, rival):
    game = challenge(war, "Ada")
    settle(war, game, "win")
    asking(rival)
    undo(war)
    assert f"Your result against {game.away} was taken back" in asking(rival)


def test_the_news_calls_a_friendly_one(war):
    ada, bo = (war.campaign.seats.get(name=name).pk for name in ("Ada", "Bo"))
    settle(war, challenging.challenge(war, ada, None, bo), "draw")
    assert headlines(war) == ["Ada and Bo fought to a standstill in a friendly"]


def test_calendars_have_no_round_to_come_after_the_end(war, rival):
    rival.calendar_key = "a-secret"
    rival.save()
    rounds.end_round(war)
    rounds.end(war)
    whole = Visitor(rival).get(url("campaign-calendar", war.campaign)).text
    assert "Round 1 ends" in whole
    assert "Round 2 ends" not in whole + Visitor().get("/calendar/a-secret.ics").text
