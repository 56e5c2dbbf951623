"""The geometry of many seeds, against distances typed here from the rulebooks."""

from itertools import combinations, pairwise
from math import dist, inf, sqrt

import pytest

from rules import library
from rules.dice import Dice
from rules.games import GAMES
from rules.ien.solo.maps import map_from, mission_map, plans, settled
from rules.maps.geometry import area, bounds
from rules.maps.kinds import TERRAIN
from rules.maps.layout import Gap, Plan, Spot, lay_out, smallest_table
from rules.maps.shapes import Map, Shape, strips
from rules.play import Setup

SLACK = 0.05
CENTRE = "the centre"
EDGE = "the nearest edge"
# (one thing, another, least, most)
STATED = {
    "no-stone-unturned": [("site", "site", 6, inf), ("you", "site", 24, inf), ("site", CENTRE, 0, 12)],
    "whispers-in-the-dark": [
        ("informant", CENTRE, 0, 0),
        ("you", "informant", 24, 24),
        ("enemy", "informant", 24, 24),
    ],
    "a-pleasant-little-chat": [
        ("enemy", "house", 36, 36),
        ("you", "enemy", 24, 24),
        ("you", "house", 24, 24),
    ],
    "a-meeting-of-corruptions": [
        ("meeting", CENTRE, 0, 0),
        ("enemy", "meeting", 24, 24),
        ("you", "meeting", 18, 18),
    ],
    "traitors-gate": [("you", "enemy", 24, inf)],
    "such-a-pretty-bauble": [
        ("exit", EDGE, 0, 0),
        ("enemy", "exit", 36, 36),
        ("you", "exit", 24, inf),
        ("you", "enemy", 24, inf),
    ],
    "the-enemy-of-my-enemy": [
        ("site", "site", 8, inf),
        ("enemy", "site", 18, inf),
        ("you", "site", 12, inf),
        ("you", "enemy", 30, inf),
    ],
    "the-emperors-finest": [
        ("officer", "troopers", 18, 18),
        ("you", "officer", 18, inf),
        ("you", "troopers", 18, inf),
    ],
    "blood-of-the-innocents": [("ring", CENTRE, 0, 0), ("victim", CENTRE, 4, 4), ("you", "ring", 12, inf)],
    "what-a-piece-of-junk": [
        ("site", "site", 12, inf),
        ("you", "site", 18, inf),
        ("enemy", "craft", 36, 36),
        ("craft", EDGE, 0, 1),
    ],
    "ambushed": [("ring", EDGE, 12, inf), ("you", "ring", 18, 18)],
    "betrayal": [("you", CENTRE, 0, 0), ("you", "enemy", 24, inf)],
    "insisto-rector": [("site", "site", 12, inf), ("you", "site", 18, inf), ("you", EDGE, 0, 2)],
    "at-all-costs": [("you", CENTRE, 0, 0), ("enemy", "you", 18, inf), ("entry", "you", 18, inf)],
    "the-light-of-the-emperor": [("enemy", CENTRE, 0, 0), ("you", "enemy", 12, 12)],
}
# These three are laid out in bands instead.
EXPECTS = "the-emperor-expects"
RECKONING = "the-reckoning"
WRATH = "day-of-wrath"
COUNTS = {"no-stone-unturned": 6, "the-enemy-of-my-enemy": 10, "what-a-piece-of-junk": 5, "insisto-rector": 4}
# What the player must not be able to see at the start.
UNSEEN = {
    "a-meeting-of-corruptions": "meeting",
    "the-emperors-finest": "officer",
    "blood-of-the-innocents": "ring",
    "traitors-gate": "enemy",
    "such-a-pretty-bauble": "enemy",
    "betrayal": "enemy",
    "at-all-costs": "enemy",
    "the-light-of-the-emperor": "enemy",
}


def distances(layout, thing, other):
    width, height = layout.size
    named = [shape for shape in layout.shapes if shape.key in (thing, other)]
    if other == CENTRE:
        return [dist(shape.at, (width / 2, height / 2)) for shape in named]
    if other == EDGE:
        return [to_nearest_edge(shape, width, height) for shape in named]
    gaps = []
    for first, second in combinations(named, 2):
        if {first.key, second.key} == {thing, other}:
            gaps.append(dist(first.at, second.at) - first.r - second.r)
    return gaps


