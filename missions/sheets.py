"""The forms that set up a game between players and say what happened in it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django import forms
from django.http import QueryDict

from rules import results
from rules.play import MAX_ANSWER, Choice, Entry, Play, Scenario, Setup
from rules.roster import Fact
from rules.score_sheets import BOTH, NEITHER, named_side, side_key
from rules.words import listed
from ui.forms import DoubtedForm, count_field

ROLL_FOR_IT = ("", "Roll for it")


class SetupForm(forms.Form):
    """Anything left open is rolled."""

    def __init__(
        self,
        data: QueryDict | None,
        play: Play,
        scenarios: Sequence[Scenario],
        names: Sequence[str],
        now: Setup | None = None,
    ) -> None:
        initial = {"mission": now.slug, "first": now.first, **now.choices} if now else {}
        super().__init__(data, initial=initial)
        self.play = play
        if len(scenarios) > 1:
            self.fields["mission"] = _mission_field(scenarios)
        if any(scenario.roles for scenario in scenarios):
            self.fields["first"] = _role_field(scenarios, names)
        for choice in play.choices:
            self.fields[choice.key] = _choice_field(choice, names)

    @property
    def chosen(self) -> dict[str, str]:
        return {choice.key: self.cleaned_data[choice.key] for choice in self.play.choices}


def _mission_field(scenarios: Sequence[Scenario]) -> forms.Field:
    missions = [(scenario.slug, scenario.name) for scenario in scenarios]
    return forms.ChoiceField(choices=[ROLL_FOR_IT, *missions], required=False)


def _role_field(scenarios: Sequence[Scenario], names: Sequence[str]) -> forms.Field:
    """Who takes the mission's first role. The mission may be yet to roll, so the label names every such role."""
    roles = [scenario.roles[0] for scenario in scenarios if scenario.roles]
    distinct_roles = dict.fromkeys(roles)
    always_applies = len(roles) == len(scenarios)
    players = [(str(side), name) for side, name in enumerate(names)]
    return forms.TypedChoiceField(
        label=" or ".join(distinct_roles).capitalize(),
        choices=[ROLL_FOR_IT, *players],
        coerce=int,
        empty_value=None,
        required=False,
        help_text="" if always_applies else "If the mission has one.",
    )


def _choice_field(choice: Choice, names: Sequence[str]) -> forms.Field:
    label = choice.label
    if choice.side is not None:
        label += f": {names[choice.side]}"
    if not choice.options:
        return forms.CharField(label=label, max_length=100, required=False)
    options = [(option, option) for option in choice.options]
    if choice.drawn:
        options.insert(0, ROLL_FOR_IT)
    return forms.ChoiceField(label=label, choices=options, required=False)


class SideFields(NamedTuple):
    """The questions that are asked of one player."""

    name: str
    fields: list[forms.BoundField]


class ScoreForm(DoubtedForm):
    """A scenario's own questions: those about the game, then each side's.

    `data` is a posted form, or a sheet that was sent to the API.
    """

    def __init__(
        self,
        data: QueryDict | Mapping[str, Fact] | None,
        entries: Sequence[Entry],
        names: Sequence[str],
        initial: Mapping[str, Fact],
    ) -> None:
        super().__init__(data, initial=dict(initial))
        self.names = names
        self.entries = entries
        self.feat_rates: Mapping[str, int] = {}
        self.field_sides: dict[str, int] = {}  # by field name; a question about the whole game has none
        for entry in entries:
            if entry.each:
                for side, key in enumerate(entry.keys):
                    self._ask_side(side, key, self._field_for(entry))
            else:
                self.fields[entry.key] = self._field_for(entry)

    def _ask_side(self, side: int, key: str, field: forms.Field) -> None:
        self.fields[key] = field
        self.field_sides[key] = side

    def _field_for(self, entry: Entry) -> forms.Field:
        if entry.kind == "yes":
            return forms.BooleanField(label=entry.label, required=False)
        if entry.kind == "count":
            return count_field(entry.label, entry.most)
        if entry.kind == "number":
            return forms.IntegerField(label=entry.label, min_value=0, max_value=entry.most, initial=0)
        choices = [("0", self.names[0]), ("1", self.names[1])]
        if entry.both:
            choices.append((BOTH, "Both"))
        choices.append((NEITHER, "Neither"))
        return forms.ChoiceField(label=entry.label, choices=choices, widget=forms.RadioSelect)

    def price_feats(self, rates: Mapping[str, int]) -> None:
        """Have each achievement's tick say what it pays."""
        self.feat_rates = rates
        for key, field in self.fields.items():
            if achievement := results.Achievement.from_key(key):
                field.label = f"Achievement: {self.feat_label(achievement.name)}"

    def feat_label(self, name: str) -> str:
        return f"{name} ({self.feat_rates[name]} RP)" if name in self.feat_rates else name

    @property
    def general(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.field_sides]

    @property
    def sides(self) -> list[SideFields]:
        groups = []
        for side, name in enumerate(self.names):
            fields = [field for field in self if self.field_sides.get(field.name) == side]
            if fields:
                groups.append(SideFields(name, fields))
        return groups

    @property
    def sheet(self) -> dict[str, Fact]:
        answers = {key: answer for key, answer in self.cleaned_data.items() if answer is not None}
        answers.pop("other", None)  # another mission's name, which a page may ask for, belongs to the set-up
        return answers


