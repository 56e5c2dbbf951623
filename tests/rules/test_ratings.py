from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openskill.models import PlackettLuce

from rules import ratings
from rules.ratings import Duel, Record, rate
from rules.win_rates import Battle, by_mission, tally, win_rates

NO_ROLES = ("", "")


def by_the_library(duels):
    model = PlackettLuce()
    skills = {}
    for home, away, winner in duels:
        scores = {0: [1, 0], 1: [0, 1], None: [1, 1]}[winner]
        teams = [[skills.get(name) or model.rating()] for name in (home, away)]
        [skills[home]], [skills[away]] = model.rate(teams, scores=scores)
    return skills


def history(seed, games, players="ABCDEFGH"):
    random = Random(seed)
    return [Duel(*random.sample(players, 2), random.choice([0, 1, None])) for _ in range(games)]


def assert_as_the_library(duels):
    ours, theirs = rate(duels), by_the_library(duels)
    assert ours.keys() == theirs.keys()
    for name, skill in theirs.items():
        assert (ours[name].mu, ours[name].sigma) == pytest.approx((skill.mu, skill.sigma))
        assert ours[name].points == round(1000 + 20 * skill.ordinal())


@pytest.mark.parametrize("seed", range(5))
def test_ratings_are_the_librarys_whatever_was_rated_before(seed, monkeypatch):
    monkeypatch.setattr(ratings, "STRETCH", 40)
    random = Random(seed)
    duels = history(seed, 130)
    for _ in range(8):
        assert_as_the_library(duels)
        at = random.randrange(len(duels))
        duels[at : at + random.randint(0, 1)] = history(random.random(), random.randint(0, 2))


def test_the_same_games_after_another_history_are_rated_afresh():
    later = history(1, ratings.STRETCH)
    assert_as_the_library(history(2, ratings.STRETCH) + later)
    assert_as_the_library(history(3, ratings.STRETCH) + later)


def test_one_more_game_replays_only_the_last_stretch(monkeypatch):
    duels = history("long", 10 * ratings.STRETCH + 3)
    rate(duels[:-1])
    replayed = []
    replay = ratings._replay
    monkeypatch.setattr(
        ratings, "_replay", lambda games, before: replayed.extend(games) or replay(games, before)
    )
    rate(duels)
    assert replayed == duels[-3:]


@given(st.integers(0, 1000), st.integers(1, 30))
def test_a_win_helps_and_which_side_was_at_home_does_not(seed, games):
    duels = history(seed, games, "ABC")
    won, drew, lost = (rate([*duels, Duel("A", "B", winner)])["A"] for winner in (0, None, 1))
    assert won.mu > drew.mu > lost.mu

    swapped = rate([Duel(away, home, {0: 1, 1: 0}.get(winner)) for home, away, winner in duels])
    for name, rating in rate(duels).items():
        assert swapped[name].mu == pytest.approx(rating.mu)
        assert swapped[name].record == rating.record
    assert sum(rating.record.games for rating in swapped.values()) == 2 * games


def test_a_rating_is_provisional_until_its_fifth_game():
    assert [rate([Duel("A", "B", 0)] * games)["A"].provisional for games in (4, 5)] == [True, False]


def test_a_win_rate_is_wins_out_of_games():
    assert [Record(*each).win_rate for each in [(1, 1, 1), (1, 0, 7), (0, 2, 0), (0, 0, 0)]] == [33, 13, 0, 0]


def test_win_rates_by_faction_and_by_mission():
    battles = [
        Battle("Raid", ("Attacker", "Defender"), ("Orks", "Elves"), 0),
        Battle("raid", ("Defender", "Attacker"), ("orks", "Elves"), 1),
        Battle("Raid", ("Attacker", "Defender"), ("Orks", "ORKS"), None),
        Battle("Hunt", NO_ROLES, ("", "Elves"), 1),
        Battle("", NO_ROLES, ("Orks", "Elves"), None),
    ]
    factions, (raid, hunt) = win_rates(tally(battles[:2]) + tally(battles[2:]))
    assert factions == [("Elves", (2, 1, 1)), ("Orks", (1, 1, 1))]
    assert raid[:3] == ("Raid", 3, 1)
    assert raid.roles == [("Attacker", (2, 1, 0)), ("Defender", (0, 1, 2))]
    assert raid.factions == [("Elves", (1, 0, 1)), ("Orks", (1, 0, 1))]
    assert hunt == ("Hunt", 1, 0, [], [("Elves", (1, 0, 0))])


def test_one_players_record_by_mission():
    games = [("Raid", 0, 0), ("raid", 0, 1), ("Raid", 1, 1), ("Hunt", None, 0)]
    assert by_mission(games) == {"raid": (2, 0, 1), "hunt": (0, 1, 0)}