def to_nearest_edge(shape, width, height):
    x, y = shape.at
    return min(x, y, width - x, height - y) - shape.r


def straddles(line, other):
    """Whether the ends of the other line lie on opposite sides of this one."""
    (start_x, start_y), (end_x, end_y) = line
    sides = {(end_x - start_x) * (y - start_y) > (end_y - start_y) * (x - start_x) for x, y in other}
    return len(sides) == 2


def crosses(line, polygon):
    walls = pairwise([*polygon, polygon[0]])
    return any(straddles(line, wall) and straddles(wall, line) for wall in walls)


@pytest.mark.parametrize("slug", STATED)
def test_solo_maps_keep_the_books_distances(slug):
    layouts = [mission_map(slug, str(seed)) for seed in range(30)]
    for layout in layouts:
        for thing, other, least, most in STATED[slug]:
            measured = distances(layout, thing, other)
            assert least - SLACK <= min(measured) <= max(measured) <= most + SLACK, (thing, other)
        keyed = {shape.key: shape for shape in layout.shapes if shape.key}
        assert all(min(distances(layout, key, EDGE)) >= -SLACK for key in keyed)
        assert sum(shape.key == "site" for shape in layout.shapes) == COUNTS.get(slug, 0)
        if slug in UNSEEN:
            line_of_sight = (keyed["you"].at, keyed[UNSEEN[slug]].at)
            blocks = [shape for shape in layout.shapes if shape.kind == "block"]
            assert any(crosses(line_of_sight, block.points) for block in blocks)
        if slug == "what-a-piece-of-junk":
            assert layout.size[1] - keyed["you"].at[1] - keyed["you"].r == 8
    assert len({layout.shapes for layout in layouts}) == 30


def band(slug, key):
    """How far a band starts and ends from the player's edge."""
    (shape,) = [shape for shape in mission_map(slug, "1").shapes if shape.key == key]
    depths = [48 - y for _, y in shape.points]
    return min(depths), max(depths)


def test_every_solo_map_is_tested():
    assert set(plans()) == {*STATED, EXPECTS, RECKONING, WRATH}


@pytest.mark.parametrize(("slug", "nearest", "furthest"), [(EXPECTS, 4, 24), (RECKONING, 5, 30)])
def test_the_enemys_band_is_measured_from_the_front_of_the_players(slug, nearest, furthest):
    back, front = band(slug, "you")
    assert back == 12
    assert band(slug, "enemy") == (front + nearest, front + furthest)


def test_the_two_lines_of_the_last_mission():
    assert band(WRATH, "you") == (0, 6)
    first_line, _ = band(WRATH, "first")
    second_line, _ = band(WRATH, "second")
    assert (first_line, second_line) == (6 + 24, 6 + 24 + 12)


@pytest.mark.parametrize(
    ("inches", "size", "fits"), [(50, (48, 48), True), (65, (72, 48), True), (90, (72, 48), False)]
)
def test_the_smallest_table_that_fits(inches, size, fits):
    plan = Plan(
        spots=(Spot(key="a", kind="own"), Spot(key="b", kind="enemy")),
        gaps=(Gap(a="a", b="b", inches=inches),),
    )
    layout = lay_out(plan, smallest_table(plan), Dice(1))
    assert layout.size == size
    assert ("fit neither" not in layout.caption) == fits


def shapes(slug):
    """Without the suggested terrain."""
    return [shape for shape in library.briefing(slug, 1).map.shapes if shape.kind not in TERRAIN]


def to_centre(zone):
    return min(dist(point, (24, 24)) for point in zone.points)


def test_skirmish_zones_end_12_inches_from_the_markers_diagonal():
    first, second, *markers = shapes("skirmish")
    assert [marker.at for marker in markers] == [(12, 12), (24, 24), (36, 36)]
    for zone in (first, second):
        to_diagonal = min(abs(x - y) / sqrt(2) for x, y in zone.points)
        assert to_diagonal == pytest.approx(12)


@pytest.mark.parametrize("slug", ["escalating-skirmish", "doomsday-device", "raid"])
def test_strips_are_12_inches_deep(slug):
    near, far = shapes(slug)
    assert {y for _, y in near.points} == {36, 48}
    assert {y for _, y in far.points} == {0, 12}


@pytest.mark.parametrize("slug", ["take-and-hold", "possession"])
def test_quarters_end_6_inches_from_the_centre(slug):
    assert [to_centre(zone) for zone in shapes(slug)[:2]] == pytest.approx([6, 6])


