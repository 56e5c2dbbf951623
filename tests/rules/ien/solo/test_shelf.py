"""A campaign keeps to the miniatures that its player owns (ruling E11), and names its Chief Agent."""

import random
from collections import Counter

import pytest

from rules.dice import Dice
from rules.ien import enemy
from rules.ien.forces import forces
from rules.ien.shelf import Owned, Shelf
from rules.ien.solo import debrief, launch, parties, plays, shelf_news
from rules.ien.solo.briefing import brief, brief_for_companion
from rules.ien.solo.catalogue import missions
from rules.ien.solo.state import Options, Stage
from tests.support import ready_retinue


def shelf(*letters, **stand_ins):
    """Whole forces."""
    troops = [
        Owned(force=letter, troop=troop, stand_in=stand_ins.get(troop, ""))
        for letter in letters
        for troop in forces()[letter].troop_types
    ]
    return Shelf(troops=tuple(troops))


def only(letter, *troops):
    return Shelf(troops=tuple(Owned(force=letter, troop=troop) for troop in troops))


def opened(mystery=1, seed=0, **options):
    return launch.start(ready_retinue(), Dice(seed, [1, mystery]), Options(**options))


def rolled(solo, dice):
    for party in solo.sortie.parties:
        solo = parties.roll(solo, party.key, dice)
    return solo


def drawn(solo, slug, seed=0):
    solo = launch.draw(solo, Dice(seed), slug)
    if solo.stage == Stage.MUSTER:
        solo = launch.muster(solo, [])
    return rolled(solo, Dice(seed))


def random_shelf(rng):
    troops = []
    for force in rng.sample(list(forces().values()), rng.choice([1, 1, 2, 5])):
        for troop in rng.sample(force.troop_types, rng.randint(1, 3)):
            troops.append(Owned(force=force.letter, troop=troop, stand_in=rng.choice(["", f"My {troop}"])))
    return Shelf(troops=tuple(troops))


def assert_keeps_to(solo, stock):
    stand_ins = {(owned.force, owned.troop): owned.stand_in for owned in stock.troops}
    for party in solo.sortie.parties:
        assert party.retinue.force in {force for force, _ in stand_ins}
        for figure in party.retinue.figures:
            assert stand_ins[party.retinue.force, figure.name] in figure.title


@pytest.mark.parametrize("slug", missions())
def test_whatever_the_shelf_holds_every_roll_keeps_to_it(slug):
    for seed in range(12):
        rng, dice = random.Random(f"{slug}{seed}"), Dice(seed)
        stock = random_shelf(rng)
        solo = opened(rng.choice([None, 1, 4, 6]), seed, shelf=stock, starred_once=seed % 2 == 0)
        solo = drawn(solo, slug, seed)
        for spec in solo.sortie.spec.plays:
            if spec.kind == "arrival":
                solo = plays.play(solo, spec.key, Dice(seed, [6]))
        first = solo.sortie.parties[0]
        if first.secret:
            solo = parties.unseal(solo, first.key)
        assert_keeps_to(solo, stock)
        solo = parties.change_row(solo, first.key, 0, dice)
        assert_keeps_to(solo, stock)
        solo = rolled(parties.swap(solo, first.key, rng.choice(stock.troops).force), dice)
        assert_keeps_to(solo, stock)

        other = random_shelf(rng)
        solo = rolled(parties.keep_to_shelf(parties.take_up(solo, other), dice), dice)
        assert_keeps_to(solo, other)
        brief(solo, solo.sortie)


def test_a_shelf_of_everything_rolls_as_no_shelf_does():
    for slug in missions():
        plain, full = (drawn(opened(None, shelf=stock), slug) for stock in (Shelf(), shelf(*forces())))
        assert [party.retinue.elements for party in plain.sortie.parties] == [
            party.retinue.elements for party in full.sortie.parties
        ]


def test_one_rare_starred_row_takes_one_roll_each_time():
    dice = Dice(1)
    order = enemy.Retinue(force="D", budget=310, starred_once=True, shelf=only("D", "Primaris Psyker"))
    assert [figure.name for figure in enemy.fill(order, dice).figures] == ["Primaris Psyker"] * 10  # 31 each
    assert len(dice.log) == 10


