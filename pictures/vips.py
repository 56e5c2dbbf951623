"""libvips, which shrinks a picture as it reads it. It is loaded only when a photo needs it."""

import logging
from functools import cache
from typing import Any

VipsImage = Any  # a `pyvips.Image`, which has no type hints

DECODERS = (
    "VipsForeignLoadJpegBuffer",
    "VipsForeignLoadPngBuffer",
    "VipsForeignLoadWebpBuffer",
    "VipsForeignLoadNsgifBuffer",
)


@cache
def vips() -> Any:
    """The `pyvips` module, set to use little memory and no decoder but ours."""
    import pyvips

    logging.getLogger("pyvips").setLevel(logging.ERROR)  # its warnings are about a photo, not about the site
    pyvips.cache_set_max(0)
    pyvips.concurrency_set(1)  # each thread would hold its own strip of the picture
    pyvips.operation_block_set("VipsForeignLoad", True)
    for decoder in DECODERS:
        pyvips.operation_block_set(decoder, False)
    return pyvips
