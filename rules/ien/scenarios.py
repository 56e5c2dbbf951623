from collections.abc import Sequence

from rules.briefing import Side, Table
from rules.dice import Dice
from rules.ien import odds
from rules.ien.armoury import uses
from rules.ien.enemy import strongest
from rules.ien.stats import Stats, has_stats
from rules.maps.layout import Plan, lay_out
from rules.maps.shapes import Map, Measure, Shape, box
from rules.play import Play, Score, Setup, Sheet, named_side, pair
from rules.roster import Figure

CENTRES = {
    "kellys-heroes": Shape(kind="building", label="The counter", r=3),
    "fort-apache": Shape(kind="building", label="Defender", r=8),
    "one-of-our-robots-is-missing": Shape(kind="enemy", label="Dreadnought", r=1.5),
}


def score(setup: Setup, sheet: Sheet) -> Score:
    if "winner" in sheet:
        winner = named_side(sheet["winner"])
    else:
        winner = 1 - setup.first if sheet.get("disrupted") else setup.first
    return Score(winner=winner, defeated=pair(sheet, "defeated"))


def table_map(setup: Setup, sides: int) -> Map:
    bare = _zones(setup, sides)
    plan = Plan(fixed=bare.shapes, measures=bare.measures, note=bare.note)
    return lay_out(plan, (bare.size, 1), Dice(f"{setup.slug}/{setup.first}"))


def _zones(setup: Setup, sides: int) -> Map:
    """The book suggests a bigger table for three retinues or more."""
    width = 48 if sides == 2 and setup.slug != "the-gauntlet" else 72
    if setup.slug == "the-gauntlet":
        shapes = [
            box("own", 0, 12, 6, 24),
            box("exit", 71.3, 0, 0.7, 48),
            Shape(kind="objective", label="Wagon", at=(10, 24), r=3.2),
        ]
        shapes += [box("enemy", 12, y, 54, 6, "Attackers") for y in (0, 42)]
        return Map(size=(72, 48), shapes=tuple(shapes), note="The escort makes for the heavy edge.")
    shapes = [box("band", 0, y, width, 6, "An entry edge") for y in (0, 42)]
    shapes += [box("band", x, 6, 6, 36) for x in (0, width - 6) if sides > 2]
    if centre := CENTRES.get(setup.slug):
        shapes.append(centre.but(at=(width / 2, 24)))
    depth = Measure(start=(9, 48), end=(9, 42), text="6″")
    return Map(size=(width, 48), shapes=tuple(shapes), measures=(depth,))


def initiative(figures: Sequence[Figure]) -> int:
    """The leader's Speed. A force with no leader is led by its strongest (ruling E8)."""
    if not (known := [figure for figure in figures if has_stats(figure)]):
        return 0
    leader = next((figure for figure in known if figure.leader), known[strongest(known)])
    return Stats.of(leader).speed + 3 * any(item.name == "Quickened" for item in leader.gear)


def duel_odds(sides: Sequence[Side]) -> list[Table]:
    first, second = ([line for line in side.lines if has_stats(line.figure)] for side in sides[:2])
    return odds.grids(first, second, (f"{sides[0].title} attacks", f"{sides[1].title} attacks"))


PLAY = Play(
    package="rules.ien",
    score=score,
    tallies={"defeated": "Points defeated"},
    map=table_map,
    uses=lambda figure: sum(map(uses, figure.gear)),
    initiative=initiative,
    odds=duel_odds,
)
