"""Redo, and what an undo must not lose."""

from random import Random

import pytest

from campaigns.services import redo, undo, undo_and_redo
from formats.solo import services, store
from missions.models import EnemyRetinue, Mission, Tap
from rules.companion import Event
from rules.values import RuleError
from tests.autoplay import choose
from tests.support import open_solo, snapshot, undo_button, url, words


@pytest.fixture
def solo(owner):
    return open_solo(owner)


def debrief_form(me, solo):
    return me.get(url("solo-debrief", solo.campaign)).context["form"]


def test_redo_restores_every_row_from_the_start_to_the_end(owner):
    request = open_solo(owner, seed="0")
    rng = Random(0)
    history = []
    while len(history) < 25 and not (solo := store.load(request.campaign)).over:
        name, args = choose(rng, solo)
        getattr(services, name)(request, *args)
        history.append(snapshot("solo", "missions"))
    for _ in range(2):
        for _ in history:
            undo(request)
        for rows in history:
            redo(request)
            assert snapshot("solo", "missions") == rows
    with pytest.raises(RuleError, match="nothing to redo"):
        redo(request)


def test_a_new_action_ends_the_chance_to_redo(solo):
    services.draw(solo, [3])
    undo(solo)
    services.draw(solo, [5])
    with pytest.raises(RuleError, match="nothing to redo"):
        redo(solo)
    undo(solo)
    assert "Pleasant Little Chat" in redo(solo)
    assert undo_and_redo(solo.campaign).last_undo is None


def test_redo_takes_back_what_a_task_did_after_the_undo(solo, monkeypatch):
    with monkeypatch.context() as no_worker:
        no_worker.setattr(services, "enqueue", lambda *args: None)
        services.draw(solo, [3])
    services.swap_force(solo, "enemy", "I")
    swapped = snapshot("solo", "missions")
    undo(solo)
    assert not EnemyRetinue.objects.get().pending
    redo(solo)
    assert snapshot("solo", "missions") == swapped


def test_an_undo_by_an_earlier_release_is_not_offered(solo):
    services.draw(solo, [3])
    undo(solo)
    entry = solo.campaign.journal.latest("number")
    entry.changes = [change for change in entry.changes if change["model"] != "campaigns.journalentry"]
    entry.save()
    assert undo_and_redo(solo.campaign) == ([], None)


def test_an_undone_debrief_comes_back_in_its_form_and_can_be_redone(me, solo):
    campaign = solo.campaign
    services.draw(solo, [1])
    me.send(url("solo-debrief", campaign), campaign, finds=2, fallen=[3, 5], notes="Two ledgers.")
    assert "Redo Debriefed mission 1" in words(me.send(url("undo", campaign), campaign))
    form = debrief_form(me, solo)
    assert [form[name].value() for name in ("finds", "fallen", "notes")] == [2, (3, 5), "Two ledgers."]
    page = me.send(url("redo", campaign), campaign)
    assert "Two ledgers." in words(page)
    assert (store.load(campaign).vp, "Redo " in words(page)) == (2, False)


def test_typed_words_outlast_undoing_the_draw_and_answers_keep_to_their_mission(me, solo):
    services.draw(solo, chosen="whispers-in-the-dark")
    services.report(solo, {"escorted": True}, notes="First")
    services.write_notes(solo, 1, "First, and more")
    for _ in range(3):
        undo(solo)
    for slug, answer in (("the-enemy-of-my-enemy", None), ("whispers-in-the-dark", True)):
        services.draw(solo, chosen=slug)
        form = debrief_form(me, solo)
        assert (form["escorted"].value(), form["notes"].value()) == (answer, "First, and more")
        undo(solo)


def test_undone_notes_are_offered_until_others_are_written(me, solo):
    services.draw(solo, [3])
    services.write_notes(solo, 1, "Rain")
    services.write_notes(solo, 1, "Rain, then fog")
    undo(solo)
    assert "Rain, then fog" in me.text(url("solo-notes", solo.campaign, 1))
    services.write_notes(solo, 1, "Snow")
    assert debrief_form(me, solo)["notes"].value() == "Snow"


def test_undoing_a_draw_asks_about_its_taps_and_redo_brings_them_back(me, solo):
    campaign = solo.campaign
    services.draw(solo, [3])
    events = [Event(kind="turn"), Event(kind="mark", key="own-1", value="out")]
    for uid, event in enumerate(events):
        Mission.objects.get().taps.create(uid=uid, events=[event.plain()])
    played = snapshot("solo", "missions")
    assert "2 taps, 1 turn and the marks on 1 figure" in words(me.send(url("undo", campaign), campaign))
    assert snapshot("solo", "missions") == played
    me.send(url("undo", campaign), campaign, sure="")
    assert not Tap.objects.exists()
    me.send(url("redo", campaign), campaign)
    assert snapshot("solo", "missions") == played


