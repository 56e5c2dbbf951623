"""Emblems and the palette."""

import re
from itertools import combinations
from math import dist
from pathlib import Path
from xml.etree import ElementTree

import pytest

from pictures.vips import vips
from rules.colours import PALETTE, default_colour
from rules.emblems import emblem

KEYS = [f"k{number:011x}" for number in range(5000)]
STYLES = (Path(__file__).parents[2] / "static" / "outrider.css").read_text(encoding="utf-8")


def test_a_key_always_draws_the_same_emblem_and_there_are_thousands():
    drawn = [emblem(key, PALETTE[0]) for key in KEYS]
    assert drawn == [emblem(key, PALETTE[0]) for key in KEYS]
    assert len(set(drawn)) > 2000
    for svg in drawn[:300]:
        assert len(svg) < 2000
        assert not any(
            "id" in part.attrib or "style" in part.attrib for part in ElementTree.fromstring(svg).iter()
        )


def test_a_key_never_reaches_the_drawing():
    assert "script" not in emblem('"><script>', PALETTE[0])


def test_default_colours_use_the_whole_palette():
    assert {default_colour(key) for key in KEYS[:200]} == set(PALETTE)


def levels(colour):
    return [int(colour[start : start + 2], 16) for start in (1, 3, 5)]


def luminance(colour):
    """As WCAG 2 defines it."""
    shares = [level / 255 for level in levels(colour)]
    red, green, blue = [s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares]
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def lab(colour):
    pixel = vips().Image.new_from_memory(bytes(levels(colour)), 1, 1, 3, "uchar")
    return pixel.copy(interpretation="srgb").colourspace("lab")(0, 0)


@pytest.mark.parametrize(("theme", "index"), [("light", 0), ("dark", 1)])
def test_colours_can_be_read_as_text_and_told_apart_and_are_the_stylesheets(theme, index):
    backgrounds = [re.findall(rf"--{name}: (#\w{{6}})", STYLES)[index] for name in ("paper", "sheet")]
    shades = {colour.name: getattr(colour, theme) for colour in PALETTE}
    for name, shade in shades.items():
        assert re.findall(rf"\.colour-{name} {{ --colour: (#\w+)", STYLES)[index] == shade
        for background in backgrounds:
            darker, lighter = sorted([luminance(shade), luminance(background)])
            assert (lighter + 0.05) / (darker + 0.05) >= 4.5, name
    for one, other in combinations(shades, 2):
        assert dist(lab(shades[one]), lab(shades[other])) > 20, (one, other)
