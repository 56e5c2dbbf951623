"""Writing a backup, and reading one back."""

import json
import shutil
import sqlite3
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections, transaction
from django.utils import timezone

from campaigns.models import Campaign, Photo, Printout
from config.backup import schema
from config.backup.rows import replace_rows
from players.models import Player
from rules.values import RuleError
from rules.words import counted
from stored.steps import VERSION

FORMAT = "outrider-backup"
MANIFEST, DATABASE, UPLOADS = "manifest.json", "database.sqlite3", "uploads/"


class Summary(NamedTuple):
    players: int
    campaigns: int
    photos: int
    missing: list[str]  # photos that have a row and no file
    earlier: Path | None = None  # where a restore put what it replaced

    def told(self, head: str, as_json: bool) -> str:
        if as_json:
            return json.dumps(self._asdict(), default=str)
        held = [
            counted(self.players, "player"),
            counted(self.campaigns, "campaign"),
            counted(self.photos, "photo"),
        ]
        lines = [f"{head}: {', '.join(held)}.", *(f"The photo {name} is missing." for name in self.missing)]
        return "\n".join([*lines, f"What was here before is in {self.earlier}"] if self.earlier else lines)


def write(target: Path) -> Summary:
    """`target` appears whole or not at all."""
    if schema.is_blank():
        raise RuleError(f"There is no site to back up. Is {settings.DATA_DIR} the right data folder?")
    with TemporaryDirectory(dir=target.parent) as folder:
        database, partial = Path(folder, DATABASE), Path(folder, "partial.zip")
        _snapshot(database)
        with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED) as archive:
            manifest = {"format": FORMAT, "version": VERSION, "made": timezone.now().isoformat()}
            archive.writestr(MANIFEST, json.dumps(manifest))
            with schema.opened(database) as alias:
                summary = _summary(alias, _add_photos(archive, alias))
            archive.write(database, DATABASE)
        partial.chmod(0o600)
        partial.replace(target)
    return summary


def _snapshot(path: Path) -> None:
    if connection.vendor == "sqlite":
        schema.copy_sqlite(path)
        return
    if schema.is_behind():
        raise RuleError(
            "This database is from an earlier Outrider. Back it up with that one, or with pg_dump."
        )
    with schema.opened(path) as alias:
        schema.migrate(alias)
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            replace_rows(DEFAULT_DB_ALIAS, alias)


def _add_photos(archive: zipfile.ZipFile, alias: str) -> list[str]:
    missing = []
    for pk, name in list(Photo.objects.using(alias).values_list("pk", "file")):
        try:
            with default_storage.open(name) as photo:
                archive.writestr(UPLOADS + name, photo.read(), zipfile.ZIP_STORED)
        except FileNotFoundError:
            if Photo.objects.filter(pk=pk).exists():
                missing.append(name)
            else:  # deleted since the snapshot
                with connections[alias].cursor() as cursor:
                    cursor.execute("DELETE FROM campaigns_photo WHERE id = %s", [pk])
    return missing


def _summary(alias: str, missing: list[str]) -> Summary:
    players, campaigns, photos = (
        model._default_manager.using(alias).count() for model in (Player, Campaign, Photo)
    )
    return Summary(players, campaigns, photos - len(missing), missing)


def restore(source: Path, *, overwrite: bool) -> Summary:
    """Nothing on the site changes until the backup has been read through and brought up to date."""
    with _unpacked(source) as (alias, archive):
        schema.upgrade()
        earlier = None
        if Player.objects.exists() or Campaign.objects.exists():
            if not overwrite:
                raise RuleError(
                    "This site already has players or campaigns. Add --overwrite to replace them."
                )
            write(earlier := schema.kept("before-restore.zip"))
        with connections[alias].cursor() as cursor:  # printouts are made again on demand
            cursor.execute(f"DELETE FROM {Printout._meta.db_table}")
        held, missing = set(archive.namelist() if archive else ()), []
        for name in Photo.objects.using(alias).values_list("file", flat=True):
            if archive and UPLOADS + name in held:
                default_storage.delete(name)
                default_storage.save(name, ContentFile(archive.read(UPLOADS + name)))
            elif not default_storage.exists(name):
                missing.append(name)
        replace_rows(alias, DEFAULT_DB_ALIAS)
        return _summary(alias, missing)._replace(earlier=earlier)


@contextmanager
def _unpacked(source: Path) -> Iterator[tuple[str, zipfile.ZipFile | None]]:
    """A backup, or a bare SQLite file such as `serve` keeps before an upgrade."""
    with ExitStack() as stack:
        database = Path(stack.enter_context(TemporaryDirectory(dir=settings.DATA_DIR)), DATABASE)
        file, archive = stack.enter_context(source.open("rb")), None
        try:
            if file.read(15) == b"SQLite format 3":
                schema.copy_sqlite(database, source)
            else:
                archive = stack.enter_context(zipfile.ZipFile(file))
                manifest = json.loads(archive.read(MANIFEST))
                if manifest["format"] != FORMAT or archive.testzip():
                    raise zipfile.BadZipFile
                if manifest["version"] > VERSION:
                    raise RuleError("This backup was made by a newer Outrider. Upgrade this one to open it.")
                with archive.open(DATABASE) as packed, database.open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
            alias = stack.enter_context(schema.opened(database))
            if Campaign._meta.db_table not in connections[alias].introspection.table_names():
                raise zipfile.BadZipFile
            if schema.is_behind(alias):
                schema.migrate(alias)
        except RuleError:
            raise
        except (
            zipfile.BadZipFile,
            zlib.error,
            LookupError,
            TypeError,
            ValueError,
            DatabaseError,
            sqlite3.Error,
        ) as error:
            raise RuleError(f"{source} is not an Outrider backup, or it is damaged.") from error
        yield alias, archive
