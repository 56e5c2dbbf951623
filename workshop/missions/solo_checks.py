"""What a solo mission's rows must agree on, if it is to be played from the draw to the debrief."""

from workshop.editor.base import Editor
from workshop.editor.parts import Part
from workshop.missions.conditions import COUNTED
from workshop.missions.solo_forms import CHIEF, EVERYONE, SOURCES

YES_OR_NO = "Choose a question that is answered yes or no."


def check(editor: Editor) -> None:
    _check_head(editor)
    _check_forces(editor)
    _check_chief(editor)
    _check_roles(editor)
    for play in editor.rows("plays"):
        _check_play(editor, play)
        _check_plays_force(editor, play)
        _check_plays_question(editor, play)
    editor.refuse_twins("plays", "label", "Another roll has this name.")
    for counter in editor.rows("counters"):
        _check_counter(editor, counter)
    editor.refuse_twins("counters", "fills", "Another counter answers that question.")
    for question in editor.rows("questions"):
        _check_question(editor, question)
    _check_joining(editor)
    _check_outcomes(editor)


def _kind(part: Part | None) -> str:
    return str(part.answer("kind")) if part else ""


def _check_head(editor: Editor) -> None:
    head = editor.head
    if head.answer("alarm") and not head.answer("alerted"):
        head.refuse("alerted", "Say what changes once the alarm is raised.")
    if head.answer("alerted") and not head.answer("alarm"):
        head.refuse("alarm", "Say what raises it, or empty the box below.")
    if head.answer("leader_held") and not any(_kind(play) == "search" for play in editor.rows("plays")):
        head.refuse("leader_held", "Add a roll that searches for him, under Rolls and counters.")


def _check_forces(editor: Editor) -> None:
    forces = editor.rows("forces")
    if all(force.answer("friendly") for force in forces):
        editor.list_errors["forces"] = "Add a force that is not on your side."
    brought_on = {play.answer("force") for play in editor.rows("plays")}
    earlier = set(SOURCES)
    for force in forces:
        if force.answer("source") not in earlier and editor.row("forces", force.answer("source")):
            force.refuse("source", "It can only share the table of a force that is above it in the list.")
        earlier.add(force.key)
        if not (force.answer("points") or force.answer("matches_retinue") or _kind(force) == "piecemeal"):
            force.refuse("points", "Give its points.")
        if _kind(force) != "deployed" and force.key not in brought_on:
            force.refuse("kind", "Add a roll that brings it on, under Rolls and counters.")


def _check_chief(editor: Editor) -> None:
    is_endgame = editor.head.answer("phase") == "endgame"
    led = [force for force in editor.rows("forces") if force.answer("chief")]
    if is_endgame and not led:
        editor.head.refuse("phase", "An Endgame needs the Chief Agent. Tick the force that they lead.")
    for force in led:
        if not is_endgame:
            force.refuse(
                "chief", "The Chief Agent appears only in the Endgame. Change the phase, or untick this."
            )
        elif force.answer("friendly") or force is not led[0]:
            force.refuse("chief", "The Chief Agent leads one force, which is not on your side.")


def _check_roles(editor: Editor) -> None:
    seen = set()
    for role in editor.rows("roles"):
        name = role.answer("name")
        if not role.answer("force"):
            role.refuse("force", "Choose its force.")
        if (role.answer("force"), name) in seen or name in (EVERYONE, "Chief Agent"):
            role.refuse("name", "That name is taken. Give it another.")
        seen.add((role.answer("force"), name))


def _check_play(editor: Editor, play: Part) -> None:
    if _kind(play) in ("check", "search", "traitors") and not play.answer("on"):
        play.refuse("on", "Give the least roll that succeeds.")
    if (play.answer("ambush") or 0) >= (play.answer("on") or 7):
        play.refuse("ambush", "An ambush must come on a lower roll than a success does.")
    if results := play.answer("results"):
        if play.answer("dice") != 1:
            play.refuse("dice", "A chart is read with one die.")
        if play.answer("sides") % len(results):
            play.refuse(
                "results", f"{len(results)} results cannot share {play.answer('sides')} sides evenly."
            )
    plays = editor.rows("plays")
    after = editor.row("plays", play.answer("after"))
    if after and plays.index(after) > plays.index(play):
        play.refuse("after", "It can only follow a roll that is above it in the list.")


