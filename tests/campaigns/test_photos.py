"""Cleaning photos, and posting them."""

import io
import struct
import zlib

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image, ImageCms, PngImagePlugin

from benchmarks.big_photos import blotches, saved
from benchmarks.heic import heic, nclx
from campaigns.models import Photo, Report
from pictures import decoding
from pictures.headers import header_of
from pictures.photos import clean_photo
from pictures.vips import vips
from rules.values import RuleError
from tests.campaigns.test_seats import photo
from tests.support import open_war, url, words

RED = (200, 60, 40)  # as in the HEIC's tile
BLUE = (40, 60, 200)
RED_OF_P3 = (217, 42, 23)  # those numbers in Display P3, as sRGB


def cleaned(content):
    return Image.open(io.BytesIO(clean_photo(io.BytesIO(content), "It").content))


def plain(kind, mode="RGB", colour=RED, size=(64, 32), **options):
    return saved(Image.new(mode, size, colour), kind, **options)


def profile(name):
    return vips().Image.profile_load(name)


def near(colour):
    return pytest.approx(colour, abs=5)


def png_claiming(width, height, bits=8, interlaced=False):
    content = plain("PNG")
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, bits, 6, 0, 0, interlaced)
    return content[:12] + header + zlib.crc32(header).to_bytes(4) + content[33:]


def progressive_jpeg_claiming(width, height):
    content = plain("JPEG", progressive=True, subsampling="4:4:4")
    return content.replace(b"\x08\x00\x20\x00\x40", struct.pack(">BHH", 8, height, width))


@pytest.fixture
def stored_files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return lambda: list(tmp_path.rglob("*.jpg"))


@pytest.mark.parametrize(
    ("make", "colour"),
    [
        (lambda: plain("JPEG", progressive=True), RED),
        (lambda: plain("GIF"), RED),
        (lambda: plain("WEBP"), RED),
        (lambda: plain("WEBP", lossless=True), RED),
        (lambda: plain("PNG", "L", 90), (90, 90, 90)),
        (lambda: plain("PNG", "I;16", 90 * 257), (90, 90, 90)),
        (lambda: plain("PNG", "LA", (0, 0)), (255, 255, 255)),
        (lambda: plain("PNG", "RGBA", (0, 0, 0, 128)), (127, 127, 127)),
        (lambda: plain("PNG", "RGBA", (*RED, 255), icc_profile=profile("p3")), RED_OF_P3),
        (lambda: plain("JPEG", icc_profile=profile("p3")), RED_OF_P3),
        (lambda: plain("WEBP", icc_profile=profile("p3")), RED_OF_P3),
        (lambda: plain("JPEG", icc_profile=b"broken"), RED),
        (lambda: plain("JPEG", "L", 90, icc_profile=profile("p3")), (90, 90, 90)),
        (lambda: plain("JPEG", "CMYK", (0, 0, 0, 0)), (255, 255, 255)),
        (lambda: heic(500, 302), RED),
        (lambda: heic(501, 301), RED),
        (lambda: heic(512, 512, colour=b"prof" + profile("p3")), RED_OF_P3),
        (lambda: heic(512, 512, colour=b"profbroken"), RED),
        (lambda: heic(512, 512, colour=nclx(12)), RED_OF_P3),
        (lambda: heic(512, 512, colour=nclx(1)), RED),
        (lambda: heic(512, 512, colour=nclx(9, transfer=16)), (255, 0, 0)),
    ],
)
def test_every_kind_keeps_its_colours_and_loses_its_profile(make, colour):
    picture = cleaned(make())
    assert picture.getpixel((8, 20)) == near(colour)
    assert "icc_profile" not in picture.info


def test_cmyk_goes_by_its_profile():
    ink = Image.new("CMYK", (16, 16), (200, 40, 30, 10))
    press = io.BytesIO(profile("cmyk"))
    intent = ImageCms.Intent.RELATIVE_COLORIMETRIC
    expected = ImageCms.profileToProfile(ink, press, ImageCms.createProfile("sRGB"), intent, "RGB")
    picture = cleaned(saved(ink, "JPEG", icc_profile=profile("cmyk")))
    assert picture.getpixel((8, 8)) == near(expected.getpixel((8, 8)))


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP"])
def test_a_photo_is_turned_upright_and_stripped(kind):
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Telltale camera"
    original = Image.new("RGB", (2000, 100), BLUE)
    original.paste(RED, (0, 0, 1000, 100))
    content = clean_photo(io.BytesIO(saved(original, kind, exif=exif, xmp=b"Telltale")), "It").content
    picture = Image.open(io.BytesIO(content))
    assert picture.size == (80, 1600)
    assert picture.getpixel((40, 40)) == near(RED)
    assert b"Telltale" not in content


