"""The public enemy generator."""

from fractions import Fraction
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from players.limits import limited
from rules.dice import Dice, short_seed
from rules.ien import enemy, spread
from rules.ien.armoury import glossary
from rules.ien.forces import forces
from rules.ien.odds import percent
from rules.ien.solo.briefing import force_table
from rules.values import RuleError
from rules.words import counted
from ui.forms import DiceField
from ui.templatetags.previews import Preview


def force_choices() -> list[tuple[str, str]]:
    return [(force.letter, f"{force.title} ({force.dice}d6)") for force in forces().values()]


class GeneratorForm(forms.Form):
    force = forms.ChoiceField(choices=force_choices)
    points = forms.IntegerField(min_value=1, max_value=enemy.MAX_POINTS, initial=150)
    chief = forms.BooleanField(label="Led by the Chief Agent", required=False)
    seed = forms.IntegerField(required=False, help_text="The same seed always gives the same retinue.")
    dice = DiceField(
        label="Your own dice", help_text="One total for each row. We roll any more that are needed."
    )


def numbered(retinue: enemy.Retinue) -> list[dict[str, Any]]:
    """Each element, with its table row and its figures numbered through the whole retinue."""
    rows, first = [], 1
    for element in retinue.elements:
        figures = list(enumerate(element.figures, first))
        rows.append({"element": element, "row": retinue.table.rows[element.row], "figures": figures})
        first += len(figures)
    return rows


def _spreads(retinue: enemy.Retinue) -> list[dict[str, Any]]:
    """For figures and for points: what is usual, and where this roll falls."""
    if retinue.budget > spread.MAX_BUDGET:
        return []
    found = spread.spreads(retinue.force, retinue.budget, retinue.chief)
    return [
        {
            "noun": noun,
            "rolled": rolled,
            "ways": each.ways,
            "mean": f"{float(each.mean):.1f}",
            "usual": (each.quantile(Fraction(1, 10)), each.quantile(Fraction(9, 10))),
            "fewer": percent(each.chance(0, rolled - 1)),
            "more": percent(each.chance(rolled + 1, max(each.ways))),
        }
        for noun, rolled, each in zip(
            ("figures", "points"), (len(retinue.figures), retinue.points), found, strict=True
        )
    ]


@limited("generator")
def page(request: HttpRequest) -> HttpResponse:
    form = GeneratorForm(request.GET if "force" in request.GET else None)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        data = form.cleaned_data
        if data["seed"] is None or "again" in request.GET:
            kept = {key: request.GET[key] for key in form.fields if request.GET.get(key)}
            return redirect(f"{request.path}?{urlencode(kept | {'seed': short_seed()})}")
        dice = Dice(data["seed"], data["dice"])
        try:
            retinue = enemy.fill(
                enemy.order(forces()[data["force"]], data["points"], chief=data["chief"]), dice
            )
        except RuleError as error:
            form.add_error(error.field, str(error))
        else:
            context |= {
                "retinue": retinue,
                "link_preview": Preview(
                    retinue.table.name, f"{counted(len(retinue.figures), 'figure')}, {retinue.points} points"
                ),
                "rows": numbered(retinue),
                "table": force_table(retinue.table),
                "glossary": glossary(retinue.figures),
                "spreads": _spreads(retinue),
                "most": spread.MAX_BUDGET,
                "unused": len(dice.own),
                "topped_up": bool(data["dice"]) and not all(roll.own for roll in dice.log),
            }
    return render(request, "missions/generator.html", context)
