from collections import Counter
from itertools import product
from random import Random

import pytest

from rosters.demo import sample
from rules import results
from rules.play import Score, Setup
from rules.recon_squad import no_rest, specialists
from rules.recon_squad.scenarios import PLAY
from rules.roster import Figure, Unit
from rules.values import RuleError

# The book's chart, by the first player's lead in markers.
CHART = {3: (6, 0), 2: (6, 0), 1: (4, 2), 0: (3, 3), -1: (2, 4), -2: (0, 6), -3: (0, 6)}
WIPED = {(False, True): (6, 0), (True, False): (0, 6), (True, True): (3, 3)}


def every_sheet():
    """Every set of answers, possible or not. Each answer is a pair, for the two sides."""
    counts = product(range(4), repeat=2)
    ticks = list(product((False, True), repeat=2))
    for markers, wiped, leaderless, corners in product(counts, ticks, ticks, ticks):
        yield {"markers": markers, "wiped": wiped, "leaderless": leaderless, "corners": corners}


def is_possible(markers, wiped, leaderless, corners):
    for side in (0, 1):
        if wiped[side] and (markers[side] or corners[side]):
            return False
    return sum(markers) <= 3


def expected_points(markers, wiped, leaderless, corners):
    earned = list(WIPED[wiped] if any(wiped) else CHART[markers[0] - markers[1]])
    for side, enemy in ((0, 1), (1, 0)):
        if corners[side]:
            earned[side] += 1
        if leaderless[enemy] or wiped[enemy]:
            earned[side] += 1
    return earned


def skirmish(answers):
    sheet = {}
    for key, (first, second) in answers.items():
        sheet[f"{key}_0"] = first
        sheet[f"{key}_1"] = second
    return results.score(PLAY, Setup(slug="skirmish"), sheet)


def test_every_possible_skirmish_result():
    possible = [answers for answers in every_sheet() if is_possible(**answers)]
    assert len(possible) == 160 + 32 + 32 + 4
    for answers in possible:
        score = skirmish(answers)
        assert [PLAY.points.of(score, side) for side in (0, 1)] == expected_points(**answers)
        assert score.vp == answers["markers"]


def test_a_skirmish_says_how_it_was_won():
    assert skirmish({"markers": (2, 1)}).text == "Markers 2–1."
    assert skirmish({"markers": (0, 0), "wiped": (False, True)}).text == "By a wipe-out."


def test_every_impossible_skirmish_result_is_refused():
    for answers in every_sheet():
        if not is_possible(**answers):
            with pytest.raises(RuleError):
                skirmish(answers)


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


def test_points_go_to_the_aspect_that_was_played():
    games = [
        ("combat", Score(winner=0, bonus=(1, 0))),  # 6 + 1 against 0
        ("supply-chain", Score(winner=1, major=False, bonus=(0, 2))),  # 2 against 4 + 2
        ("combat", Score()),  # 3 each
    ]
    totals = no_rest.totals(games)
    assert totals == points(combat=(10, 3), recon=(0, 0), supply=(2, 6))
    assert no_rest.overall(totals) == (12, 9)


@pytest.mark.parametrize(("recon", "chooser"), [((0, 5), 1), ((0, 6), None), ((0, 7), 0)])
def test_the_trailing_side_chooses_the_aspect(recon, chooser):
    assert no_rest.chooser(points((6, 0), recon)) == chooser


@pytest.mark.parametrize(
    ("totals", "reason"),
    [
        (points((3, 3), (9, 0)), "Combat is level at 3, and no one wins without it."),
        (points((4, 7), (9, 0)), "Blue led Combat 7–4, but not by double, and led nothing else."),
        (points((4, 8), (9, 0)), "Blue took Combat 8–4: double or better."),
        (points((6, 4), (0, 8), (2, 1)), "Red led Combat 6–4 and Supply Chain 2–1."),
    ],
)
def test_the_reason_for_a_verdict(totals, reason):
    assert no_rest.reason(totals, ("Red", "Blue")) == reason


def possible_winners(now):
    """Play out every result of one last game, in every aspect."""
    winners = set()
    for aspect, (first, second) in now.items():
        for (first_gain, second_gain), first_bonus, second_bonus in product(
            CHART.values(), range(3), range(3)
        ):
            after = (first + first_gain + first_bonus, second + second_gain + second_bonus)
            winners.add(no_rest.verdict(now | {aspect: after}).winner)
    return winners


@pytest.mark.parametrize("side", [0, 1])
def test_certainty_agrees_with_playing_out_every_ending(side):
    rng = Random(1)
    seen = set()
    for _ in range(150):
        now = {aspect: (rng.randint(1, 24), rng.randint(1, 24)) for aspect in no_rest.ASPECTS}
        winners = possible_winners(now)
        can_win = side in winners
        must_win = winners == {side}
        assert no_rest.can_win(now, side, 1) == can_win
        assert no_rest.must_win(now, side, 1) == must_win
        seen.add((can_win, must_win))
    assert len(seen) == 3


