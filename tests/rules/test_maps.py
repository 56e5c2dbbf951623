"""The geometry of many seeds, against distances typed here from the rulebooks."""

from itertools import combinations, pairwise
from math import dist, inf

import pytest

from rules import library
from rules.dice import Dice
from rules.ien.solo.maps import mission_map, plans
from rules.maps.layout import Gap, Plan, Spot, lay_out, smallest_table

SLACK = 0.05
CENTRE, EDGE = "the centre", "the nearest edge"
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
COUNTS = {"no-stone-unturned": 6, "the-enemy-of-my-enemy": 10, "what-a-piece-of-junk": 5, "insisto-rector": 4}
UNSEEN = {
    "a-meeting-of-corruptions": "meeting",
    "the-emperors-finest": "officer",
    "blood-of-the-innocents": "ring",
    **dict.fromkeys(
        ("traitors-gate", "such-a-pretty-bauble", "betrayal", "at-all-costs", "the-light-of-the-emperor"),
        "enemy",
    ),
}


def distances(layout, a, b):
    width, height = layout.size
    named = [shape for shape in layout.shapes if shape.key in (a, b)]
    if b == CENTRE:
        return [dist(shape.at, (width / 2, height / 2)) for shape in named]
    if b == EDGE:
        return [min(s.at[0], s.at[1], width - s.at[0], height - s.at[1]) - s.r for s in named]
    return [dist(x.at, y.at) - x.r - y.r for x, y in combinations(named, 2) if {x.key, y.key} == {a, b}]


def crosses(start, end, polygon):
    def side(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) > (q[1] - p[1]) * (r[0] - p[0])

    walls = pairwise([*polygon, polygon[0]])
    return any(
        side(start, end, p) != side(start, end, q) and side(p, q, start) != side(p, q, end) for p, q in walls
    )


@pytest.mark.parametrize("slug", STATED)
def test_solo_maps_keep_the_books_distances(slug):
    layouts = [mission_map(slug, str(seed)) for seed in range(30)]
    for layout in layouts:
        for a, b, least, most in STATED[slug]:
            found = distances(layout, a, b)
            assert least - SLACK <= min(found) <= max(found) <= most + SLACK, (a, b)
        keyed = {shape.key: shape for shape in layout.shapes if shape.key}
        assert all(min(distances(layout, key, EDGE)) >= -SLACK for key in keyed)
        assert sum(shape.key == "site" for shape in layout.shapes) == COUNTS.get(slug, 0)
        if slug in UNSEEN:
            ends = keyed["you"].at, keyed[UNSEEN[slug]].at
            assert any(crosses(*ends, shape.points) for shape in layout.shapes if shape.kind == "block")
        if slug == "what-a-piece-of-junk":
            assert layout.size[1] - keyed["you"].at[1] - keyed["you"].r == 8
    assert len({layout.shapes for layout in layouts}) == 30


def test_the_missions_that_are_laid_out_in_bands():
    def bands(slug):
        shapes = (shape for shape in mission_map(slug, "1").shapes if shape.key)
        return {s.key: (48 - max(y for _, y in s.points), 48 - min(y for _, y in s.points)) for s in shapes}

    expects, reckoning, wrath = map(bands, [slug for slug in plans() if slug not in STATED])
    assert (expects["you"][0], [at - expects["you"][1] for at in expects["enemy"]]) == (12, [4, 24])
    assert (reckoning["you"][0], [at - reckoning["you"][1] for at in reckoning["enemy"]]) == (12, [5, 30])
    assert (wrath["you"], wrath["first"][0], wrath["second"][0]) == ((0, 6), 6 + 24, 6 + 24 + 12)


@pytest.mark.parametrize(
    ("inches", "size", "fits"), [(50, (48, 48), True), (65, (72, 48), True), (90, (72, 48), False)]
)
def test_the_smallest_table_that_fits(inches, size, fits):
    plan = Plan(
        spots=(Spot(key="a", kind="own"), Spot(key="b", kind="enemy")),
        gaps=(Gap(a="a", b="b", inches=inches),),
    )
    layout = lay_out(plan, smallest_table(plan), Dice(1))
    assert (layout.size, "fit neither" not in layout.caption) == (size, fits)


def test_the_fixed_maps():
    def shapes(slug):
        return library.briefing(slug, 1).map.shapes

    first, second, *markers = shapes("skirmish")
    assert [marker.at for marker in markers] == [(12, 12), (24, 24), (36, 36)]
    assert [min(abs(x - y) / 2**0.5 for x, y in zone.points) for zone in (first, second)] == pytest.approx(
        [12, 12]
    )
    for slug in ("escalating-skirmish", "doomsday-device", "raid"):
        assert [sorted({y for _, y in zone.points}) for zone in shapes(slug)] == [[36, 48], [0, 12]]
    for slug in ("take-and-hold", "possession"):
        assert [
            min(dist(point, (24, 24)) for point in zone.points) for zone in shapes(slug)
        ] == pytest.approx([6, 6])
    *corners, middle = shapes("last-stand")
    assert (
        middle.r,
        min(dist(point, (24, 24)) for zone in corners for point in zone.points),
    ) == pytest.approx((6, 24))
    assert library.briefing("bunker-assault", 1).map is None
