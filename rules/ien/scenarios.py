"""Games between players' retinues: their scores, maps, initiative and odds."""

from collections.abc import Sequence
from functools import lru_cache

from rules.briefing import Line, Side, Table
from rules.dice import Dice
from rules.ien import odds
from rules.ien.armoury import uses
from rules.ien.enemy import strongest
from rules.ien.stats import Stats, has_stats
from rules.maps.layout import Gap, Plan, Spot, lay_out
from rules.maps.shapes import LARGE, SMALL, Map, Measure, Shape, Size, Theme, box
from rules.maps.terrain import road
from rules.play import Play, Score, Setup
from rules.roster import Figure
from rules.score_sheets import Sheet, named_side, pair

ENTRY_DEPTH = 6  # inches
EXIT_THICKNESS = 0.7  # of the bar that marks a whole edge as the way out
QUICKENED_BONUS = 3  # to initiative
CENTRES = {  # what stands in the middle of the table
    "kellys-heroes": Shape(kind="building", label="The counter", r=4),
    "fort-apache": Shape(kind="building", label="Defender", r=8),
    "one-of-our-robots-is-missing": Shape(kind="enemy", label="Dreadnought", r=1.5),
}
STYLES: dict[str, Theme] = {
    "kellys-heroes": "station",
    "fort-apache": "barracks",
    "assassination": "capital",
    "the-ritual": "hive",
    "one-of-our-robots-is-missing": "forge",
}
CROWDED = ("kellys-heroes", "assassination")
# The book scatters four to six buildings at random for The Ritual.
HIDEOUTS = Spot(key="site", kind="building", r=3, count=5, margin=ENTRY_DEPTH)


def score(setup: Setup, sheet: Sheet) -> Score:
    """A sheet names its winner, except in The Ritual, which the first side wins unless it is disrupted."""
    if "winner" in sheet:
        winner = named_side(sheet["winner"])
    elif sheet.get("disrupted"):
        winner = 1 - setup.first
    else:
        winner = setup.first
    return Score(winner=winner, defeated=pair(sheet, "defeated"))


def table_map(setup: Setup, sides: int) -> Map:
    """The scenario's fixed zones, with terrain scattered round them."""
    return _laid_out(setup.slug, setup.first, sides, setup.terrain)


@lru_cache(maxsize=64)
def _laid_out(slug: str, first: int, sides: int, terrain: Theme) -> Map:
    """Cached, since scattering terrain is slow and every tap on the companion briefs the game afresh."""
    size = SMALL if sides == 2 else LARGE  # the book suggests the bigger table for three retinues or more
    bare = _gauntlet(size) if slug == "the-gauntlet" else _entry_edges(slug, size, sides)
    plan = Plan(
        fixed=bare.shapes,
        measures=bare.measures,
        terrain="heavy" if slug in CROWDED else "medium",
        note=f"{bare.note} Terrain is a suggestion.".lstrip(),
    )
    if slug == "the-ritual":
        apart = Gap(a=HIDEOUTS.key, b=HIDEOUTS.key, inches=6, stated=False)
        plan = plan.but(
            spots=(HIDEOUTS,), gaps=(apart,), note=f"The rite is in a numbered building. {plan.note}"
        )
    laid_out = lay_out(plan, (size, 1), Dice(f"{slug}/{first}"), terrain or STYLES.get(slug, ""))
    return laid_out.but(plain_cover=False) if terrain else laid_out  # cover has grades on any terrain


def _gauntlet(size: Size) -> Map:
    width, height = size
    flank_start = 2 * ENTRY_DEPTH  # clear of the escort
    flank_length = width - flank_start - ENTRY_DEPTH
    shapes = (
        road((0, height / 2), (width, height / 2)),
        box("own", 0, height / 4, ENTRY_DEPTH, height / 2, "Escort"),
        box("exit", width - EXIT_THICKNESS, 0, EXIT_THICKNESS, height),
        Shape(kind="objective", label="Wagon", at=(ENTRY_DEPTH / 2, height / 2), r=1.5),
        box("enemy", flank_start, 0, flank_length, ENTRY_DEPTH, "Attackers"),
        box("enemy", flank_start, height - ENTRY_DEPTH, flank_length, ENTRY_DEPTH, "Attackers"),
    )
    depth = Measure(start=(15, height), end=(15, height - ENTRY_DEPTH), text=f"{ENTRY_DEPTH}″")
    return Map(size=size, shapes=shapes, measures=(depth,), note="The escort makes for the edge with arrows.")


def _entry_edges(slug: str, size: Size, sides: int) -> Map:
    width, height = size
    shapes = []
    for y in (0, height - ENTRY_DEPTH):
        shapes.append(box("band", 0, y, width, ENTRY_DEPTH, "An entry edge"))
    if sides > 2:
        for x in (0, width - ENTRY_DEPTH):
            shapes.append(box("band", x, ENTRY_DEPTH, ENTRY_DEPTH, height - 2 * ENTRY_DEPTH))
    if slug in CENTRES:
        shapes.append(CENTRES[slug].but(at=(width / 2, height / 2)))
    depth = Measure(start=(9, height), end=(9, height - ENTRY_DEPTH), text=f"{ENTRY_DEPTH}″")
    return Map(size=size, shapes=tuple(shapes), measures=(depth,))


def initiative(figures: Sequence[Figure]) -> int:
    """The leader's Speed. A force with no leader is led by its strongest (ruling E8)."""
    known = [figure for figure in figures if has_stats(figure)]
    if not known:
        return 0
    leaders = [figure for figure in known if figure.leader]
    leader = leaders[0] if leaders else known[strongest(known)]
    speed = Stats.of(leader).speed
    if any(item.name == "Quickened" for item in leader.gear):
        return speed + QUICKENED_BONUS
    return speed


def duel_odds(sides: Sequence[Side]) -> list[Table]:
    """The odds between the first two sides."""
    first, second = sides[:2]
    titles = (f"{first.title} attacks", f"{second.title} attacks")
    return odds.grids(_lines_with_stats(first), _lines_with_stats(second), titles)


def _lines_with_stats(side: Side) -> list[Line]:
    return [line for line in side.lines if has_stats(line.figure)]


def _uses_to_tick_off(figure: Figure) -> int:
    return sum(uses(item) for item in figure.gear)


PLAY = Play(
    package="rules.ien",
    score=score,
    tallies={"defeated": "Points defeated"},
    map=table_map,
    uses=_uses_to_tick_off,
    initiative=initiative,
    odds=duel_odds,
)