CERTAIN = "Certain to win, whatever happens now."
LOST = "Cannot win now."
STALEMATE_AT_BEST = "Cannot win now, but can still play for a stalemate."
AHEAD = "Wins if things stay as they are."


# A game is worth 8 at most.
@pytest.mark.parametrize(
    ("totals", "rounds", "games", "outlooks"),
    [
        (points((6, 0)), 0, 1, [CERTAIN, LOST]),
        (points((3, 3)), 0, 1, [STALEMATE_AT_BEST, STALEMATE_AT_BEST]),
        (points((0, 0)), 0, 1, [STALEMATE_AT_BEST, STALEMATE_AT_BEST]),
        (points((16, 0)), 1, 1, [CERTAIN, LOST]),  # 16–8 is still double
        (points((15, 0)), 1, 1, [AHEAD, STALEMATE_AT_BEST]),
        (points((16, 0)), 1, 2, [AHEAD, STALEMATE_AT_BEST]),  # an alliance can level it
        (points((0, 32)), 2, 1, [LOST, CERTAIN]),
        (points((0, 31)), 2, 1, [STALEMATE_AT_BEST, AHEAD]),
    ],
)
def test_each_sides_outlook(totals, rounds, games, outlooks):
    assert [no_rest.outlook(totals, side, rounds, games) for side in (0, 1)] == outlooks


@pytest.mark.parametrize("rounds", [1, 5])
def test_before_the_first_game_either_side_can_win(rounds):
    for side in (0, 1):
        assert no_rest.can_win(points((0, 0)), side, rounds)
        assert not no_rest.must_win(points((0, 0)), side, rounds)


def test_more_games_in_a_round_keep_a_win_in_reach():
    behind = points((0, 12), (1, 0))
    assert no_rest.outlook(behind, 0, rounds=1) == STALEMATE_AT_BEST
    assert no_rest.outlook(behind, 0, rounds=1, games=2).startswith("Needs to gain 13 in Combat.")


@pytest.mark.parametrize("other", ["recon", "supply"])
def test_the_rounds_left_may_be_shared_between_combat_and_either_other_aspect(other):
    # Three rounds are too few to double Combat. One takes the lead in it, and two take the closer aspect.
    behind = points((20, 24), **{"recon": (0, 30), "supply": (0, 30), other: (0, 15)})
    assert no_rest.can_win(behind, 0, rounds=3)
    assert not no_rest.can_win(behind, 0, rounds=2)


@pytest.mark.parametrize(
    ("totals", "needs", "for_brute_conquest"),
    [
        (points((2, 4), (0, 6), (3, 3)), "3 in Combat, and 7 in Reconnaissance or 1 in Supply Chain", 6),
        (points((4, 4), (4, 3), (0, 6)), "1 in Combat", 4),
        (points((5, 4), (0, 6), (3, 3)), "7 in Reconnaissance or 1 in Supply Chain", 3),
        (points((0, 0)), "1 in Combat, and 1 in Reconnaissance or 1 in Supply Chain", 1),
    ],
)
def test_what_a_side_needs(totals, needs, for_brute_conquest):
    expected = f"Needs to gain {needs}. Brute conquest takes {for_brute_conquest} unanswered Combat point"
    assert no_rest.outlook(totals, 0, rounds=2).startswith(expected)
    swapped = {aspect: (second, first) for aspect, (first, second) in totals.items()}
    assert no_rest.outlook(swapped, 1, rounds=2).startswith(expected)


@pytest.mark.parametrize("seed", range(10))
def test_traits_never_repeat_and_are_spread_evenly(seed):
    rng = Random(seed)
    roster = sample("recon-squad", "x")
    car = Unit(name="Car", figures=(Figure(name="Car", facts={"kind": "Vehicle"}),))
    roster = roster.but(units=(*roster.units, car))
    while open_to := specialists.openings(roster):
        number = rng.choice(list(open_to))
        roster = specialists.with_traits(roster, [(number, rng.choice(open_to[number]))])
        *on_living, on_car = [len(figure.traits) for figure in roster.figures]
        assert max(on_living) - min(on_living) <= 1
        assert on_car == 0
    held = Counter()
    for figure in roster.figures:
        held.update(trait.name for trait in figure.traits)
    assert len(held) == 42
    assert set(held.values()) == {1}


def test_an_alliance_rotates_opponents_and_who_sits_out():
    rounds = [no_rest.line_up([1, 2, 3], [8, 9], played) for played in range(3)]
    assert rounds == [[(1, 8), (2, 9)], [(2, 8), (3, 9)], [(3, 8), (1, 9)]]


def test_equal_alliances_rotate_the_second_side():
    assert no_rest.line_up([1, 2, 3], [7, 8, 9], earlier_rounds=1) == [(1, 8), (2, 9), (3, 7)]
