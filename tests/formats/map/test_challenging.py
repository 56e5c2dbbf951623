"""Making, answering and playing challenges (rulings M2 to M5)."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services as campaigns
from campaigns.matches import services as matches
from campaigns.matches.briefings import briefing_of
from campaigns.seats import services as seats
from formats.map import challenging, rounds
from rules.games import GAMES
from rules.map_campaign.challenges import choices
from rules.values import RuleError
from tests.formats.map import playing
from tests.support import Visitor, at_once, url, words


def in_reach(request, name):
    state = playing.state(request)
    return state.territories[next(iter(choices(state.board, playing.seat(request, name).pk).targets))]


def test_a_challenge_is_made_accepted_played_and_told_on_its_page(club):
    prize = in_reach(club.request, "Ada")
    address = url("map-challenge", club.campaign, prize.pk)
    assert "Challenge Bo Challenge Cy" in club.ada.web.text(address)
    assert "Choose whom to play: Bo or Cy." in words(club.ada.web.send(address, club.campaign))
    page = words(club.ada.web.send(address, club.campaign, defender=club.bo.seat.pk))
    assert f"Round 1 · {prize}" in page
    assert "Bo has not accepted yet. It lapses unless it is played by Tuesday 21 January" in page

    game = club.campaign.matches.get()
    assert game.when is None
    step = playing.step(club.bo.request)
    assert (step.title, step.button) == (f"Ada challenges you for {prize}", "Accept")
    assert club.ada.web.send(step.post, club.campaign).status_code == 403
    assert "Bo has accepted" in words(club.bo.web.send(step.post, club.campaign))
    assert playing.step(club.ada.request).title == f"Play Bo for {prize}"

    matches.report(club.ada.request, game.pk, {"result": "win"})
    assert prize.pk not in playing.state(club.request).board.holders
    matches.confirm(club.bo.request, game.pk)
    assert f"Ada claimed {prize}." in club.bo.web.text(game.get_absolute_url())


def test_no_one_challenges_in_anothers_name(club):
    with pytest.raises(PermissionDenied):
        challenging.challenge(club.ada.request, club.bo.seat.pk, None, club.ada.seat.pk)


def test_an_organiser_is_offered_only_the_seats_with_no_account(club, me):
    page = me.text(url("map-friendly", club.campaign))
    assert "Challenge as Cy" in page
    assert "Challenge as Ada" not in page


def test_a_refusal_names_its_reason(club):
    state = playing.state(club.request)
    homes = {each.home_of_id: each for each in state.land}
    ada, bo = club.ada.seat.pk, club.bo.seat.pk
    far = next(pk for pk, bar in choices(state.board, ada).barred.items() if bar == "too far")

    def refusal(seat, territory):
        with pytest.raises(RuleError) as refused:
            challenging.challenge(club.request, seat, territory, playing.seat(club.request, "Cy").pk)
        return str(refused.value)

    assert "is Bo's home, which no one can take" in refusal(ada, homes[bo].pk)
    assert "Ada holds" in refusal(ada, homes[ada].pk)
    assert "out of reach" in refusal(ada, far)
    game = playing.challenge(club.request, "Ada")
    assert "Ada has challenged for" in refusal(bo, game.challenge.territory_id)
    assert "no challenge left in this round" in refusal(ada, far)
    challenging.challenge(club.request, ada, None, bo)
    assert "has a friendly waiting" in refusal(ada, None)


@pytest.mark.django_db(transaction=True)
def test_twenty_simultaneous_challenges_for_one_territory_give_one(owner):
    request = playing.begun(owner, 6)
    board = playing.state(request).board
    targets = {player: choices(board, player).targets for player in board.players}
    prize = max(board.territories, key=lambda pk: sum(pk in each for each in targets.values()))
    rivals = [player for player in targets if prize in targets[player]]
    assert len(rivals) > 1

    def attempt(player):
        try:
            return challenging.challenge(request, player, prize, targets[player][prize].opponents[0])
        except RuleError as error:
            return str(error)

    outcomes = at_once(*(lambda n=n: attempt(rivals[n % len(rivals)]) for n in range(20)))
    assert sum("has challenged for" in str(outcome) for outcome in outcomes) == 19
    assert request.campaign.matches.count() == request.campaign.challenges.count() == 1


def test_withdrawing_gives_the_challenge_back(club):
    game = playing.challenge(club.request, "Ada")
    with pytest.raises(PermissionDenied):
        challenging.withdraw(club.bo.request, game.pk)
    assert "This challenge was withdrawn" in words(
        club.ada.web.send(url("map-withdraw", club.campaign, game.pk), club.campaign)
    )
    with pytest.raises(RuleError, match="settled"):
        matches.report(club.ada.request, game.pk, {"result": "win"})
    again = playing.challenge(club.request, "Ada")
    matches.report(club.bo.request, again.pk, {"result": "draw"})
    with pytest.raises(RuleError, match="has been played"):
        challenging.withdraw(club.ada.request, again.pk)


def test_setting_up_keeps_the_terrain_and_counts_as_the_defenders_yes(club):
    game = playing.challenge(club.request, "Ada")
    terrain = game.prepared.terrain
    with_roles = next(each for each in GAMES["kill-team"].play.for_two if each.roles)
    matches.set_up(club.bo.request, game.pk, with_roles.slug, None, {}, "", None)
    game = club.campaign.matches.get()
    assert game.challenge.accepted
    assert briefing_of(game).map.style == terrain != ""
    assert [side.title for side in briefing_of(game).sides[:2]] == ["Ada (Attacker)", "Bo (Defender)"]


def test_a_game_cannot_be_added_by_hand(owner):
    request = playing.begun(owner)
    with pytest.raises(RuleError, match="cannot be added by hand"):
        matches.add(request, 1, playing.seat(request, "Ada").pk, playing.seat(request, "Bo").pk)


def test_dropping_out_calls_off_unplayed_games_and_rejoining_brings_the_home_back(club):
    game = playing.challenge(club.request, "Ada")
    address = url("map-drop", club.campaign, club.bo.seat.pk)
    club.bo.web.send(address, club.campaign)
    game.refresh_from_db()
    assert game.status == "void"
    assert playing.step(club.bo.request).title == "You have dropped out"
    club.bo.web.send(address, club.campaign, rejoin="")
    assert playing.step(club.bo.request).title == "Choose a territory"


def preview(request, change):
    return {what: (before, after) for what, before, after in campaigns.preview(request.campaign, change)}


def test_a_correction_previews_the_land_a_waiting_game_and_a_later_one(wait, owner):
    request = playing.begun(owner, 2)
    state = playing.state(request)
    ada, bo = state.board.players
    shared = choices(state.board, ada).targets.keys() & choices(state.board, bo).targets.keys()
    prize = state.territories[min(shared)]
    first = challenging.challenge(request, ada, prize.pk)
    playing.settle(request, first, "win")
    second = challenging.challenge(request, bo, prize.pk)

    changes = preview(request, lambda: matches.void(request, first.pk))
    assert changes[prize.name] == ("Ada", "Unclaimed")
    assert changes[f"Warning for Bo v Ada, at {prize}"][1].startswith(f"Ada no longer holds {prize}.")

    wait()
    playing.settle(request, second, "loss")
    rounds.end(request)
    changes = preview(request, lambda: playing.settle(request, first, "loss"))
    assert prize.name not in changes
    assert changes[f"Round 1 · {prize}: Ada v Bo"][1].endswith(f"A later game decides who holds {prize}.")
    changes = preview(request, lambda: playing.settle(request, second, "win"))
    assert [line.split()[0] for line in changes["The campaign"]] == ["Ada", "Bo"]


def test_a_spectator_is_told_nothing_to_do(club, make_player):
    watcher = make_player("watcher")
    seats.join(watcher, seats.invite(club.request, plays=False))
    assert Visitor(watcher).get(url("map-friendly", club.campaign)).status_code == 403
    step = playing.step(club.request, watcher)
    assert (step.title, step.mine, step.url) == ("Round 1 under way", False, "")
