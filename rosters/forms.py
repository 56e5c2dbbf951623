"""Forms that start an In the Emperor's Name retinue and change its settings."""

from django import forms
from django.http import QueryDict

from rules.ien import legality
from rules.ien.lists import Creed, CreedOption, retinue_list, retinue_lists
from rules.roster import Roster
from ui.forms import CreateForm, notes_field


def list_choices() -> list[tuple[str, str]]:
    return [(book.slug, book.name) for book in retinue_lists()]


class NewRetinueForm(CreateForm):
    faction = forms.ChoiceField(
        label="List", widget=forms.RadioSelect, choices=list_choices, initial="inquisition"
    )
    name = forms.CharField(max_length=100, required=False, help_text="Optional. You can change it later.")


class RetinueSettingsForm(forms.Form):
    name = forms.CharField(max_length=100)
    creed = forms.ChoiceField()  # holds the place of the list's own field
    limit = forms.IntegerField(label="Points limit", min_value=1, max_value=5000)
    house_rules = forms.BooleanField(
        label="House rules",
        required=False,
        help_text="Mix lists, and invent figures and weapons (ruling C8).",
    )
    notes = notes_field("Notes")

    def __init__(self, data: QueryDict | None, roster: Roster) -> None:
        initial = {
            "name": roster.name,
            "creed": legality.creed_for(roster),
            "limit": legality.points_limit(roster),
            "house_rules": roster.facts.get("house_rules"),
            "notes": roster.notes,
        }
        super().__init__(data, initial=initial)
        creed = retinue_list(roster.faction).creed
        if creed is None or creed.per_figure:
            del self.fields["creed"]
        else:
            self.fields["creed"] = _creed_field(creed)

    def applied(self, roster: Roster) -> Roster:
        facts = dict(self.cleaned_data)
        name = facts.pop("name")
        notes = facts.pop("notes")
        changed = roster.but(name=name, notes=notes, facts=facts)
        if legality.creed_for(changed) != legality.creed_for(roster):
            return legality.repriced(changed)
        return changed


def _creed_field(creed: Creed) -> forms.ChoiceField:
    """A list that has a default creed cannot go without one."""
    required = bool(creed.default)
    choices = [(option.name, _creed_label(option)) for option in creed.options]
    if not required:
        choices.insert(0, ("", "None"))
    return forms.ChoiceField(label=creed.label, choices=choices, widget=forms.RadioSelect, required=required)


def _creed_label(option: CreedOption) -> str:
    price = f" ({option.points} pts)" if option.points else ""
    return f"{option.name}{price}: {option.text}"
