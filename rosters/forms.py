from typing import Any

from django import forms

from rules.ien import legality
from rules.ien.lists import retinue_list, retinue_lists
from rules.roster import Roster
from ui.forms import CreateForm, notes_field


class NewRetinueForm(CreateForm):
    faction = forms.ChoiceField(
        label="List",
        widget=forms.RadioSelect,
        choices=lambda: [(book.slug, book.name) for book in retinue_lists()],
        initial="inquisition",
    )
    name = forms.CharField(max_length=100, required=False, help_text="Optional. You can change it later.")


class RetinueSettingsForm(forms.Form):
    name = forms.CharField(max_length=100)
    creed = forms.ChoiceField(widget=forms.RadioSelect, required=False)
    limit = forms.IntegerField(label="Points limit", min_value=1, max_value=5000)
    house_rules = forms.BooleanField(
        label="House rules",
        required=False,
        help_text="Mix lists, and invent figures and weapons (ruling C8).",
    )
    notes = notes_field("Notes")

    def __init__(self, data: Any, roster: Roster) -> None:
        initial = {"name": roster.name, "notes": roster.notes, "limit": legality.points_limit(roster)}
        super().__init__(data, initial={**roster.facts, **initial, "creed": legality.creed_for(roster)})
        creed = retinue_list(roster.faction).creed
        if creed is None or creed.per_figure:
            del self.fields["creed"]
            return
        choices = [
            (o.name, f"{o.name}{f' ({o.points} pts)' if o.points else ''}: {o.text}") for o in creed.options
        ]
        self.fields["creed"] = forms.ChoiceField(
            label=creed.label,
            choices=choices if creed.default else [("", "None"), *choices],
            widget=forms.RadioSelect,
            required=bool(creed.default),
        )

    def applied(self, roster: Roster) -> Roster:
        facts = dict(self.cleaned_data)
        changed = roster.but(name=facts.pop("name"), notes=facts.pop("notes"), facts=facts)
        return (
            changed
            if legality.creed_for(changed) == legality.creed_for(roster)
            else legality.repriced(changed)
        )
