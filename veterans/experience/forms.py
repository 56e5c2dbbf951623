"""The forms for rolling, overruling, and editing the tables."""

import re
from typing import Any

from django import forms
from django.http import QueryDict

from rules.experience import stats
from rules.experience.tables import (
    HIGHEST_RATE,
    LONGEST_NAME,
    LONGEST_TEXT,
    MOST_ADVANCES,
    MOST_CHOICES,
    MOST_MISSED,
    TOTALS,
    Effect,
    Kind,
    Rates,
    Row,
    StatChange,
    Table,
    Tables,
)
from rules.game import Game
from rules.values import RuleError
from veterans.experience.teams import OwedRoll, Veteran

SPARE_CHOICES = 2  # empty ones on a row's form. Saving it brings more
MOST_GIVEN = 999  # XP, at once
RATES = {"game": "A game", "kill": "A kill", "objective": "An objective", "win": "A win"}


class OwnDiceForm(forms.Form):
    """A field for each roll that is owed. `rolling.roll` says what becomes of one that is left empty."""

    def __init__(self, data: QueryDict | None, tables: Tables, dues: list[OwedRoll]) -> None:
        super().__init__(data)
        for due in dues:
            dice = tables.table(due.owed.kind).dice
            self.fields[due.name] = forms.IntegerField(
                label=f"{due.veteran.label}: {due.owed.kind}, {dice}",
                required=False,
                widget=forms.NumberInput({"inputmode": "numeric"}),
            )


class OverruleForm(forms.Form):
    def __init__(self, data: QueryDict | None, table: Table) -> None:
        super().__init__(data)
        rows = [(index, f"{row.span} · {row.name}. {row.meaning}") for index, row in enumerate(table.rows)]
        self.fields["row"] = forms.TypedChoiceField(
            label="What happens instead?", choices=rows, coerce=int, widget=forms.RadioSelect
        )
        self.fields["reason"] = forms.CharField(
            label="Why", required=False, max_length=200, help_text="The journal will say that you overruled."
        )


class GiveXpForm(forms.Form):
    def __init__(self, data: QueryDict | None, veterans: list[Veteran]) -> None:
        super().__init__(data)
        figures = [(each.figure.key, f"{each.label}, {each.career.xp} XP") for each in veterans]
        self.fields["key"] = forms.ChoiceField(label="To whom?", choices=figures, widget=forms.RadioSelect)
        self.fields["xp"] = forms.IntegerField(
            label="XP", min_value=-MOST_GIVEN, max_value=MOST_GIVEN, help_text="Below 0 takes some away."
        )
        self.fields["reason"] = forms.CharField(label="What for", max_length=LONGEST_NAME)


class RulesForm(forms.Form):
    """Everything but the tables' rows."""

    def __init__(self, data: QueryDict | None, tables: Tables, carries_over: bool | None) -> None:
        """`carries_over` is None in a campaign with no season before it."""
        super().__init__(data)
        for name, label in RATES.items():
            self.fields[name] = forms.IntegerField(
                label=label, min_value=0, max_value=HIGHEST_RATE, initial=getattr(tables.rates, name)
            )
        self.fields["thresholds"] = forms.CharField(
            label="A figure advances at these XP",
            required=False,
            max_length=200,
            initial=", ".join(map(str, tables.thresholds)),
            help_text="In all, and rising: 3, 7, 12. Leave it empty to play with injuries alone.",
        )
        for name, table in (("advances", tables.advances), ("injuries", tables.injuries)):
            self.fields[name] = forms.ChoiceField(
                label=f"Dice for {name}",
                choices=[(dice, dice) for dice in TOTALS],
                initial=table.dice,
                widget=forms.RadioSelect({"class": "inline"}),
            )
        self.fields["free_recruits"] = forms.BooleanField(
            label="A recruit takes a dead figure's place for nothing",
            required=False,
            initial=tables.free_recruits,
        )
        if carries_over is not None:
            self.fields["carries_over"] = forms.BooleanField(
                label="Figures bring last season's experience",
                required=False,
                initial=carries_over,
                help_text="Those that have brought theirs already keep it.",
            )

    def clean_thresholds(self) -> tuple[int, ...]:
        words = [word for word in re.split(r"[\s,;]+", self.cleaned_data["thresholds"]) if word]
        if not all(re.fullmatch(r"[1-9][0-9]{0,3}", word) for word in words):
            raise forms.ValidationError("Write whole numbers from 1 to 9999, like 3, 7, 12.")
        numbers = [int(word) for word in words]
        if numbers != sorted(set(numbers)):
            raise forms.ValidationError("Each must be higher than the one before.")
        if len(numbers) > MOST_ADVANCES:
            raise forms.ValidationError(f"Give at most {MOST_ADVANCES}.")
        return tuple(numbers)

    @property
    def rate_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in RATES]

    @property
    def other_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in RATES]

    @property
    def rates(self) -> Rates:
        return Rates(**{name: self.cleaned_data[name] for name in RATES})


