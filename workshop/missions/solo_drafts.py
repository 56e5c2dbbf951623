"""A solo mission, written into the editor's boxes."""

from rules.ien.solo.catalogue import MissionSpec
from rules.ien.solo.parties import CHIEF_AGENT
from rules.values import RuleError
from workshop.editor.draft import Draft
from workshop.missions import conditions
from workshop.missions.common import counter_row_key, head_answers, same_fields
from workshop.missions.solo_forms import CHIEF, COUNTERS, FORCES, OUTCOMES, PLAYS, QUESTIONS, ROLES, UNITS

RoleKeys = dict[tuple[str, str], str]  # each role's row, by its force and its name
MOST_CONDITIONS = 2


def write(draft: Draft, spec: MissionSpec) -> None:
    draft.write(head_answers(spec, conditions.described(spec)))
    draft.write(
        same_fields(spec, "phase", "muster", "leader_held", "bystander", "orders", "alarm", "alerted")
    )
    draft.write({"on": list(spec.on), "conduct": spec.conduct or spec.origin or "attack"})
    role_keys = _write_forces(draft, spec)
    _write_plays(draft, spec)
    _write_counters(draft, spec)
    _write_questions(draft, spec, role_keys)
    _write_outcomes(draft, spec)


def _write_forces(draft: Draft, spec: MissionSpec) -> RoleKeys:
    role_keys: RoleKeys = {}
    for force in spec.forces:
        same = same_fields(force, "label", "source", "matches_retinue", "friendly", "chief")
        draft.append(FORCES, force.key, {**same, "points": force.points, "kind": force.arrives})
        for role in force.roles:
            key = f"r{len(draft.keys(ROLES)) + 1}"
            role_keys[force.key, role.name] = key
            draft.append(
                ROLES, key, {"name": role.name, "force": force.key, "kind": role.pick, "count": role.count}
            )
    return role_keys


def _write_plays(draft: Draft, spec: MissionSpec) -> None:
    units = {written: name for name, written in UNITS.items()}
    for play in spec.plays:
        answers = {
            **same_fields(play, "label", "kind", "rule", "on", "success", "failure", "force", "after"),
            **same_fields(
                play, "many", "ambush", "entries", "losses", "dice", "sides", "results", "from_turn"
            ),
            "answers_question": play.answers,
            "unit": units.get(play.unit, play.unit),
        }
        if play.kind == "search":
            answers["sites"] = play.sites
        draft.append(PLAYS, play.key, answers)


def _write_counters(draft: Draft, spec: MissionSpec) -> None:
    asked = {question.key for question in spec.questions}
    row_keys = {key: counter_row_key(key) for key in asked}
    for counter in spec.counters:
        answers = {
            **same_fields(counter, "label", "most", "start", "falls_from", "goal", "settles"),
            "fills": counter.key if counter.key in asked else "",
            "aided_by": row_keys.get(counter.aided_by, counter.aided_by),
        }
        draft.append(COUNTERS, row_keys.get(counter.key, counter.key), answers)


def _write_questions(draft: Draft, spec: MissionSpec, role_keys: RoleKeys) -> None:
    enemies = {name: key for (force, name), key in role_keys.items() if not spec.force(force).friendly}
    enemies[CHIEF_AGENT] = CHIEF
    for question in spec.questions:
        answers = {
            **same_fields(question, "text", "kind", "among"),
            "options": tuple(question.options.values()),
            "fate": (question.fate or "Lost") if question.effect == "lose" else "",
            "role": role_keys.get((question.force, question.role), question.role),
            "joins": question.effect == "join",
            "when_out": enemies.get(question.when_out, question.when_out),
        }
        if question.kind == "count":
            answers["most"] = question.most
        draft.append(QUESTIONS, question.key, answers)


def _write_outcomes(draft: Draft, spec: MissionSpec) -> None:
    for index, outcome in enumerate(spec.outcomes, 1):
        if len(outcome.when) > MOST_CONDITIONS:
            raise RuleError(f"Outcome {index} can depend on {MOST_CONDITIONS} questions at most.")
        answers = {
            **same_fields(outcome, "text", "won", "per", "forfeit", "lose_leader"),
            "vp": outcome.vp,
            "most": outcome.most,
        }
        for place, key in enumerate(outcome.when, 1):
            answers[f"if_{place}"] = key
            answers[f"is_{place}"] = conditions.written(spec, outcome, key)
        draft.append(OUTCOMES, f"o{index}", answers)
