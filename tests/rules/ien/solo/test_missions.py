"""Each mission against the book and the rulings."""

import pytest

from rules.dice import Dice
from rules.ien.lists import Build
from rules.ien.solo import camp, debrief, launch, losses, parties, plays
from rules.ien.solo.briefing import brief
from rules.ien.solo.state import Options, Stage
from rules.values import RuleError
from tests.support import ready_retinue

TROOPER = Build(troop="Stormtrooper", armour="Carapace", weapons=("Hellgun",))


def opened(vp=0, mystery=1, **options):
    solo = launch.start(ready_retinue(), Dice(1, [1, mystery]), Options(**options))
    return camp.adjust(solo, vp, 0, "test") if vp else solo


def drawn(slug, solo=None, rows=None, seed=1):
    """`rows` gives the player's own dice for a force, by its key."""
    rows = rows or {}
    solo = launch.draw(solo or opened(), Dice(seed), slug)
    for party in solo.sortie.parties:
        solo = parties.roll(solo, party.key, Dice(seed, rows.get(party.key, ())))
    return solo


def fought(slug, solo=None, fallen=(), **answers):
    return debrief.report(drawn(slug, solo), answers, fallen)


def played(solo, key, *totals):
    for total in totals:
        solo = plays.play(solo, key, Dice(1, total if isinstance(total, list) else [total]))
    return solo


def cast(solo, side=1):
    return [line.role for line in brief(solo, solo.sortie).sides[side].lines]


@pytest.mark.parametrize(
    ("phase", "die", "slug", "budgets", "turns"),
    [
        ("investigation", 2, "no-stone-unturned", [150], 6),
        ("investigation", 3, "whispers-in-the-dark", [150], None),
        ("investigation", 5, "a-pleasant-little-chat", [150], None),
        ("breakthrough", 1, "a-meeting-of-corruptions", [180], None),
        ("breakthrough", 2, "traitors-gate", [180], 10),
        ("breakthrough", 3, "such-a-pretty-bauble", [150], None),
        ("breakthrough", 4, "the-enemy-of-my-enemy", [180], None),
        ("breakthrough", 5, "the-emperors-finest", [200, 60], 10),
        ("breakthrough", 6, "blood-of-the-innocents", [200], None),
        ("survival", 1, "what-a-piece-of-junk", [200], None),
        ("survival", 2, "ambushed", [200], None),
        ("survival", 3, "betrayal", [200], None),
        ("survival", 4, "insisto-rector", [200], None),
        ("survival", 5, "at-all-costs", [200, 5000, 60], None),
        ("survival", 6, "the-emperor-expects", [116], None),
        ("endgame", 1, "the-reckoning", [200], None),
        ("endgame", 4, "day-of-wrath", [250, 300], 10),
        ("endgame", 6, "the-light-of-the-emperor", [80], None),
    ],
)
def test_the_mission_tables(phase, die, slug, budgets, turns):
    before = {
        "investigation": opened,
        "breakthrough": lambda: fought("whispers-in-the-dark", escorted=True),
        "survival": lambda: fought("whispers-in-the-dark", escorted=False),
        "endgame": lambda: opened(vp=10),
    }[phase]()
    solo = launch.draw(before, Dice(1, [die]))
    assert solo.sortie.slug == slug
    assert [party.retinue.budget for party in solo.sortie.parties] == budgets
    assert brief(solo, solo.sortie).turns == turns


@pytest.mark.parametrize(
    ("slug", "mystery", "letters"),
    [
        ("such-a-pretty-bauble", 4, "K"),
        ("the-emperor-expects", 5, "C"),
        ("ambushed", 1, "BC"),
        ("ambushed", 2, "HB"),
        ("insisto-rector", 4, "DE"),
        ("a-meeting-of-corruptions", 5, "AD"),
        ("the-enemy-of-my-enemy", 6, "IJKL"),
        ("traitors-gate", 1, "DEFG"),
        ("betrayal", 1, "DEFG"),
    ],
)
def test_which_list_the_enemy_comes_from(slug, mystery, letters):
    solo = opened(mystery=mystery)
    sorties = [launch.draw(solo, Dice(seed), slug).sortie for seed in range(40)]
    assert {sortie.parties[0].retinue.force for sortie in sorties} == set(letters)


