"""What each kind of shape is called, and what it does on the table."""

import re
from typing import NamedTuple

from rules.maps.shapes import Kind, Shape

SOFT = "soft cover"
HARD = "hard cover"
BLOCKS = "blocks sight"
COVERS: dict[Kind, str] = {"soft": SOFT, "hard": HARD, "block": BLOCKS}  # by the plainest kind that gives it


class About(NamedTuple):
    name: str
    width: float  # a usual size, in inches
    depth: float | None = None  # None: it is round
    cover: str = ""  # our suggestion (ruling S15)


ZONES: dict[Kind, About] = {
    "own": About("Friendly zone", 24, 6),
    "enemy": About("Enemy zone", 24, 6),
    "band": About("Marked area", 12, 12),
}
MARKERS: dict[Kind, About] = {
    "objective": About("Marker", 3),
    "building": About("Key building", 6, 6),
    "ring": About("Ring", 12),
    "entry": About("Entry point", 3),
    "exit": About("Exit", 3),
    "wall": About("Defence line", 18, 1),
}
TERRAIN: dict[Kind, About] = {
    "ruin": About("Ruins", 8, 6, HARD),
    "block": About("Building", 6, 5, BLOCKS),
    "wood": About("Woods", 8, cover=SOFT),
    "hard": About("Low wall", 6, 1, HARD),
    "crater": About("Crater", 5, cover=SOFT),
    "road": About("Road", 24, 3),
    "soft": About("Rubble", 5, cover=SOFT),
    "barricade": About("Sandbags", 6, 1, HARD),
    "crates": About("Crates", 4, 4, SOFT),
    "rocks": About("Rocks", 5, cover=HARD),
    "hill": About("Hill", 9, cover=BLOCKS),
    "water": About("Pool", 7),
    "tank": About("Silo", 4, cover=BLOCKS),
    "machine": About("Machinery", 6, 4, HARD),
    "pipe": About("Pipes", 8, 1, HARD),
    "statue": About("Monument", 4, cover=HARD),
}
KINDS = ZONES | MARKERS | TERRAIN
ANY_PLACE = "site"  # a key that says nothing of what stands there


def named_by_key(shape: Shape) -> str:
    """`Comms tower`, from the key `comms-tower-2`. Empty if the key is not words."""
    words = re.fullmatch(r"([a-z]{4,}([ -][a-z]+)?)(-\d+)?", shape.key)
    if not words or words[1] == ANY_PLACE:
        return ""
    return words[1].replace("-", " ").capitalize()
