"""The combat calculator for In the Emperor's Name."""

from typing import NamedTuple

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from players.limits import limited
from rules.ien import odds

# What the page works out before anything is asked.
EXAMPLE = {
    "melee": "",
    "skill": 2,
    "weapon": 1,
    "armour": 7,
    "grit": 4,
    "cover": 0,
    "speed": 0,
    "friends": 0,
    "targets": 1,
}


class OddsRow(NamedTuple):
    """One way of attacking, with its chances as they are shown."""

    name: str
    needs: str
    hit: str
    down: str
    out: str
    exact: str  # `out` as a fraction


def _number(label: str, least: int, most: int) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=most)


class SituationForm(forms.Form):
    """Its fields are those of `odds.Situation`."""

    melee = forms.ChoiceField(
        label="Attack",
        choices=[("", "Shooting"), ("1", "Melee")],
        required=False,
        widget=forms.RadioSelect({"class": "inline"}),
    )
    skill = _number("SV or FV", -5, 12)
    weapon = _number("Weapon bonus", -1, 9)
    armour = _number("Target's Armour", 1, 20)
    grit = _number("Target's Grit", 1, 6)
    cover = forms.TypedChoiceField(
        choices=[(0, "None"), (1, "Soft"), (2, "Hard"), (3, "+3"), (4, "+4")], coerce=int
    )
    speed = _number("Its Speed, if it moved", 0, 9)
    friends = _number("Friends helping", 0, 20)
    targets = _number("Foes to split FV among", 1, 9)
    prone = forms.BooleanField(label="Knocked down", required=False)

    def clean_melee(self) -> bool:
        return bool(self.cleaned_data["melee"])


@limited("generator")
def page(request: HttpRequest) -> HttpResponse:
    form = SituationForm(request.GET or EXAMPLE)
    rows = []
    if form.is_valid():
        situation = odds.Situation(**form.cleaned_data)
        rows = [_row(name, chance) for name, chance in odds.options(situation).items()]
    return render(request, "missions/odds.html", {"form": form, "rows": rows})


def _row(name: str, chance: odds.Chance) -> OddsRow:
    return OddsRow(
        name=name,
        needs=f"{chance.needs}+" if chance.hit else "Cannot hit",
        hit=odds.percent(chance.hit),
        down=odds.percent(chance.down),
        out=odds.percent(chance.out),
        exact=str(chance.out),
    )
