"""The editor of a solo mission."""

from functools import cached_property

from rules.game import Game
from rules.ien.solo.catalogue import ForceSpec, MissionSpec, Outcome, PlaySpec, Question, Role, missions
from rules.ien.solo.maps import map_from
from rules.ien.solo.parties import CHIEF_AGENT
from rules.kit import Counter
from rules.maps.shapes import Map
from rules.values import RuleError
from workshop.content import Content, slug_for
from workshop.editor.base import Section
from workshop.editor.draft import Draft
from workshop.editor.fields import RowChoice
from workshop.editor.parts import Part
from workshop.map_editor.typed import SOLO
from workshop.missions import conditions, solo_checks, solo_drafts
from workshop.missions.common import MAP, STORY, MissionEditor, write_map
from workshop.missions.conditions import Condition
from workshop.missions.solo_forms import (
    CHIEF,
    COUNTERS,
    FORCES,
    OUTCOMES,
    PLAYS,
    QUESTIONS,
    ROLES,
    UNITS,
    ForceRow,
    SoloHead,
)
from workshop.tables import in_missions


class SoloEditor(MissionEditor):
    head_form = SoloHead
    lists = (FORCES, ROLES, PLAYS, COUNTERS, QUESTIONS, OUTCOMES)
    sections = (
        STORY,
        Section("Phase and length", ("phase", "on", "turns", "length")),
        Section("Forces", ("forces", "roles", "bystander", "muster", "leader_held")),
        Section("The enemy's orders", ("orders", "alarm", "alerted", "conduct")),
        Section("Debrief and scoring", ("questions", "outcomes", "scoring")),
        Section("Rolls and counters", ("plays", "counters"), "The table companion gets a button for each."),
        MAP,
    )

    @classmethod
    def write(cls, draft: Draft, game: Game, content: Content) -> None:
        spec = content.solo_mission
        assert spec
        solo_drafts.write(draft, spec)
        draft.write({"tables": in_missions.written(spec)})
        draft.write({f"map-{SOLO}": True})
        write_map(draft, spec.map or (_sample_map(spec.original) if spec.plan else None))

    def built_in(self) -> dict[str, MissionSpec]:
        return missions()

    @property
    def original(self) -> MissionSpec | None:
        return missions().get(self.origin)

    @cached_property
    def sources(self) -> in_missions.Sources:
        return in_missions.Sources(self.game, self.author, str(self.draft.data.get("tables", "")))

    def adapt(self, part: Part) -> None:
        super().adapt(part)
        if isinstance(part, ForceRow):
            source = part.fields["source"]
            assert isinstance(source, RowChoice)
            source.fixed = [*source.fixed, *self.sources.choices]

    def check(self) -> None:
        solo_checks.check(self)
        for force in self.rows("forces"):
            try:
                self.sources.table(force.answer("source"))
            except RuleError as error:
                force.refuse("source", str(error))

    def check_sound_rows(self) -> None:
        for outcome in self.rows("outcomes"):
            self._conditions(outcome)

    def build(self, key: str) -> Content:
        head = self.head
        original = self.original
        # A campaign's option stands in for the original's number, and so only while that is unchanged.
        has_usual_turns = original and original.turns == head.answer("turns")
        spec = MissionSpec(
            slug=slug_for(key),
            **self.common_answers(),
            **head.answers("phase", "length", "scoring", "muster", "leader_held", "bystander"),
            **head.answers("orders", "alarm", "alerted", "conduct"),
            on=tuple(sorted(set(head.answer("on")))),
            turns_option=original.turns_option if original and has_usual_turns else "",
            forces=tuple(self._force(row) for row in self.rows("forces")),
            plays=tuple(_play(row) for row in self.rows("plays")),
            counters=tuple(self._counter(row) for row in self.rows("counters")),
            questions=tuple(self._question(row) for row in self.rows("questions")),
            outcomes=tuple(self._outcome(row) for row in self.rows("outcomes")),
            map=head.answer("map"),
        )
        if original and not self.has_changed_map(_sample_map(original)):
            spec = spec.but(plan=original.plan, map=original.map)
        return Content(solo_mission=spec.but(scoring=self._scoring(spec)))

    def _scoring(self, spec: MissionSpec) -> tuple[str, ...]:
        """The original's words go with the original's outcomes, and would mislead beside any others."""
        original = self.original
        is_outdated = original and spec.scoring == original.scoring and _stakes(spec) != _stakes(original)
        return conditions.described(spec) if is_outdated or not spec.scoring else spec.scoring

    def _force(self, row: Part) -> ForceSpec:
        roles = [role for role in self.rows("roles") if role.answer("force") == row.key]
        points = None if row.answer("matches_retinue") else row.answer("points")
        originals = self.original.forces if self.original else ()
        options = [old.points_option for old in originals if (old.key, old.points) == (row.key, points)]
        return ForceSpec(
            key=row.key,
            **row.answers("label", "source", "matches_retinue", "friendly", "chief"),
            table=self.sources.table(row.answer("source")),
            points=points,
            points_option=options[0] if options else "",
            arrives=row.answer("kind"),
            roles=tuple(Role(pick=role.answer("kind"), **role.answers("name", "count")) for role in roles),
        )

    def _counter(self, row: Part) -> Counter:
        aid = self.row("counters", row.answer("aided_by"))
        return Counter(
            key=row.answer("fills") or row.key,
            **row.answers("label", "most", "start", "falls_from", "goal", "settles"),
            aided_by=(aid.answer("fills") or aid.key) if aid else "",
        )

    def _question(self, row: Part) -> Question:
        question = self._as_asked(row).but(when_out=self._role_name(row.answer("when_out") or ""))
        if role := self.row("roles", row.answer("role")):
            effect = "join" if row.answer("joins") else ""
            return question.but(force=role.answer("force"), role=role.answer("name"), effect=effect)
        return question.but(effect="lose") if question.fate else question

    def _as_asked(self, row: Part) -> Question:
        answers = row.answers("kind", "text", "most", "among", "fate")
        return Question(key=row.key, **answers, options=self._options(row))

    def _options(self, row: Part) -> dict[str, str]:
        """A line that the original has keeps its key, by which the debrief's warnings know it."""
        originals = self.original.questions if self.original else ()
        known = {text: key for old in originals if old.key == row.key for key, text in old.options.items()}
        lines = row.answer("options") or ()
        return {known.get(text, f"a{number}"): text for number, text in enumerate(lines, 1)}

    def _role_name(self, chosen: str) -> str:
        if role := self.row("roles", chosen):
            return str(role.answer("name"))
        return CHIEF_AGENT if chosen == CHIEF else chosen

    def _outcome(self, row: Part) -> Outcome:
        by_question = self._conditions(row)
        return Outcome(
            **row.answers("text", "won", "vp", "per", "most", "forfeit", "lose_leader"),
            when={key: condition.wanted for key, condition in by_question.items()},
            at_least=tuple(key for key, condition in by_question.items() if condition.at_least),
        )

    def _conditions(self, outcome: Part) -> dict[str, Condition]:
        """By question, in the questions' order. One that cannot be read is refused."""
        by_question = {}
        for question in self.rows("questions"):
            for place in (1, 2):
                if outcome.answer(f"if_{place}") != question.key or question.errors:
                    continue
                try:
                    typed = outcome.typed(f"is_{place}")
                    by_question[question.key] = conditions.read(self._as_asked(question), typed)
                except RuleError as error:
                    outcome.refuse(f"is_{place}", str(error))
        return by_question


