"""Skirmish: its score (ruling R2) and its map."""

from functools import cache
from math import sqrt

from rules.checks import grenades
from rules.maps.shapes import SIDE, Map, Measure, Shape, Theme, opposite
from rules.maps.terrain import furnish
from rules.play import Play, Points, Score, Setup
from rules.recon_squad.stratagems import STRATAGEMS
from rules.score_sheets import Pair, Sheet, leader, pair
from rules.values import RuleError


def by_markers(markers: Pair, defeated: Pair = (0, 0)) -> tuple[int | None, bool]:
    """The winner, and whether the victory is major. `Play` passes `defeated`, which counts for nothing here."""
    lead = abs(markers[0] - markers[1])
    return leader(markers), lead != 1


def score(setup: Setup, sheet: Sheet) -> Score:
    markers = pair(sheet, "markers")
    corners = pair(sheet, "corners")
    wiped = pair(sheet, "wiped")
    for side in (0, 1):
        if wiped[side] and (markers[side] or corners[side]):
            raise RuleError("An army that was wiped out holds no markers or corners.", f"wiped_{side}")

    bonus = (_bonus(sheet, 0), _bonus(sheet, 1))
    if any(wiped):
        armies_destroyed = (wiped[1], wiped[0])
        return Score(winner=leader(armies_destroyed), vp=markers, bonus=bonus, text="By a wipe-out.")
    winner, major = by_markers(markers)
    text = f"Markers {markers[0]}–{markers[1]}."
    return Score(winner=winner, major=major, vp=markers, bonus=bonus, text=text)


def _bonus(sheet: Sheet, side: int) -> int:
    """A point for the corners, and a point for the enemy leader, who also falls in a wipe-out."""
    enemy = 1 - side
    bonus = pair(sheet, "corners")[side]
    if pair(sheet, "leaderless")[enemy] or pair(sheet, "wiped")[enemy]:
        bonus += 1
    return bonus


def table_map(setup: Setup, sides: int) -> Map:
    return _skirmish_map(setup.terrain)


@cache
def _skirmish_map(terrain: Theme) -> Map:
    """Each zone ends 12″ from the diagonal that the markers stand on."""
    leg = SIDE - 12 * sqrt(2)  # of a zone's triangle, along the table's edge
    zone = Shape(kind="own", label="Zone A", at=(10, 39), points=((0, SIDE), (0, SIDE - leg), (leg, SIDE)))
    shapes = [zone, opposite(zone, "enemy", "Zone B")]
    for number in (1, 2, 3):
        position = (12 * number, 12 * number)
        shapes.append(Shape(kind="objective", key="marker", label=str(number), at=position, r=1.4))

    step = 6 * sqrt(2)  # this far across and this far down make 12″
    measures = (
        Measure(start=(18, 18), end=(18 - step, 18 + step), text="12″"),
        Measure(start=(18, 18), end=(18 + step, 18 - step), text="12″"),
    )
    note = "Terrain is a suggestion: cover a quarter to a half of the table, about the same for both sides."
    bare = Map(shapes=tuple(shapes), measures=measures, note=note, style="city")
    return furnish(bare.in_look(terrain), cover=0.27, seed="skirmish")


PLAY = Play(
    map=table_map,
    uses=grenades,
    package="rules.recon_squad",
    score=score,
    more_rules={f"Stratagem: {name}": stratagem.text for name, stratagem in STRATAGEMS.items()},
    tallies={"bonus": "Bonus points"},
    by_numbers=by_markers,
    graded=True,
    points=Points(win=6, minor_win=4, draw=3, minor_loss=2, loss=0),
)
