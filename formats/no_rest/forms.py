from typing import Any

from django import forms

from formats.no_rest.services import MAX_GAMES
from rules.recon_squad import specialists
from rules.recon_squad.no_rest import ASPECTS
from rules.recon_squad.stratagems import STRATAGEMS
from rules.roster import Roster, Trait
from ui.forms import die_field


class OptionsForm(forms.Form):
    games = forms.IntegerField(label="Number of games", min_value=1, max_value=MAX_GAMES, initial=5)
    first = forms.CharField(
        label="First alliance",
        max_length=60,
        required=False,
        help_text="For more than two players, name two sides. Alliances are our extension to the rules (ruling R9).",
    )
    second = forms.CharField(label="Second alliance", max_length=60, required=False)

    def __init__(self, data: Any, now: dict[str, Any] | None = None) -> None:
        initial = now and {
            "games": now["games"],
            **dict(zip(("first", "second"), now["alliances"], strict=False)),
        }
        super().__init__(data, initial=initial)

    @property
    def alliances(self) -> list[str]:
        return [name for key in ("first", "second") if (name := self.cleaned_data.get(key))]

    def clean(self) -> None:
        if len(set(self.alliances)) == 1:
            self.add_error("second", "Give two different names, or neither.")


class AspectForm(forms.Form):
    aspect = forms.ChoiceField(choices=ASPECTS, widget=forms.RadioSelect)


class StratagemForm(forms.Form):
    stratagem = forms.ChoiceField(
        choices=[(name, f"{name}: {each.text}") for name, each in STRATAGEMS.items()],
        widget=forms.RadioSelect({"autocomplete": "off"}),
    )
    die = die_field("Your own D3, if it needs one", "123")


class SpecialistForm(forms.Form):
    def __init__(self, data: Any, roster: Roster) -> None:
        super().__init__(data)
        open_to, figures = specialists.openings(roster), roster.figures
        self.traits = {f"{t.name}|{t.weapon}": t for traits in open_to.values() for t in traits}
        kits = {number: ", ".join(item.name for item in figures[number - 1].gear) for number in open_to}
        models = [
            (number, f"{number}. {figures[number - 1].title}: {kit or 'no wargear'}")
            for number, kit in kits.items()
        ]
        traits = sorted(
            (key, f"{t.name} † ({t.weapon})" if t.weapon else t.name) for key, t in self.traits.items()
        )
        self.fields["figure"] = forms.TypedChoiceField(
            label="Model", choices=models, coerce=int, widget=forms.RadioSelect
        )
        self.fields["trait"] = forms.ChoiceField(
            choices=[("", "Choose"), *traits],
            help_text="† applies to one weapon, which the model must carry.",
        )

    @property
    def chosen(self) -> Trait:
        return self.traits[self.cleaned_data["trait"]]
