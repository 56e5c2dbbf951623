"""The forms for a campaign's length and sides, and for aspects, stratagems and specialists."""

from django import forms
from django.http import QueryDict

from formats.no_rest.facts import Options
from formats.no_rest.services import MAX_GAMES
from rules.recon_squad import specialists
from rules.recon_squad.no_rest import ASPECTS
from rules.recon_squad.stratagems import STRATAGEMS
from rules.roster import Figure, Roster, Trait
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

    def __init__(self, data: QueryDict | None, now: Options | None = None) -> None:
        super().__init__(data)
        if now:
            self.initial["games"] = now.games
            self.initial.update(zip(("first", "second"), now.alliances, strict=False))

    @property
    def alliances(self) -> list[str]:
        names = [self.cleaned_data.get("first"), self.cleaned_data.get("second")]
        return [name for name in names if name]

    def clean(self) -> None:
        if len(set(self.alliances)) == 1:
            self.add_error("second", "Give two different names, or neither.")


class AspectForm(forms.Form):
    aspect = forms.ChoiceField(choices=ASPECTS, widget=forms.RadioSelect)


class StratagemForm(forms.Form):
    stratagem = forms.ChoiceField(
        choices=[(name, f"{name}: {stratagem.text}") for name, stratagem in STRATAGEMS.items()],
        widget=forms.RadioSelect({"autocomplete": "off"}),
    )
    die = die_field("Your own D3, if it needs one", "123")


class SpecialistForm(forms.Form):
    def __init__(self, data: QueryDict | None, roster: Roster) -> None:
        super().__init__(data)
        figures = roster.figures
        models = []
        self.traits: dict[str, Trait] = {}  # by the value of their option
        for number, open_traits in specialists.openings(roster).items():
            models.append((number, _model_label(number, figures[number - 1])))
            for trait in open_traits:
                self.traits[f"{trait.name}|{trait.weapon}"] = trait
        traits = sorted((value, _trait_label(trait)) for value, trait in self.traits.items())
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


def _model_label(number: int, figure: Figure) -> str:
    kit = ", ".join(item.name for item in figure.gear) or "no wargear"
    return f"{number}. {figure.title}: {kit}"


def _trait_label(trait: Trait) -> str:
    return f"{trait.name} † ({trait.weapon})" if trait.weapon else trait.name
