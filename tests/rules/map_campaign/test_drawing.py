"""The map as SVG."""

from xml.etree import ElementTree

import pytest

from rules.colours import COLOURS, PALETTE
from rules.map_campaign.drawing.island import Link, Tile, island
from rules.map_campaign.drawing.lettering import lines_of
from rules.map_campaign.drawing.liveries import Wearer, liveries
from rules.map_campaign.drawing.palettes import BLACK_ON_WHITE
from rules.map_campaign.hexes import Hex

RED, BLUE = PALETTE[:2]
SVG = "{http://www.w3.org/2000/svg}"


def alone(*names, colour=RED):
    return liveries([Wearer(number, name, number, colour) for number, name in enumerate(names)])


@pytest.mark.parametrize(
    "names", [["Sam"] * 12, ["Al", "Ali", "A", "a", "🙂", "!!", "ßen", "Sten", "李", "李明", "1", "12"]]
)
def test_twelve_players_who_chose_one_colour_differ_in_colour_pattern_and_letters(names):
    worn = alone(*names).values()
    for part in ("colour", "pattern", "letters"):
        assert len({getattr(livery, part) for livery in worn}) == 12
    assert all(0 < len(livery.letters) <= 3 for livery in worn)


def test_a_clash_of_colours_takes_no_one_elses():
    worn = liveries([Wearer(1, "Ada", 1, RED), Wearer(2, "Bo", 2, RED), Wearer(3, "Cy", 3, BLUE)])
    assert (worn[1].colour, worn[3].colour) == (RED, BLUE)
    assert worn[2].colour not in (RED, BLUE)


def test_two_greens_are_worn_only_when_no_other_colour_is_free():
    worn = liveries([Wearer(1, "Ada", 1, COLOURS["olive"]), Wearer(2, "Bo", 2, COLOURS["green"])])
    assert [livery.colour.name for livery in worn.values()] == ["olive", "crimson"]
    worn = liveries([Wearer(side, "Ada", side, colour) for side, colour in enumerate(COLOURS.values())])
    assert [livery.colour for livery in worn.values()] == list(COLOURS.values())


def test_allies_share_all_but_their_letters():
    worn = liveries([Wearer(1, "Ada", 0, RED), Wearer(2, "Bo", 0, BLUE)])
    assert worn[2] == worn[1]._replace(letters="B")


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("Hive", ["Hive"]),
        ("Ash Keep", ["Ash", "Keep"]),
        ("The Old Salt Mine", ["The Old", "Salt Mine"]),
        ("Saint Orlan's Last Stand", ["Saint", "Orlan's", "Last Stand"]),
        ("WAREHOUSE OF THE DAMNED", ["WAREHOUSE", "OF THE", "DAMNED"]),
        ("The Great Manufactorum", ["The", "Great", "Manufactorum"]),
        ("Ashton-under-Lyne", ["Ashton-", "under-", "Lyne"]),
        ("W" * 24, ["WWWWWWWW-", "WWWWWWWW-", "WWWWWWWW"]),
        ("山" * 12, ["山" * 4] * 3),
    ],
)
def test_a_name_is_broken_to_fit_its_hex(name, lines):
    assert lines_of(name) == lines


def test_a_border_runs_round_a_sides_land_and_not_through_it():
    ada, bo = alone("Ada", "Bo").values()
    tiles = [Tile(q, Hex(q, 0), "Pit", "mine", livery) for q, livery in enumerate([ada, ada, bo, None])]
    drawing = ElementTree.fromstring(island(tiles, [ada, bo], "Map"))
    borders = [path.get("d") for path in drawing.iter(f"{SVG}path") if path.get("class") == "border"]
    assert [border.count("M") for border in borders] == [5, 5, 6, 0]
    assert "M50 -28.9L50 28.9" not in borders[0]  # its eastern edge


def test_hostile_names_stay_text():
    name = '<a>&"\x0b'
    [livery] = alone(name).values()
    tile = Tile(1, Hex(0, 0), name, '"><a', livery, link=Link('/?a&b"', name, name, name))
    drawing = ElementTree.fromstring(island([tile], [livery], name))
    [link] = drawing.iter(f"{SVG}a")
    assert link.get("href") == '/?a&b"'
    assert link.get("aria-label") == '<a>&" <a>&" <a>&"'
    assert [text.text for text in link.iter(f"{SVG}text")] == ['<a>&"', "A"]


def test_black_on_white_has_only_greys():
    [livery] = alone("Ada").values()
    tiles = [Tile(1, Hex(0, 0), "Pit", "mine", livery, mark="contested"), Tile(2, Hex(1, 0), "Gate", "fort")]
    drawing = ElementTree.fromstring(island(tiles, [livery], "Map", palette=BLACK_ON_WHITE))
    paints = {element.get(name, "") for element in drawing.iter() for name in ("fill", "stroke", "color")}
    assert {paint for paint in paints if paint.startswith("#")} == {"#000", "#777", "#999", "#fff"}


def test_a_second_letter_is_one_that_the_other_name_lacks():
    assert [livery.letters for livery in alone("Alice", "Alan", "Bo").values()] == ["Ai", "An", "B"]
