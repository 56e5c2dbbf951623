"""The editor of a mission between players."""

from django.core.validators import RegexValidator

from rules.companion import ROUTED
from rules.game import Game
from rules.kit import Counter, TableRoll
from rules.maps.shapes import Map
from rules.play import Entry, Scenario, Setup, Victory, Worth
from rules.roster import Figure
from workshop.content import Content, slug_for
from workshop.editor.base import Section
from workshop.editor.draft import Draft
from workshop.editor.fields import LONGEST_SENTENCE, RowChoice, Words, choice
from workshop.editor.parts import Part
from workshop.map_editor.fields import EMPTY
from workshop.missions import versus_checks, versus_drafts
from workshop.missions.common import MAP, STORY, MissionEditor, usual_length, write_map
from workshop.missions.nearest_scoring import nearest_to
from workshop.missions.versus_forms import (
    AS_ORIGINAL,
    BY_POINTS,
    COUNTERS,
    EACH_TURN,
    ENTRIES,
    FACES,
    FIGURES,
    ROLLS,
    RULES,
    VICTORY_FIELDS,
    WORTH_FIELDS,
    CounterRow,
    EntryRow,
    FigureRow,
    RollRow,
    VersusHead,
)
from workshop.missions.versus_words import described, read_gear

# Where the companion resolves attacks, it must be able to read every stat.
STAT_AS_NUMBER = RegexValidator(r"\A[-−+]?[0-9]{1,2}\+?\Z", "Write a number, such as 4+ or +2.")
PLAYERS = ("turns", "overtime", "length", "first_role", "second_role", "fewest", "most", "extra_points")
WHAT_POINTS_REPLACE = (
    "Scoring by what each answer is worth starts from {original}'s own numbers, and drops {dropped}. "
    "Until you switch, a question that you add scores nothing."
)


class VersusEditor(MissionEditor):
    head_form = VersusHead
    lists = (ENTRIES, FIGURES, RULES, ROLLS, COUNTERS)
    sections = (
        STORY,
        Section("Players and length", PLAYERS),
        Section("Score sheet and scoring", ("scored", "entries", *VICTORY_FIELDS, "scoring")),
        Section("Forces", ("figures",)),
        Section("Rules, rolls and counters", ("rules", "plays", "counters")),
        MAP,
    )

    @classmethod
    def write(cls, draft: Draft, game: Game, content: Content) -> None:
        scenario = content.scenario
        assert scenario
        versus_drafts.write(draft, game, scenario)
        write_map(draft, scenario.map or _sample_map(game, game.play.scenarios.get(scenario.origin)))

    def built_in(self) -> dict[str, Scenario]:
        return self.game.play.scenarios

    @property
    def original(self) -> Scenario | None:
        return self.built_in().get(self.origin)

    @property
    def is_by_points(self) -> bool:
        return self.draft.data.get("scored") != AS_ORIGINAL

    # Each game's own boxes

    def adapt(self, part: Part) -> None:
        super().adapt(part)
        play = self.game.play
        if isinstance(part, VersusHead):
            self._adapt_head(part)
        elif isinstance(part, EntryRow):
            if not play.has_rp:
                part.drop("rp")
            if "bonus" not in play.tallies:
                part.drop("bonus")
        elif isinstance(part, FigureRow):
            self._add_stats(part)
        elif isinstance(part, RollRow):
            _add_faces(part)
        elif isinstance(part, CounterRow) and self._has_a_question_each_turn():
            fixed = [("", "None"), (EACH_TURN, "That turn's question")]
            part.fields["fills"] = RowChoice("It is the answer to", "entries", fixed)
            part.fields["label"].help_text = "For that turn's question, {turn} stands for the turn's number."
        if not self.is_by_points:
            part.unused = (*VICTORY_FIELDS, *WORTH_FIELDS) if isinstance(part, VersusHead | EntryRow) else ()

    def _adapt_head(self, head: Part) -> None:
        play = self.game.play
        if not play.kit.overtime:
            head.drop("overtime")
        if all(scenario.players == (2, 2) for scenario in play.scenarios.values()):
            head.drop("fewest", "most", "extra_points")
        if not play.graded:
            head.drop("major_margin")
        if not play.has_rp:
            head.drop("rp_win", "rp_draw")
        ways = [(BY_POINTS, "By what each answer is worth")]
        help = ""
        if self.original:
            ways.insert(0, (AS_ORIGINAL, f"Exactly as {self.original.name} is"))
            lost = nearest_to(self.game, self.origin).lost
            dropped = f"its checks on a result. It also drops {lost}" if lost else "its checks on a result"
            help = WHAT_POINTS_REPLACE.format(original=self.original.name, dropped=dropped)
        head.fields["scored"] = choice("Scored", ways, help)

    def _add_stats(self, figure: Part) -> None:
        fights = self.game.play.kit.attacks
        for place, name in enumerate(self.game.stats):
            validators = [STAT_AS_NUMBER] if fights else []
            figure.fields[f"stat_{place}"] = Words(name, 6, required=fights, validators=validators)
        figure.fields["gear"] = figure.fields.pop("gear")  # after the stats

    def _has_a_question_each_turn(self) -> bool:
        return EACH_TURN.replace("{turn}", "1") in self.draft.keys(ENTRIES)

    # What it comes to

    def check(self) -> None:
        versus_checks.check_head(self.head)
        versus_checks.check_rows(self)
        if self.is_by_points:
            versus_checks.check_points(self)
        elif self.original and not any(row.errors for row in self.rows("entries")):
            versus_checks.check_as_original(self.head, self._entries(), self.original)

    def build(self, key: str) -> Content:
        head = self.head
        roles = (head.answer("first_role"), head.answer("second_role"))
        scenario = Scenario(
            slug=slug_for(key),
            **self.common_answers(),
            **head.answers("scoring", "overtime", "extra_points"),
            length=head.answer("length") or usual_length(head.answer("turns")),
            players=(head.answer("fewest") or 2, head.answer("most") or 2),
            roles=roles if all(roles) else (),
            victory=Victory(**head.answers(*VICTORY_FIELDS)) if self.is_by_points else None,
            entries=self._entries(),
            figures=tuple(self._figure(row) for row in self.rows("figures")),
            rolls={row.answer("label"): row.answer("rule") for row in self.rows("rules")},
            plays=tuple(_roll(row) for row in self.rows("plays")),
            counters=tuple(_counter(row) for row in self.rows("counters")),
            map=self._map(),
        )
        return Content(scenario=scenario.but(scoring=self._scoring(scenario)))

    def _map(self) -> Map | None:
        """A copy with no map would be given its original's, so one whose map was cleared has a bare table."""
        drawn: Map | None = self.head.answer("map")
        if self.original is None:
            return drawn
        if self.has_changed_map(_sample_map(self.game, self.original)):
            return drawn or EMPTY
        return self.original.map

    def _scoring(self, scenario: Scenario) -> tuple[str, ...]:
        """The original's words go with the original's scoring, and not with points of the author's own."""
        originals = self.original.scoring if self.original else ()
        if scenario.scoring and scenario.scoring != originals:
            return scenario.scoring
        return described(self.game.play, scenario) or originals

    def _entries(self) -> tuple[Entry, ...]:
        entries = []
        for row in self.rows("entries"):
            entry = Entry(
                key=row.key,
                **row.answers("label", "kind", "most", "shared", "both", "size"),
                each=bool(row.answer("each")),
                worth=Worth(**row.answers(*WORTH_FIELDS)) if self.is_by_points else None,
            )
            entries.append(entry)
        return tuple(entries)

    def _figure(self, row: Part) -> Figure:
        stats = {name: row.answer(f"stat_{place}") for place, name in enumerate(self.game.stats)}
        return Figure(
            name=row.answer("name"),
            stats={name: stat for name, stat in stats.items() if stat},
            gear=tuple(read_gear(line) for line in row.answer("gear")),
        )


