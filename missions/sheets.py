"""The forms that set up a game between players and say what happened in it."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from rules import results
from rules.play import BOTH, NEITHER, Entry, Play, Scenario, Setup
from rules.roster import Fact
from ui.forms import count_field


class SetupForm(forms.Form):
    """Anything left open is rolled."""

    def __init__(
        self,
        data: Any,
        play: Play,
        scenarios: Sequence[Scenario],
        names: Sequence[str],
        now: Setup | None = None,
    ) -> None:
        initial = {"mission": now.slug, "first": now.first, **now.choices} if now else {}
        super().__init__(data, initial=initial)
        self.play, roll = play, [("", "Roll for it")]
        if len(scenarios) > 1:
            self.fields["mission"] = forms.ChoiceField(
                choices=roll + [(s.slug, s.name) for s in scenarios], required=False
            )
        if roles := list(dict.fromkeys(s.roles[0] for s in scenarios if s.roles)):
            self.fields["first"] = forms.TypedChoiceField(
                label=" or ".join(roles).capitalize(),
                choices=roll + [(str(at), name) for at, name in enumerate(names)],
                coerce=int,
                empty_value=None,
                required=False,
                help_text="" if all(s.roles for s in scenarios) else "If the mission has one.",
            )
        for choice in play.choices:
            label = choice.label if choice.side is None else f"{choice.label}: {names[choice.side]}"
            options = (roll if choice.drawn else []) + [(name, name) for name in choice.options]
            self.fields[choice.key] = (
                forms.ChoiceField(label=label, choices=options, required=False)
                if choice.options
                else forms.CharField(label=label, max_length=100, required=False)
            )

    @property
    def chosen(self) -> dict[str, str]:
        return {choice.key: self.cleaned_data[choice.key] for choice in self.play.choices}


class ScoreForm(forms.Form):
    """A scenario's own questions: those about the game, then each side's."""

    def __init__(
        self, data: Any, entries: Sequence[Entry], names: Sequence[str], initial: Mapping[str, Fact]
    ) -> None:
        super().__init__(data, initial=dict(initial))
        self.names, self.entries = names, entries
        for entry in entries:
            for key in entry.keys:
                self.fields[key] = self._field(entry)

    def _field(self, entry: Entry) -> forms.Field:
        if entry.kind == "yes":
            return forms.BooleanField(label=entry.label, required=False)
        if entry.kind == "count":
            return count_field(entry.label, entry.most)
        if entry.kind == "number":
            return forms.IntegerField(label=entry.label, min_value=0, max_value=entry.most, initial=0)
        choices = [
            ("0", self.names[0]),
            ("1", self.names[1]),
            *([(BOTH, "Both")] if entry.both else []),
            (NEITHER, "Neither"),
        ]
        return forms.ChoiceField(label=entry.label, choices=choices, widget=forms.RadioSelect)

    @property
    def general(self) -> list[forms.BoundField]:
        return [field for field in self if field.name[-2:] not in ("_0", "_1")]

    @property
    def sides(self) -> list[tuple[str, list[forms.BoundField]]]:
        found = [(name, [f for f in self if f.name.endswith(f"_{at}")]) for at, name in enumerate(self.names)]
        return [(name, fields) for name, fields in found if fields]

    @property
    def sheet(self) -> dict[str, Fact]:
        return {
            key: answer for key, answer in self.cleaned_data.items() if answer is not None and key != "other"
        }


class DirectForm(ScoreForm):
    """A result given outright: for another mission, a concession, a no-show or quick entry."""

    def __init__(
        self,
        data: Any,
        play: Play,
        names: Sequence[str],
        initial: Mapping[str, Fact],
        prefix: str | None = None,
    ) -> None:
        super().__init__(data, (), names, initial)
        self.prefix = prefix
        labels = results.result_labels(play, *names)
        blank = "From the numbers" if "vp" in play.tallies else "Choose"
        self.fields["result"] = forms.ChoiceField(choices=[("", blank), *labels.items()], required=False)
        for side in (0, 1):
            for name, label in play.tallies.items():
                most = results.MOST.get(name, 9999)
                self.fields[f"{name}_{side}"] = forms.IntegerField(
                    label=label, min_value=0, max_value=most, required=False
                )


def described(
    entries: Sequence[Entry], sheet: Mapping[str, Fact], names: Sequence[str]
) -> list[tuple[str, list[str]]]:
    """A sheet as rows to read: each question, with one answer or one for each side."""

    def said(entry: Entry, answer: Fact | None) -> str:
        if entry.kind == "yes":
            return "Yes" if answer else "No"
        if entry.kind == "side":
            return {"0": names[0], "1": names[1]}.get(str(answer), str(answer).capitalize())
        return str(answer or 0)

    return [(entry.label, [said(entry, sheet.get(key)) for key in entry.keys]) for entry in entries]


def slip_rows(play: Play, setup: Setup) -> list[Entry]:
    """The questions to print on a result slip."""
    return [] if setup.other else list(play.scenario_of(setup).entries)
