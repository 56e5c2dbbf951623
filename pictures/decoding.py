"""From a picture's file to a few plain pixels."""

import ctypes
import sys
from typing import NamedTuple

from pictures.colours import from_nclx, from_profile
from pictures.headers import HEIC_ERRORS, Header, Unreadable
from pictures.vips import VipsImage, vips
from ui.sizes import MB

WHITE = "#ffffff"
PROFILE = "icc-profile-data"
M_MMAP_THRESHOLD = -3  # in mallopt(3): blocks of this size or more go back to the system when they are freed
LARGE_BLOCK = MB


class Pixels(NamedTuple):
    rgb: bytes  # three bytes to a pixel, in sRGB
    width: int
    height: int


def small_and_upright(header: Header, longest_side: int, ground: str = WHITE) -> Pixels:
    """What is transparent takes the colour `ground`."""
    _give_back_memory()
    try:
        if header.is_heic:
            picture = _small_heic(header.content, longest_side)
        else:
            picture = _small_picture(header.content, longest_side)
        if picture.hasalpha():
            picture = picture.flatten(background=list(bytes.fromhex(ground[1:])))
        return Pixels(bytes(picture.write_to_memory()), picture.width, picture.height)
    except vips().Error as error:
        raise Unreadable from error


def is_flawless_jpeg(content: bytes) -> bool:
    """Whether it decodes with no warning, such as of bytes that are missing."""
    try:
        vips().Image.jpegload_buffer(content, access="sequential", fail_on="warning").avg()
    except vips().Error:
        return False
    return True


def _give_back_memory() -> None:
    """glibc keeps what the last photo freed, and the next one's decoder cannot always reuse it."""
    if sys.platform != "linux":
        return
    libc = ctypes.CDLL(None)
    if hasattr(libc, "malloc_trim"):  # other C libraries have neither the call nor the habit
        libc.mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK)
        libc.malloc_trim(0)


def _small_picture(content: bytes, longest_side: int) -> VipsImage:
    original = vips().Image.new_from_buffer(content, "")
    # Without a profile it is taken to be sRGB already, or else the usual CMYK.
    conversion = {"output_profile": "srgb"} if original.get_typeof(PROFILE) else {}
    picture = vips().Image.thumbnail_buffer(
        content, longest_side, size="down", option_string="fail_on=truncated", **conversion
    )
    return picture.colourspace("srgb")


def _small_heic(content: bytes, longest_side: int) -> VipsImage:
    """libvips comes with no decoder for these. pi-heif's turns the picture upright by itself."""
    import pi_heif

    pi_heif.options.DECODE_THREADS = 0  # each would hold a tile, and a tile may be as large as the picture
    try:
        heic = pi_heif.open_heif(content)
        decoded = heic.data
    except HEIC_ERRORS as error:
        raise Unreadable from error

    width, height = heic.size
    bands = heic.stride // width
    whole = vips().Image.new_from_memory(decoded, width, height, bands, "uchar")
    whole = whole.copy(interpretation="srgb" if bands >= 3 else "b-w")
    picture = whole.thumbnail_image(longest_side, size="down").copy_memory()
    if profile := heic.info.get("icc_profile"):
        return from_profile(picture, profile)
    picture = picture.colourspace("srgb")
    if nclx := heic.info.get("nclx_profile"):
        return from_nclx(picture, nclx["color_primaries"], nclx["transfer_characteristics"])
    return picture