def test_the_last_stand_is_surrounded():
    *corners, middle = shapes("last-stand")
    assert middle.r == 6
    assert [to_centre(zone) for zone in corners] == pytest.approx([24] * 4)


def test_skirmish_terrain_covers_a_quarter_to_a_half_of_the_table_symmetrically():
    terrain = [shape for shape in library.briefing("skirmish", 1).map.shapes if shape.kind in TERRAIN]
    assert 1 / 4 <= sum(map(area, terrain)) / 48**2 <= 1 / 2
    for piece in terrain:
        across_the_table = (48 - piece.at[0], 48 - piece.at[1])
        assert any(other.kind == piece.kind and dist(other.at, across_the_table) < SLACK for other in terrain)


MIDDLE = [(6, 0, 30, 9)], [(6, 27, 30, 36)]
CORNERS = [(0, 0, 9, 9), (27, 0, 36, 9)], [(0, 27, 9, 36), (27, 27, 36, 36)]


@pytest.mark.parametrize(
    ("slug", "territories", "markers"),
    [
        ("intercept-signals", MIDDLE, {(18, 6), (6, 18), (30, 18), (18, 30)}),
        ("bunker-assault", MIDDLE, {(6, 12), (30, 12), (6, 24), (30, 24)}),
        ("close-the-pocket", CORNERS, {(6, 18), (18, 18), (30, 18)}),
    ],
)
def test_legions_cards(slug, territories, markers):
    """The cards are measured from the blue edge, which is drawn at the bottom."""

    def territory(label):
        boxes = [bounds(shape.points) for shape in shapes(slug) if shape.label == label]
        return sorted((left, 36 - bottom, right, 36 - top) for left, top, right, bottom in boxes)

    plan = library.briefing(slug, 1).map
    assert plan.size == (36, 36)
    assert (territory("Blue"), territory("Red")) == territories
    assert {(shape.at[0], 36 - shape.at[1]) for shape in plan.shapes if shape.kind == "objective"} == markers
    assert {"6″ (R1)", "9″ (R1½)"} <= {measure.text for measure in plan.measures}
    for piece in plan.shapes:
        if piece.kind in TERRAIN:
            assert all(dist(piece.at, (x, 36 - y)) > piece.r + 1 for x, y in markers)


def test_a_game_is_drawn_on_its_missions_own_map_or_else_on_its_games():
    play = GAMES["legion-recon"].play
    kept = play.scenarios["bunker-assault"]
    own = strips(6, ("Us", "Them"))
    assert kept.map is None  # as in every game that was set up before Legion had maps
    assert play.map_of(Setup(slug=kept.slug, kept=kept), 2).size == (36, 36)
    assert play.map_of(Setup(slug=kept.slug, kept=kept.but(map=own)), 2) == own
    assert GAMES["kill-team"].play.map_of(Setup(slug="mine", kept=kept.but(slug="mine")), 2) is None


@pytest.mark.parametrize(
    "fields",
    [
        {"size": (12, 48)},
        {"size": (48, 10**6)},
        {"shapes": [Shape(kind="wood")] * 101},
        {"shapes": [Shape(kind="wood", at=(float("nan"), 0))]},
        {"shapes": [Shape(kind="wood", at=(61, 0))]},
        {"shapes": [Shape(kind="wood", r=inf)]},
        {"shapes": [Shape(kind="wood", label="x" * 31)]},
        {"shapes": [Shape(kind="own", points=[(1, 1)] * 41)]},
        {"shapes": [Shape(kind="own", points=[(1, 1)] * 2)]},
    ],
)
def test_a_map_from_a_file_is_limited(fields):
    with pytest.raises(ValueError, match="validation error for Map"):
        Map(**{"shapes": (), **fields})


@pytest.mark.parametrize("slug", plans())
def test_a_settled_plan_has_everything_where_its_seed_puts_it_and_nothing_left_to_search_for(slug):
    plan = plans()[slug]
    kept = settled(plan, "seed")
    drawn, direct = map_from(kept, "seed"), map_from(plan, "seed")
    assert kept.spots == ()
    assert (drawn.size, drawn.measures, drawn.note) == (direct.size, direct.measures, direct.note)
    assert drawn.shapes[-len(kept.fixed) :] == direct.shapes[-len(kept.fixed) :] == kept.fixed
