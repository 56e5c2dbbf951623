"""Maps as SVG: every built-in one, and whatever a player might make."""

import random
import re
from itertools import combinations
from typing import get_args
from xml.etree import ElementTree

import pytest
import typst

from rules import library
from rules.ien.solo.briefing import map_for
from rules.ien.solo.catalogue import missions, opening
from rules.ien.solo.maps import map_from, plans
from rules.maps.geometry import Frame
from rules.maps.labels import box_of, place_labels
from rules.maps.pen import Pen
from rules.maps.shapes import Kind, Map, Measure, Shape, Theme, centred_box
from rules.maps.svg import draw

SVG = "{http://www.w3.org/2000/svg}"
STYLES = [setting.style for setting in opening().settings]
BETWEEN_PLAYERS = [slug for slug in library.listings() if slug not in plans() and slug != "scout-team"]


def built_in(slug):
    if slug in plans():
        return [map_from(plans()[slug], str(seed), style) for seed, style in enumerate(STYLES)]
    return [library.briefing(slug, 1).map]


def made_up(seed):
    """Every kind, in any form, size and place that the limits allow."""
    rng = random.Random(seed)
    size = (rng.randint(24, 96), rng.randint(24, 96))

    def place():
        return rng.uniform(0, size[0]), rng.uniform(0, size[1])

    shapes = []
    for kind in get_args(Kind):
        at, across = place(), rng.choice([0, 0.5, 4, 12])
        box = Frame(at, across, rng.choice([0, 1, 9]), rng.uniform(0, 360)).place()
        label = rng.choice(["", "7", "Gate", "W" * 30])
        shapes.append(Shape(kind=kind, label=label, at=at, r=across, points=rng.choice([(), box, box[:3]])))
    measures = [Measure(start=place(), end=place(), text="12″"), Measure(start=(1, 1), end=(1, 1), text="0″")]
    style = get_args(Theme)[seed % len(get_args(Theme))]
    return Map(size=size, shapes=shapes, measures=measures, style=style, range_inches=rng.choice([0, 1, 6]))


def words_of(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def overlap(first, second):
    return first[0] < second[2] and second[0] < first[2] and first[1] < second[3] and second[1] < first[3]


def assert_labels_are_clear(plan):
    pen = Pen(plan, "map")
    labels = place_labels(pen, plan)
    assert not any(overlap(first.box, second.box) for first, second in combinations(labels, 2))
    for marker in plan.shapes:
        if marker.kind in ("objective", "entry", "exit", "building"):
            hiding = [label.words for label in labels if overlap(label.box, box_of(pen, marker))]
            assert hiding in ([], [marker.label])


@pytest.mark.parametrize("slug", [*plans(), *BETWEEN_PLAYERS])
def test_a_built_in_map_shows_every_label_clear_of_the_others_and_of_the_markers(slug):
    for plan in built_in(slug):
        svg = draw(plan)
        wanted = [shape.label for shape in plan.shapes if shape.label] + [line.text for line in plan.measures]
        assert all(words_of(svg).count(words) >= wanted.count(words) for words in wanted)
        assert_labels_are_clear(plan)
        assert len(svg) < 25_000
        assert "style=" not in svg.replace("font-style=", "")


def test_any_map_within_the_limits_is_drawn_and_printed():
    maps = [made_up(seed) for seed in range(45)]
    for plan in maps:
        svg = draw(plan)
        assert set(re.findall(r'(?:href="|url\()#([\w-]+)', svg)) == set(re.findall(r' id="([\w-]+)"', svg))
        assert_labels_are_clear(plan)
    for plan in maps[:9]:
        source = b'#image(bytes(sys.inputs.svg), format: "svg")'
        assert typst.compile(source, sys_inputs={"svg": draw(plan)}, ignore_system_fonts=True).startswith(
            b"%PDF"
        )


@pytest.mark.parametrize("slug", ["bunker-assault", "ambushed", "the-gauntlet"])
def test_type_is_8_points_on_a_map_95_mm_wide(slug):
    svg = draw(built_in(slug)[0])
    width = float(ElementTree.fromstring(svg).get("viewBox").split()[2])
    smallest = min(map(float, re.findall(r'font-size="([\d.]+)"', svg)))
    assert smallest / width * 95 / 25.4 * 72 >= 8


def test_each_setting_has_its_own_look_and_a_key_to_match():
    keys = [frozenset(words_of(draw(map_from(plans()["betrayal"], "1", style)))) for style in STYLES]
    assert len(set(keys)) == 6
    assert {"Hab", "Ruins", "Hard cover:", "12″"} <= keys[STYLES.index("hive")]


def test_a_players_words_stay_words():
    words = '"><a href="x">&amp;'
    marker = Shape(kind="objective", key=words, label=f"{words}\x07", at=(24, 24), r=1)
    svg = draw(Map(shapes=(marker,), measures=(Measure(start=(0, 6), end=(48, 6), text=words),)), keyed=True)
    root = ElementTree.fromstring(svg)
    assert [text.strip() for text in words_of(svg)].count(words) == 2
    assert not list(root.iter(f"{SVG}a"))
    assert f"Marker {words} : centred 24″ and 24″" in root.get("aria-label")


def test_a_solo_map_follows_the_campaigns_setting_unless_its_author_chose_one():
    spec = missions()["betrayal"]
    by_hand = Map(shapes=(Shape(kind="wood", at=(9, 9), r=3),))
    forge = opening().settings[5]
    assert map_for(spec, forge, "1").style == "forge"
    assert map_for(spec.but(map=by_hand), forge, "1") == by_hand.but(style="forge")
    assert map_for(spec.but(map=by_hand.but(style="mine")), forge, "1").style == "mine"


def test_terrain_is_named_from_beside_it_so_that_its_label_cannot_hide_it():
    road = centred_box("road", (24, 24), 20, 2, "The old highway")
    plan = Map(shapes=(road,))
    pen = Pen(plan, "map")
    (label,) = place_labels(pen, plan)
    assert not overlap(label.box, box_of(pen, road))


@pytest.mark.parametrize("style", ["barracks", "mine", "station", "capital", "hive", "forge"])
def test_each_grade_of_cover_has_its_own_row_of_the_key(style):
    kinds = ("road", "wood", "crater", "barricade", "ruin", "block")
    plan = Map(shapes=tuple(Shape(kind=kind, at=(24, 24), r=3) for kind in kinds), style=style)
    rows = {}
    for y, words in re.findall(r'<text x="[^"]*" y="([^"]*)"[^>]*>([^<]*)', draw(plan)):
        rows.setdefault(y, []).append(words)
    _, *later_rows = rows.values()
    assert [row[0] for row in later_rows] == ["Soft cover:", "Hard cover:", "Blocks sight:"]


@pytest.mark.parametrize(
    ("slug", "name"), [("bunker-assault", "Bunker"), ("blood-of-the-innocents", "Victim")]
)
def test_the_key_calls_a_marker_what_the_mission_does(slug, name):
    words = words_of(draw(built_in(slug)[0]))
    assert name in words
    assert "Marker" not in words


@pytest.mark.parametrize("size", [(48, 48), (24, 96)])
def test_the_widest_label_stays_within_the_drawing(size):
    plan = Map(size=size, shapes=(Shape(kind="objective", label="W" * 30, at=(9, 9), r=1),))
    (label,) = place_labels(Pen(plan, "map"), plan)
    left, _, width, _ = map(float, ElementTree.fromstring(draw(plan)).get("viewBox").split())
    assert left <= label.box[0] < label.box[2] <= left + width
