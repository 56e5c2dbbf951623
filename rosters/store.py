"""Between a roster's rows and its value, in a fixed number of queries."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from django.db.models import F

from jobs import heavy
from rosters.models import Figure, Roster, Specialist, Unit
from rules import roster as values
from rules.keys import keyed
from ui.rows import joined, select, tuples

# The columns that are fields of the value, under the same names.
HEAD = ("game", "name", "faction", "facts", "notes", "stated_total")
UNIT = ("name", "role", "points", "gear", "facts", "purchase")
FIGURE = ("key", "name", "nickname", "points", "leader", "house_ruled", "stats", "gear", "facts", "build")

# How much of a list of rosters is loaded at once, in characters of stored JSON. It is several usual rosters.
BATCH_WEIGHT = 100_000
BIG_WEIGHT = 200_000  # about 400 plain figures. A request that loads such a roster is heavy work
ROW_WEIGHT = 500  # for all that a unit or a figure has besides gear and stats
WEIGHT = f"""
    COALESCE((
        SELECT SUM(LENGTH(CAST(gear AS TEXT)) + COALESCE(LENGTH(CAST(purchase AS TEXT)), 0) / 2 + {ROW_WEIGHT})
        FROM rosters_unit WHERE roster_id = rosters_roster.id
    ), 0) + COALESCE((
        SELECT SUM(LENGTH(CAST(gear AS TEXT)) + LENGTH(CAST(stats AS TEXT)) + {ROW_WEIGHT})
        FROM rosters_figure WHERE roster_id = rosters_roster.id
    ), 0)
