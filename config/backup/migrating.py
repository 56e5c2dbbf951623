"""Django's `migrate`, in a third of the time.

After each operation Django builds again every model that is related to the one that changed, however distantly,
and here that is all of them. Most operations only add something, which alters no other table.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.core.management.sql import emit_post_migrate_signal, emit_pre_migrate_signal
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.state import ProjectState


class QuickState(ProjectState):
    """An addition builds its own model again. Any other change has them all built afresh."""

    is_adding = False

    def add_model(self, *args: Any, **kwargs: Any) -> None:
        with self._adding():
            super().add_model(*args, **kwargs)

    def add_field(self, *args: Any, **kwargs: Any) -> None:
        with self._adding():
            super().add_field(*args, **kwargs)

    def add_constraint(self, *args: Any, **kwargs: Any) -> None:
        with self._adding():
            super().add_constraint(*args, **kwargs)

    @contextmanager
    def _adding(self) -> Iterator[None]:
        self.is_adding = True
        yield
        self.is_adding = False

    def reload_model(self, app_label: str, model_name: str, delay: bool = False) -> None:
        self.is_delayed = True  # which tells Django to build them all afresh for an upgrade step
        if self.is_adding:
            self.apps.unregister_model(app_label, model_name)
            self.apps.render_multiple([self.models[app_label, model_name]])
        else:
            self.clear_delayed_apps_cache()


def migrate(alias: str = DEFAULT_DB_ALIAS) -> None:
    """Run every migration that the database has yet to run."""
    executor = MigrationExecutor(connections[alias])
    loader = executor.loader
    loader.check_consistent_history(executor.connection)
    latest = loader.graph.leaf_nodes()
    plan = executor.migration_plan(latest)
    applied = [key for key in loader.applied_migrations if key in loader.graph.nodes]
    before = loader.project_state(applied)

    emit_pre_migrate_signal(verbosity=0, interactive=False, db=alias, apps=before.apps, plan=plan)
    after = executor.migrate(latest, plan, QuickState(before.clone().models, before.real_apps))
    after.clear_delayed_apps_cache()
    emit_post_migrate_signal(verbosity=0, interactive=False, db=alias, apps=after.apps, plan=plan)