class DirectForm(ScoreForm):
    """A result given outright: for another mission, a concession, a no-show or quick entry."""

    refuses_unused = False  # what a concession or no-show would leave out. The API has always let that pass

    def __init__(
        self,
        data: QueryDict | Mapping[str, Fact] | None,
        play: Play,
        names: Sequence[str],
        initial: Mapping[str, Fact],
        prefix: str | None = None,
        feats: Sequence[str] = (),
    ) -> None:
        super().__init__(data, (), names, initial)
        self.prefix = prefix
        labels = results.result_labels(play, *names)
        blank = "From the numbers" if "vp" in play.tallies else "Choose"
        self.fields["result"] = forms.ChoiceField(choices=[("", blank), *labels.items()], required=False)
        for side in (0, 1):
            for tally, label in play.tallies.items():
                most = results.MOST.get(tally, MAX_ANSWER)
                field = forms.IntegerField(label=label, min_value=0, max_value=most, required=False)
                self._ask_side(side, side_key(tally, side), field)
            for entry in results.feat_entries(feats):
                self._ask_side(side, entry.keys[side], self._field_for(entry))

    def clean(self) -> None:
        super().clean()
        unused = results.unused_answers(self.cleaned_data) if self.refuses_unused else []
        typed = [key for key in unused if key in self.field_sides and key in self.changed_data]
        if typed:
            what = "a concession" if results.is_concession(self.cleaned_data) else "a no-show"
            boxes = listed(dict.fromkeys(f"“{self.fields[key].label}”" for key in typed))
            self.add_error(
                "result", f"With {what}, {boxes} would not count. Clear that, or change the result."
            )

    @property
    def sheet(self) -> dict[str, Fact]:
        """A box that opened with a number and was emptied means 0. Left out, it would keep that number."""
        answers = super().sheet
        if answers.get("result"):
            for key in self.field_sides:
                if self.initial.get(key):
                    answers.setdefault(key, 0)
        return answers


class AnsweredQuestion(NamedTuple):
    label: str
    answers: list[str]  # one, or one for each side
    is_total: bool = False  # worked out from the others


def described(
    entries: Sequence[Entry], sheet: Mapping[str, Fact], names: Sequence[str]
) -> list[AnsweredQuestion]:
    """A sheet as rows to read."""
    rows = []
    for entry in entries:
        answers = [_in_words(entry, sheet.get(key), names) for key in entry.keys]
        rows.append(AnsweredQuestion(entry.label, answers))
    return rows


def _in_words(entry: Entry, answer: Fact | None, names: Sequence[str]) -> str:
    if entry.kind == "yes":
        return "Yes" if answer else "No"
    if entry.kind != "side":
        return str(answer or 0)
    side = named_side(str(answer))
    if side is None:  # both, or neither
        return str(answer).capitalize()
    return names[side]


def slip_rows(play: Play, setup: Setup) -> list[Entry]:
    """The questions to print on a result slip."""
    if setup.other:
        return []
    return list(play.scenario_of(setup).entries)
