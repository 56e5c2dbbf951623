"""What the rows of a mission between players must agree on, if its games are to be played and scored."""

from collections.abc import Sequence

from rules.briefing import MAX_BUTTONS
from rules.play import Entry, Scenario
from workshop.editor.base import Editor
from workshop.editor.parts import Part
from workshop.missions.versus_forms import EACH_TURN

NEEDS_ROLES = "That needs roles. Name both under Players and length."


def check_head(head: Part) -> None:
    first, second = head.answer("first_role"), head.answer("second_role")
    if bool(first) != bool(second):
        head.refuse("second_role" if first else "first_role", "Name both roles, or neither.")
    if head.answer("extra_points") and not first:
        head.refuse("extra_points", NEEDS_ROLES)
    if (head.answer("most") or 2) < (head.answer("fewest") or 2):
        head.refuse("most", "That is fewer than the fewest.")


def check_rows(editor: Editor) -> None:
    for entry in editor.rows("entries"):
        if entry.answer("kind") == "count" and entry.answer("most") > MAX_BUTTONS:
            entry.refuse("most", f"Buttons go up to {MAX_BUTTONS}. For more, have the number typed.")
        if entry.answer("shared") and not entry.answer("each"):
            entry.refuse("shared", "Only a question that is asked of each player can have a shared limit.")
    editor.refuse_twins("rules", "label", "Another rule has this name.")
    for roll in editor.rows("plays"):
        _check_roll(editor, roll)
    for counter in editor.rows("counters"):
        _check_counter(editor, counter)
    editor.refuse_twins("counters", "fills", "Another counter answers that question.")


def _check_roll(editor: Editor, roll: Part) -> None:
    if roll.answer("kind") == "chart" and not roll.answer("face_1"):
        roll.refuse("face_1", "Say what a 1 does.")
    if (roll.answer("ends") or roll.answer("last_succeeds")) and not roll.answer("on"):
        roll.refuse("on", "Give the least roll that succeeds.")
    if roll.answer("last_succeeds") and not roll.answer("limit"):
        roll.refuse("limit", "Say how many tries there are.")
    rolls = editor.rows("plays")
    after = editor.row("plays", roll.answer("after"))
    if after and (rolls.index(after) > rolls.index(roll) or not after.answer("on")):
        roll.refuse("after", "It can only follow a roll that is above it in the list, and that can succeed.")


def _check_counter(editor: Editor, counter: Part) -> None:
    key = counter.answer("fills")
    entry = editor.row("entries", key.replace("{turn}", "1") if key == EACH_TURN else key)
    if entry is None:
        return
    if (entry.answer("most") or 0) < counter.answer("most"):
        counter.refuse("fills", f"Choose a question whose number goes up to {counter.answer('most')}.")
    elif entry.answer("each") != counter.answer("each"):
        counter.refuse("each", "The counter and its question must both be for each player, or neither.")


def check_points(editor: Editor) -> None:
    """For a mission that is scored by what each answer is worth."""
    head = editor.head
    entries = editor.rows("entries")
    has_roles = bool(head.answer("first_role"))
    counts_defeated = any(entry.answer("defeated") for entry in entries)
    by_defeated = head.answer("otherwise") == "defeated"
    if not (by_defeated or any(entry.answer("vp") or entry.answer("sudden") for entry in entries)):
        editor.list_errors["entries"] = (
            "No answer can win the game. Give one victory points, or let it decide."
        )
    if by_defeated and not counts_defeated:
        head.refuse("otherwise", "No question asks for points defeated. Add one, as a typed number.")
    if head.answer("otherwise") in ("first", "second") and not has_roles:
        head.refuse("otherwise", NEEDS_ROLES)
    for entry in entries:
        scores = any(entry.answer(name) for name in ("vp", "bonus", "rp", "defeated", "sudden"))
        if scores and entry.answer("each") is False and not has_roles:
            entry.refuse("each", "Asked once, it counts for the first role. Tick this, or name both roles.")
        if entry.answer("sudden") and (entry.answer("at") or 1) > (entry.answer("most") or 1):
            entry.refuse("at", f"The answer only goes up to {entry.answer('most')}.")


def check_as_original(head: Part, entries: Sequence[Entry], original: Scenario) -> None:
    """The game's own code reads the original's questions, and counts on their limits."""
    by_key = {entry.key: entry for entry in entries}
    way_out = "Or score it by what each answer is worth."
    for needed in original.entries:
        kept = by_key.get(needed.key)
        if kept is None or kept.but(label=needed.label, size=needed.size) != needed:
            head.refuse("scored", f"That needs “{needed.label}” as it was, but for its wording. {way_out}")
    if original.roles and not head.answer("first_role"):
        head.refuse("scored", f"That needs both roles. {way_out}")
