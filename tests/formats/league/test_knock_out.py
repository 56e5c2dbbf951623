"""What a league says about its knock-out, above all after a correction."""

import pytest

from campaigns.matches import services as matches
from formats.league import rounds, services
from formats.league.state import league_of
from tests.campaigns.test_admin_running import at
from tests.support import Visitor, open_league, play_round, url, words


@pytest.fixture
def boss(make_player):
    return make_player("boss", is_staff=True, is_superuser=True)


def pages(boss, campaign):
    addresses = (at(campaign), url("league-desk", campaign), campaign.get_absolute_url())
    return [Visitor(boss).text(address) for address in addresses]


@pytest.mark.parametrize(("published", "remedy"), [(False, "discard the draft"), (True, "undo back to")])
def test_correcting_a_semi_final_warns_of_the_final(boss, published, remedy):
    request = open_league(boss, 4, rounds=1, cut=4)
    campaign = request.campaign
    play_round(request)
    semi = play_round(request)[0]
    rounds.pair(request)
    if published:
        rounds.publish(request)
    assert not any("did not qualify" in page for page in pages(boss, campaign))

    warning = f"{semi.home} is in the final, but did not qualify as the results stand. {semi.away} did."
    for address in (at(campaign, "correct", semi.pk), url("match-amend", campaign, semi.pk)):
        assert warning in words(Visitor(boss).send(address + "?how=direct", campaign, result="loss"))
    matches.amend(request, semi.pk, {"result": "loss"})
    assert all(warning in page and remedy in page for page in pages(boss, campaign))


def test_a_swiss_correction_that_changes_the_cut_warns_but_a_drop_does_not(boss):
    request = open_league(boss, 4, rounds=1, cut=2)
    game = play_round(request)[0]
    play_round(request)
    services.set_dropped(request, game.home_id, True)
    assert "did not qualify" not in pages(boss, request.campaign)[0]
    matches.amend(request, game.pk, {"result": "loss"})
    assert f"{game.home} is in the final, but did not qualify" in pages(boss, request.campaign)[0]


def test_a_drawn_final_says_who_wins_and_the_standings_say_why(boss):
    request = open_league(boss, 4, rounds=1, cut=2)
    play_round(request)
    rounds.pair(request)
    rounds.publish(request)
    assert "Save and pair" not in pages(boss, request.campaign)[0]
    final = request.campaign.matches.get(round__number=2)
    matches.amend(request, final.pk, {"result": "draw"})
    assert league_of(request.campaign).due == "over"
    admin, _, site = pages(boss, request.campaign)
    for page in (admin, site):
        assert f"Draw: {final.home} goes through as the higher seed (ruling G3)" in page
        assert "Level on everything, so by a random draw" in page
    assert f"1 {final.home} 3 1–0–0 0.000 0 0 Champion 2 {final.away} 3 1–0–0 0.000 0 0 Final 3" in admin
