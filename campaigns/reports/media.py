"""Making a member's words and pictures safe to show."""

import io
from functools import cache, lru_cache
from typing import IO, TYPE_CHECKING

from django.utils.safestring import SafeString, mark_safe

from rules.values import RuleError

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

LONGEST_SIDE = 1600
MAX_PIXELS = 60_000_000
MAX_BYTES = 20 * 1024 * 1024


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    return MarkdownIt("js-default", {"breaks": True}).disable(["image", "table"])  # and it escapes HTML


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
    return mark_safe(str(parser.renderer.render(tokens, parser.options, {})))


def clean_photo(file: IO[bytes], name: str) -> tuple[bytes, int, int]:
    """A JPEG made from the pixels alone, upright and of modest size, with its width and height."""
    from PIL import Image, ImageOps

    if file.seek(0, io.SEEK_END) > MAX_BYTES:
        raise RuleError(f"{name} is over 20 MB.", "photos")
    file.seek(0)
    try:
        with Image.open(file, formats=["JPEG", "PNG", "WEBP", "GIF"]) as source:
            source.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))
            if source.width * source.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            source.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
            upright = ImageOps.exif_transpose(source).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise RuleError(
            f"{name} is not a JPEG, PNG, WebP or GIF of up to 60 megapixels.", "photos"
        ) from error
    bare, out = Image.new("RGB", upright.size, "white"), io.BytesIO()
    bare.paste(upright, mask=upright)
    bare.save(out, "JPEG", quality=82)
    return out.getvalue(), bare.width, bare.height