def test_the_rows_that_are_left_keep_their_odds():
    """On Force K's 2d6, Human Cultists (6 to 8) come up 16 ways and a Magus (11 or 12) 3."""
    order = enemy.Retinue(force="K", budget=1, shelf=only("K", "Human Cultist", "Magus"))
    seen = Counter(enemy.fill(order, Dice(seed)).figures[0].name for seed in range(1900))
    assert 250 < seen["Magus"] < 350


def test_a_shelf_that_names_nothing_real_allows_everything():
    stale = Shelf(troops=(Owned(force="Z", troop="Nob"), Owned(force="A", troop="Nob")))
    assert drawn(opened(shelf=stale), "whispers-in-the-dark").sortie.parties[0].retinue.force == "A"


def test_a_rolled_mystery_is_one_whose_enemy_is_owned_and_a_chosen_one_stands():
    for seed in range(12):
        dice = Dice(seed)
        solo = launch.start(ready_retinue(), dice, Options(shelf=shelf("K", "I")))
        assert solo.mystery == 4  # the only one whose primary enemy is Force K
        news = " ".join(shelf_news.of_opening(solo, dice.log))
        assert ("Passed over" in news) == (dice.log[1].total != 4)

    chosen = opened(mystery=1, shelf=shelf("C", "I"))  # A, with B and C
    assert chosen.mystery == 1
    assert drawn(chosen, "whispers-in-the-dark").sortie.parties[0].retinue.force == "C"
    assert chosen.options.chief in launch.chief_names()["C"]


def test_allies_are_not_the_enemys_own_miniatures_if_there_are_others():
    for seed in range(8):
        solo = drawn(opened(shelf=shelf("B", "L")), "at-all-costs", seed)
        assert [party.retinue.force for party in solo.sortie.parties] == ["B", "B", "L"]


def test_the_strongest_owned_row_is_the_chief_agent():
    stock = only("A", "Plague Zombie", "Chaos Space Marine", "Chaos Cultist")
    chief = drawn(opened(shelf=stock, chief="Vex"), "the-reckoning").sortie.parties[0].retinue.elements[0]
    assert (chief.troop, chief.instead_of, chief.figures[0].title) == (
        "Chaos Space Marine",
        "Chaos Agent",
        "Vex",
    )


def test_an_arrival_says_what_the_shelf_changed():
    stock = Shelf(troops=(Owned(force="C", troop="Gore Mage", stand_in="Wizard"),))
    solo = drawn(opened(shelf=stock), "insisto-rector")
    solo = plays.play(solo, "moved", Dice(0, [6, 7]))
    assert (
        solo.sortie.plays[-1].text
        == "Arriving: Gore Mage, played by Wizard (the shelf lacks Brigade Veteran)."
    )


def test_every_force_has_names_for_its_chief():
    assert launch.chief_names().keys() == forces().keys()
    assert len({opened(seed=seed).options.chief for seed in range(20)}) > 3


@pytest.mark.parametrize("slug", ["the-reckoning", "day-of-wrath", "the-light-of-the-emperor"])
def test_the_chief_agent_keeps_his_name(slug):
    name = r"Vex \1 the Red"
    solo = drawn(opened(chief=name), slug)
    if solo.sortie.party("enemy").secret:
        solo = parties.unseal(solo, "enemy")
    rerolled = parties.change_row(solo, "enemy", 0, Dice(1), row=1)  # six Zombies
    swapped = rolled(parties.swap(solo, "enemy", "I"), Dice(1))
    for state in (solo, rerolled, swapped):
        first, *others = state.sortie.party("enemy").retinue.figures
        assert first.title == name
        assert not any(figure.nickname for figure in others)
    assert name in brief(solo, solo.sortie).objective

    unnamed = brief_for_companion(solo.sortie, solo.options.but(chief=""))
    assert (unnamed.situation, unnamed.objective) == (missions()[slug].situation, missions()[slug].objective)


