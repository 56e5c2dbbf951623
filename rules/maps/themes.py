"""The look of each setting: what stands on its tables, and what that is called there."""

from collections.abc import Mapping
from typing import NamedTuple

from rules.maps.kinds import KINDS
from rules.maps.shapes import Kind, Theme


class Look(NamedTuple):
    name: str
    terrain: tuple[Kind, ...]  # suggested in turn
    words: Mapping[Kind, str] = {}  # in place of the usual names
    is_planned: bool = False  # everything stands square to the table
    has_road: bool = True

    def word_for(self, kind: Kind) -> str:
        return self.words.get(kind) or KINDS[kind].name


LOOKS: dict[Theme, Look] = {
    "": Look("The campaign’s setting, or plain", ("ruin", "wood", "block", "hard", "crater")),
    "barracks": Look(
        "Barracks",
        ("block", "wood", "barricade", "block", "crates", "crater"),
        {"block": "Hut"},
        is_planned=True,
    ),
    "mine": Look(
        "Mining colony",
        ("rocks", "block", "crater", "machine", "soft"),
        {"block": "Shed", "crater": "Pit", "soft": "Spoil", "road": "Rails"},
    ),
    "station": Look(
        "Research station",
        ("block", "wood", "tank", "crates", "pipe"),
        {"block": "Lab", "wood": "Overgrowth", "tank": "Vat"},
        is_planned=True,
        has_road=False,
    ),
    "capital": Look(
        "Capital",
        ("block", "wood", "hard", "block", "statue"),
        {"block": "Hall", "wood": "Garden", "road": "Avenue", "water": "Pond"},
        is_planned=True,
    ),
    "hive": Look(
        "Hive",
        ("ruin", "block", "soft", "ruin", "pipe", "water"),
        {"block": "Hab", "water": "Sump", "road": "Walkway"},
    ),
    "forge": Look(
        "Forge",
        ("block", "machine", "tank", "pipe", "soft"),
        {"block": "Foundry", "soft": "Slag", "road": "Rails"},
        is_planned=True,
    ),
    "city": Look("Ruined city", ("ruin", "wood", "ruin", "crater", "block", "barricade")),
    "frontier": Look(
        "Frontier",
        ("wood", "block", "rocks", "hill", "barricade", "crates"),
        {"barricade": "Barricade", "road": "Track"},
        has_road=False,
    ),
}
