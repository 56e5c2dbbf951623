"""Reading rows for the few queries that nearly every page makes.

The ORM takes several times longer to write a simple query than the database takes to answer it. Everywhere
else that does not matter, so use the ORM.
"""

from functools import cache
from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db import connection
from django.db.models import Model

Row = TypeVar("Row", bound=Model)
Parameter = str | int | list[int]


def select(model: type[Row], where: str, *values: Parameter, without: tuple[str, ...] = ()) -> list[Row]:
    """Such as `select(Round, "campaign_id IN %s ORDER BY number", ids)`.

    `where` is SQL, so anything from outside goes in `values`. `without` defers fields.
    """
    if [] in values:
        return []  # nothing is in an empty list, and PostgreSQL refuses one
    marks = []
    parameters: list[str | int] = []
    for value in values:
        if isinstance(value, list):
            marks.append(f"({', '.join('%s' for _ in value)})")
            parameters += value
        else:
            marks.append("%s")
            parameters.append(value)
    sql = f"{_select_from(model, without)} WHERE {where % tuple(marks)}"
    return list(model._default_manager.raw(sql, parameters))


def select_page(
    model: type[Row], where: str, *values: str | int, order: str, size: int, number: str | None
) -> "Page[Row]":
    """One page of what `select` would find. A `number` that is no page's gives the first or the last."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT COUNT(*) FROM {_table(model)} WHERE {where}", values)
        (count,) = cursor.fetchone()
    paginator: Paginator[Any] = Paginator(range(count), size)
    page = paginator.get_page(number)
    rows = []
    if count:
        skipped = (page.number - 1) * size
        rows = select(model, f"{where} ORDER BY {order} LIMIT %s OFFSET %s", *values, size, skipped)
    return Page(rows, page.number, paginator)


def _table(model: type[Model]) -> str:
    return connection.ops.quote_name(model._meta.db_table)


@cache
def _select_from(model: type[Model], without: tuple[str, ...]) -> str:
    quote = connection.ops.quote_name
    fields = [field for field in model._meta.concrete_fields if field.name not in without]
    columns = ", ".join(quote(str(field.column)) for field in fields)
    return f"SELECT {columns} FROM {_table(model)}"
