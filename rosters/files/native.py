"""Our own roster file, and the text for pasting into a chat."""

import json
import re
from copy import deepcopy
from itertools import groupby

from rosters.files.limits import check_figures
from rosters.files.nodes import Node, children
from rules.game import Game
from rules.roster import Roster
from rules.values import RuleError
from stored.files import upgrade_roster
from stored.steps import VERSION

FORMAT = "outrider-roster"
DAMAGED = "This Outrider roster is damaged. Export it again."


def as_json(roster: Roster) -> bytes:
    document = {"format": FORMAT, "version": VERSION, "roster": roster.plain()}
    return json.dumps(document, ensure_ascii=False, indent=1).encode()


def from_json(root: Node) -> Roster:
    version, roster = root.get("version"), root.get("roster")
    if isinstance(version, int) and version > VERSION:
        raise RuleError("This roster was saved by a newer Outrider. Upgrade this site to open it.")
    if not isinstance(version, int) or version < 1 or not isinstance(roster, dict):
        raise RuleError(DAMAGED)
    check_figures(sum(len(children(unit, "figures")) for unit in children(roster, "units")))
    try:
        roster = deepcopy(roster)  # the upgrade works in place
        upgrade_roster(roster, version)
        return Roster.model_validate(roster)
    except (ValueError, TypeError, LookupError, RecursionError) as error:
        raise RuleError(DAMAGED) from error


def for_chat(text: str) -> str:
    """Text that a chat shows as typed: no formatting, links or mentions."""
    return re.sub(r"([\\*_~`|<>\[\]#])", r"\\\1", text).replace("@", "@\u200b").replace("://", ":\u200b//")


def as_text(roster: Roster, game: Game) -> str:
    lines = [f"{roster.name} ({game.name}, {roster.total} pts)"]
    for unit in roster.units:
        if len(unit.figures) != 1 or unit.points:
            lines.append(f"{unit.role}{': ' if unit.role else ''}{unit.name}, {unit.total} pts")
        for figure, run in groupby(unit.figures, lambda figure: figure.profile):
            count = len(list(run))
            name = f"{figure.nickname} ({figure.name})" if figure.nickname else figure.name
            kit = [f"{item.count}× {item.name}" if item.count > 1 else item.name for item in figure.gear]
            kit = [item for item in kit if item != "None"] + [trait.name for trait in figure.traits]
            head = f"• {f'{count}× ' if count > 1 else ''}{name}, {figure.points * count} pts"
            lines.append(f"{head}: {', '.join(kit)}" if kit else head)
    return for_chat("\n".join(lines))
