"""Reading rows for the queries that everyday pages, and every action, make.

The ORM takes several times longer to write a simple query than the database takes to answer it. Everywhere
else that does not matter, so use the ORM.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, Generic, TypeVar

from django.core.paginator import Page, Paginator
from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models import Model
from django.db.models.base import ModelState
from django.http import Http404

Row = TypeVar("Row", bound=Model)
Parameter = str | int | list[int] | list[str]
Names = tuple[str, ...]
LARGEST_INTEGER = 2**63 - 1  # that a column can hold


def select(
    model: type[Row], where: str, *values: Parameter, related: Names = (), without: Names = ()
) -> list[Row]:
    """Such as `select(Round, "campaign_id IN %s ORDER BY number", ids)`.

    `where` is SQL, so anything from outside goes in `values`. `without` defers fields, as `defer` does.
    `related` is as `select_related`, and `where` knows each of those tables by the name given there.
    List "home" before "home__enlistment".

    An empty list in `values` empties the whole query, even under `OR` or `NOT IN`.
    """
    query = _query(model, related, without)
    return [query.read(found) for found in tuples(f"{query.sql} WHERE {where}", *values)]


def select_or_404(model: type[Row], where: str, *values: Parameter, related: Names = ()) -> Row:
    found = select(model, where, *values, related=related)
    if not found:
        raise Http404
    return found[0]


def select_page(
    model: type[Row],
    where: str,
    *values: Parameter,
    order: str,
    size: int,
    number: str | None,
    related: Names = (),
    without: Names = (),
) -> "Page[Row]":
    """One page of what `select` would find. A `number` that is no page's gives the first or the last."""
    some = f"{where} ORDER BY {order} LIMIT %s OFFSET %s"
    rows = select(model, some, *values, size, 0, related=related, without=without)
    count = len(rows)
    if count == size:  # most lists fit on their first page, and need no counting
        tables = _query(model, related, without).tables
        [(count,)] = tuples(f"SELECT COUNT(*) FROM {tables} WHERE {where}", *values)
    paginator: Paginator[Any] = Paginator(range(count), size)
    page = paginator.get_page(number)
    if page.number > 1:
        rows = select(model, some, *values, size, (page.number - 1) * size, related=related, without=without)
    return Page(rows, page.number, paginator)


def tuples(sql: str, *values: Parameter) -> list[tuple[Any, ...]]:
    """A whole query's rows, as the database gives them, or none for an UPDATE. A list in `values` is for `IN %s`."""
    if any(_matches_nothing(value) for value in values):
        return []
    marks = []
    parameters: list[str | int] = []
    for value in values:
        if isinstance(value, list):
            marks.append(f"({', '.join('%s' for _ in value)})")
            parameters += value
        else:
            marks.append("%s")
            parameters.append(value)
    with connection.cursor() as cursor:
        cursor.execute(sql % tuple(marks), parameters)
        return list(cursor.fetchall()) if cursor.description else []


def locking(*, no_key: bool = False) -> str:
    """Ends a query, as `select_for_update` would. SQLite needs none, since a transaction locks all of it."""
    return connection.ops.for_update_sql(no_key=no_key) if connection.features.has_select_for_update else ""


def json_text(column: str, *keys: str) -> str:
    """SQL for the text under these keys of a JSON column, or NULL. The keys are SQL too."""
    if connection.vendor == "postgresql":
        return f"{column} #>> '{{{','.join(keys)}}}'"
    return f"json_extract({column}, '$.{'.'.join(keys)}')"


def _matches_nothing(value: Parameter) -> bool:
    """PostgreSQL refuses an empty list, and SQLite too big a number, such as an address may hold."""
    return value == [] or (isinstance(value, int) and abs(value) > LARGEST_INTEGER)


def attach(row: Model, **related: Model | None) -> None:
    """Give a row those that it points at. It is as `row.home = home`, without the checks that make that slow."""
    row._state.fields_cache.update(related)


def joined(row: Model, name: str) -> Any:
    """What came with a row, or None, where `related` named the many that point at it. The row comes once for each."""
    return row._state.fields_cache[name]


class _Columns(Generic[Row]):
    """One table's share of a query, and how to make a row of it."""

    def __init__(self, model: type[Row], alias: str, without: Names, start: int) -> None:
        fields = [field for field in model._meta.concrete_fields if field.name not in without]
        self.model = model
        self.alias = alias
        self.names = [field.attname for field in fields]
        self.sql = [f'"{alias}"."{field.column}"' for field in fields]
        self.span = slice(start, start + len(fields))
        self.key = start + self.names.index(model._meta.pk.attname)

        # What the ORM would do to each value, such as parsing JSON.
        self.converters: list[tuple[str, Callable[..., Any], Any]] = []
        for field in fields:
            column = field.get_col(alias)
            for convert in connection.ops.get_db_converters(column) + column.get_db_converters(connection):
                self.converters.append((field.attname, convert, column))

    def read(self, found: Sequence[Any]) -> Row:
        """It makes the row as unpickling would, since a model's `__init__` takes longer than all the rest."""
        values = dict(zip(self.names, found[self.span], strict=True))
        for name, convert, column in self.converters:
            if values[name] is not None:
                values[name] = convert(values[name], column, connection)
        row = self.model.__new__(self.model)
        row.__dict__ = values
        row._state = ModelState()
        row._state.adding = False
        row._state.db = DEFAULT_DB_ALIAS
        return row


class _Query(Generic[Row]):
    """All of a query that comes before its WHERE."""

    def __init__(self, model: type[Row], related: Names, without: Names) -> None:
        self.own = _Columns(model, model._meta.db_table, without, start=0)
        self.joined: dict[str, _Columns[Any]] = {}
        self.tables = f'"{model._meta.db_table}"'
        selected = list(self.own.sql)
        for path in related:
            through, _, name = path.rpartition("__")
            parent = self.joined[through] if through else self.own
            relation: Any = parent.model._meta.get_field(name)
            deferred = tuple(field.removeprefix(f"{path}__") for field in without if "__" in field)
            columns = _Columns(relation.related_model, path, deferred, start=len(selected))
            [(here, there)] = relation.get_joining_fields()
            join = "LEFT JOIN" if relation.null or through else "JOIN"
            self.tables += (
                f' {join} "{columns.model._meta.db_table}" "{path}"'
                f' ON "{path}"."{there.column}" = "{parent.alias}"."{here.column}"'
            )
            self.joined[path] = columns
            selected += columns.sql
        self.sql = f"SELECT {', '.join(selected)} FROM {self.tables}"

    def read(self, found: Sequence[Any]) -> Row:
        row = self.own.read(found)
        rows: dict[str, Model | None] = {"": row}
        for path, columns in self.joined.items():
            through, _, name = path.rpartition("__")
            rows[path] = None if found[columns.key] is None else columns.read(found)
            if parent := rows[through]:
                parent._state.fields_cache[name] = rows[path]
        return row


@cache
def _query(model: type[Row], related: Names, without: Names) -> _Query[Row]:
    return _Query(model, related, without)