@pytest.mark.parametrize(
    ("slug", "answers", "vp"),
    [
        *(("no-stone-unturned", {"finds": finds}, finds) for finds in range(7)),
        ("whispers-in-the-dark", {"escorted": True}, 1),
        ("a-pleasant-little-chat", {"interrogated": True}, 2),
        ("a-pleasant-little-chat", {"interrogated": False}, 0),
        ("a-meeting-of-corruptions", {"captives": ()}, 0),
        ("a-meeting-of-corruptions", {"captives": ("traitor",)}, 1),
        ("a-meeting-of-corruptions", {"captives": ("agent", "traitor")}, 5),
        ("traitors-gate", {"killed": True}, 4),
        ("such-a-pretty-bauble", {"recovered": True}, 3),
        ("the-enemy-of-my-enemy", {"escorted": True}, 5),
        ("the-emperors-finest", {"officer": True}, 3),
        ("blood-of-the-innocents", {"alive": 0, "wiped": True}, -3),
        ("blood-of-the-innocents", {"alive": 4, "wiped": False}, 0),
        ("blood-of-the-innocents", {"alive": 1, "wiped": True}, 3),
        ("blood-of-the-innocents", {"alive": 4, "wiped": True}, 6),
        ("blood-of-the-innocents", {"alive": 6, "wiped": True}, 7),
        ("the-emperor-expects", {"end": "withdrew"}, -1),
        ("the-emperor-expects", {"end": "won"}, 0),
    ],
)
def test_scoring(slug, answers, vp):
    solo = fought(slug, opened(vp=3), **answers)
    assert (solo.vp, solo.points) == (3 + vp, 4 + 10)


@pytest.mark.parametrize("answers", [{}, {"finds": 7}, {"finds": "2"}])
def test_a_bad_answer_is_refused(answers):
    with pytest.raises(RuleError, match="How many") as refusal:
        fought("no-stone-unturned", **answers)
    assert refusal.value.field == "finds"


def test_only_those_who_took_part_can_fall():
    with pytest.raises(RuleError, match="took part") as refusal:
        fought("ambushed", fallen=[7], escaped=True)
    assert refusal.value.field == "fallen"
    assert fought("ambushed", fallen=[5, 4], escaped=True).sortie.debrief.fallen == (4, 5)


@pytest.mark.parametrize(
    ("slug", "key", "numbers"), [("ambushed", "abandoned", [1]), ("betrayal", "traitors", [2, 3, 4, 5, 6])]
)
def test_only_leaders_are_abandoned_and_only_followers_turn(slug, key, numbers):
    sortie = drawn(slug).sortie
    questions = {question.key: question for question in sortie.spec.questions}
    assert list(debrief.candidates(sortie, questions[key])) == numbers


def test_captives_are_numbered_as_in_the_briefing():
    solo = drawn("the-emperors-finest")
    _, troopers = solo.sortie.spec.questions
    captives = brief(solo, solo.sortie).sides[2].lines
    assert debrief.candidates(solo.sortie, troopers) == {
        line.number: line.figure for line in captives if line.role == "Trooper"
    }


def test_no_ticks_at_all_is_an_answer():
    assert fought("a-meeting-of-corruptions").sortie.debrief.vp == 0


def test_notes_last_through_the_debrief_unless_it_brings_new_ones():
    solo = debrief.write_notes(drawn("ambushed"), 1, "Before")
    assert debrief.report(solo, {"escaped": True}).sortie.notes == "Before"
    assert debrief.report(solo, {"escaped": True}, notes="After").sortie.notes == "After"
    for number in (0, 2):
        with pytest.raises(RuleError, match="no such mission"):
            debrief.write_notes(solo, number, "Nowhere")


def test_notes_go_on_the_mission_that_they_name():
    solo = drawn("betrayal", fought("ambushed", escaped=True))
    assert [sortie.notes for sortie in debrief.write_notes(solo, 1, "First").sorties] == ["First", ""]


