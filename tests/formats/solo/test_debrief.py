"""The debrief's page: its warnings, and what it leads to."""

import pytest

from formats.solo import services, store
from formats.solo.chronicle import chronicle
from rules.ien.legality import build_of
from tests.support import open_solo, undo_button, url, words


@pytest.fixture
def solo(owner):
    return open_solo(owner)


def journal(solo):
    return solo.campaign.journal.latest("number").text


def test_a_contradiction_is_filed_only_if_the_player_insists(me, solo):
    campaign = solo.campaign
    services.draw(solo, chosen="ambushed")
    address = url("solo-debrief", campaign)
    assert "file it anyway" not in me.text(address)
    answers = {"escaped": "True", "fallen": [1, 2], "notes": "They dragged him out."}
    page = words(me.send(address, campaign, **answers))
    assert "A leader escaped, but every leader was taken out." in page
    assert "They dragged him out." in page
    assert store.load(campaign).sortie.debrief is None
    me.send(address, campaign, overrule="on", **answers)
    assert "Overruled a warning: A leader escaped" in journal(solo)


def test_a_loss_of_three_vp_with_two_in_hand_is_two_everywhere(me, solo):
    services.adjust(solo, 2, 0, "A start")
    services.draw(solo, chosen="blood-of-the-innocents")
    services.report(solo, {"alive": 0, "wiped": False})
    assert "−2 VP. VP stop at 0" in journal(solo)
    assert chronicle(solo.campaign).chapters[0].kicker == "Breakthrough, −2 VP"
    for route in ("campaign", "solo-ledger", "journal"):
        page = me.text(url(route, solo.campaign))
        assert ("−2" in page, "−3" in page) == (True, False)


def test_a_traitor_is_shown_after_the_debrief_and_can_be_overruled_on_the_record(me, solo):
    campaign = solo.campaign
    services.draw(solo, chosen="betrayal")
    page = words(me.send(url("solo-debrief", campaign), campaign, relieved="True", traitors=[6]))
    assert "Death-cult Assassin Lost Turned traitor: no roll ( ruling S17 )" in page
    assert "Overrule a fate" in me.text(url("campaign", campaign))
    assert "Assassin Returns" in words(me.send(url("solo-overrule-fate", campaign, 6), campaign))
    assert journal(solo) == "Overruled the fate of Death-cult Assassin, who returns."


def test_a_dismissal_is_no_fate(me, solo):
    services.draw(solo, [3])
    services.report(solo, {"escorted": True})
    services.dismiss(solo, 6)
    assert "Overrule a fate" not in me.text(url("campaign", solo.campaign))


def tap(visitor, solo, *taps):
    for each in taps:
        visitor.send(url("solo-table", solo.campaign, 1), tap=each)


def warnings(me, solo, **answers):
    page = me.send(url("solo-debrief", solo.campaign), solo.campaign, **answers)
    return " ".join(page.context["form"].warnings) if store.load(solo.campaign).stage == "battle" else ""


@pytest.mark.parametrize(
    ("slug", "taps", "answers", "warning"),
    [
        ("the-reckoning", ["mark:enemy-1:out"], {"slain": False}, "the Chief Agent is out"),
        ("the-reckoning", ["mark:own-2:out"], {"slain": True, "fallen": [2]}, "does not show it"),
        ("day-of-wrath", ["mark:guard-1:out"], {"slain": True}, "does not show it"),
        ("the-emperor-expects", ["mark:enemy-1:out"], {"end": "won"}, "every enemy was taken out"),
        ("whispers-in-the-dark", ["mark:own-1:out"], {"escorted": True}, "taken out: Inquisitor (no. 1)"),
        ("whispers-in-the-dark", ["mark:enemy-1:out"], {"escorted": True, "fallen": [4]}, "but standing"),
        ("blood-of-the-innocents", ["count:alive:-1"], {"alive": 6, "wiped": False}, "Victims alive: 5"),
        ("what-a-piece-of-junk", ["count:worked:1"], {"repaired": True}, "too few"),
    ],
)
def test_answers_that_contradict_the_companion_need_insisting_on(me, solo, slug, taps, answers, warning):
    services.draw(solo, chosen=slug)
    tap(me, solo, *taps)
    assert warning in warnings(me, solo, **answers)
    assert warnings(me, solo, overrule="on", **answers) == ""
    assert warning in journal(solo).partition("Overruled a warning")[2]


@pytest.mark.parametrize(
    ("slug", "roll", "dice", "answers", "warning"),
    [
        ("no-stone-unturned", "search", [5], {"finds": 0}, "1 find from 1 search"),
        ("no-stone-unturned", "search", [4], {"finds": 6}, "0 finds from 1 search"),
        ("insisto-rector", "search", [1], {"rescued": True}, "found his cell"),
        ("betrayal", "traitors", [6, 1, 1, 1, 1], {"relieved": True}, "(no. 2) turned traitor"),
    ],
)
def test_so_do_answers_that_contradict_its_rolls(me, solo, slug, roll, dice, answers, warning):
    services.draw(solo, chosen=slug)
    services.play(solo, roll, dice)
    assert warning in warnings(me, solo, **answers)


@pytest.mark.parametrize(
    ("taps", "answers"),
    [
        ([], {"slain": True, "fallen": [2]}),
        (["turn", "turn"], {"slain": True, "fallen": [2]}),
        (["mark:own-2:out", "back"], {"slain": True}),
        (["mark:enemy-1:out", "mark:own-2:out"], {"slain": True, "fallen": [2]}),
    ],
)
def test_a_companion_that_agrees_or_kept_no_marks_gives_no_warning(me, solo, taps, answers):
    services.draw(solo, chosen="the-reckoning")
    tap(me, solo, *taps)
    assert warnings(me, solo, **answers) == ""


def leaders(solo):
    return [member.number for member in store.load(solo.campaign).retinue if member.figure.leader]


@pytest.mark.parametrize("rescued", [True, False])
def test_a_leader_who_is_overruled_back_takes_the_command_back(me, solo, rescued):
    services.draw(solo, chosen="insisto-rector")
    services.report(solo, {"rescued": rescued}, fallen=[1])
    if rescued:
        services.settle_fates(solo, [1])
    services.promote(solo, 3)
    page = me.send(url("solo-overrule-fate", solo.campaign, 1), solo.campaign)
    assert ("hands back the command" in words(page), leaders(solo)) == (True, [1])
    me.post(*undo_button(page))
    assert leaders(solo) == [3]


def test_a_leader_who_was_recruited_as_one_stays_one(solo):
    build = build_of(store.load(solo.campaign).member(1).figure)
    services.draw(solo, chosen="insisto-rector")
    services.report(solo, {"rescued": False})
    services.promote(solo, 3)
    services.recruit(solo, build, overrule=True)
    services.overrule_fate(solo, 1)
    assert leaders(solo) == [1, 7]
