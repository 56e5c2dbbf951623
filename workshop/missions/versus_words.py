"""A scenario's scoring and its figures' gear, in words."""

import re

from rules.play import Entry, Play, Scenario, Victory, Worth
from rules.roster import Gear
from rules.words import counted, listed, signed

NUMBERS = ("count", "number")  # kinds of question
WEAPON = re.compile(r'(?P<name>.+?) (?P<bonus>[-−+][0-9]{1,2})(?:,? (?P<range>[1-9][0-9]{0,2}) ?["″”]?)?')


def read_gear(line: str) -> Gear:
    found = WEAPON.fullmatch(line)
    if not found:
        return Gear(name=line)
    bonus = int(found["bonus"].replace("−", "-"))
    reach = int(found["range"]) if found["range"] else None
    return Gear(name=found["name"], kind="weapon", bonus=bonus, range=reach)


def written_gear(item: Gear) -> str:
    if item.bonus is None:
        return item.name
    reach = f" {item.range}″" if item.range else ""
    return f"{item.name} {signed(item.bonus)}{reach}"


def described(play: Play, scenario: Scenario) -> tuple[str, ...]:
    """The scoring of a scenario that has a `Victory`, as lines of a briefing."""
    victory = scenario.victory
    if victory is None:
        return ()
    roles = (*scenario.roles, "First role", "Other role")
    lines = []
    for entry in scenario.entries:
        if entry.worth and (effects := _effects(entry, entry.worth)):
            lines.append(_sentence(entry, f"{_who(entry, entry.worth, roles)} {', and '.join(effects)}."))
    lines.append(_who_wins(play, victory, roles))
    if victory.rp_win or victory.rp_draw:
        lines.append(f"+{victory.rp_win} RP for the winner, or +{victory.rp_draw} each for a draw.")
    return tuple(lines)


def _sentence(entry: Entry, result: str) -> str:
    if not entry.label.endswith("?"):
        return f"{entry.label.rstrip('.:')}: {result}"
    if entry.kind == "yes":
        return f"{entry.label} If so, {result}"
    return f"{entry.label} {result[0].upper()}{result[1:]}"


def _effects(entry: Entry, worth: Worth) -> list[str]:
    is_number = entry.kind in NUMBERS
    for_each = " for each" if is_number else ""
    gains = [f"{worth.vp} VP"] if worth.vp > 0 else []
    gains += [f"{worth.rp} RP"] if worth.rp else []
    gains += [counted(worth.bonus, "league point")] if worth.bonus else []
    effects = [f"gains {listed(gains)}{for_each}"] if gains else []
    if worth.vp < 0:
        effects.append(f"loses {-worth.vp} VP{for_each}")
    if worth.sudden:
        threshold = f" at {worth.at} or more" if is_number else ""
        effects.append(f"{'wins' if worth.sudden == 'win' else 'loses'} outright{threshold}")
    return effects


def _who(entry: Entry, worth: Worth, roles: tuple[str, ...]) -> str:
    if not entry.each and entry.kind != "side":
        return f"the {roles[worth.for_opponent].lower()}"
    player = "a player" if entry.kind in NUMBERS else "that player"
    return f"{player}'s opponent" if worth.for_opponent else player


def _who_wins(play: Play, victory: Victory, roles: tuple[str, ...]) -> str:
    line = "Most VP wins." if victory.margin == 1 else f"A lead of {victory.margin} VP wins."
    if play.graded and victory.major_margin > victory.margin:
        line += f" It is a major victory with a lead of {counted(victory.major_margin, 'point')}."
    otherwise = {
        "draw": "it is a draw",
        "defeated": "most points defeated wins",
        "first": f"the {roles[0].lower()} wins",
        "second": f"the {roles[1].lower()} wins",
    }
    return f"{line} Otherwise {otherwise[victory.otherwise]}."
