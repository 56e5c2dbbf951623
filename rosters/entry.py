"""Forms for the games whose units are typed in."""

from typing import Any

from django import forms

from rosters.files import gear
from rosters.questions import add_asks, answered
from rules import editing
from rules.asks import priced
from rules.game import Game
from rules.roster import Figure, Gear, GearKind, Roster, Unit
from rules.values import RuleError
from ui.forms import CreateForm, notes_field

GEAR_HELP = "One item to a line, with any price in brackets: Plasma gun (15). Start with 2× for two."


def points_field(label: str, **kwargs: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=-9999, max_value=9999, **kwargs)


def role_field(game: Game, current: str = "") -> forms.ChoiceField:
    roles = dict.fromkeys(filter(None, (*game.roles, current)))
    choices = [("", "Not known yet"), *((role, role) for role in roles)]
    return forms.ChoiceField(choices=choices, required=False, initial=current)


class GearField(forms.CharField):
    """Lines that are left as they were keep what the text cannot hold, such as being a weapon."""

    def __init__(self, label: str, kind: GearKind, current: list[Gear], help_text: str = GEAR_HELP) -> None:
        self.kind, self.current = kind, {gear.written([item], "\n").rstrip(";"): item for item in current}
        initial = "\n".join(gear.written([item]).rstrip(";") for item in current)
        super().__init__(
            label=label,
            required=False,
            max_length=20_000,
            help_text=help_text,
            initial=initial,
            widget=forms.Textarea({"rows": 3}),
        )

    def clean(self, value: Any) -> tuple[Gear, ...]:
        lines = [line.strip() for line in super().clean(value).splitlines()]
        try:
            return tuple(
                item
                for line in lines
                for item in ([self.current[line]] if line in self.current else gear.read(line, self.kind))
            )
        except RuleError as error:
            raise forms.ValidationError(str(error)) from error


class SettingsForm(CreateForm):
    name = forms.CharField(max_length=200)
    faction = forms.CharField(max_length=200, required=False)

    def __init__(self, data: Any, game: Game, roster: Roster) -> None:
        super().__init__(
            data, initial={"name": roster.name, "faction": roster.faction, "notes": roster.notes}
        )
        self.game = game
        add_asks(self, game, "roster", roster.facts)
        self.fields["notes"] = notes_field("Notes")

    def applied(self, roster: Roster) -> Roster:
        typed = {name: self.cleaned_data[name] for name in ("name", "faction", "notes")}
        return roster.but(**typed, facts=answered(self, self.game, "roster", roster.facts))


class UnitForm(forms.Form):
    name = forms.CharField(max_length=200)

    def __init__(self, data: Any, game: Game, unit: Unit) -> None:
        super().__init__(data, initial={"name": unit.name})
        self.game, self.unit = game, unit
        self.fields["role"] = role_field(game, unit.role)
        self.fields["points"] = points_field(
            "The unit's own points",
            initial=unit.points,
            help_text="What it costs beyond its models, shared wargear included.",
        )
        self.fields["gear"] = GearField("Shared wargear", "wargear", list(unit.gear), "One item to a line.")
        add_asks(self, game, "unit", unit.facts)

    def made(self) -> Unit:
        typed = {name: self.cleaned_data[name] for name in ("name", "role", "points", "gear")}
        unit = self.unit.but(**typed, facts=answered(self, self.game, "unit", self.unit.facts))
        return priced(unit) if unit.points != self.unit.points else unit


