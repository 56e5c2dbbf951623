"""What a picture's header says, and from that how much memory it takes to decode.

An ordinary JPEG or WebP is shrunk as it is read, and takes next to none. Other kinds are held whole.
The figures here are measured peaks, rounded up.
"""

import re
import struct
from typing import NamedTuple

from pictures.vips import vips

MOST_SEGMENTS = 1000  # of a JPEG: decoders keep every one, and go over the picture again for each scan
MOST_CHUNKS = 100_000  # of a PNG or a WebP

JPEG_MARKER = re.compile(rb"\xff[^\x00\x01\xd0-\xd8\xff]")  # those left out have no segment
JPEG_FRAMES = {0xC0, 0xC1, 0xC2, 0xC9, 0xCA}
JPEG_PROGRESSIVE_FRAMES = {0xC2, 0xCA}
JPEG_SCAN = 0xDA
JPEG_END = 0xD9
JPEG_BYTES_PER_SAMPLE = 2

PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"
PNG_CHUNKS_NEEDED = {b"IHDR", b"PLTE", b"tRNS", b"iCCP", b"eXIf", b"IDAT", b"IEND"}
PNG_BANDS = 4  # at most
PNG_ROWS_HELD = 1500  # while it is being shrunk

HEIC_BRANDS = {b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx", b"mif1", b"msf1"}
HEIC_SIZE_BOX = re.compile(rb"\x00\x00\x00\x14ispe\x00{4}(.{8})", re.DOTALL)
HEIC_CROP_BOX = b"\x00\x00\x00\x28clap"

PARSING_ERRORS = (
    struct.error,
    ValueError,
    IndexError,
    ZeroDivisionError,
)  # from a header that makes no sense
HEIC_ERRORS = (ValueError, EOFError, SyntaxError, RuntimeError, OSError)  # what pi-heif turns libheif's into

# In bytes for each pixel.
GIF_MEMORY = 11
WEBP_LOSSLESS_MEMORY = 4.5
WEBP_LAYERED_MEMORY = 5.5
HEIC_MEMORY = 4.6  # 8 bits and 4:2:0, as phones save them
HEIC_DEEP_MEMORY = 7.5
HEIC_FULL_COLOUR_MEMORY = 9.5
HEIC_DEEP_FULL_COLOUR_MEMORY = 17
HEIC_TRANSPARENT_MEMORY = 22


class Unreadable(Exception):
    """The file is not a picture of a kind that we take, or it is damaged."""


class Header(NamedTuple):
    content: bytes  # what to give the decoder
    kind: str  # as the player is told it
    width: int
    height: int
    memory: float = 0  # in bytes

    @property
    def is_heic(self) -> bool:
        return _is_heic(self.content)


def header_of(content: bytes) -> Header:
    try:
        if content.startswith(b"\xff\xd8\xff"):
            return _jpeg(content)
        if content.startswith(PNG_SIGNATURE):
            return _png(content)
        if content.startswith(b"RIFF") and content[8:12] == b"WEBP":
            return _webp(content)
        if content.startswith((b"GIF87a", b"GIF89a")):
            return _gif(content)
        if _is_heic(content):
            return _heic(content)
    except (*PARSING_ERRORS, *HEIC_ERRORS) as error:
        raise Unreadable from error
    raise Unreadable


def _jpeg(content: bytes) -> Header:
    segments = _jpeg_segments(content)
    frames = [segment for segment in segments if segment.marker in JPEG_FRAMES]
    scans = [segment for segment in segments if segment.marker == JPEG_SCAN]
    if len(frames) != 1 or not scans:
        raise Unreadable
    frame = frames[0]
    _bits, height, width, bands = struct.unpack_from(">BHHB", frame.body)
    bands_in_first_scan = scans[0].body[0]
    if frame.marker not in JPEG_PROGRESSIVE_FRAMES and bands_in_first_scan == bands:
        return Header(content, "JPEG", width, height)

    # Each band has three bytes, and the second is how often it is sampled across and down.
    samplings = [divmod(byte, 16) for byte in frame.body[7::3]]
    samples = [across * down for across, down in samplings]
    samples_per_pixel = sum(samples) / max(samples)
    memory = width * height * samples_per_pixel * JPEG_BYTES_PER_SAMPLE
    return Header(content, "progressive JPEG", width, height, memory)


class Segment(NamedTuple):
    marker: int
    body: memoryview


def _jpeg_segments(content: bytes) -> list[Segment]:
    segments: list[Segment] = []
    position = 0
    while found := JPEG_MARKER.search(content, position):
        marker = found[0][1]
        if marker == JPEG_END:  # a phone may put a second picture, or a film, after it
            break
        if len(segments) == MOST_SEGMENTS:
            raise Unreadable
        (length,) = struct.unpack_from(">H", content, found.end())
        position = found.end() + length
        segments.append(Segment(marker, memoryview(content)[found.end() + 2 : position]))
    return segments


def _png(content: bytes) -> Header:
    content = _png_without_text(content)
    width, height, bits, interlaced = struct.unpack_from(">16xIIB3xB", content)
    row = width * PNG_BANDS * (2 if bits == 16 else 1)
    memory = row * min(height, PNG_ROWS_HELD)
    if interlaced:
        return Header(content, "interlaced PNG", width, height, memory + row * height)
    return Header(content, f"{bits}-bit PNG", width, height, memory)


def _png_without_text(content: bytes) -> bytes:
    """Text is compressed, and a little of it can unpack to gigabytes. Nothing else is kept without need."""
    kept = [memoryview(PNG_SIGNATURE)]
    position = len(PNG_SIGNATURE)
    for _ in range(MOST_CHUNKS):
        length, name = struct.unpack_from(">I4s", content, position)
        end = position + length + 12  # with its length, name and checksum
        if name in PNG_CHUNKS_NEEDED:
            kept.append(memoryview(content)[position:end])
        if name == b"IEND" or end == len(content):
            return b"".join(kept)
        position = end
    raise Unreadable


def _webp(content: bytes) -> Header:
    chunks = _webp_chunks(content)
    width, height = _size_by_vips(content)
    if chunks & {b"ALPH", b"ANMF"}:
        memory = width * height * WEBP_LAYERED_MEMORY
        return Header(content, "transparent or moving WebP", width, height, memory)
    if b"VP8L" in chunks:
        return Header(content, "lossless WebP", width, height, width * height * WEBP_LOSSLESS_MEMORY)
    return Header(content, "WebP", width, height)


def _webp_chunks(content: bytes) -> set[bytes]:
    """Their names."""
    names = set()
    (end,) = struct.unpack_from("<4xI", content)
    position = 12
    for _ in range(MOST_CHUNKS):
        name, length = struct.unpack_from("<4sI", content, position)
        names.add(name)
        position += 8 + length + length % 2
        if position > end:
            return names
    raise Unreadable


def _gif(content: bytes) -> Header:
    if content.count(b"\x00\x2c") > MOST_CHUNKS:  # how a frame begins; the decoder lists them all
        raise Unreadable
    width, height = _size_by_vips(content)  # a frame may be larger than the header says
    return Header(content, "GIF", width, height, width * height * GIF_MEMORY)


def _size_by_vips(content: bytes) -> tuple[int, int]:
    try:
        picture = vips().Image.new_from_buffer(content, "")
    except vips().Error as error:
        raise Unreadable from error
    return picture.width, picture.height


def _is_heic(content: bytes) -> bool:
    return content[4:8] == b"ftyp" and content[8:12] in HEIC_BRANDS


def _heic(content: bytes) -> Header:
    import pi_heif

    picture = pi_heif.open_heif(content)
    width, height = picture.size
    pixels = width * height
    for box in HEIC_SIZE_BOX.finditer(content):  # the picture may be cut from a larger one
        part_width, part_height = struct.unpack(">II", box[1])
        pixels = max(pixels, part_width * part_height)

    # 4:2:0 has a colour for every four pixels. To turn or crop it unevenly, libheif gives each its own.
    uneven = width % 2 or height % 2 or HEIC_CROP_BOX in content
    full_colour = uneven or picture.info.get("chroma") != 420
    deep = picture.info["bit_depth"] > 8
    if picture.has_alpha:
        return Header(content, "transparent HEIC", width, height, pixels * HEIC_TRANSPARENT_MEMORY)
    if deep:
        memory = HEIC_DEEP_FULL_COLOUR_MEMORY if full_colour else HEIC_DEEP_MEMORY
        return Header(content, "10-bit HEIC", width, height, pixels * memory)
    if full_colour:
        return Header(content, "cropped or edited HEIC", width, height, pixels * HEIC_FULL_COLOUR_MEMORY)
    return Header(content, "HEIC", width, height, pixels * HEIC_MEMORY)
