"""Copying every row from one database to another."""

from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.core.management.color import no_style
from django.db import connections, models, transaction


def _models() -> list[type[models.Model]]:
    return [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]


def replace_rows(source: str, target: str) -> None:
    """All or nothing. Both must be fully migrated."""
    into = connections[target]
    with transaction.atomic(target), into.cursor() as cursor:
        tables = [model._meta.db_table for model in _models()]
        for statement in into.ops.sql_flush(no_style(), tables, allow_cascade=True):
            cursor.execute(statement)
        for model in _models():
            for row in model._base_manager.using(source).order_by("pk").iterator():
                row.save_base(using=target, raw=True, force_insert=True)  # raw keeps its dates
            # The journal names deleted rows by id, so no id may be given out a second time.
            if isinstance(model._meta.pk, models.AutoField) and (last := _last_id(source, model)):
                _set_last_id(target, model, last)
    ContentType.objects.clear_cache()


def _last_id(alias: str, model: type[models.Model]) -> int:
    with connections[alias].cursor() as cursor:
        if connections[alias].vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            cursor.execute(
                "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id')::regclass)",
                [model._meta.db_table],
            )
        return int(cursor.fetchone()[0] or 0)


def _set_last_id(alias: str, model: type[models.Model], last: int) -> None:
    table = model._meta.db_table
    with connections[alias].cursor() as cursor:
        if connections[alias].vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [table, last])
