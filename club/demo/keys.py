"""A campaign's key picks its scenery, and left to chance half of the demo's would share one sky."""

from rules.scenery.painting import palette_of
from ui.keys import new_key


def key_painted(palette: int) -> str:
    """A fresh key whose scenery has this palette."""
    key = new_key()
    while palette_of(key) != palette:
        key = new_key()
    return key
