"""The form field: what it keeps of a photo, and what it refuses."""

import io

import pytest
from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from benchmarks.heic import heic
from pictures.cropping import EMBLEM, SQUARE, WIDE
from pictures.forms import PictureField
from tests.pictures.support import BLUE, GREEN, RED, flag, middle_of

ORIENTATION, MAKER = 0x0112, 0x010F


def sent(file, shape=SQUARE, **data):
    form = forms.Form(
        {f"photo-{name}": value for name, value in data.items()}, {"photo": file} if file else {}
    )
    form.fields["photo"] = PictureField(shape)
    form.is_valid()
    return form


def kept(file, shape=SQUARE, **data):
    return sent(file, shape, **data).cleaned_data["photo"].photo


@pytest.mark.parametrize(
    ("crop", "colour"),
    [
        ("", GREEN),
        ("0 0.5 1", RED),
        ("1 0.5 1", BLUE),
        ("1 1 5", BLUE),
        ("nan 0 1", GREEN),
        ("0 0 0", GREEN),
        ("x", GREEN),
    ],
)
def test_it_keeps_the_part_that_was_chosen_or_else_the_middle(crop, colour):
    photo = kept(flag(), crop=crop)
    assert (middle_of(photo.full), middle_of(photo.small)) == (colour, colour)


@pytest.mark.parametrize(
    ("size", "shape", "full", "small"),
    [
        ((2000, 1500), SQUARE, (640, 640), (160, 160)),
        ((1500, 2000), WIDE, (1400, 700), (600, 300)),
        ((300, 100), SQUARE, (100, 100), (100, 100)),
        ((1, 1), WIDE, (2, 1), (2, 1)),
        ((9000, 1), SQUARE, (1, 1), (1, 1)),
    ],
)
def test_sizes(size, shape, full, small):
    photo = kept(flag(*size), shape)
    assert [Image.open(io.BytesIO(jpeg)).size for jpeg in (photo.full, photo.small)] == [full, small]


def test_a_phones_photo_is_cropped_the_right_way_up_and_loses_its_metadata():
    exif = Image.Exif()
    exif.update({ORIENTATION: 6, MAKER: "Telltale"})  # turned clockwise, so its left edge is its top
    photo = kept(flag(exif=exif), crop="0.5 0 1")
    assert middle_of(photo.full) == RED
    assert b"Telltale" not in photo.full + photo.small


def test_a_heic_that_the_browser_could_not_show_is_cropped_by_the_site():
    photo = kept(SimpleUploadedFile("phone.heic", heic(500, 302)))
    assert (photo.width, photo.height, middle_of(photo.full)) == (302, 302, RED)


def test_what_is_no_photo_is_refused_by_name():
    assert "notes.jpg is not a JPEG" in sent(SimpleUploadedFile("notes.jpg", b"words")).errors["photo"][0]


def test_a_new_photo_outranks_remove():
    assert sent(None, remove="on").cleaned_data["photo"] == (None, True)
    assert not sent(flag(), remove="on").cleaned_data["photo"].remove


@pytest.mark.parametrize(("ink", "ground"), [(RED, (0x21, 0x1D, 0x18)), ((0, 0, 0), (255, 255, 255))])
def test_an_emblem_is_kept_whole_on_the_headers_colour_unless_it_is_dark(ink, ground):
    logo = Image.new("RGBA", (300, 100), (*ink, 255))
    logo.paste((0, 0, 0, 0), (100, 0, 200, 100))
    file = io.BytesIO()
    logo.save(file, "PNG")
    emblem = Image.open(
        io.BytesIO(kept(SimpleUploadedFile("a.png", file.getvalue()), EMBLEM, crop="0 0 3").full)
    )
    assert emblem.size == (300, 300)
    for place, colour in {(5, 150): ink, (295, 150): ink, (150, 150): ground, (5, 5): ground}.items():
        assert emblem.getpixel(place) == pytest.approx(colour, abs=5)
