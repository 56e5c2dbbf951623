"""Between a roster's rows and its value, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from rosters.models import Figure, Roster, Specialist, Unit
from rules import roster as values

HEAD = ("game", "name", "faction", "facts", "notes", "stated_total")
UNIT = ("name", "role", "points", "gear", "facts")
FIGURE = ("name", "nickname", "points", "leader", "house_ruled", "stats", "gear", "facts", "build")


def load(roster: Roster) -> values.Roster:
    return load_many([roster])[roster.pk]


def load_many(rosters: Iterable[Roster]) -> dict[int, values.Roster]:
    heads = {roster.pk: {name: getattr(roster, name) for name in HEAD} for roster in rosters}
    traits: dict[int, list[dict[str, str]]] = defaultdict(list)
    figures: dict[int, list[dict[str, Any]]] = defaultdict(list)
    units: dict[int, list[dict[str, Any]]] = defaultdict(list)
    specialists = Specialist.objects.filter(roster__in=heads).order_by("id")
    for figure, trait, weapon in specialists.values_list("figure", "trait", "weapon"):
        traits[figure].append({"name": trait, "weapon": weapon})
    for row in Figure.objects.filter(unit__roster__in=heads).order_by("number").values("id", "unit", *FIGURE):
        figures[row.pop("unit")].append(row)
        row["traits"] = traits[row.pop("id")]
    for row in Unit.objects.filter(roster__in=heads).order_by("position").values("id", "roster", *UNIT):
        units[row.pop("roster")].append(row)
        row["figures"] = figures[row.pop("id")]
    return {pk: values.Roster.model_validate(head | {"units": units[pk]}) for pk, head in heads.items()}


def save(roster: Roster, value: values.Roster) -> None:
    """Replace everything in the roster. Call it inside a transaction."""
    for name in HEAD:
        setattr(roster, name, getattr(value, name))
    roster.save()
    roster.units.all().delete()
    units = Unit.objects.bulk_create(
        Unit(roster=roster, position=at, **_columns(unit, UNIT)) for at, unit in enumerate(value.units)
    )
    homes = [row for row, unit in zip(units, value.units, strict=True) for _ in unit.figures]
    figures = Figure.objects.bulk_create(
        Figure(unit=homes[number - 1], number=number, **_columns(figure, FIGURE))
        for number, _, figure in value.placed()
    )
    Specialist.objects.bulk_create(
        Specialist(roster=roster, figure=row, trait=trait.name, weapon=trait.weapon)
        for row, figure in zip(figures, value.figures, strict=True)
        for trait in figure.traits
    )


def _columns(value: values.Unit | values.Figure, names: tuple[str, ...]) -> dict[str, Any]:
    return value.model_dump(mode="json", include=set(names), exclude_defaults=True)
