"""A mission between players, written into the editor's boxes."""

from rules.game import Game
from rules.kit import TableRoll
from rules.play import Scenario, Worth
from workshop.editor.draft import Answers, Draft
from workshop.missions.common import counter_row_key, head_answers, same_fields
from workshop.missions.nearest_scoring import nearest_to
from workshop.missions.versus_forms import (
    AS_ORIGINAL,
    BY_POINTS,
    COUNTERS,
    EACH_TURN,
    ENTRIES,
    FIGURES,
    ROLLS,
    RULES,
    VICTORY_FIELDS,
    WORTH_FIELDS,
)
from workshop.missions.versus_words import described, written_gear


def write(draft: Draft, game: Game, scenario: Scenario) -> None:
    nearest = nearest_to(game, scenario.origin)
    draft.write(head_answers(scenario, described(game.play, scenario)))
    draft.write(same_fields(scenario, "overtime", "extra_points"))
    draft.write(same_fields(scenario.victory or nearest.victory, *VICTORY_FIELDS))
    draft.write(dict(zip(("fewest", "most"), scenario.players, strict=True)))
    draft.write(dict(zip(("first_role", "second_role"), scenario.roles, strict=False)))
    draft.write({"scored": BY_POINTS if scenario.victory else AS_ORIGINAL})

    for entry in scenario.entries:
        answers = {
            **same_fields(entry, "label", "kind", "each", "shared", "size", "both"),
            **same_fields(entry.worth or nearest.worths.get(entry.key, Worth()), *WORTH_FIELDS),
        }
        if entry.kind in ("count", "number"):
            answers["most"] = entry.most
        draft.append(ENTRIES, entry.key, answers)
    for index, figure in enumerate(scenario.figures, 1):
        stats = {f"stat_{place}": figure.stats.get(name) for place, name in enumerate(game.stats)}
        gear = tuple(written_gear(item) for item in figure.gear)
        draft.append(FIGURES, f"n{index}", {"name": figure.name, "gear": gear, **stats})
    for index, (label, rule) in enumerate(scenario.rolls.items(), 1):
        draft.append(RULES, f"s{index}", {"label": label, "rule": rule})
    for roll in scenario.plays:
        same = same_fields(roll, "label", "kind", "limit", "on", "last_succeeds", "ends", "after")
        draft.append(ROLLS, roll.key, {**same, **_faces(roll)})
    _write_counters(draft, scenario)


def _faces(roll: TableRoll) -> Answers:
    """Each result stands at the lowest face that gives it."""
    faces = {}
    lowest = 1
    for highest, text in sorted(roll.results.items()):
        faces[f"face_{lowest}"] = text
        lowest = highest + 1
    return faces


def _write_counters(draft: Draft, scenario: Scenario) -> None:
    asked = {EACH_TURN, *(entry.key for entry in scenario.entries)}
    for counter in scenario.counters:
        fills = counter.key if counter.key in asked else ""
        key = counter_row_key(fills) if fills else counter.key
        draft.append(COUNTERS, key, {**same_fields(counter, "label", "most", "each"), "fills": fills})
