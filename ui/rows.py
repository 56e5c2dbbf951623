"""Reading rows for the few queries that nearly every page makes.

The ORM takes several times longer to write a simple query than the database takes to answer it. Everywhere
else that does not matter, so use the ORM.
"""

from functools import cache
from typing import TypeVar

from django.db import connection
from django.db.models import Model

Row = TypeVar("Row", bound=Model)
Parameter = str | int | list[int]


def select(model: type[Row], where: str, *values: Parameter, without: tuple[str, ...] = ()) -> list[Row]:
    """Such as `select(Round, "campaign_id IN %s ORDER BY number", ids)`.

    `where` is SQL, so anything from outside goes in `values`. `without` defers fields.
    """
    marks = []
    parameters: list[str | int] = []
    for value in values:
        if isinstance(value, list):
            if not value:
                return []  # nothing is in an empty list, and PostgreSQL refuses one
            marks.append(f"({', '.join('%s' for _ in value)})")
            parameters += value
        else:
            marks.append("%s")
            parameters.append(value)
    sql = f"{_select_from(model, without)} WHERE {where % tuple(marks)}"
    return list(model._default_manager.raw(sql, parameters))


@cache
def _select_from(model: type[Model], without: tuple[str, ...]) -> str:
    quote = connection.ops.quote_name
    fields = [field for field in model._meta.concrete_fields if field.name not in without]
    columns = ", ".join(quote(str(field.column)) for field in fields)
    return f"SELECT {columns} FROM {quote(model._meta.db_table)}"


def link(row: Model, **related: Model | None) -> None:
    """Give a row the rows that it already points at, as `select_related` does. Assigning each is slower."""
    row._state.fields_cache.update(related)
