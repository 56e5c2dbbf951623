"""Opening an SQLite file beside the site's database, and bringing either up to date."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.utils import ConnectionHandler
from django.utils import timezone

from rules.values import RuleError

MIGRATION_LOCK = 0x0757  # any number will do, if every process uses the same


@contextmanager
def opened(path: Path) -> Iterator[str]:
    """Yields an alias by which Django can use the file, as if it were in the settings."""
    alias = str(path)
    databases = {
        DEFAULT_DB_ALIAS: {},  # Django insists on one
        alias: {"ENGINE": "django.db.backends.sqlite3", "NAME": path},
    }
    file_connection = ConnectionHandler(databases)[alias]
    connections[alias] = file_connection
    try:
        yield alias
    finally:
        file_connection.close()
        del connections[alias]


def is_behind(alias: str = DEFAULT_DB_ALIAS) -> bool:
    """Whether it has migrations to run. One that is ahead of this code is refused."""
    executor = MigrationExecutor(connections[alias])
    loader = executor.loader
    for app, name in loader.applied_migrations:
        if app in loader.migrated_apps and (app, name) not in loader.disk_migrations:
            raise RuleError("This data was written by a newer Outrider. Upgrade this one to open it.")
    latest = loader.graph.leaf_nodes()
    return bool(executor.migration_plan(latest))


def migrate(alias: str = DEFAULT_DB_ALIAS) -> None:
    call_command("migrate", database=alias, verbosity=0, interactive=False, skip_checks=True)


def is_blank(alias: str = DEFAULT_DB_ALIAS) -> bool:
    return "django_migrations" not in connections[alias].introspection.table_names()


def copy_sqlite(target: Path, source: Path | None = None) -> None:
    """An SQLite database, by default the site's, as it is at one instant while others go on writing."""
    source = source or connection.settings_dict["NAME"]
    try:
        with (
            closing(sqlite3.connect(source, timeout=30)) as live,
            closing(sqlite3.connect(target)) as copy,
        ):
            live.backup(copy)
            copy.execute("PRAGMA journal_mode=DELETE")  # one whole file, with no write-ahead log beside it
    except sqlite3.Error:
        target.unlink(missing_ok=True)  # half a copy could be taken for a whole one
        raise


def kept(name: str) -> Path:
    """A place in the data folder for a safety copy."""
    folder: Path = settings.DATA_DIR / "backups"
    folder.mkdir(exist_ok=True)
    return folder / f"{timezone.now():%Y-%m-%d-%H%M%S}-{name}"


def upgrade() -> Path | None:
    """Migrate the site's database. Returns where an SQLite one was copied first, if it had to change."""
    copy = None
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:  # several machines may start at once
            cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
    try:
        if is_behind():
            if connection.vendor == "sqlite" and not is_blank():
                copy = kept("before-upgrade.sqlite3")
                copy_sqlite(copy)
            migrate()
    finally:
        connection.close()  # which frees the lock
    return copy
