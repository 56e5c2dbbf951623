"""The state that a map campaign's pages share between actions."""

import pytest

from campaigns.models import Match
from formats.map import brief
from formats.map.models import KeptPast
from tests.formats.map import playing


def test_it_is_read_once_and_again_after_an_action(owner, django_assert_num_queries):
    request = playing.begun(owner)
    match = playing.challenge(request, "Ada")
    territory = match.challenge.territory_id
    request.campaign.refresh_from_db()
    brief.brief_state_of(request.campaign)
    with django_assert_num_queries(0):
        assert territory not in brief.brief_state_of(request.campaign).board.holders

    playing.settle(request, match, "win")
    request.campaign.refresh_from_db()
    assert brief.brief_state_of(request.campaign).board.holders[territory] == match.home_id


@pytest.mark.parametrize("fault", [{"past": "nonsense"}, {"edition": "older", "past": "[[], []]"}])
def test_a_kept_past_that_cannot_be_trusted_is_worked_out_again(owner, fault):
    request = playing.begun(owner)
    match = playing.challenge(request, "Ada")
    playing.settle(request, match, "loss")
    assert KeptPast.objects.update(**fault) == 1
    request.campaign.refresh_from_db()
    assert brief.brief_state_of(request.campaign).board.holders[match.challenge.territory_id] == match.away_id


def test_a_games_page_has_its_own_copy_of_the_challenge(owner):
    request = playing.begun(owner)
    match = Match.objects.get(pk=playing.challenge(request, "Ada").pk)
    request.campaign.refresh_from_db()
    state = brief.brief_state_of(request.campaign)
    assert brief.challenge_for(match, state).match is match
    assert state.challenges[match.pk].match is not match
