"""Where a step falls among Django's own migrations.

A step expects the tables as they were in its version. `makemigrations` does not know that, and left alone
Django might run a later migration first on a site that skips a release.
"""

import pkgutil
from collections.abc import Mapping
from importlib import import_module

from django.db.migrations.loader import MigrationLoader


def migrations_of(app: str) -> list[str]:
    """Their names, oldest first."""
    package, _ = MigrationLoader.migrations_module(app)
    assert package
    return sorted(module.name for module in pkgutil.iter_modules(import_module(package).__path__))


def following(latest: Mapping[str, str]) -> list[tuple[str, str]]:
    """Every migration that is newer than these."""
    return [(app, name) for app, last in latest.items() for name in migrations_of(app) if name > last]