def test_a_heic_is_turned_upright():
    picture = cleaned(heic(2048, 1024, quarter_turns=1))
    assert picture.size == (800, 1600)
    assert picture.getpixel((40, 40)) == near(BLUE)


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: png_claiming(8000, 8000), "over 60 megapixels"),
        (lambda: png_claiming(30_001, 1), "over 30,000 pixels long"),
        (lambda: png_claiming(30_000, 2000, bits=16), "16-bit PNG"),
        (lambda: png_claiming(8000, 6000, interlaced=True), "interlaced PNG"),
        (lambda: progressive_jpeg_claiming(8000, 6000), "progressive JPEG"),
        (lambda: heic(9000, 6600), r"kind \(HEIC"),
        (lambda: heic(8063, 6047), "cropped or edited HEIC"),
        (lambda: plain("GIF", "L", 0, (6000, 4000)), r"kind \(GIF"),
        (lambda: plain("JPEG").replace(b"\xff\xdb", b"\xff\xe1\0\2" * 2000 + b"\xff\xdb", 1), "not a JPEG"),
        (lambda: plain("TIFF"), "not a JPEG"),
        (lambda: plain("AVIF"), "not a JPEG"),
        (lambda: b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>', "not a JPEG"),
    ],
)
def test_what_cannot_be_cleaned_is_refused_before_it_is_decoded(monkeypatch, make, said):
    monkeypatch.delattr(decoding, "small_and_upright")
    with pytest.raises(RuleError, match=said):
        cleaned(make())


def test_libvips_has_no_other_decoder():
    with pytest.raises(vips().Error):
        vips().Image.new_from_buffer(plain("TIFF"), "")


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP", "HEIC"])
def test_a_photo_that_is_cut_short_is_refused(kind):
    content = heic(512, 512) if kind == "HEIC" else saved(blotches((300, 200), grain=2), kind)
    for length in (0, 13, 30, len(content) // 2):
        with pytest.raises(RuleError, match="damaged"):
            cleaned(content[:length])


def test_text_in_a_png_is_never_unpacked():
    text = PngImagePlugin.PngInfo()
    text.add_text("Comment", "a" * 1000, zip=True)
    assert header_of(plain("PNG", pnginfo=text)).content == plain("PNG")


def test_a_photo_of_ours_is_kept_as_it_is_unless_something_was_added():
    ours = clean_photo(io.BytesIO(saved(blotches((300, 200), grain=2), "PNG")), "It").content
    assert clean_photo(io.BytesIO(ours), "It") == (ours, 300, 200)
    comment = b"\xff\xfe\x00\x0aTelltale"
    for changed in (
        ours + b"Telltale\xff\xd9",
        ours[:2] + comment + ours[2:],
        ours[:-2] + comment + ours[-2:],
        ours[:-2] + b"Telltale" * 9 + ours[-2:],
    ):
        assert b"Telltale" not in clean_photo(io.BytesIO(changed), "It").content


def test_a_storage_error_keeps_the_text_and_leaves_nothing(me, owner, rival, stored_files, monkeypatch):
    campaign = open_war(owner, rival).campaign
    save = default_storage.save

    def fill_the_disk(name, content):
        name = save(name, content)
        if len(stored_files()) == 2:
            raise OSError("No space left on device")
        return name

    monkeypatch.setattr(default_storage, "save", fill_the_disk)
    page = me.send(url("report-new", campaign), campaign, title="A", notes="Kept", photos=[photo(), photo()])
    assert "could not store the photos" in words(page)
    assert "Kept" in words(page)
    assert (Report.objects.count(), Photo.objects.count(), stored_files()) == (0, 0, [])


def test_a_report_sent_twice_is_posted_once(me, owner, rival, stored_files):
    campaign = open_war(owner, rival).campaign
    campaign.refresh_from_db()
    for _ in range(2):
        upload = SimpleUploadedFile("IMG_1.HEIC", heic(512, 512))
        me.send(url("report-new", campaign), version=campaign.version, title="A", photos=[upload])
    assert (Report.objects.count(), Photo.objects.count(), len(stored_files())) == (1, 1, 1)