def _stakes(spec: MissionSpec) -> list[Outcome]:
    """Its outcomes, whatever the chronicle says of them."""
    return [outcome.but(text="") for outcome in spec.outcomes]


def _sample_map(original: MissionSpec | None) -> Map | None:
    """One layout of a built-in mission's map, which stands for them all in the editor."""
    if original is None:
        return None
    return original.map or (map_from(original.plan, "1") if original.plan else None)


def _play(row: Part) -> PlaySpec:
    return PlaySpec(
        key=row.key,
        **row.answers("kind", "label", "rule", "on", "success", "failure", "force", "after", "from_turn"),
        **row.answers("losses", "sites", "many", "ambush", "entries", "dice", "sides", "results"),
        answers=row.answer("answers_question") or "",
        unit=UNITS[row.answer("unit") or "inches"],
    )


def blank(game: Game) -> Content:
    """Enough to play, once it has a name and an objective."""
    won = Outcome(text="The mission was a success.", when={"q1": True}, won=True, vp=2)
    spec = MissionSpec(
        slug="",
        name="",
        phase="investigation",
        on=(1, 2),
        situation="",
        setup=(),
        objective="",
        orders="The enemy attacks the nearest of your figures.",
        scoring=(),
        forces=(ForceSpec(key="f1", label="The enemy", source="primary", points=150),),
        questions=(Question(key="q1", kind="yes", text="Did you achieve the objective?"),),
        outcomes=(won, Outcome(text="The mission failed.")),
    )
    return Content(solo_mission=spec)


def copy_of(game: Game, slug: str) -> Content | None:
    spec = missions().get(slug)
    return Content(solo_mission=spec.but(origin=slug, conduct=slug)) if spec else None
