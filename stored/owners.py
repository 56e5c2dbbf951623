"""Which rows belong to a campaign, a roster or a one-off game. Their foreign keys say, so no list is kept."""

from collections.abc import Iterable
from graphlib import TopologicalSorter
from typing import Any

from django.db import DEFAULT_DB_ALIAS
from django.db.models import Field, Model, Q, QuerySet

Table = type[Model]
MISSION = "missions.mission"


def links_of(table: Table) -> "list[Field[Any, Any]]":
    return [field for field in table._meta.concrete_fields if field.is_relation]


def target_of(link: "Field[Any, Any]") -> Table:
    assert isinstance(link.related_model, type)
    return link.related_model


def parents_first(tables: Iterable[Table]) -> list[Table]:
    """An order in which the tables can be filled."""
    parents = {table: [target_of(link) for link in links_of(table)] for table in tables}
    return [table for table in TopologicalSorter(parents).static_order() if table in parents]


def lookup_to(owner: Table, table: Table) -> str | None:
    """The filter that leads from a table to its owner through required keys, such as `seat__campaign`."""
    if table is owner:
        return "pk"
    required = [link for link in links_of(table) if not link.null]
    for link in required:
        if target_of(link) is owner:
            return link.name
    for link in required:
        onward = lookup_to(owner, target_of(link))
        if onward:
            return f"{link.name}__{onward}"
    return None


def rows_under(
    owner: Model, tables: Iterable[Table], database: str = DEFAULT_DB_ALIAS
) -> dict[Table, QuerySet[Any]]:
    """The owner's rows in each of these tables that can have any."""
    tables = list(tables)
    rows: dict[Table, QuerySet[Any]] = {}
    for table in tables:
        lookup = lookup_to(type(owner), table)
        if lookup:
            rows[table] = table._default_manager.using(database).filter(**{lookup: owner.pk})

    # A mission is the exception: it belongs to whichever game points at it.
    pointers = [
        link for table in rows for link in links_of(table) if target_of(link)._meta.label_lower == MISSION
    ]
    if not pointers:
        return rows
    for table in tables:
        lookup = lookup_to(target_of(pointers[0]), table)
        if lookup and table not in rows:
            pointed_at = Q()
            for link in pointers:
                pointed_at |= Q(**{f"{lookup}__in": rows[link.model].values(link.name)})
            rows[table] = table._default_manager.using(database).filter(pointed_at)
    return rows
