"""Running an upgrade step on a database, journal included. Each step has a migration that does this."""

import logging
from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from django.apps import apps as installed_apps
from django.apps.registry import Apps
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations import Migration, RunPython
from django.db.models import Model

from stored import migration_order
from stored.owners import Table, parents_first, rows_under
from stored.records import Bundle, Json, Record, with_id_suffix, without_id_suffix
from stored.step import Step
from stored.steps import steps_after
from stored.versions import recorded

CAMPAIGN = "campaigns.campaign"
JOURNAL = "campaigns.journalentry"
log = logging.getLogger(__name__)


class StepMigration(Migration):
    """Runs the step to `version`: after the migrations that came with it, and before any later one."""

    version: int

    def __init__(self, name: str, app_label: str) -> None:
        super().__init__(name, app_label)
        installed = {
            config.label for config in installed_apps.get_app_configs()
        }  # a site can leave a format out
        latest = {app: name for app, name in recorded(self.version).migrations.items() if app in installed}
        self.dependencies = [*self.dependencies, *latest.items()]
        self.run_before = migration_order.following(latest)
        self.operations = [RunPython(self.upgrade)]

    def upgrade(self, apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
        step = steps_after(self.version - 1)[0]
        database = editor.connection.alias
        old_shapes = recorded(self.version - 1).shapes
        tables = {table._meta.label_lower: table for table in apps.get_models()}
        tables = {name: table for name, table in tables.items() if name in old_shapes}
        for bundle in _bundles(list(tables.values()), database):
            before = deepcopy(bundle)
            try:
                upgrade_with_journal(step, bundle)
            except Exception as error:
                owner = f"{before.rows[0].shape} {before.rows[0].pk}"
                if step.is_sound(before):  # so the fault is the step's, and nothing at all must change
                    raise RuntimeError(f"Upgrade step {step.version} failed on {owner}") from error
                # It was damaged before today, and must not keep the rest of the site from starting.
                log.exception("Left %s as it was: it is damaged, and cannot be upgraded", owner)
                continue
            for old, new in zip(before.rows, bundle.rows, strict=True):
                _save(tables[new.shape], database, old, new)


def _bundles(tables: list[Table], database: str) -> Iterator[Bundle]:
    """Every row once, with one campaign's worth in memory at a time. A bundle's first row is its owner."""
    tables = parents_first(tables)
    tables.sort(
        key=lambda table: table._meta.label_lower != CAMPAIGN
    )  # so that campaigns claim their missions
    seen: dict[Table, set[int]] = defaultdict(set)
    for table in tables:
        rows = table._default_manager.using(database)
        for pk in list(rows.order_by("pk").values_list("pk", flat=True)):
            if pk not in seen[table]:
                yield _bundle_of(rows.get(pk=pk), tables, database, seen)


def _bundle_of(owner: Model, tables: list[Table], database: str, seen: dict[Table, set[int]]) -> Bundle:
    records = []
    for table, rows in rows_under(owner, tables, database).items():
        names = [field.name for field in table._meta.concrete_fields]
        for columns in rows.order_by("pk").values(*names):
            pk = columns.pop("id")
            if pk not in seen[table]:
                seen[table].add(pk)
                records.append(Record(table._meta.label_lower, pk, columns))
    return Bundle(records, format=getattr(owner, "format", ""), game=getattr(owner, "game", ""))


def upgrade_with_journal(step: Step, bundle: Bundle) -> None:
    """Undo writes the journal's `before` back into rows, so those go through the step as rows do."""
    old_shapes = recorded(step.version - 1).shapes
    new_shapes = recorded(step.version).shapes
    entries = sorted(bundle.rows_of(JOURNAL), key=lambda entry: entry.columns["number"], reverse=True)
    origins: list[tuple[Json, str]] = []  # where each record of the history came from
    for entry in entries:
        changes = [change for change in entry.columns["changes"] if not step.drops(change["model"])]
        entry.columns["changes"] = changes
        for change in reversed(changes):
            is_update = change["before"] is not None and change["after"] is not None
            for moment in ("after", "before"):
                if change[moment] is not None:
                    columns = without_id_suffix(change[moment], old_shapes.get(change["model"], {}))
                    bundle.history.append(Record(change["model"], change["pk"], columns, partial=is_update))
                    origins.append((change, moment))
    step.apply(bundle)
    for record, (change, moment) in zip(bundle.history, origins, strict=True):
        change[moment] = with_id_suffix(record.columns, new_shapes.get(record.shape, {}))


def _save(table: Table, database: str, old: Record, new: Record) -> None:
    changed: dict[str, Any] = {}
    for name, value in old.columns.items():
        if new.columns.get(name, value) != value:
            changed[name] = new.columns[name]
    if changed:
        table._default_manager.using(database).filter(pk=new.pk).update(**changed)
