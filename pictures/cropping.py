"""Cutting the part that a player chose out of a photo, in the two sizes that pages use."""

from math import ceil
from typing import IO, NamedTuple

from pictures import decoding, photos
from pictures.headers import Header

MAX_ZOOM = 5
HEADER_COLOUR = "#211d18"  # `--band` in outrider.css. In dark mode that is a shade darker
DIMMEST_SEEN = 80  # of 255: a picture with nothing brighter is lost on a dark ground
MOST_DECODED = 2400  # pixels on the longest side, which bounds the memory that a close crop takes


class Shape(NamedTuple):
    name: str
    ratio: int  # of its width to its height
    width: int  # at most: a small photo is not enlarged
    small_width: int
    ground: str = ""  # with a colour here, a picture is not cropped, but set whole on it


SQUARE = Shape("square", ratio=1, width=640, small_width=160)
WIDE = Shape("wide", ratio=2, width=1400, small_width=600)
EMBLEM = Shape("emblem", ratio=1, width=640, small_width=160, ground=HEADER_COLOUR)


class Crop(NamedTuple):
    """It says nothing of pixels, so the browser and the site need not decode a photo at the same size."""

    across: float = 0.5  # from 0, against the left edge, to 1, against the right
    down: float = 0.5
    zoom: float = 1  # at 1 it is the largest part that has the shape

    def box(self, shape: Shape, width: int, height: int) -> tuple[float, float, float, float]:
        """Its left, top, right and bottom, in a photo of this size. `static/cropper.js` does the same."""
        box_width = min(width, height * shape.ratio) / self.zoom
        box_height = box_width / shape.ratio
        left = (width - box_width) * self.across
        top = (height - box_height) * self.down
        return left, top, min(left + box_width, width), min(top + box_height, height)


CENTRE = Crop()


class Cropped(NamedTuple):
    full: bytes  # both are JPEGs, made from the pixels alone
    small: bytes
    width: int
    height: int


def cropped(
    file: IO[bytes], name: str, shape: Shape, crop: Crop = CENTRE, decoder_memory: int = photos.DECODER_MEMORY
) -> Cropped:
    """It refuses what `photos.clean_photo` would."""
    from PIL import Image

    with photos.opened(file, name, decoder_memory) as header:
        if shape.ground:
            pixels, crop = _set_on_ground(header, shape), CENTRE
        else:
            # The photo may yet be turned upright, so either side may end up as its width.
            elongation = max(header.width, header.height) / max(min(header.width, header.height), 1)
            needed = ceil(shape.width * crop.zoom * elongation)
            pixels = decoding.small_and_upright(header, min(needed, MOST_DECODED))
    whole = Image.frombytes("RGB", (pixels.width, pixels.height), pixels.rgb)
    box = crop.box(shape, pixels.width, pixels.height)

    def at_most(width: int) -> decoding.Pixels:
        box_height = round(box[3] - box[1])
        height = max(min(width // shape.ratio, box_height), 1)
        part = whole.resize((height * shape.ratio, height), Image.Resampling.LANCZOS, box)
        return decoding.Pixels(part.tobytes(), part.width, part.height)

    full = at_most(shape.width)
    return Cropped(photos.as_jpeg(full), photos.as_jpeg(at_most(shape.small_width)), full.width, full.height)


def _set_on_ground(header: Header, shape: Shape) -> decoding.Pixels:
    """The whole picture, with margins that give it the shape. A dark one is set on white instead."""
    from PIL import Image

    for ground in (shape.ground, decoding.WHITE):
        pixels = decoding.small_and_upright(header, shape.width, ground)
        picture = Image.frombytes("RGB", (pixels.width, pixels.height), pixels.rgb)
        if max(pixels.rgb) >= DIMMEST_SEEN:
            break
    height = max(picture.height, ceil(picture.width / shape.ratio))
    sheet = Image.new("RGB", (height * shape.ratio, height), ground)
    sheet.paste(picture, ((sheet.width - picture.width) // 2, (sheet.height - picture.height) // 2))
    return decoding.Pixels(sheet.tobytes(), sheet.width, sheet.height)
