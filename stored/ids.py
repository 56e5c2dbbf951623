"""Keeping SQLite from giving out a row's id a second time.

The journal names deleted rows by id, and undo puts them back under it. SQLite remembers each table's highest id,
but forgets it when a migration rebuilds the table.
"""

from typing import Any

from django.db import connections

_highest: dict[str, list[tuple[str, int]]] = {}  # by database: each table with its highest id


def remember(using: str, **kwargs: Any) -> None:
    """Before migrating."""
    if connections[using].vendor != "sqlite":
        return
    with connections[using].cursor() as cursor:
        cursor.execute("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'")
        if cursor.fetchone():
            cursor.execute("SELECT name, seq FROM sqlite_sequence")
            _highest[using] = cursor.fetchall()


def restore(using: str, **kwargs: Any) -> None:
    """After migrating."""
    with connections[using].cursor() as cursor:
        for table, highest in _highest.pop(using, ()):
            cursor.execute("UPDATE sqlite_sequence SET seq = max(seq, %s) WHERE name = %s", [highest, table])
            if not cursor.rowcount:
                cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, highest])
