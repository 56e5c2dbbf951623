"""Pairing 512 players, against the bare matching call on the same graph. Run: python -m benchmarks.pairing"""

from random import Random

from rustworkx import max_weight_matching

from benchmarks.timing import median_ms
from rules import pairing
from rules.dice import Dice
from rules.play import Score
from rules.standings import Result, Scoring, standings

PLAYERS = 512

if __name__ == "__main__":
    rng, dice, results, met = Random(1), Dice(1), [], set()
    for number in range(1, 9):

        def pair(number=number):
            return pairing.swiss(standings(range(PLAYERS), results, Scoring(), dice), met, dice, str(number))

        if number in (1, 4, 8):
            field = standings(range(PLAYERS), results, Scoring(), dice)
            graph = pairing.swiss_graph(Random(number).sample(field, PLAYERS), met)
            bare = median_ms(lambda graph=graph: max_weight_matching(graph, True, int), runs=5)
            whole = median_ms(pair, runs=5)
            print(
                f"round {number}: pairing {whole:.0f} ms, matching alone {bare:.0f} ms, ratio {whole / bare:.2f}"
            )
        for table in pair():
            results.append(
                Result(number, table.home, table.away, Score(winner=rng.choice([0, 0, 1, 1, None])))
            )
            met.add(frozenset((table.home, table.away)))