class RowForm(forms.Form):
    """One row of a table, with its choices."""

    low = forms.IntegerField(label="From")
    high = forms.IntegerField(label="To", required=False)
    name = forms.CharField(max_length=LONGEST_NAME)

    def __init__(self, data: QueryDict | None, game: Game, kind: Kind, row: Row) -> None:
        super().__init__(data, initial=row.model_dump(exclude={"choices"}))
        self.game = game
        if kind == "injury":
            self.fields["misses"] = forms.IntegerField(
                label="Games that it misses", min_value=0, max_value=MOST_MISSED, required=False
            )
            self.fields["dies"] = forms.BooleanField(label="The figure dies", required=False)
        self.slots = range(min(MOST_CHOICES, len(row.choices) + SPARE_CHOICES))
        for slot in self.slots:
            self._add_choice(slot, row.choices[slot] if slot < len(row.choices) else Effect(name=""))

    def _add_choice(self, slot: int, effect: Effect) -> None:
        known = stats.names(self.game)
        self.fields[f"name_{slot}"] = forms.CharField(
            label="Its name on the card",
            max_length=LONGEST_NAME,
            required=False,
            initial=effect.name,
            widget=forms.TextInput({"placeholder": "The row's name"}),
        )
        self.fields[f"changes_{slot}"] = forms.CharField(
            label="Stats",
            max_length=100,
            required=False,
            initial=effect.typed_changes,
            widget=forms.TextInput({"placeholder": f"{known[0]} +1" if known else "", "autocomplete": "off"}),
        )
        self.fields[f"text_{slot}"] = forms.CharField(
            label="A rule in words", max_length=LONGEST_TEXT, required=False, initial=effect.text
        )

    @property
    def choices(self) -> list[tuple[bool, list[forms.BoundField]]]:
        """Each one's fields, with whether to unfold them."""
        found = []
        for slot in self.slots:
            fields = [self[f"{part}_{slot}"] for part in ("changes", "text", "name")]
            found.append((slot == 0 or any(field.value() for field in fields), fields))
        return found

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["choices"] = tuple(filter(None, map(self._effect, self.slots)))
        if data.get("dies") and (data["choices"] or data.get("misses")):
            self.add_error("dies", "The dead miss no game and take no effect. Empty those, or untick this.")
        return data

    def _effect(self, slot: int) -> Effect | None:
        name, typed, text = (
            self.cleaned_data.get(f"{part}_{slot}", "") for part in ("name", "changes", "text")
        )
        if not (name or typed or text):
            return None
        try:
            steps = stats.parse_steps(typed, self.game)
        except RuleError as error:
            self.add_error(f"changes_{slot}", str(error))
            return None
        changes = tuple(StatChange(stat=stat, steps=count) for stat, count in steps)
        return Effect(name=name or self.cleaned_data.get("name", ""), changes=changes, text=text)

    @property
    def row(self) -> Row:
        data = self.cleaned_data
        return Row(
            low=data["low"],
            high=data["low"] if data["high"] is None else data["high"],
            name=data["name"],
            choices=data["choices"],
            misses=data.get("misses") or 0,
            dies=data.get("dies", False),
        )
