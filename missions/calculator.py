"""The combat calculator for In the Emperor's Name."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from players.limits import limited
from rules.ien import odds

START = {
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


def _number(label: str, least: int, most: int, **kwargs: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=most, **kwargs)


class SituationForm(forms.Form):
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


@limited("generator")
def page(request: HttpRequest) -> HttpResponse:
    form = SituationForm(request.GET or START)
    rows = []
    if form.is_valid():
        rows = [
            (
                name,
                f"{chance.needs}+" if chance.hit else "Cannot hit",
                *map(odds.percent, chance[1:]),
                str(chance.out),
            )
            for name, chance in odds.options(
                odds.Situation(**form.cleaned_data | {"melee": bool(form.cleaned_data["melee"])})
            ).items()
        ]
    return render(request, "missions/odds.html", {"form": form, "rows": rows})
