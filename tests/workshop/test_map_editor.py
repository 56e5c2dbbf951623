"""The map editor's field, as a page with no script uses it. tests/browser/test_map_dragging.py has the script."""

from itertools import combinations
from math import dist

import pytest
from django import forms

from rules import library
from rules.maps.deployments import DEPLOYMENTS
from rules.maps.geometry import bounds
from rules.maps.shapes import Map, Shape, box
from rules.markers import markers_for
from workshop.map_editor.changes import OFFERED
from workshop.map_editor.fields import MapField, posted_map

ZONE = box("own", 0, 36, 48, 12, "Us")
MARKER = Shape(kind="objective", label="1", at=(24, 12), r=1.5)
RUIN = box("ruin", 4, 10, 8, 4)
PLAN = Map(shapes=(ZONE, MARKER, RUIN))


class Form(forms.Form):
    map = MapField(required=False)


def sent(plan=PLAN, **boxes):
    """`p1_x` is the box `p1-x`."""
    changed = {f"map-{name.replace('_', '-')}": str(text) for name, text in boxes.items()}
    return Form(posted_map("map", plan) | changed)


def cleaned(plan=PLAN, **boxes):
    form = sent(plan, **boxes)
    assert form.is_valid(), form["map"].value().errors
    return form.cleaned_data["map"]


def error_beside(form, name):
    assert not form.is_valid()
    return str(form).partition(f'id="map-{name}-error" data-live>')[2].partition("<")[0]


@pytest.mark.parametrize("slug", [slug for slug in library.listings() if slug != "scout-team"])
def test_a_built_in_map_is_copied_as_it_is_and_saving_again_changes_nothing(slug):
    original = library.briefing(slug, 1).map
    copy = cleaned(None, start=slug)
    assert (copy.size, copy.style, copy.note) == (original.size, original.style, original.note)
    assert [line.text for line in copy.measures] == [line.text for line in original.measures]
    for copied, shape in zip(copy.shapes, original.shapes, strict=True):
        assert (copied.kind, copied.label) == (shape.kind, shape.label)
        for place, old in zip(copied.points or [copied.at], shape.points or [shape.at], strict=True):
            assert dist(place, old) < 0.05
    assert not Form.base_fields["map"].has_changed(copy, sent(copy)["map"].data)
    assert [line.between for line in cleaned(copy).measures] == [line.between for line in copy.measures]


@pytest.mark.parametrize("layout", [slug for slug in DEPLOYMENTS if slug != "empty"])
@pytest.mark.parametrize(("width", "depth"), [(24, 96), (44, 30), (72, 48)])
def test_a_layout_fits_the_table_that_was_chosen(layout, width, depth):
    plan = cleaned(start=layout, width=width, depth=depth)
    assert plan.size == (width, depth)
    assert {"own", "enemy"} <= {shape.kind for shape in plan.shapes}
    corners = [corner for shape in plan.shapes for corner in shape.points]
    assert bounds(corners) == pytest.approx((0, 0, width, depth), abs=0.02)


def test_an_empty_table_is_no_map():
    assert cleaned(start="empty") is None
    assert Form({}).is_valid()


@pytest.mark.parametrize("offer", OFFERED)
def test_anything_offered_can_be_added_to_the_smallest_table(offer):
    (piece,) = cleaned(None, width=24, depth=24, add=offer).shapes
    at = {"own": (12, 21), "enemy": (12, 3)}.get(offer, (12, 12))  # a zone starts along an edge
    assert (piece.kind, piece.at) == (OFFERED[offer].kind, at)


def test_a_zone_is_placed_by_its_sides_and_anything_else_by_its_middle():
    zone, marker, ruin = cleaned(
        p1_x=6, p1_y="39″", p1_width=24, p1_depth=9, p2_x="7,5", p2_y="6½", p3_turn=90
    ).shapes
    assert bounds(zone.points) == (6, 39, 30, 48)
    assert marker.at == (7.5, 6.5)
    assert bounds(ruin.points) == (6, 8, 10, 16)


@pytest.mark.parametrize(
    ("first", "second", "text"),
    [
        ("p2", "p1", "24″ (R4)"),
        ("p2", "top", "12″ (R2)"),
        ("p3", "left", "4″"),
        ("p3", "p1", "22″"),
        ("p1", "depth", "12″ (R2)"),
    ],
)
def test_a_distance_is_measured(first, second, text):
    (line,) = cleaned(**{"from": first, "to": second, "ranges": 6}).measures
    assert line.text == text


def test_a_distance_follows_its_pieces_and_goes_with_them():
    plan = cleaned(**{"from": "p2", "to": "p3"})
    assert cleaned(plan, p2_x=30.5).measures[0].text == "18½″"
    assert cleaned(plan, m1_text="2d6″").measures[0].text == "2d6″"
    assert cleaned(cleaned(plan, p1_remove="on")).measures[0].text == "12″"
    assert cleaned(plan, p3_remove="on").measures == ()