def test_vp_stop_at_zero_and_a_loss_leads_to_survival():
    solo = fought("blood-of-the-innocents", opened(vp=1), alive=0, wiped=False)
    assert (solo.vp, solo.phase) == (0, "survival")
    assert fought("at-all-costs", solo, held=False).phase == "investigation"


def test_trading_a_vp_puts_off_the_endgame():
    solo = fought("whispers-in-the-dark", opened(vp=9), escorted=True)
    assert solo.phase == "endgame"
    solo = camp.trade(solo, 1)
    assert (solo.phase, solo.points) == ("breakthrough", 24)


@pytest.mark.parametrize(("slain", "stage"), [(True, Stage.VICTORY), (False, Stage.DEFEAT)])
def test_the_endgame_decides_the_campaign_and_pays_nothing(slain, stage):
    solo = fought("the-reckoning", slain=slain)
    assert (solo.stage, solo.points) == (stage, 4)


def test_the_endgame_settings():
    solo = opened(reckoning_points=120, wrath_turns=8)
    assert drawn("the-reckoning", solo).sortie.parties[0].retinue.budget == 120
    assert brief(solo, drawn("day-of-wrath", solo).sortie).turns == 8


def test_roles():
    # 3 cultists, a Marine and 2 gangers come first. The Chaos Agent outranks the Marine on cost.
    chat = drawn("a-pleasant-little-chat", rows={"enemy": [10, 15, 8, 3, 3]})
    assert cast(chat)[:6] == ["Escort"] * 3 + ["Safe house"] * 3
    assert cast(chat)[6] == "Agent"
    finest = parties.swap(drawn("the-emperors-finest"), "enemy", "B")
    finest = parties.roll(finest, "enemy", Dice(1, [10] * 9))
    assert cast(finest) == ["Guards the officer"] * 6 + ["Guards the troopers"] * 3
    assert cast(drawn("the-reckoning"))[0] == "Chief Agent"


def test_rescued_captives_join_free_but_allies_leave():
    solo = parties.swap(drawn("the-emperors-finest"), "captives", "D")
    solo = parties.roll(solo, "captives", Dice(1, [8, 6]))  # 3 Guardsmen and a Commissar
    solo = debrief.report(solo, {"officer": True, "troopers": (2,)})
    assert [(member.figure.name, member.paid) for member in solo.retinue[6:]] == [
        ("Commissar", 0),
        ("Guardsman", 0),
    ]
    armed = camp.arm(solo, 8, "Chainsword", "Eight")
    assert (armed.member(8).figure.points, armed.points) == (12 + 2, solo.points - 2)
    assert len(fought("at-all-costs", held=True).retinue) == 6


def test_the_fallen_roll_grit():
    solo = fought("ambushed", fallen=[4, 5], escaped=True)  # Stormtroopers, Grit 4+
    solo = losses.settle_fates(solo, Dice(1, [4, 3]))
    assert [member.number for member in solo.lost] == [5]
    assert losses.overrule_fate(solo, 5).lost == []


@pytest.mark.parametrize(("setting", "lost"), [("return", 0), ("lost", 2)])
def test_the_setting_for_the_fallen(setting, lost):
    solo = fought("ambushed", opened(fallen=setting), fallen=[4, 5], escaped=True)
    assert len(losses.settle_fates(solo, Dice(1)).lost) == lost


@pytest.mark.parametrize(
    ("slug", "answers", "gone"),
    [
        ("ambushed", {"escaped": False, "abandoned": (1,)}, 1),
        ("insisto-rector", {"rescued": False}, 1),
        ("betrayal", {"relieved": True, "traitors": (3,)}, 3),
    ],
)
def test_some_are_lost_for_good_whatever_the_setting(slug, answers, gone):
    solo = fought(slug, opened(fallen="return"), fallen=[gone], **answers)
    assert [member.number for member in solo.lost] == [gone]
    assert solo.lost[0].lost_how
    assert solo.stage == (Stage.PROMOTE if gone == 1 else Stage.CAMP)


def test_a_promoted_survivor_stays_leader_through_a_refit():
    solo = losses.promote(fought("insisto-rector", rescued=False), 4)
    assert camp.refit(solo, 4, TROOPER.but(faction="inquisition")).leader.number == 4


