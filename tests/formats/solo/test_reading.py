"""Pages read only part of a solo campaign. That part must agree with the whole, and stay cheap."""

import pytest

from campaigns.access import Access
from campaigns.services import undo
from formats.solo import reading, services, store, table
from formats.solo.steps import next_step, next_steps
from missions.models import EnemyRetinue, Mission
from rules.ien.solo import briefing
from rules.ien.solo.catalogue import missions
from tests.support import open_solo, ready_retinue, url, words


def assert_parts_agree(request, solo=None):
    """`test_undo.py` also asks this at every step of its random campaigns."""
    campaign = request.campaign
    solo = solo or store.load(campaign)
    story = reading.story_of(campaign)
    assert (story.progress, story.retinue, story.lost) == (solo.progress, solo.retinue, solo.lost)
    assert (story.world, story.case) == (solo.world, solo.case)
    assert [chapter.mission for chapter in story.chapters] == [sortie.summary for sortie in solo.sorties]
    access = Access.of(campaign, request.player)
    assert next_steps([access]) == [next_step(access, solo.progress)]
    for sortie in solo.sorties[-2:]:
        mission = reading.one_mission(campaign, sortie.number)
        assert (mission.sortie, mission.world, mission.options) == (sortie, solo.world, solo.options)


def test_the_parts_agree_before_a_muster_and_after_it_is_undone(owner):
    request = open_solo(owner)
    slug = next(spec.slug for spec in missions().values() if spec.muster)
    services.draw(request, chosen=slug)
    assert_parts_agree(request)
    services.muster(request, [2])
    assert_parts_agree(request)
    undo(request)
    assert reading.story_of(request.campaign).progress.stage == "muster"


def test_the_parts_agree_for_an_unrolled_force_and_a_mission_with_no_copy(owner):
    request = open_solo(owner)
    services.draw(request, chosen="ambushed")
    EnemyRetinue.objects.update(pending=True)
    Mission.objects.update(kept=None)
    assert reading.story_of(request.campaign).progress.stage == "rolling"
    assert_parts_agree(request)


def after_a_mission(owner):
    request = open_solo(owner)
    services.draw(request, chosen="no-stone-unturned")
    services.report(request, {"finds": 2})
    return request


def in_second_mission(owner):
    request = after_a_mission(owner)
    services.draw(request, chosen="at-all-costs")
    return request


def test_steps_take_one_query_in_missions_and_three_between_them(owner, django_assert_num_queries):
    fighting = [Access.of(in_second_mission(owner).campaign, owner) for _ in range(2)]
    resting = [Access.of(start(owner).campaign, owner) for start in (after_a_mission, open_solo)]
    with django_assert_num_queries(1):
        next_steps(fighting)
    with django_assert_num_queries(3):
        steps = next_steps([*resting, *fighting])
    assert [step.title for step in steps[:2]] == ["Reinforcements", "The case is open"]
    assert all(step.detail.startswith("Mission 2.") for step in steps[2:])


def test_each_page_takes_few_queries(me, owner):
    campaign = in_second_mission(owner).campaign
    assert me.queries(url("campaign", campaign)) <= 9  # one is for its news
    assert me.queries(url("solo-briefing", campaign, 2)) <= 6
    assert me.queries(url("solo-table", campaign, 2)) <= 7
    assert me.queries(url("solo-camp", after_a_mission(owner).campaign)) <= 7


def test_the_companion_works_out_no_map_and_no_odds(me, owner, monkeypatch):
    page = url("solo-table", in_second_mission(owner).campaign, 2)
    monkeypatch.delattr(briefing, "map_from")
    monkeypatch.delattr(briefing, "grids")
    assert "Turn 1" in words(me.send(page, tap="turn"))


def test_only_the_mission_in_hand_has_a_companion(me, owner):
    campaign = in_second_mission(owner).campaign
    for number in (0, 1, 3, 10**30):
        assert me.get(url("solo-table", campaign, number)).url == campaign.get_absolute_url()
    for number in (0, 3, 10**30):
        assert me.get(url("solo-briefing", campaign, number)).status_code == 404


def test_a_name_stays_text_on_the_companion(me, owner):
    roster = ready_retinue().with_each_figure(lambda number, figure: figure.but(nickname='"><i>Bo'))
    request = open_solo(owner, roster, overrule=True)
    services.draw(request, chosen="ambushed")
    address = url("solo-table", request.campaign, 1)
    own, *_, foe = table.game_now(request.campaign, store.load(request.campaign)).placed
    pages = [me.send(address, tap=f"fight:by={own}&at={foe}"), me.get(f"{address}?by={foe}&at={own}")]
    for page in pages:
        html = page.content.decode()
        assert '"><i>Bo' not in html
        assert "&quot;&gt;&lt;i&gt;Bo 1" in html


def test_a_fault_in_our_code_is_not_blamed_on_the_campaign(me, owner, monkeypatch):
    campaign = in_second_mission(owner).campaign
    monkeypatch.setattr(briefing, "glossary", lambda figures: {}["missing"])
    with pytest.raises(KeyError):
        me.get(url("solo-briefing", campaign, 2))


def test_a_summary_comes_from_the_campaigns_own_copy_of_its_mission(owner, monkeypatch):
    request = open_solo(owner)
    services.draw(request, chosen="ambushed")
    edited = missions()["ambushed"].but(name="Rewritten", phase="endgame", muster=1)
    monkeypatch.setitem(missions(), "ambushed", edited)
    assert_parts_agree(request)
