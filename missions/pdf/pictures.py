"""Portraits and banners for typst. Each goes as SVG, so that it travels with the data and needs no file."""

import base64
import io
from typing import TYPE_CHECKING

from rules.colours import INK
from rules.emblems import emblem

if TYPE_CHECKING:  # `outrider briefing` runs without the settings that models need
    from pictures.albums import Album


def portrait_svg(album: "Album", figure_key: str) -> str:
    """The figure's photo, or its emblem if it has none that can be read."""
    artwork = album.artwork(figure_key)
    if artwork.format == "svg":
        return artwork.content.decode()
    return photo_svg(artwork.content) or emblem(figure_key, INK)


def photo_svg(jpeg: bytes) -> str:
    """Empty if it is damaged, which must not cost the whole PDF."""
    from PIL import Image

    try:
        with Image.open(io.BytesIO(jpeg), formats=["JPEG"]) as photo:
            width, height = photo.size
            photo.load()
    except OSError:
        return ""
    size = f'width="{width}" height="{height}"'
    source = f"data:image/jpeg;base64,{base64.b64encode(jpeg).decode()}"
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}><image {size} href="{source}"/></svg>'