def _check_plays_force(editor: Editor, play: Part) -> None:
    arrives = _kind(editor.row("forces", play.answer("force")))
    if _kind(play) == "arrival" and arrives != "piecemeal":
        play.refuse("force", "Choose a force that arrives a row at a time.")
    if (_kind(play) == "reveal" or play.answer("ambush")) and arrives != "hidden":
        play.refuse("force", "Choose a force that starts hidden.")
    if _kind(play) == "search" and arrives and not play.answer("ambush"):
        play.refuse(
            "ambush", "A search brings a force on by an ambush. Say on which rolls, or choose no force."
        )
    # Taking a roll back works out who is still hidden from that roll alone.
    others = [other for other in editor.rows("plays") if other is not play]
    if arrives == "hidden" and any(other.answer("force") == play.answer("force") for other in others):
        play.refuse("force", "Only one roll can reveal a hidden force.")


def _check_plays_question(editor: Editor, play: Part) -> None:
    question = editor.row("questions", play.answer("answers_question"))
    if question is None:
        return
    if _kind(play) == "traitors":
        if _kind(question) != "members" or question.answer("among") == "leaders":
            play.refuse(
                "answers_question", "Choose a question that is answered with your retinue's followers."
            )
    elif play.answer("many"):
        if (question.answer("most") or 0) < play.answer("sites"):
            play.refuse(
                "answers_question", f"Choose a question whose number goes up to {play.answer('sites')}."
            )
    elif _kind(question) != "yes":
        play.refuse("answers_question", YES_OR_NO)


def _check_counter(editor: Editor, counter: Part) -> None:
    most = counter.answer("most")
    for name in ("start", "goal"):
        if (counter.answer(name) or 0) > most:
            counter.refuse(name, f"It only counts up to {most}.")
    filled = editor.row("questions", counter.answer("fills"))
    if filled and (filled.answer("most") or 0) < most:
        counter.refuse("fills", f"Choose a question whose number goes up to {most}.")
    settled = editor.row("questions", counter.answer("settles"))
    if settled and _kind(settled) != "yes":
        counter.refuse("settles", YES_OR_NO)
    if (settled or counter.answer("aided_by")) and not counter.answer("goal"):
        counter.refuse("goal", "Give the number to reach.")
    if counter.answer("falls_from") and not counter.answer("start"):
        counter.refuse("start", "A counter that falls must start above 0.")


def _check_question(editor: Editor, question: Part) -> None:
    options = question.answer("options")
    if options is not None and (len(options) < 2 or len(set(options)) < len(options)):
        question.refuse("options", "Give two or more lines, each different.")
    if (_kind(question) == "figures" or question.answer("joins")) and not question.answer("role"):
        question.refuse("role", "Choose a role. Add one under Forces if there is none.")
    when_out = question.answer("when_out")
    if when_out == CHIEF and not any(force.answer("chief") for force in editor.rows("forces")):
        question.refuse("when_out", "The Chief Agent leads none of the forces.")
    if _is_friendly(editor, when_out):
        question.refuse("when_out", "Choose a role among the enemy.")


def _is_friendly(editor: Editor, role_key: str | None) -> bool:
    role = editor.row("roles", role_key)
    force = editor.row("forces", role.answer("force")) if role else None
    return bool(force and force.answer("friendly"))


def _check_joining(editor: Editor) -> None:
    joined = set()
    for question in editor.rows("questions"):
        role = question.answer("role")
        if not (role and question.answer("joins")):
            continue
        if not _is_friendly(editor, role):
            question.refuse("joins", "Only figures of a force that is on your side can join.")
        if role in joined:
            question.refuse("joins", "Another question already has them join.")
        joined.add(role)


def _check_outcomes(editor: Editor) -> None:
    outcomes = editor.rows("outcomes")
    if not any(outcome.answer("won") for outcome in outcomes):
        editor.list_errors["outcomes"] = "At least one outcome must count as won."
    for outcome in outcomes:
        is_conditional = outcome.answer("if_1") or outcome.answer("if_2")
        if is_conditional and outcome is outcomes[-1]:
            outcome.refuse(
                "if_1", "The last outcome is for when no other fits, so it depends on no question."
            )
        if not is_conditional and outcome is not outcomes[-1]:
            outcome.refuse("if_1", "Choose a question. Only the last outcome applies whatever the answers.")
        if outcome.answer("if_2") and outcome.answer("if_2") == outcome.answer("if_1"):
            outcome.refuse("if_2", "Choose a different question.")
        if outcome.answer("per") and _kind(editor.row("questions", outcome.answer("per"))) not in COUNTED:
            outcome.refuse("per", "Choose a question that is answered with a number, or with ticks.")
