from collections import Counter
from itertools import product
from random import Random

import pytest

from rosters.demo import sample
from rules import results
from rules.play import Setup
from rules.recon_squad import no_rest, specialists
from rules.recon_squad.scenarios import PLAY
from rules.roster import Figure, Unit
from rules.values import RuleError

# The book's chart, by the first player's lead in markers.
CHART = {3: (6, 0), 2: (6, 0), 1: (4, 2), 0: (3, 3), -1: (2, 4), -2: (0, 6), -3: (0, 6)}
WIPED = {(False, True): (6, 0), (True, False): (0, 6), (True, True): (3, 3)}


def test_every_possible_skirmish_result():
    scored = 0
    flags = list(product((False, True), repeat=2))
    for markers, wiped, leaderless, corners in product(product(range(4), repeat=2), flags, flags, flags):
        given = {"markers": markers, "wiped": wiped, "leaderless": leaderless, "corners": corners}
        sheet = {f"{key}_{side}": pair[side] for key, pair in given.items() for side in (0, 1)}
        if sum(markers) > 3 or any(wiped[side] and (markers[side] or corners[side]) for side in (0, 1)):
            with pytest.raises(RuleError):
                results.score(PLAY, Setup(slug="skirmish"), sheet)
            continue
        score = results.score(PLAY, Setup(slug="skirmish"), sheet)
        base = WIPED.get(wiped) or CHART[markers[0] - markers[1]]
        for side in (0, 1):
            assert PLAY.points.of(score, side) == base[side] + corners[side] + (
                leaderless[1 - side] or wiped[1 - side]
            )
        scored += 1
    assert scored == 160 + 32 + 32 + 4


def points(combat, recon=(0, 0), supply=(0, 0)):
    return {"combat": combat, "reconnaissance": recon, "supply-chain": supply}


@pytest.mark.parametrize(
    ("totals", "verdict"),
    [
        (points((6, 4), (14, 13), (0, 8)), (0, "strategic")),
        (points((6, 4), (3, 3), (0, 8)), (None, "stalemate")),
        (points((4, 8), (9, 0)), (1, "brute")),
        (points((4, 7), (9, 0)), (None, "stalemate")),
        (points((6, 0), (1, 0)), (0, "strategic")),
        (points((0, 0), (9, 0), (9, 0)), (None, "stalemate")),
    ],
)
def test_verdicts(totals, verdict):
    assert no_rest.verdict(totals) == verdict


def test_certainty_agrees_with_playing_out_every_ending():
    bases = [(6, 0), (4, 2), (3, 3), (2, 4), (0, 6)]
    gains = {(a + x, b + y) for a, b in bases for x in range(3) for y in range(3)}
    rng, seen = Random(1), set()
    for _ in range(300):
        now = points(*((rng.randint(1, 24), rng.randint(1, 24)) for _ in range(3)))
        ends = [now | {a: (now[a][0] + x, now[a][1] + y)} for a in now for x, y in gains]
        winners = {no_rest.verdict(end).winner for end in ends}
        assert no_rest.can_win(now, 0, 1) == (0 in winners)
        assert no_rest.must_win(now, 0, 1) == (winners == {0})
        seen.add((0 in winners, winners == {0}))
    assert len(seen) == 3


def test_what_a_side_needs():
    assert no_rest.outlook(points((2, 4), (0, 6), (3, 3)), 0, 2).startswith(
        "Needs to gain 3 in Combat, and 7 in Reconnaissance or 1 in Supply Chain. Brute conquest takes 6 "
    )


@pytest.mark.parametrize("seed", range(10))
def test_traits_never_repeat_and_are_spread_evenly(seed):
    rng, roster = Random(seed), sample("recon-squad", "x")
    roster = roster.but(
        units=(*roster.units, Unit(name="Car", figures=(Figure(name="Car", facts={"kind": "Vehicle"}),)))
    )
    while open_to := specialists.openings(roster):
        number = rng.choice(list(open_to))
        roster = specialists.with_traits(roster, [(number, rng.choice(open_to[number]))])
        *living, car = (len(figure.traits) for figure in roster.figures)
        assert (max(living) - min(living) <= 1, car) == (True, 0)
    held = Counter(trait.name for figure in roster.figures for trait in figure.traits)
    assert (len(held), set(held.values())) == (42, {1})


def test_an_alliance_rotates_opponents_and_who_sits_out():
    rounds = [no_rest.line_up([1, 2, 3], [8, 9], played) for played in range(3)]
    assert {pair for games in rounds for pair in games} == set(product([1, 2, 3], [8, 9]))
