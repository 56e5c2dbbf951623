"""What `makemigrations` is to the tables, this is to the journal, the JSON values and the files."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError

import stored
from config.shapes import shapes_today, tracked_tables
from stored import versions
from stored.compare import Difference, differences, unaccounted
from stored.migration_order import migrations_of
from stored.steps import STEPS, VERSION
from stored.versions import Shape, Shapes, Version

MIGRATIONS = Path(stored.__file__).parent / "migrations"
MIGRATION = """from stored.database import StepMigration


class Migration(StepMigration):
    version = {version}
    dependencies = {dependencies}
"""
NEEDS_A_STEP = """A stored shape has changed, so old databases, undo records and files would no longer fit.

{differences}

1. Run `python manage.py makemigrations`, if you changed a model.
2. Write a Step({version}, [...]) with those operations, in a new module of stored/steps/.
3. Add it to STEPS in stored/steps/__init__.py, which so far ends at version {latest}.
4. Run `python manage.py makeupgrade`.

docs/stored-data.md has an example."""


class Command(BaseCommand):
    help = "Record the stored shapes, and write the migration for a new upgrade step."
    requires_system_checks: list[str] = []  # `makemigrations` has run them

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--check", action="store_true", help="write nothing, and fail if there is work to do"
        )

    def handle(self, *args: Any, check: bool, **options: Any) -> None:
        today = shapes_today()
        version = _known_version(today) if versions.path_of(VERSION).exists() else _new_version(today)
        migration = MIGRATIONS / f"{_migration_name(VERSION)}.py"
        if (
            migration.exists()
            and versions.path_of(VERSION).exists()
            and version == versions.recorded(VERSION)
        ):
            self.stdout.write(f"Stored data is at version {VERSION}, as recorded.")
            return
        if check:
            raise CommandError("Some stored shapes are not on record. Run `python manage.py makeupgrade`.")
        versions.record(VERSION, version)
        earlier = f'[("stored", "{_migration_name(VERSION - 1)}")]' if len(STEPS) > 1 else "[]"
        migration.write_text(MIGRATION.format(version=VERSION, dependencies=earlier), "utf-8")
        self.stdout.write(f"Recorded version {VERSION} in {versions.path_of(VERSION)} and {migration}")


def _known_version(today: Shapes) -> Version:
    """With no new step, the only change allowed is a shape that nothing has been stored in yet."""
    recorded = versions.recorded(VERSION)
    changed = list(differences(recorded.shapes, today))
    if changed:
        raise CommandError(
            NEEDS_A_STEP.format(differences=_listed(changed), version=VERSION + 1, latest=VERSION)
        )
    # A new game or format that keeps nothing of its own can wait for the next version's record.
    worth_recording = {name: shape for name, shape in today.items() if not _is_blank(shape)}
    return recorded._replace(shapes=recorded.shapes | worth_recording)


def _is_blank(shape: Shape) -> bool:
    return all(field == {"type": "None"} for field in shape.values())


def _new_version(today: Shapes) -> Version:
    missed = unaccounted(STEPS[-1], versions.recorded(VERSION - 1).shapes, today)
    if missed:
        raise CommandError(f"Step {VERSION} leaves these changes out. Add them to it.\n\n{_listed(missed)}")
    try:
        call_command("makemigrations", check=True, dry_run=True, interactive=False, verbosity=0)
    except SystemExit:
        raise CommandError("Run `python manage.py makemigrations` first: the step follows those.") from None
    apps = sorted({table._meta.app_label for table in tracked_tables()})
    return Version(today, {app: migrations_of(app)[-1] for app in apps})


def _migration_name(version: int) -> str:
    return f"{version:04}_version_{version}"


def _listed(found: list[Difference]) -> str:
    return "\n".join(f"  {difference}" for difference in found)
