"""What the two kinds of mission share: their text, their length and their map."""

from zlib import crc32

from django import forms

from rules.ien.solo.catalogue import MissionSpec
from rules.maps.shapes import Map
from rules.play import Scenario
from rules.words import counted
from ui.forms import Data
from workshop.editor.base import Editor, Section
from workshop.editor.draft import Answers, Draft
from workshop.editor.fields import LONGEST_PARAGRAPH, Lines, Words, number, tick
from workshop.editor.parts import Part
from workshop.map_editor.fields import MapField, is_untouched, posted_map
from workshop.models import LONGEST_NAME

MOST_TURNS = 30
MOST_LINES = 16
STORY = Section("Story and set-up", ("name", "situation", "objective", "setup", "rulings"))
MAP = Section(
    "Map",
    ("map",),
    "A copy keeps its original's map, as that is laid out for each game, until you change it.",
)
REDRAW = "map-redraw"  # the map's own button, on a page with no script


class MissionHead(Part):
    standalone = frozenset({"map"})

    origin = forms.CharField(label="Copy of", required=False, widget=forms.HiddenInput)
    name = Words("Name", LONGEST_NAME, required=True)
    situation = Words("Situation", LONGEST_PARAGRAPH, "The story so far.")
    objective = Words("Objective", LONGEST_PARAGRAPH, "What has to be done to win.", required=True)
    setup = Lines("Set-up", MOST_LINES, LONGEST_PARAGRAPH, "The steps, in order.")
    rulings = tick("Print the original's rulings")
    turns = number("Turn limit", 1, MOST_TURNS, f"Up to {MOST_TURNS}. Leave it empty for none.")
    length = Words("Length, in words", 40, "Only if the number does not say it, such as “Until help comes”.")
    scoring = Lines(
        "Scoring, as the briefing says it",
        MOST_LINES,
        LONGEST_PARAGRAPH,
        "Leave it empty, and it is written for you from the above. "
        "If you change a copy's scoring but not these words, they are rewritten too.",
    )
    map = MapField(label="Zones, markers and terrain", required=False)


class MissionEditor(Editor):
    def built_in(self) -> dict[str, Scenario] | dict[str, MissionSpec]:
        """Those that a mission of this kind can be a copy of."""
        raise NotImplementedError

    @property
    def origin(self) -> str:
        """Empty for a copy of one that this site lacks, which then stands by itself."""
        slug = str(self.draft.data.get("origin", ""))
        return slug if slug in self.built_in() else ""

    def adapt(self, part: Part) -> None:
        if part is self.head and not (self.origin and self.built_in()[self.origin].rulings):
            part.drop("rulings")

    def press(self, button: str) -> None:
        super().press(button)
        if REDRAW in self.draft.data:
            self.touched = "map"

    def has_changed_map(self, originals: Map | None) -> bool:
        if is_untouched("map", self.draft.data, originals):  # which saves reading both
            return False
        return self.head.fields["map"].has_changed(originals, self.head["map"].data)

    def fill_gaps(self) -> None:
        self.draft.data.pop(REDRAW, None)
        for name, stand_in in (("name", "Your mission"), ("objective", "To be written.")):
            if not str(self.draft.data.get(name, "")).strip():
                self.draft.write({name: stand_in})

    def common_answers(self) -> Data:
        answers = self.head.answers("name", "situation", "objective", "setup", "turns")
        answers["origin"] = self.origin
        if self.head.answer("rulings"):
            answers["rulings"] = self.built_in()[self.origin].rulings
        return answers


def head_answers(mission: Scenario | MissionSpec, described: tuple[str, ...]) -> Answers:
    """What was written for the author is left empty, so that it keeps following their changes."""
    return {
        "origin": mission.origin,
        "name": mission.name,
        "situation": mission.situation,
        "objective": mission.objective,
        "setup": mission.setup,
        "rulings": bool(mission.rulings),
        "turns": mission.turns,
        "length": "" if mission.length == usual_length(mission.turns) else mission.length,
        "scoring": () if mission.scoring == described else mission.scoring,
    }


def write_map(draft: Draft, plan: Map | None) -> None:
    draft.write(posted_map("map", plan))


def usual_length(turns: int | None) -> str:
    return counted(turns, "turn") if turns else "No turn limit"


def counter_row_key(question_key: str) -> str:
    """A counter that fills a question in has that question's key, and so its row needs another."""
    return f"c{crc32(question_key.encode(errors='replace')) % 1_000_000}"


def same_fields(value: object, *names: str) -> Answers:
    """Those of a value's fields that its form has under the same names. A nought is an empty box."""
    return {name: getattr(value, name) or None for name in names}
