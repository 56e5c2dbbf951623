"""The state that a map campaign's pages share between actions."""

import pytest

from campaigns import services as campaigns
from campaigns.matches import snapshot
from campaigns.models import Campaign, Match
from campaigns.seats import services as seats
from formats.map import brief, editing
from formats.map.models import KeptPast
from tests.formats.map import playing
from tests.support import url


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


@pytest.mark.parametrize("action", ["a result", "an undo", "a holder's removal"])
def test_an_action_between_its_queries_is_seen_whole(owner, monkeypatch, action):
    request = playing.begun(owner, 4)
    waiting = playing.challenge(request, "Ada")
    di = playing.seat(request, "Di")
    gift = request.campaign.territories.filter(is_start=False, challenges=None).first()
    editing.change_territory(request, gift.pk, gift.name, gift.kind, di.pk)
    playing.settle(request, playing.challenge(request, "Bo"), "win")
    actions = {
        "a result": lambda: playing.settle(request, waiting, "win"),
        "an undo": lambda: campaigns.undo(request),
        "a holder's removal": lambda: seats.remove(request, di.pk),
    }

    def interrupt(*args, **kwargs):
        monkeypatch.undo()
        actions[action]()
        return snapshot.fetch(*args, **kwargs)

    campaign = Campaign.objects.get()
    monkeypatch.setattr(snapshot, "fetch", interrupt)
    seen = brief.brief_state_of(campaign)
    whole = playing.state(request)
    assert seen.campaign.version == whole.campaign.version == campaign.version + 1
    assert sorted(seen.board.challenges) == sorted(whole.board.challenges)
    assert seen.board.holders == whole.board.holders


def test_pages_follow_an_account_that_is_deleted(club, me):
    front = url("campaign", club.campaign)
    assert "Ada can challenge for" not in me.text(front)
    club.ada.request.player.delete()
    assert "Ada can challenge for" in me.text(front)