def test_a_briefing_counts_the_miniatures_with_their_stand_ins_and_special_weapons():
    solo = launch.draw(
        opened(shelf=shelf("A", **{"Plague Zombie": "Ghouls"})), Dice(0), "whispers-in-the-dark"
    )
    solo = parties.roll(solo, "enemy", Dice(0, [6, 8, 9, 7, 10]))
    needed = brief(solo, solo.sortie).sides[1].miniatures
    assert [(each.count, each.title, each.detail) for each in needed] == [
        (12, "Ghouls", "as Plague Zombie"),
        (4, "Hive-Ganger", "1 with Heavy Bolter"),
        (3, "Chaos Cultist", ""),
    ]


def test_a_hidden_forces_list_is_the_same_whatever_was_rolled():
    lists = set()
    for seed in range(6):
        solo = drawn(opened(shelf=only("A", "Hive-Ganger", "Chaos Cultist")), "no-stone-unturned", seed)
        lists.add(brief(solo, solo.sortie).sides[1].miniatures)
    (needed,) = lists
    assert [(each.count, each.title) for each in needed] == [(None, "Hive-Ganger"), (None, "Chaos Cultist")]


@pytest.mark.parametrize("slug", missions())
def test_every_substituted_force_is_explained_and_every_role_is_in_the_set_up(slug):
    solo = drawn(opened(shelf=shelf("I")), slug)
    briefing = brief(solo, solo.sortie)
    sides = {side.key: side for side in briefing.sides}
    for party in solo.sortie.parties:
        side = sides[party.key]
        assert ("Played by Orks" in side.caveat) == bool(party.retinue.instead_of)
        for role in {line.role for line in side.lines} - {"", "Chief Agent"}:
            assert f"{role}: " in " ".join(briefing.setup)


def test_the_set_up_names_the_models_by_their_stand_ins():
    solo = opened(shelf=shelf("A", **{"Plague Zombie": "Ghouls"}))
    solo = launch.draw(solo, Dice(0), "a-pleasant-little-chat")
    solo = parties.roll(solo, "enemy", Dice(0, [6, 8, 9, 7, 10]))
    step = brief(solo, solo.sortie).setup[-1]
    assert step.startswith("The agent's people. Agent: 1 ")
    assert step.endswith("Escort: 3 × Ghouls. Safe house: the rest.")


@pytest.mark.parametrize("slug", ["the-reckoning", "day-of-wrath"])
def test_the_list_says_which_model_is_the_chief_agent_even_while_he_is_hidden(slug):
    stock = Shelf(troops=(Owned(force="A", troop="Chaos-cult Assassin", stand_in="Wych"),))
    solo = drawn(opened(shelf=stock, chief="Lucan"), slug)
    states = [solo, parties.unseal(solo, "enemy")] if solo.sortie.party("enemy").secret else [solo]
    for state in states:
        for side in brief(state, state.sortie).sides:
            if side.key == "enemy" or side.sealed:
                chief = side.miniatures[0]
                assert (chief.count, chief.title) == (1, "Wych")
                assert chief.detail.startswith("Lucan, the Chief Agent, as Chaos-cult Assassin")


@pytest.mark.parametrize("renamed", [False, True])
def test_a_rescued_captive_is_listed_under_his_stand_in(renamed):
    stock = Shelf(troops=(Owned(force="C", troop="Brigade Veteran", stand_in="Cadian"),))
    solo = debrief.report(drawn(opened(shelf=stock), "the-emperors-finest"), {"officer": True})
    officer = solo.members[-1]
    if renamed:
        solo = solo.with_member(officer.but(figure=officer.figure.but(nickname="Bob")))
    solo = drawn(solo, "whispers-in-the-dark")
    last = brief(solo, solo.sortie).sides[0].miniatures[-1]
    assert (last.title, last.troop) == ("Cadian", "Brigade Veteran")


def test_no_rolled_name_has_a_womans_title():
    words = {word for names in launch.chief_names().values() for name in names for word in name.split()}
    assert not words & {"Lady", "Dame", "Madam", "Mistress", "Mother", "Sister", "Canoness", "Aunt", "Queen"}
