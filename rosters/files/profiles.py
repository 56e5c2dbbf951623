"""The stat and weapon profiles inside a BattleScribe selection."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from rosters.files.nodes import Node, children, string

SPELLINGS = {"ld": "Ld", "save": "Sv", "sv": "Sv", "move": "M", "strength": "S", "wounds": "W", "hp": "HP"}

# A profile is a figure's if it has one of these types, or either pair of stats.
FIGURE_TYPES = ("unit", "model", "vehicle", "walker", "operative", "flyer")
CREATURE_STATS = {"T", "W"}
VEHICLE_STATS = {"Front", "HP"}

# Profiles also hold rules text, which is told from a stat by its length.
LONGEST_STAT_NAME = 8
LONGEST_STAT_VALUE = 9
LONGEST_WEAPON_VALUE = 39
LONGEST_ABBREVIATION = 2
MAX_STATS = 16

LONGEST_NAME = 200
LOADOUT_START = re.compile(r" w/| with |[(\[]")  # in `Guardsman w/ lasgun` or `Termagant (Devourer)`
WORD = re.compile(r"\w+")


@dataclass(frozen=True)
class Profile:
    name: str = ""
    stats: dict[str, str] = field(default_factory=dict)
    unit_type: str = ""


def stat_profiles(selection: Node) -> list[Profile]:
    """The profiles that describe a figure, rather than a weapon or an ability."""
    profiles = []
    for node in children(selection, "profiles"):
        values = _characteristics(node)
        has_stats = values.keys() >= CREATURE_STATS or values.keys() >= VEHICLE_STATS
        if has_stats or _profile_type(node) in FIGURE_TYPES:
            unit_type = values.pop("Unit Type", "") or values.pop("Type", "")
            profiles.append(Profile(string(node, "name"), _stat_line(values), unit_type))
    return profiles


def _stat_line(values: dict[str, str]) -> dict[str, str]:
    stats = {}
    for name, value in values.items():
        if 0 < len(name) <= LONGEST_STAT_NAME and 0 < len(value) <= LONGEST_STAT_VALUE:
            stats[name] = value
    return dict(islice(stats.items(), MAX_STATS))


def weapon_line(selection: Node) -> str:
    """A weapon's first profile, as `24", S 4, AP 5, Rapid Fire`. Empty if it is no weapon."""
    for node in children(selection, "profiles"):
        if "weapon" in _profile_type(node):
            return _weapon_summary(_characteristics(node))
    return ""


def _weapon_summary(values: dict[str, str]) -> str:
    parts = []
    for name, value in values.items():
        if name == "Abilities" or value in ("", "-") or len(value) > LONGEST_WEAPON_VALUE:
            continue
        # A range or a type speaks for itself, but a bare 4 does not.
        parts.append(f"{name} {value}" if len(name) <= LONGEST_ABBREVIATION else value)
    return ", ".join(parts)


def _characteristics(profile: Node) -> dict[str, str]:
    values = {}
    for characteristic in children(profile, "characteristics"):
        written = string(characteristic, "name")
        name = SPELLINGS.get(written.casefold(), written)
        values[name] = string(characteristic, "value", "$text")
    return values


def _profile_type(profile: Node) -> str:
    """Each generation of the schema has its own name for this attribute."""
    return string(profile, "typeName", "profileTypeName", "type").casefold()


def _words(name: str) -> frozenset[str]:
    """Singular, and without any loadout."""
    return _words_of_short(name[:LONGEST_NAME])


@lru_cache(maxsize=1024)  # every member of a squad is compared with every profile
def _words_of_short(name: str) -> frozenset[str]:
    before_loadout = LOADOUT_START.split(name.casefold())[0]
    return frozenset(word.removesuffix("s") for word in WORD.findall(before_loadout))


def names_match(one: str, other: str) -> bool:
    """As `Wardens` and `Warden w/ rifle` do."""
    return _words(one) == _words(other)


def names_alike(one: str, other: str) -> bool:
    """Whether one has all the words of the other, as with `Captain` and `Captain on Bike`."""
    return _words(one) <= _words(other) or _words(other) <= _words(one)


def nearest_profile(name: str, profiles: list[Profile]) -> Profile:
    """The one that shares most of its words with the name. A tie gives the first: a damage table's top row."""
    words = _words(name)

    def nearness(profile: Profile) -> float:
        profile_words = _words(profile.name)
        shared = words & profile_words
        altogether = words | profile_words
        return len(shared) / max(1, len(altogether))

    return max(profiles, key=nearness, default=Profile())