def test_a_wrecked_airspeeder_costs_fifty_points():
    solo = fought("what-a-piece-of-junk", repaired=False)
    with pytest.raises(RuleError, match="worth 49"):
        losses.forfeit(solo, [2, 4, 6])
    assert losses.forfeit(solo, [2, 4, 5]).worth == 116 - 50


def test_with_no_one_left_the_campaign_is_lost():
    solo = fought("ambushed", opened(fallen="lost"), fallen=range(1, 7), escaped=False)
    assert losses.settle_fates(solo, Dice(1)).stage == Stage.DEFEAT


def test_the_eighty_point_pick_includes_the_leader():
    solo = drawn("the-light-of-the-emperor")
    assert [member.number for member in launch.muster(solo, [2, 4, 5]).sortie.fielded] == [1, 2, 4, 5]  # 78
    with pytest.raises(RuleError, match="worth 82"):
        launch.muster(solo, [3, 4, 6])


def test_searches_bring_hidden_enemies_a_few_at_a_time():
    solo = drawn("no-stone-unturned")
    assert cast(solo) == []
    solo = played(solo, "search", 3, 4, 5, 1, 6, 4)
    assert len(cast(solo)) == 4
    assert plays.suggested_answers(solo.sortie) == {"finds": 2}
    with pytest.raises(RuleError):
        played(solo, "search", 6)


@pytest.mark.parametrize(
    ("slug", "sites"), [("the-enemy-of-my-enemy", 10), ("insisto-rector", 4), ("what-a-piece-of-junk", 5)]
)
def test_the_last_place_searched_succeeds(slug, sites):
    solo = played(drawn(slug), "search", *[4] * sites)
    assert [play.success for play in solo.sortie.plays] == [False] * (sites - 1) + [True]


def test_insisto_rector_is_rolled_row_by_row_up_to_200():
    solo = played(parties.swap(drawn("insisto-rector"), "enemy", "B"), "moved", 5)
    assert cast(solo) == []
    solo = played(solo, "moved", *[[6, 12]] * 5)  # 48 points each
    assert len(cast(solo)) == 15
    with pytest.raises(RuleError):
        played(solo, "moved", 6)


def test_betrayal():
    solo = played(drawn("betrayal"), "traitors", [5, 6, 1, 1, 6])
    with pytest.raises(RuleError):
        played(solo, "help", 6)
    solo = played(played(solo, "call", 1, 2), "help", 5, 6)
    assert plays.suggested_answers(solo.sortie) == {"traitors": (3, 6), "relieved": True}


def test_reinforcements_follow_a_swapped_force():
    solo = parties.roll(parties.swap(drawn("at-all-costs"), "enemy", "I"), "enemy", Dice(1))
    assert played(solo, "reserves", [10, 2]).sortie.plays[0].text == "Arriving at entry point 2: Gretchin ×5."


def test_changing_a_row_keeps_the_budget_rule():
    solo = drawn("such-a-pretty-bauble", rows={"enemy": [10] * 5})  # 33 each
    dearer = parties.change_row(solo, "enemy", 0, Dice(1), row=0).sortie.parties[0].retinue
    assert [element.points for element in dearer.elements] == [59, 33, 33, 33]
    for index in (0, 1):
        solo = parties.change_row(solo, "enemy", index, Dice(1), row=8)  # 20 each: 139 in all
    assert len(solo.sortie.parties[0].retinue.elements) == 6


def test_reinforcements_cost_points_and_keep_to_the_list():
    solo = camp.adjust(opened(), 0, 11, "test")
    with pytest.raises(RuleError, match="costs 16 points and you have 15"):
        camp.recruit(solo, TROOPER)
    assert camp.recruit(solo, TROOPER, overrule=True).points == 0
    assert camp.recruit(camp.adjust(solo, 0, 1, "test"), TROOPER).points == 0
    kit = TROOPER.but(faction="inquisition")
    assert camp.refit(solo, 4, kit.but(weapons=("Hellgun", "Power Fist"))).points == 15 - 4
    assert camp.refit(solo, 4, kit.but(armour="None")).points == 15
    with pytest.raises(RuleError, match="Inquisitor only"):
        camp.refit(solo, 4, kit.but(weapons=("Hellgun", "Force Weapon")))
