"""Copying every row from one database to another."""

from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.core.management.color import no_style
from django.db import connections, models, transaction


def _models() -> list[type[models.Model]]:
    return [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]


def replace_rows(source: str, target: str) -> None:
    """All or nothing. Both are database aliases, and must be fully migrated."""
    with transaction.atomic(target):
        _empty_tables(target)
        for model in _models():  # in any order, since foreign keys are checked only at the commit
            _copy_rows(model, source, target)
            _copy_last_id(model, source, target)
    ContentType.objects.clear_cache()


def _empty_tables(alias: str) -> None:
    connection = connections[alias]
    tables = [model._meta.db_table for model in _models()]
    with connection.cursor() as cursor:
        for statement in connection.ops.sql_flush(no_style(), tables, allow_cascade=True):
            cursor.execute(statement)


def _copy_rows(model: type[models.Model], source: str, target: str) -> None:
    rows = model._base_manager.using(source).order_by("pk")  # the manager that never hides a row
    for row in rows.iterator():
        row.save_base(using=target, raw=True, force_insert=True)  # raw keeps its dates


def _copy_last_id(model: type[models.Model], source: str, target: str) -> None:
    """The journal names deleted rows by id, so no id may be given out a second time."""
    if not isinstance(model._meta.pk, models.AutoField):
        return
    if last := _last_id(source, model):
        _set_last_id(target, model, last)


def _last_id(alias: str, model: type[models.Model]) -> int:
    """The highest id that the table has ever given out, or 0."""
    if connections[alias].vendor == "sqlite":
        query = "SELECT max(seq) FROM sqlite_sequence WHERE name = %s"
    else:
        query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id')::regclass)"
    with connections[alias].cursor() as cursor:
        cursor.execute(query, [model._meta.db_table])
        (last,) = cursor.fetchone()
    return int(last or 0)


def _set_last_id(alias: str, model: type[models.Model], last: int) -> None:
    table = model._meta.db_table
    with connections[alias].cursor() as cursor:
        if connections[alias].vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [table, last])
