"""The photos in a campaign file. They get the same checks as an upload."""

import io

from pictures.photos import CleanPhoto, clean_photo
from rules.values import RuleError
from ui.sizes import MB

DECODER_MEMORY = 20 * MB  # less than an upload gets, as the campaign is in memory too


def cleaned(jpeg: bytes) -> CleanPhoto:
    return clean_photo(io.BytesIO(jpeg), "A photo", DECODER_MEMORY)


def is_importable(jpeg: bytes) -> bool:
    try:
        cleaned(jpeg)
    except RuleError:
        return False
    return True