@pytest.mark.parametrize(
    ("name", "text", "error"),
    [
        ("width", "12", "Give a number from 24 to 96."),
        ("depth", "47.5", "Give whole inches."),
        ("p2-x", "49", "Give a number from 0 to 48."),
        ("p2-y", "nan", "Give a number from 0 to 48."),
        ("p2-y", "", "Give a number from 0 to 48."),
        ("p3-depth", "0", "Give a number from 0.5 to 96."),
        ("p3-width", "90", "It reaches over 12″ off the table. Move it, or make it smaller."),
        ("p1-y", "38", "2″ of it is off the table. Move it, or make it smaller."),
        ("p2-y", "1/0", "Give a number from 0 to 48."),
        ("p1-label", "x" * 31, "Use up to 30 letters. This has 31."),
        ("note", "a\x00b", "Use only letters that can be printed."),
        ("style", "moon", "Choose one of these."),
        ("add", "dragon", "Choose one of these."),
        ("start", "scout-team", "That mission has no map. Choose another."),
        ("from", "p9", "Choose the piece to measure from."),
    ],
)
def test_bad_input_gets_an_error_beside_its_box(name, text, error):
    assert error_beside(sent(**{name: text}), name) == error


def test_what_was_typed_is_kept_as_text_beside_its_error():
    page = str(sent(p2_x="far", p1_label='"><script>'))
    assert 'value="far"' in page
    assert "&quot;&gt;&lt;script&gt;" in page
    assert "<script>" not in page


@pytest.mark.parametrize(
    "boxes", [{"p1_kind": "dragon"}, {"p1_outline": "1,2 3"}, {"p1_outline": "0,0 1,inf 1,1"}]
)
def test_a_damaged_piece_can_be_removed(boxes):
    assert "Remove it" in error_beside(sent(**boxes), "p1-label")
    assert len(cleaned(p1_remove="on", **boxes).shapes) == 2


def test_a_full_map_takes_no_more():
    full = Map(shapes=(MARKER,) * 100)
    assert error_beside(sent(full, add="wood"), "add") == "A map holds up to 100 pieces. Remove one first."
    assert "up to 100" in error_beside(sent(full, p101_kind="wood"), "add")


def test_redrawing_without_a_script_saves_nothing():
    form = sent(add="wood", redraw=1)
    assert "Nothing is saved" in form.errors["map"][0]
    assert 'name="map-p4-kind" value="wood"' in str(form)


def test_the_script_is_sent_the_real_drawing(me):
    page = me.post("/map-editor/", posted_map("plan", PLAN) | {"field": "plan", "plan-add": "crater"}).text
    assert 'data-piece="p4"' in page
    assert ">Crater</text>" in page


@pytest.mark.parametrize("text", ["10 1/2", "10-1/2″", "10½", "10 ½ in", "21/2", '10.5"'])
def test_inches_can_be_typed_as_a_fraction(text):
    assert cleaned(p2_x=text).shapes[1].at == (10.5, 12)


@pytest.mark.parametrize("width", [24, 72])
def test_a_layout_follows_the_tables_size(width):
    bottom, top, *markers = cleaned(cleaned(start="markers"), width=width, depth=36).shapes
    assert (bounds(bottom.points), bounds(top.points)) == ((0, 24, width, 36), (0, 0, width, 12))
    assert [marker.at for marker in markers] == [(width * n / 4, 18) for n in (1, 2, 3)]


@pytest.mark.parametrize(
    "start", [*DEPLOYMENTS, *(slug for slug in library.listings() if slug != "scout-team")]
)
def test_any_map_can_go_on_a_smaller_table(start):
    assert sent(cleaned(start=start), width=24, depth=30)["map"].value().errors == {}


def test_a_solo_maps_zones_say_whose_they_are():
    added = cleaned(cleaned(None, solo="on", add="own"), solo="on", add="enemy")
    for plan in (added, cleaned(solo="on", start="corners")):
        assert [shape.label for shape in plan.shapes] == ["You", "Enemy"]
    assert 'id="map-solo" value="on"' in str(sent(solo="on", start="corners"))


def test_added_pieces_do_not_pile_up():
    plan = None
    for offer in ("own", "enemy", "band", "ruin", "road", "block"):
        plan = cleaned(plan, add=offer)
    for first, second in combinations([bounds(shape.points) for shape in plan.shapes], 2):
        assert any(first[axis] >= second[axis + 2] or second[axis] >= first[axis + 2] for axis in (0, 1))


def test_a_marker_is_cut_out_at_the_size_that_was_typed():
    plan = cleaned(p2_width=2, add="objective")
    assert [(each.marks, each.inches) for each in markers_for(plan, [], [], 1)] == [(("1",), 2), (("2",), 3)]
    assert [each.inches for each in markers_for(PLAN, [], [], 1)] == [1]


@pytest.mark.parametrize(
    ("text", "x", "shown"), [("6″+", 9, "6″+"), ("6″+", 1, "1″"), ("6″", 9, "9″"), ("2d6″", 1, "2d6″")]
)
def test_a_distance_drops_words_that_a_move_makes_false(text, x, shown):
    plan = cleaned(p2_x=6, **{"from": "p2", "to": "left"})
    plan = cleaned(plan, m1_text=text)
    assert cleaned(plan, p2_x=x).measures[0].text == shown
