"""Making a member's words and pictures safe to show."""

import io
from functools import cache, lru_cache
from typing import IO, TYPE_CHECKING, NamedTuple

from django.utils.safestring import SafeString, mark_safe

from rules.values import RuleError

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from PIL import Image

LONGEST_SIDE = 1600
MAX_PIXELS = 60_000_000
MAX_BYTES = 20 * 1024 * 1024
JPEG_QUALITY = 82


class CleanPhoto(NamedTuple):
    content: bytes
    width: int
    height: int


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    parser = MarkdownIt("js-default", {"breaks": True})  # this preset escapes HTML
    return parser.disable(["image", "table"])


@lru_cache(maxsize=256)
def markdown(text: str) -> SafeString:
    parser = _parser()
    tokens = parser.parse(text)
    for token in tokens:
        if token.type.startswith("heading"):
            token.tag = "h4"  # below the report's own title
        for child in token.children or ():
            if child.type == "link_open":
                child.attrSet("rel", "nofollow noreferrer")
    html = parser.renderer.render(tokens, parser.options, {})
    return mark_safe(str(html))


def clean_photo(file: IO[bytes], name: str) -> CleanPhoto:
    """A JPEG made from the pixels alone, so that it tells no one where it was taken."""
    from PIL import Image

    size = file.seek(0, io.SEEK_END)
    if size > MAX_BYTES:
        raise RuleError(f"{name} is over 20 MB.", "photos")
    file.seek(0)
    try:
        picture = _small_and_upright(file)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise RuleError(
            f"{name} is not a JPEG, PNG, WebP or GIF of up to 60 megapixels.", "photos"
        ) from error

    bare = Image.new("RGB", picture.size, "white")  # a new image has no metadata
    bare.paste(picture, mask=picture)
    jpeg = io.BytesIO()
    bare.save(jpeg, "JPEG", quality=JPEG_QUALITY)
    return CleanPhoto(jpeg.getvalue(), bare.width, bare.height)


def _small_and_upright(file: IO[bytes]) -> "Image.Image":
    from PIL import Image, ImageOps

    with Image.open(file, formats=["JPEG", "PNG", "WEBP", "GIF"]) as source:
        source.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))  # a JPEG can be read at a fraction of its size
        if source.width * source.height > MAX_PIXELS:
            raise Image.DecompressionBombError
        source.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
        return ImageOps.exif_transpose(source).convert("RGBA")