class FigureForm(forms.Form):
    name = forms.CharField(max_length=200)
    count = forms.IntegerField(label="How many", min_value=1, max_value=100, initial=1)
    nickname = forms.CharField(max_length=200, required=False, help_text="Optional.")

    def __init__(self, data: Any, game: Game, roster: Roster, number: int | None, unit: str = "") -> None:
        self.game, self.number = game, number
        self.old = old = editing.figure_at(roster, number) if number else Figure(name="")
        super().__init__(data, initial={"name": old.name, "nickname": old.nickname, "unit": unit})
        home = roster.units[editing.locate(roster, number)[0]] if number else None
        unpriced = home is None or "unpriced" in home.facts
        base = None if unpriced else old.points - sum(item.points for item in old.gear)
        self.fields["points"] = points_field("Points each", initial=base, help_text="Before wargear.")
        if number:
            del self.fields["count"]
        elif not game.one_per_unit:
            units = [("", "A new unit"), *((str(at), each.name) for at, each in enumerate(roster.units))]
            self.fields["unit"] = forms.ChoiceField(choices=units, required=False)
            self.fields["unit_name"] = forms.CharField(
                label="New unit's name", max_length=200, required=False, help_text="If it is not the model's."
            )
        if home is None or game.one_per_unit:
            self.fields["role"] = role_field(game, home.role if home else "")
        self.stat_names = list(dict.fromkeys([*game.stats, *old.stats]))
        for at, name in enumerate(self.stat_names):
            self.fields[f"stat_{at}"] = forms.CharField(
                label=name, max_length=10, required=False, initial=old.stats.get(name)
            )
        self._add_gear()
        add_asks(self, game, "figure", old.facts)

    def _add_gear(self) -> None:
        game, old = self.game, self.old
        own = [item for item in old.gear if not self._set_apart(item)]
        self.fields["gear"] = GearField("Upgrades" if game.one_per_unit else "Wargear", "wargear", own)
        if game.has_armoury:
            self.fields["armoury"] = GearField(
                "From the armoury", "armoury", old.carried("armoury"), "Likewise."
            )
        for at, (name, price) in enumerate(game.grenades.items()):
            held = sum(item.count for item in old.carried("grenade") if item.name == name) or None
            self.fields[f"grenade_{at}"] = forms.IntegerField(
                label=f"{name} ({price})", min_value=0, max_value=20, required=False, initial=held
            )

    def _set_apart(self, item: Gear) -> bool:
        if item.kind == "grenade":
            return item.name in self.game.grenades
        return item.kind == "armoury" and self.game.has_armoury

    def starting(self, prefix: str) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith(prefix)]

    @property
    def sections(self) -> dict[str, list[forms.BoundField]]:
        return {name: self.starting(f"{name}_") for name in ("stat", "grenade", "figure")}

    def applied(self, roster: Roster) -> Roster:
        data, figure = self.cleaned_data, self._made()
        if self.number:
            index, _ = editing.locate(roster, self.number)
            roster = editing.replace_figure(roster, self.number, figure)
            unit = roster.units[index]
            if len(unit.figures) == 1:
                unit = priced(unit).but(name=figure.name if unit.name == self.old.name else unit.name)
            return editing.replace_unit(roster, index, unit.but(role=data.get("role", unit.role)))
        figures = (figure, *[figure.but(nickname="")] * (data["count"] - 1))
        if data.get("unit"):
            unit = editing.unit_at(roster, int(data["unit"]))
            return editing.replace_unit(roster, int(data["unit"]), unit.but(figures=unit.figures + figures))
        groups = [(each,) for each in figures] if self.game.one_per_unit else [figures]
        name = data.get("unit_name") or figure.name
        return editing.add_units(
            roster, *(Unit(name=name, role=data["role"], figures=group) for group in groups)
        )

    def _made(self) -> Figure:
        data = self.cleaned_data
        grenades = [
            Gear(name=name, kind="grenade", count=count, points=price * count)
            for at, (name, price) in enumerate(self.game.grenades.items())
            if (count := data[f"grenade_{at}"])
        ]
        carried = (*data["gear"], *data.get("armoury", ()), *grenades)
        return self.old.but(
            name=data["name"],
            nickname=data["nickname"],
            points=data["points"] + sum(item.points for item in carried),
            stats={name: data[f"stat_{at}"] for at, name in enumerate(self.stat_names) if data[f"stat_{at}"]},
            gear=carried,
            facts=answered(self, self.game, "figure", self.old.facts),
        )