def test_setting_a_mission_aside_is_not_redone_once_it_has_been_played_on(solo):
    services.draw(solo, [3])
    turn = [Event(kind="turn").plain()]
    Mission.objects.get().taps.create(uid="before", events=turn)
    services.play_instead(solo, "traitors-gate")
    undo(solo)
    redo(solo)
    undo(solo)
    Mission.objects.get().taps.create(uid="since", events=turn)
    with pytest.raises(RuleError, match="gone on at the table"):
        redo(solo)
    assert Tap.objects.count() == 2


def test_a_form_that_changes_nothing_offers_no_undo_of_what_came_before(me, solo):
    services.draw(solo, chosen="whispers-in-the-dark")
    services.report(solo, {"escorted": True})
    kill = {f"did-kills-{store.load(solo.campaign).retinue[0].figure.key}": "1"}
    pages = [me.send(url("solo-deeds", solo.campaign, 1), solo.campaign, **kill) for _ in range(2)]
    assert ['class="undo-now"' in page.text for page in pages] == [True, False]


def test_a_draw_whose_taps_were_all_taken_back_is_undone_at_once(me, solo):
    services.draw(solo, [3])
    Mission.objects.get().taps.create(uid="emptied")
    assert "Undone: Drew" in words(me.send(url("undo", solo.campaign), solo.campaign))


def test_dismissing_offers_an_undo_that_fits_only_that_action(me, solo):
    campaign = solo.campaign
    page = me.send(url("solo-dismiss", campaign, 3), campaign)
    address, data = undo_button(page)
    assert me.post(address, data).url == url("solo-camp", campaign)
    assert len(store.load(campaign).retinue) == 6

    address, data = undo_button(me.send(url("solo-dismiss", campaign, 3), campaign))
    services.dismiss(solo, 4)
    assert "out of date" in words(me.post(address, data, follow=True))
    assert len(store.load(campaign).retinue) == 4


def test_dismissing_the_last_leader_offers_the_undo_on_the_next_page(me, solo):
    page = me.send(url("solo-dismiss", solo.campaign, 1), solo.campaign)
    assert "Who takes command" in words(page)
    me.post(*undo_button(page))
    assert store.load(solo.campaign).leader.number == 1


def test_undo_leads_back_only_into_the_campaign(me, solo):
    services.dismiss(solo, 3)
    page = me.send(url("undo", solo.campaign) + "?back=/rosters/", solo.campaign)
    assert page.redirect_chain == [(solo.campaign.get_absolute_url(), 302)]


def press(me, page):
    return me.post(*undo_button(page), follow=True)


def test_a_traded_vp_is_undone_and_redone_from_the_messages_in_the_camp(me, solo):
    campaign = solo.campaign
    services.adjust(solo, 2, 0, "A start")
    page = me.send(url("solo-trade", campaign), campaign, vp=1)
    assert "Traded 1 VP for 10 points. Undo" in words(page)
    page = press(me, page)
    assert ("for 10 points. Redo" in words(page), store.load(campaign).vp) == (True, 2)
    page = press(me, page)
    assert (page.request["PATH_INFO"], store.load(campaign).vp) == (url("solo-camp", campaign), 1)


@pytest.mark.parametrize(
    ("die", "route", "args"), [(3, "solo-change-row", ["enemy", 0]), (1, "solo-unseal", ["enemy"])]
)
def test_a_one_tap_change_to_a_force_offers_undo_and_then_redo(me, solo, die, route, args):
    services.draw(solo, [die])
    before = snapshot("solo", "missions")
    page = me.send(url(route, solo.campaign, *args), solo.campaign)
    after = snapshot("solo", "missions")
    page = press(me, page)
    assert snapshot("solo", "missions") == before
    press(me, page)
    assert snapshot("solo", "missions") == after


def test_each_redo_offers_the_next_until_none_is_left(me, solo):
    for number in (3, 4):
        services.dismiss(solo, number)
    undo(solo)
    page = press(me, me.send(url("undo", solo.campaign), solo.campaign))
    assert "Redo more Undo" in words(page)
    assert "Redo more" not in words(press(me, page))
    assert len(store.load(solo.campaign).retinue) == 4
