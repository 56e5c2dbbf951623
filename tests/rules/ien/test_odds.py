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
        chance = odds.attack(bonus, armour, grit)
        assert chance.hit == Fraction(len(saves), 36)
        assert chance.down == Fraction(saves.count(grit), 36)
        assert chance.out == Fraction(sum(save < grit for save in saves), 36)


def test_two_attacks_against_brute_force():
    """Each hits on a 4, and the target has Grit 3."""
    one_attack = list(product(D6, D6))
    worst_saves = Counter()
    for attacks in product(one_attack, repeat=2):
        saves = [save for hit, save in attacks if hit >= 4]
        worst_saves[min(saves, default=6)] += 1
    chance = odds.volley(odds.attack(bonus=3, armour=7, grit=3), attacks=2)
    assert chance.down == Fraction(worst_saves[3], 6**4)
    assert chance.out == Fraction(worst_saves[1] + worst_saves[2], 6**4)


def shot(sv, weapon, armour, grit, **details):
    return Situation(False, sv, weapon, armour, grit, **details)


def blow(fv, weapon, armour, grit, **details):
    return Situation(True, fv, weapon, armour, grit, **details)


@pytest.mark.parametrize(
    ("case", "way", "needs"),
    [
        (shot(4, 1, 8, 2, cover=2), "One", 5),  # example 1, corrected by ruling C4
        (shot(2, 1, 6, 4, speed=1), "One", 4),  # 2
        (shot(2, 1, 10, 2, friends=3), "One", 7),  # 3
        (shot(2, 1, 10, 2, friends=3), "Torrent", 4),
        (blow(4, 3, 8, 2), "One", 2),  # 4
        (blow(3, 2, 7, 2, cover=2), "One", 2),  # corrected
        (blow(1, 0, 7, 4, friends=1), "2 separate", 5),  # 5, with outnumbering
        (blow(1, 1, 6, 4), "One", 4),
        (blow(4, 3, 6, 4, targets=2), "Split: 2 at FV +2", 2),  # 6
        (blow(1, 0, 7, 2, friends=1), "Ganging", 5),  # 7
        (blow(1, 0, 7, 2, friends=2), "Ganging", 4),
        (blow(1, 0, 8, 2, prone=True), "One", 6),
    ],
)
def test_the_books_worked_examples(case, way, needs):
    assert [chance.needs for name, chance in odds.options(case).items() if name.startswith(way)] == [needs]


def test_a_grid_cell_uses_best_weapons_shields_and_flame():
    def made(troop, armour, *weapons, extras=()):
        build = Build(faction="inquisition", troop=troop, armour=armour, weapons=weapons, extras=extras)
        return odds.fighter(pricing.figure_from(build))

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
    force = forces()[letter]
    figures = Counter()
    points = Counter()
    totals = Counter(sum(faces) for faces in product(D6, repeat=force.dice))

    def roll_on(count, spent, chance):
        if spent >= budget:
            figures[count] += chance
            points[spent] += chance
            return
        for total, ways in totals.items():
            row = force.rows[force.index_of(total)]
            roll_on(count + row.figures, spent + row.points, chance * Fraction(ways, 6**force.dice))

    if chief:
        roll_on(count=1, spent=force.rows[0].points, chance=Fraction(1))
    else:
        roll_on(count=0, spent=0, chance=Fraction(1))
    for spread, expected in zip(spreads(letter, budget, chief), (figures, points), strict=True):
        assert {outcome: spread.chance(outcome, outcome) for outcome in spread.ways} == expected