def _sample_map(game: Game, original: Scenario | None) -> Map | None:
    """One layout of a built-in scenario's map, which stands for them all in the editor."""
    return game.play.map_of(Setup(slug=original.slug), original.fewest_players) if original else None


def _add_faces(roll: Part) -> None:
    for face in FACES:
        help = "Leave a face empty if it does the same as the one before." if face == 2 else ""
        roll.fields[f"face_{face}"] = Words(f"On a {face}", LONGEST_SENTENCE, help)
    roll.order_fields(["label", "kind", *(f"face_{face}" for face in FACES)])


def _roll(row: Part) -> TableRoll:
    starts = [face for face in FACES if row.answer(f"face_{face}")]
    ends = [*(face - 1 for face in starts[1:]), FACES[-1]]
    return TableRoll(
        key=row.key,
        **row.answers("label", "kind", "limit", "on", "last_succeeds", "ends", "after"),
        results={end: row.answer(f"face_{start}") for start, end in zip(starts, ends, strict=False)},
    )


def _counter(row: Part) -> Counter:
    return Counter(key=row.answer("fills") or row.key, **row.answers("label", "most", "each"))


def blank(game: Game) -> Content:
    """Enough to play, once it has a name and an objective. It lasts as long as the game's own do."""
    usual = next(iter(game.play.scenarios.values()))
    entries = [Entry(key="q1", label="Objectives held", kind="count", most=3, shared=True, worth=Worth(vp=1))]
    entries += [entry.but(worth=Worth(sudden="loss")) for entry in usual.entries if entry.key == ROUTED]
    scenario = Scenario(
        slug="",
        name="",
        situation="",
        setup=(),
        objective="",
        scoring=(),
        turns=usual.turns,
        length=usual.length if game.play.kit.overtime else usual_length(usual.turns),
        entries=tuple(entries),
        victory=Victory(major_margin=2),
    )
    return Content(scenario=scenario)


def copy_of(game: Game, slug: str) -> Content | None:
    scenario = game.play.scenarios.get(slug)
    return Content(scenario=scenario.but(origin=slug)) if scenario else None
