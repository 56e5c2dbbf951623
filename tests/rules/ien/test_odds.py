from collections import Counter
from fractions import Fraction
from itertools import product

import pytest

from rules.ien import odds, pricing
from rules.ien.forces import forces
from rules.ien.lists import Build
from rules.ien.odds import Situation
from rules.ien.spread import spreads

D6 = range(1, 7)


def test_one_attack_against_brute_force():
    for bonus, armour, grit in product(range(-2, 10), range(4, 14), D6):
        saves = [save for hit, save in product(D6, D6) if hit > 1 and hit + bonus >= armour]
        counts = len(saves), saves.count(grit), sum(save < grit for save in saves)
        assert odds.attack(bonus, armour, grit)[1:] == tuple(Fraction(n, 36) for n in counts)


def test_two_attacks_against_brute_force():
    ends = Counter()
    for a, b, first, second in product(D6, repeat=4):
        saves = [save for hit, save in ((a, first), (b, second)) if hit >= 4]
        ends["out" if min(saves, default=6) < 3 else "down" if 3 in saves else "fine"] += 1
    assert odds.volley(odds.attack(3, 7, 3), 2)[2:] == (
        Fraction(ends["down"], 1296),
        Fraction(ends["out"], 1296),
    )


@pytest.mark.parametrize(
    ("case", "way", "needs"),
    [
        (Situation(False, 4, 1, 8, 2, cover=2), "One", 5),  # example 1, corrected by ruling C4
        (Situation(False, 2, 1, 6, 4, speed=1), "One", 4),  # 2
        (Situation(False, 2, 1, 10, 2, friends=3), "One", 7),  # 3
        (Situation(False, 2, 1, 10, 2, friends=3), "Torrent", 4),
        (Situation(True, 4, 3, 8, 2), "One", 2),  # 4
        (Situation(True, 3, 2, 7, 2, cover=2), "One", 2),  # corrected
        (Situation(True, 1, 0, 7, 4, friends=1), "2 separate", 5),  # 5, with outnumbering
        (Situation(True, 1, 1, 6, 4), "One", 4),
        (Situation(True, 4, 3, 6, 4, targets=2), "Split: 2 at FV +2", 2),  # 6
        (Situation(True, 1, 0, 7, 2, friends=1), "Ganging", 5),  # 7
        (Situation(True, 1, 0, 7, 2, friends=2), "Ganging", 4),
        (Situation(True, 1, 0, 8, 2, prone=True), "One", 6),
    ],
)
def test_the_books_worked_examples(case, way, needs):
    assert [chance.needs for name, chance in odds.options(case).items() if name.startswith(way)] == [needs]


def test_a_grid_cell_uses_best_weapons_shields_and_flame():
    def made(troop, armour, *weapons, extras=()):
        return odds.fighter(
            pricing.figure_from(
                Build(faction="inquisition", troop=troop, armour=armour, weapons=weapons, extras=extras)
            )
        )

    burner = made("Stormtrooper", "Carapace", "Flamethrower")
    arbites = made(
        "Adeptus Arbites", "Carapace", "Shotgun", "Autopistol", "Shock Maul", extras=("Suppression Shield",)
    )
    assert odds.cell(burner, arbites).replace("\u00a0", " ") == "4+ 25% / 5+ 17%"
    assert odds.cell(arbites, burner).replace("\u00a0", " ") == "3+ 33% / 4+ 25%"


@pytest.mark.parametrize(
    ("letter", "budget", "chief"), [("K", 70, False), ("A", 110, True), ("I", 40, False), ("B", 5, True)]
)
def test_a_forces_spread_against_brute_force(letter, budget, chief):
    force, figures, points = forces()[letter], Counter(), Counter()
    totals = Counter(map(sum, product(D6, repeat=force.dice)))

    def roll_on(count, spent, chance):
        if spent >= budget:
            figures[count] += chance
            points[spent] += chance
            return
        for total, ways in totals.items():
            row = force.rows[force.index_of(total)]
            roll_on(count + row.figures, spent + row.points, chance * Fraction(ways, 6**force.dice))

    roll_on(int(chief), force.rows[0].points * chief, Fraction(1))
    for spread, expected in zip(spreads(letter, budget, chief), (figures, points), strict=True):
        assert {outcome: spread.chance(outcome, outcome) for outcome in spread.ways} == expected