"""

Columns = dict[str, Any]
Row = TypeVar("Row", Unit, Figure)


def load(roster: Roster) -> values.Roster:
    return load_many([roster])[roster.pk]


def load_many(rosters: Iterable[Roster]) -> dict[int, values.Roster]:
    """By id."""
    heads = {roster.pk: _named(roster, HEAD) for roster in rosters}
    ids = list(heads)

    figures: dict[int, Columns] = {}
    figures_of: dict[int, list[Columns]] = defaultdict(list)
    where = "rosters_figure.roster_id IN %s ORDER BY number, specialisms.id"
    for row in select(Figure, where, ids, related=("specialisms",)):
        if row.pk not in figures:
            figures[row.pk] = _named(row, FIGURE) | {"traits": []}
            figures_of[row.unit_id].append(figures[row.pk])
        if specialist := joined(row, "specialisms"):
            figures[row.pk]["traits"].append({"name": specialist.trait, "weapon": specialist.weapon})

    units_of: dict[int, list[Columns]] = defaultdict(list)
    for unit in select(Unit, 'roster_id IN %s ORDER BY "position"', ids):
        units_of[unit.roster_id].append(_named(unit, UNIT) | {"figures": figures_of[unit.pk]})

    return {pk: values.Roster.model_validate(head | {"units": units_of[pk]}) for pk, head in heads.items()}


def _named(row: Roster | Unit | Figure, names: tuple[str, ...]) -> Columns:
    return {name: getattr(row, name) for name in names}


def load_each(rosters: Sequence[Roster]) -> Iterator[tuple[Roster, values.Roster]]:
    """Each row with its value, for a list that keeps only a line about each. Few are in memory at a time.

    It may `hand_over_if_big`.
    """
    for batch in _batches(rosters):
        loaded = load_many(batch)
        for roster in batch:
            yield roster, loaded.pop(roster.pk)


def _batches(rosters: Sequence[Roster]) -> Iterator[list[Roster]]:
    weight_of = weights([roster.key for roster in rosters])
    hand_over_if_big(weight_of)
    batch: list[Roster] = []
    batch_weight = 0
    for roster in rosters:
        if batch and batch_weight + weight_of[roster.pk] > BATCH_WEIGHT:
            yield batch
            batch = []
            batch_weight = 0
        batch.append(roster)
        batch_weight += weight_of[roster.pk]
    yield batch


def hand_over_if_big(weight_of: Counter[int]) -> None:
    """Call it before the request has changed anything, since a child process starts the request again."""
    if heavy.is_web_thread() and max(weight_of.values(), default=0) > BIG_WEIGHT:
        raise heavy.HandOver


def weights(keys: Sequence[str]) -> Counter[int]:
    """Roughly how much there is to load of the rosters with these keys, by id."""
    sql = f'SELECT id, {WEIGHT} FROM rosters_roster WHERE "key" IN %s'
    return Counter(dict(tuples(sql, list(keys))))


class ByKey(Mapping[str, values.Roster]):
    """Rosters to choose from. Only one that is asked for is loaded."""

    def __init__(self, rosters: Iterable[Roster]) -> None:
        self.rows = {roster.key: roster for roster in rosters}

    def __getitem__(self, key: str) -> values.Roster:
        return load(self.rows[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


def save(roster: Roster, value: values.Roster) -> None:
    """Make the rows say what the value says. A figure that remains keeps its row. Call it in a transaction."""
    value = keyed(value)
    for name in HEAD:
        setattr(roster, name, getattr(value, name))
    roster.save()
    units = _save_units(roster, value)
    figures = _save_figures(roster, value, units)
    _save_traits(roster, value, figures)
    # Only now, since a figure that remains may have had to move out of one of these.
    roster.units.filter(position__gte=len(units)).delete()


def _save_units(roster: Roster, value: values.Roster) -> list[Unit]:
    """A unit has no identity: its row is simply the one at its position."""
    ids = dict(roster.units.values_list("position", "id"))
    rows = [
        Unit(pk=ids.get(position), roster=roster, position=position, **_columns(unit, UNIT))
        for position, unit in enumerate(value.units)
    ]
    _write(Unit, rows, UNIT)
    return rows


def _save_figures(roster: Roster, value: values.Roster, units: list[Unit]) -> list[Figure]:
    roster.figures.exclude(key__in=[figure.key for figure in value.figures]).delete()
    ids = dict(roster.figures.values_list("key", "id"))
    # The database checks each row as it is written, so the old numbers are first moved out of the way.
    roster.figures.update(number=F("number") + 2 * values.MAX_FIGURES)
    rows: list[Figure] = []
    for unit_row, unit in zip(units, value.units, strict=True):
        for figure in unit.figures:
            row = Figure(pk=ids.get(figure.key), roster=roster, unit=unit_row, **_columns(figure, FIGURE))
            row.number = len(rows) + 1
            rows.append(row)
    _write(Figure, rows, ("unit", "number", *FIGURE))
    return rows


def _save_traits(roster: Roster, value: values.Roster, figures: list[Figure]) -> None:
    """Rewrites the traits of only those figures whose traits changed. Their order is that of their ids."""
    held: dict[int, list[values.Trait]] = defaultdict(list)
    for specialist in roster.specialists.order_by("id"):
        held[specialist.figure_id].append(values.Trait(name=specialist.trait, weapon=specialist.weapon))
    changed = {
        row: figure.traits
        for row, figure in zip(figures, value.figures, strict=True)
        if list(figure.traits) != held[row.pk]
    }
    roster.specialists.filter(figure__in=list(changed)).delete()
    specialists = []
    for row, traits in changed.items():
        specialists += [Specialist(roster=roster, figure=row, trait=t.name, weapon=t.weapon) for t in traits]
    Specialist.objects.bulk_create(specialists)


def _write(model: type[Row], rows: list[Row], columns: tuple[str, ...]) -> None:
    """Insert the new rows and update the old. This is far quicker than `bulk_update` for a big roster."""
    model.objects.bulk_create(rows, update_conflicts=True, unique_fields=["id"], update_fields=columns)


def _columns(value: values.Unit | values.Figure, names: tuple[str, ...]) -> Columns:
    return value.model_dump(mode="json", include=set(names))
