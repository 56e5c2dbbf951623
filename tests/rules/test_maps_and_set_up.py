"""Every built-in map against its own set-up text. `test_maps.py` has the distances."""

import re
from collections import Counter
from itertools import combinations
from math import dist, hypot

import pytest

from rules import library
from rules.games import GAMES
from rules.ien.solo.catalogue import opening
from rules.ien.solo.maps import map_from, plans
from rules.maps.geometry import bounds
from rules.maps.key import name_of
from rules.maps.kinds import TERRAIN
from rules.maps.pen import Pen
from rules.maps.scenery import is_high_wall
from rules.play import Setup

MAPPED = [slug for slug in library.listings() if slug != "scout-team"]
NUMBERS = {"three": 3, "four": 4, "five": 5, "six": 6, "ten": 10, "3": 3, "4": 4}
# What a set-up may count: the kind that is drawn for it, and the terrain that would be mistaken for it.
THINGS = {
    "buildings": ("building", {"block", "ruin"}),
    "sheds": ("building", {"block", "ruin"}),
    "cells": ("building", {"block", "ruin"}),
    "features": ("objective", set()),
    "victims": ("objective", set()),
    "markers": ("objective", set()),
    "artefacts": ("objective", set()),
    "supports": ("objective", set()),
    "entry points": ("entry", set()),
    "Comms Towers": ("objective", {"block"}),
    "Bunkers": ("objective", {"block"}),
    "Stockpiles": ("objective", {"crates"}),
}
COUNTED = re.compile(rf"\b(?:({'|'.join(NUMBERS)}) to )?({'|'.join(NUMBERS)}) ({'|'.join(THINGS)})\b")


def maps_of(slug):
    if slug in plans():
        settings = enumerate(opening().settings)
        return [map_from(plans()[slug], str(seed), setting.style) for seed, setting in settings]
    return [library.briefing(slug, 1).map]


def counted(briefing):
    return COUNTED.findall(" ".join(briefing.setup))


def test_the_set_ups_that_count_things_are_found():
    found = {thing for slug in MAPPED for _, _, thing in counted(library.briefing(slug, 1))}
    assert found == set(THINGS)


@pytest.mark.parametrize("slug", MAPPED)
def test_a_map_has_as_many_as_its_set_up_counts_and_nothing_to_mistake_for_them(slug):
    briefing = library.briefing(slug, 1)
    for plan in maps_of(slug):
        kinds = Counter(shape.kind for shape in plan.shapes if not is_high_wall(shape))
        for fewest, most, thing in counted(briefing):
            kind, lookalikes = THINGS[thing]
            if f"The {most} {thing} are not drawn" in plan.note:
                assert kinds[kind] == 0
            else:
                assert NUMBERS[fewest or most] <= kinds[kind] <= NUMBERS[most]
            assert lookalikes.isdisjoint(kinds)
            if not fewest:
                assert NUMBERS[most] in [len(markers.marks) for markers in briefing.markers]


@pytest.mark.parametrize("slug", MAPPED)
def test_no_suggested_terrain_has_a_markers_name(slug):
    markers = {each.name for each in library.briefing(slug, 1).markers}
    for plan in maps_of(slug):
        pen = Pen(plan, "map")
        assert markers.isdisjoint(name_of(pen, shape) for shape in plan.shapes if shape.kind in TERRAIN)


def test_take_and_holds_buildings_are_of_a_lawful_size_and_6_inches_from_each_other_and_the_edges():
    (plan,) = maps_of("take-and-hold")
    boxes = [bounds(shape.points) for shape in plan.shapes if shape.kind == "building"]
    assert len(boxes) == 5
    for left, top, right, bottom in boxes:
        assert all(6 <= side <= 12 for side in (right - left, bottom - top))
        assert min(left, top, 48 - right, 48 - bottom) >= 6
    for first, second in combinations(boxes, 2):
        across = max(first[0] - second[2], second[0] - first[2], 0)
        down = max(first[1] - second[3], second[1] - first[3], 0)
        assert hypot(across, down) >= 6


@pytest.mark.parametrize(
    ("slug", "key", "wall"),
    [
        ("traitors-gate", "enemy", "hard"),
        ("the-emperors-finest", "officer", "hard"),
        ("the-emperors-finest", "troopers", "hard"),
        ("at-all-costs", "you", "hard"),
        ("blood-of-the-innocents", "ring", "block"),
    ],
)
def test_what_the_set_up_fortifies_has_walls_on_every_side(slug, key, wall):
    for plan in maps_of(slug):
        (place,) = [shape for shape in plan.shapes if shape.key == key]
        walls = [each for each in plan.shapes if each.kind == wall and dist(each.at, place.at) < place.r + 1]
        offsets = [(each.at[0] - place.at[0], each.at[1] - place.at[1]) for each in walls]
        for across, down in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            assert max(x * across + y * down for x, y in offsets) > place.r / 2


@pytest.mark.parametrize("slug", GAMES["ien"].play.scenarios)
def test_retinues_get_the_table_that_the_set_up_gives_their_number(slug):
    sizes = [GAMES["ien"].play.map_of(Setup(slug=slug), sides).size for sides in (2, 3)]
    assert sizes == [(48, 48), (72, 48)]
