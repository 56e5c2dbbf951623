"""The public enemy generator."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from missions import hooks
from players.auth import viewer
from players.limits import limited
from players.models import Player
from rules.briefing import Line
from rules.dice import Dice, short_seed
from rules.ien import enemy, spread
from rules.ien.armoury import glossary
from rules.ien.forces import Force, Row, forces
from rules.ien.odds import percent
from rules.ien.solo.briefing import force_table
from rules.values import RuleError
from rules.words import counted
from ui.forms import DiceField
from ui.templatetags.previews import Preview

# The usual results are the middle four fifths.
USUAL_FROM = Fraction(1, 10)
USUAL_TO = Fraction(9, 10)


class NumberedElement(NamedTuple):
    element: enemy.Element
    row: Row  # of the force's table
    lines: list[Line]  # its figures, numbered through the whole retinue


class Comparison(NamedTuple):
    """How a retinue's figures, or its points, compare with all that the same order might have given."""

    noun: str
    rolled: int
    ways: dict[int, int]  # of reaching each outcome
    mean: str
    usual: tuple[int, int]  # from and to
    fewer: str  # the chance of a smaller result
    more: str


def force_choices() -> list[tuple[str, str]]:
    return [(force.letter, f"{force.title} ({force.dice}d6)") for force in forces().values()]


def choices_with(own: Mapping[str, str]) -> list[tuple[str, Any]]:
    """The book's tables, and then these players' own, which are names by slug."""
    return [*force_choices(), ("Written by players", list(own.items()))] if own else [*force_choices()]


def _tables_for(player: Player | None, asked_for: str) -> tuple[Force | None, dict[str, str]]:
    """The table that was asked for, if the viewer may roll on it, and the names of the players' own on offer."""
    force = forces().get(asked_for)
    own: dict[str, str] = {}
    for source in hooks.own_tables:
        force = force or source.find(player, asked_for)
        own |= source.names(player)
    if force and force.is_own:
        own[force.letter] = force.name
    return force, own


class GeneratorForm(forms.Form):
    force = forms.ChoiceField(choices=force_choices)
    points = forms.IntegerField(min_value=1, max_value=enemy.MAX_POINTS, initial=150)
    chief = forms.BooleanField(label="Led by the Chief Agent", required=False)
    seed = forms.IntegerField(required=False, help_text="The same seed always gives the same retinue.")
    dice = DiceField(
        label="Your own dice", help_text="One total for each row. We roll any more that are needed."
    )


@limited("generator")
def page(request: HttpRequest) -> HttpResponse:
    """Everything that decides the roll is in the address, so a link always gives the same retinue."""
    form = GeneratorForm(request.GET if "force" in request.GET else None)
    force, own = _tables_for(viewer(request), request.GET.get("force", ""))
    form.fields["force"] = forms.ChoiceField(
        choices=choices_with(own),
        error_messages={
            "invalid_choice": "There is no such table, or it is private or a draft. Choose another."
        },
    )
    if not form.is_valid() or force is None:
        return render(request, "missions/generator.html", {"form": form})
    data = form.cleaned_data
    if data["seed"] is None or "again" in request.GET:
        return _redirect_with_new_seed(request, form)

    dice = Dice(data["seed"], data["dice"])
    try:
        order = enemy.order(force, data["points"], chief=data["chief"])
        retinue = enemy.fill(order, dice)
    except RuleError as error:
        form.add_error(error.field, str(error))
        return render(request, "missions/generator.html", {"form": form})

    size = f"{counted(len(retinue.figures), 'figure')}, {retinue.points} points"
    own_dice_ran_out = bool(data["dice"]) and not all(roll.own for roll in dice.log)
    context = {
        "form": form,
        "retinue": retinue,
        "link_preview": Preview(retinue.table.name, size),
        "rows": numbered(retinue),
        "table": force_table(retinue.table),
        "glossary": glossary(retinue.figures),
        "spreads": comparisons(retinue),
        "most": spread.most_budget(force),
        "unused": len(dice.own),
        "topped_up": own_dice_ran_out,
    }
    return render(request, "missions/generator.html", context)


def _redirect_with_new_seed(request: HttpRequest, form: GeneratorForm) -> HttpResponse:
    query = {name: request.GET[name] for name in form.fields if request.GET.get(name)}
    query["seed"] = str(short_seed())
    return redirect(reverse("generator", query=query))


def numbered(retinue: enemy.Retinue) -> list[NumberedElement]:
    """Each element, with its table row and its figures numbered through the whole retinue."""
    elements = []
    next_number = 1
    for element in retinue.elements:
        lines = [
            Line(number=number, figure=figure) for number, figure in enumerate(element.figures, next_number)
        ]
        elements.append(NumberedElement(element, retinue.table.rows[element.row], lines))
        next_number += len(lines)
    return elements


def comparisons(retinue: enemy.Retinue) -> list[Comparison]:
    if retinue.budget > spread.most_budget(retinue.table):
        return []
    of_figures, of_points = spread.spreads_of(retinue.table, retinue.budget, retinue.chief)
    return [
        _compare("figures", len(retinue.figures), of_figures),
        _compare("points", retinue.points, of_points),
    ]


def _compare(noun: str, rolled: int, outcomes: spread.Spread) -> Comparison:
    largest = max(outcomes.ways)
    return Comparison(
        noun=noun,
        rolled=rolled,
        ways=outcomes.ways,
        mean=f"{float(outcomes.mean):.1f}",
        usual=(outcomes.quantile(USUAL_FROM), outcomes.quantile(USUAL_TO)),
        fewer=percent(outcomes.chance(0, rolled - 1)),
        more=percent(outcomes.chance(rolled + 1, largest)),
    )
