"""The stat and weapon profiles inside a BattleScribe selection."""

import re
from dataclasses import dataclass, field

from rosters.files.nodes import Node, children, string

SPELLINGS = {"ld": "Ld", "save": "Sv", "sv": "Sv", "move": "M", "strength": "S", "wounds": "W", "hp": "HP"}
STAT_TYPES = ("unit", "model", "vehicle", "walker", "operative", "flyer")


@dataclass(frozen=True)
class Profile:
    name: str = ""
    stats: dict[str, str] = field(default_factory=dict)
    unit_type: str = ""


def _values(profile: Node) -> dict[str, str]:
    named = ((string(each, "name"), each) for each in children(profile, "characteristics"))
    return {SPELLINGS.get(name.casefold(), name): string(each, "value", "$text") for name, each in named}


def _type(profile: Node) -> str:
    return string(profile, "typeName", "profileTypeName", "type").casefold()


def stat_profiles(selection: Node) -> list[Profile]:
    found = []
    for profile in children(selection, "profiles"):
        values = _values(profile)
        if _type(profile) in STAT_TYPES or {"T", "W"} <= values.keys() or {"Front", "HP"} <= values.keys():
            unit_type = values.pop("Unit Type", "") or values.pop("Type", "")
            stats = {
                name: value for name, value in values.items() if 0 < len(name) < 9 and 0 < len(value) < 10
            }
            found.append(Profile(string(profile, "name"), dict(list(stats.items())[:16]), unit_type))
    return found


def weapon_line(selection: Node) -> str:
    """A weapon's first profile, as `24", S4, AP5, Rapid Fire`."""
    for profile in children(selection, "profiles"):
        if "weapon" in _type(profile):
            values = {name: value for name, value in _values(profile).items() if value not in ("", "-")}
            short = (
                (name, value) for name, value in values.items() if len(value) < 40 and name != "Abilities"
            )
            return ", ".join(f"{name} {value}" if len(name) < 3 else value for name, value in short)
    return ""


def _words(name: str) -> set[str]:
    """Singular, and without a loadout such as `w/ lasgun` or `(Devourer)`."""
    head = re.split(r" w/| with |[(\[]", name[:200].casefold())[0]
    return {word.removesuffix("s") for word in re.findall(r"\w+", head)}


def same(one: str, other: str) -> bool:
    return _words(one) == _words(other)


def alike(one: str, other: str) -> bool:
    return _words(one) <= _words(other) or _words(other) <= _words(one)


def best(name: str, among: list[Profile]) -> Profile:
    """The profile whose name is nearest, and the first of a damage table."""
    words = _words(name)

    def nearness(profile: Profile) -> float:
        return len(words & _words(profile.name)) / max(1, len(words | _words(profile.name)))

    return max(among, key=nearness, default=Profile())
