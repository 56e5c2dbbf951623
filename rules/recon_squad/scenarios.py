"""Scoring Skirmish (ruling R2)."""

from math import sqrt

from rules.checks import grenades
from rules.maps.shapes import Map, Measure, Shape, opposite
from rules.play import Pair, Play, Points, Score, Setup, Sheet, leader, pair
from rules.values import RuleError


def by_markers(markers: Pair, defeated: Pair = (0, 0)) -> tuple[int | None, bool]:
    return leader(markers), abs(markers[0] - markers[1]) != 1


def score(setup: Setup, sheet: Sheet) -> Score:
    markers, wiped, leaderless, corners = (
        pair(sheet, key) for key in ("markers", "wiped", "leaderless", "corners")
    )
    for side in (0, 1):
        if wiped[side] and (markers[side] or corners[side]):
            raise RuleError("An army that was wiped out holds no markers or corners.", f"wiped_{side}")
    first, second = (corners[side] + max(leaderless[1 - side], wiped[1 - side]) for side in (0, 1))
    winner, major = (leader(wiped[::-1]), True) if any(wiped) else by_markers(markers)
    text = "By a wipe-out." if any(wiped) else f"Markers {markers[0]}–{markers[1]}."
    return Score(winner=winner, major=major, vp=markers, bonus=(first, second), text=text)


def table_map(setup: Setup, sides: int) -> Map:
    """Each zone ends 12″ from the diagonal that the markers stand on."""
    leg, foot = 48 - 12 * sqrt(2), 6 * sqrt(2)
    zone = Shape(kind="own", label="Zone A", at=(10, 39), points=((0, 48), (0, 48 - leg), (leg, 48)))
    markers = (
        Shape(kind="objective", key="marker", label=str(n), at=(12 * n, 12 * n), r=1.4) for n in (1, 2, 3)
    )
    measures = tuple(
        Measure(start=(18, 18), end=(18 - way * foot, 18 + way * foot), text="12″") for way in (1, -1)
    )
    shapes = (zone, opposite(zone, "enemy", "Zone B"), *markers)
    return Map(shapes=shapes, measures=measures, note="Numbers are markers.")


PLAY = Play(
    map=table_map,
    uses=grenades,
    package="rules.recon_squad",
    score=score,
    tallies={"bonus": "Bonus points"},
    by_numbers=by_markers,
    graded=True,
    points=Points(win=6, minor_win=4, draw=3, minor_loss=2, loss=0),
)
