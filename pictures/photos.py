"""Making a member's picture safe to show."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import IO, NamedTuple

from pictures import decoding
from pictures.headers import Header, Unreadable, header_of
from rules.values import RuleError
from ui.sizes import MB

MEGAPIXEL = 1_000_000

ACCEPTED = "image/jpeg,image/png,image/webp,image/gif,image/heic,.heic"  # for a file input
MAX_BYTES = 20 * MB
MAX_PIXELS = 60 * MEGAPIXEL
MAX_SIDE = 30_000
DECODER_MEMORY = 225 * MB  # what a process of 400 MB can spare

LONGEST_SIDE = 1600  # of a clean photo
JPEG_QUALITY = 82
FRAME_START = b"\xff\xc0\x00\x11\x08"  # in a JPEG of ours, its height and width come next
SCAN_START = b"\xff\xda\x00\x0c\x03\x01\x00\x02\x11\x03\x11\x00\x3f\x00"  # and its pixels after this
JPEG_END = b"\xff\xd9"
MARKER = re.compile(rb"\xff[^\x00]")


class CleanPhoto(NamedTuple):
    content: bytes
    width: int
    height: int


def clean_photo(file: IO[bytes], name: str, decoder_memory: int = DECODER_MEMORY) -> CleanPhoto:
    """A JPEG made from the pixels alone, so that it tells no one where it was taken."""
    with opened(file, name, decoder_memory) as header:
        if _is_clean(header):
            return CleanPhoto(header.content, header.width, header.height)
        pixels = decoding.small_and_upright(header, LONGEST_SIDE)
    return CleanPhoto(as_jpeg(pixels), pixels.width, pixels.height)


@contextmanager
def opened(file: IO[bytes], name: str, decoder_memory: int) -> Iterator[Header]:
    """A photo that is safe to decode. If that fails within the block, it is refused in words."""
    if file.seek(0, io.SEEK_END) > MAX_BYTES:
        raise RuleError(f"{name} is over 20 MB. Send a smaller copy.", "photos")
    file.seek(0)
    try:
        header = header_of(file.read())
        _require_small_enough(header, name, decoder_memory)
        yield header
    except Unreadable as error:
        raise RuleError(
            f"{name} is not a JPEG, HEIC, PNG, WebP or GIF, or it is damaged. Save it as a JPEG, and send that.",
            "photos",
        ) from error


def _require_small_enough(header: Header, name: str, decoder_memory: int) -> None:
    pixels = header.width * header.height
    if pixels > MAX_PIXELS:
        raise RuleError(f"{name} is over 60 megapixels. Send a smaller copy.", "photos")
    if max(header.width, header.height) > MAX_SIDE:
        raise RuleError(f"{name} is over {MAX_SIDE:,} pixels long. Send a smaller copy.", "photos")
    if header.memory > decoder_memory:
        raise RuleError(
            f"{name} is too large for its kind ({header.kind}). Send a smaller copy, or an ordinary JPEG.",
            "photos",
        )


def as_jpeg(pixels: decoding.Pixels) -> bytes:
    from PIL import Image

    picture = Image.frombytes("RGB", (pixels.width, pixels.height), pixels.rgb)
    jpeg = io.BytesIO()
    picture.save(jpeg, "JPEG", quality=JPEG_QUALITY)
    return jpeg.getvalue()


def _is_clean(header: Header) -> bool:
    """Whether it is our own opening, byte for byte, and then only pixels. Encoding it again would blur it."""
    if max(header.width, header.height) > LONGEST_SIDE:
        return False
    content = header.content
    opening = _our_opening(header.width, header.height)
    if not content.startswith(opening) or not content.endswith(JPEG_END):
        return False
    if MARKER.search(content, len(opening), len(content) - len(JPEG_END)):
        return False
    # Decoders pass over bytes left after the last pixel. If there are none, it fails with two bytes fewer.
    cut_short = content[: -len(JPEG_END) - 2] + JPEG_END
    return decoding.is_flawless_jpeg(content) and not decoding.is_flawless_jpeg(cut_short)


def _our_opening(width: int, height: int) -> bytes:
    """All that comes before the pixels in a JPEG of ours. Only the size varies."""
    before_size, _, rest = _smallest_jpeg().partition(FRAME_START)
    size = height.to_bytes(2) + width.to_bytes(2)
    tables, _, _ = rest[len(size) :].partition(SCAN_START)
    return before_size + FRAME_START + size + tables + SCAN_START


@cache
def _smallest_jpeg() -> bytes:
    return as_jpeg(decoding.Pixels(bytes(3), width=1, height=1))
