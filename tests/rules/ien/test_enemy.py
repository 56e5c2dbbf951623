import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.dice import Dice
from rules.ien import enemy
from rules.ien.forces import find_force, forces
from rules.ien.stats import Stats
from rules.roster import Figure
from rules.values import RuleError

# What each total costs in the book, from the lowest roll to the highest, with rulings E1 and E2.
POINTS = {
    "A": "59 59 59 30 30 30 28 33 39 31 26 20 23 23 23 23",
    "B": "33 33 46 22 22 22 31 29 24 24 48",
    "C": "24 28 32 32 32 32 18 18 19 19 19",
    "D": "31 31 22 25 28 36 36 28 32 32 26 23 23 23 13 13",
    "E": "26 25 19 19 39 16 33 30 30 26 26",
    "F": "25 23 22 22 28 28 33 20 39 45 42",
    "G": "27 46 23 42 42 38 39 29 40 28 28",
    "H": "59 20 20 23 23 32 32 18 26 15 30",
    "I": "27 18 30 28 36 36 19 11 35 12 19",
    "J": "17 17 16 16 14 14 22 13 15 15 15",
    "K": "21 21 32 32 32 32 32 21 21 35 35",
    "L": "30 45 27 30 30 30 16 17 18 27 13",
}


def roll(letter, budget, own=(), seed=1, **options):
    return enemy.fill(enemy.order(forces()[letter], budget, **options), Dice(seed, own))


def gear(figure):
    return [item.name for item in figure.gear]


def troops(retinue):
    return [element.troops for element in retinue.elements]


def test_there_are_99_rows():
    assert sum(len(force.rows) for force in forces().values()) == 99


@pytest.mark.parametrize("letter", POINTS)
def test_every_total_costs_what_the_book_says(letter):
    lowest = 3 if letter in "AD" else 2
    costs = [roll(letter, 1, [total]).points for total in range(lowest, lowest * 6 + 1)]
    assert costs == [int(cost) for cost in POINTS[letter].split()]


def test_exactly_zero_stops_and_one_point_rolls_again():
    assert len(roll("B", 44, [7, 7, 7]).elements) == 2
    assert roll("B", 45, [7, 7, 7]).points == 66


def test_a_mixed_row_arms_its_figures_differently_and_the_special_weapon_takes_the_surplus():
    plain, special = roll("G", 1, [8]).figures
    assert (gear(plain)[0], plain.points) == ("Bolter", 19)
    assert (gear(special)[0], special.points) == ("Heavy Bolter", 20)
    assert Stats.of(special) == (3, 2, 3, 2, 7)


def test_a_choice_of_weapon_is_rolled():
    weapons = set()
    for seed in range(20):
        _, special = roll("A", 1, [12], seed).figures
        weapons.add(gear(special)[0])
    assert weapons == {"Grenade Launcher", "Flamethrower"}


def test_powers_never_repeat_on_a_figure():
    for seed in range(50):
        psyker = roll("H", 1, [12], seed).figures[0]
        assert len({item.name for item in psyker.carried("power")}) == 4


@pytest.mark.parametrize(("letter", "name", "cost"), [("A", "Chaos Agent", 59), ("D", "Guard Officer", 22)])
def test_the_chief_comes_first_and_out_of_the_budget(letter, name, cost):
    (chief,) = roll(letter, cost, chief=True).elements
    assert (chief.figures[0].name, chief.roll) == (name, None)
    assert len(roll(letter, cost + 1, chief=True).elements) == 2


def test_starred_rows_repeat_unless_the_setting_forbids_it():
    assert troops(roll("B", 50, [2, 3, 7])) == ["Aspiring Champion"] * 2
    once = roll("B", 50, [2, 3, 7], starred_once=True)
    assert troops(once) == ["Aspiring Champion", "Chaos Space Marine"]


@given(st.sampled_from("ABCDEFGHIJKL"), st.integers(1, 600), st.integers(), st.booleans())
def test_only_the_last_row_overshoots(letter, budget, seed, chief):
    retinue = roll(letter, budget, seed=seed, chief=chief)
    assert retinue.points - retinue.elements[-1].points < budget <= retinue.points
    assert retinue == roll(letter, budget, seed=seed, chief=chief)


def test_points_run_from_1_to_5000():
    assert roll("K", 5000).points >= 5000
    for points in (0, 5001):
        with pytest.raises(RuleError):
            roll("K", points)


def test_strongest_goes_by_stats_then_cost_then_order():
    def figure(fv, points):
        return Figure(name="x", points=points, stats=Stats(4, fv, 1, 0, 6).written())

    assert enemy.strongest([figure(1, 50), figure(2, 10), figure(2, 11), figure(2, 11)]) == 2


def test_a_force_is_found_by_letter_or_name():
    assert [find_force(text).letter for text in ("j", "Tau", "traitor-legions")] == ["J", "J", "B"]
