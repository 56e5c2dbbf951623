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
from config.backup.disk import sqlite_disk_trouble
from config.backup.rows import replace_rows
from jobs.models import Job, Part
from outlets.printing import parts
from pictures.models import SMALL, Picture
from players.models import Player
from rules.values import RuleError
from rules.words import counted
from stored.steps import VERSION

FORMAT = "outrider-backup"

# What the zip file holds.
MANIFEST = "manifest.json"
DATABASE = "database.sqlite3"
UPLOADS = "uploads/"

SQLITE_SIGNATURE = b"SQLite format 3"  # how every SQLite file starts
OWNER_ONLY = 0o600  # a backup holds password hashes and campaigns' seeds
SIGNS_OF_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    LookupError,
    TypeError,
    ValueError,
    DatabaseError,
    sqlite3.Error,
)


class Summary(NamedTuple):
    """What a backup holds, for the commands to print."""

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
        lines = [f"{head}: {', '.join(held)}."]
        lines += [f"The photo {name} is missing." for name in self.missing]
        if self.earlier:
            lines.append(f"What was here before is in {self.earlier}")
        return "\n".join(lines)


class OpenBackup(NamedTuple):
    alias: str  # by which Django knows a scratch copy of its database
    archive: zipfile.ZipFile | None  # None for a bare SQLite file, which has no photos


def write(target: Path) -> Summary:
    """`target` appears whole or not at all."""
    if schema.is_blank():
        raise RuleError(f"There is no site to back up. Is {settings.DATA_DIR} the right data folder?")
    with TemporaryDirectory(dir=target.parent) as folder:
        database = Path(folder, DATABASE)
        partial = Path(folder, "partial.zip")
        _copy_database(database)
        with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED) as archive:
            manifest = {"format": FORMAT, "version": VERSION, "made": timezone.now().isoformat()}
            archive.writestr(MANIFEST, json.dumps(manifest))
            with schema.opened(database) as alias:
                missing = _add_photos(archive, alias)
                summary = _summary(alias, missing)
            archive.write(database, DATABASE)
        partial.chmod(OWNER_ONLY)
        partial.replace(target)
    return summary


def _copy_database(path: Path) -> None:
    """Into an SQLite file, and as of one moment even if the site is running."""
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
    """Returns the names of those whose files are missing."""
    missing = []
    for pk, name in list(Photo.objects.using(alias).values_list("pk", "file")):
        try:
            with default_storage.open(name) as photo:
                archive.writestr(UPLOADS + name, photo.read(), zipfile.ZIP_STORED)
        except FileNotFoundError:
            if Photo.objects.filter(pk=pk).exists():
                missing.append(name)
            else:  # deleted since the database was copied
                with connections[alias].cursor() as cursor:
                    cursor.execute("DELETE FROM campaigns_photo WHERE id = %s", [pk])
    return missing + _add_pictures(archive, alias)


def _add_pictures(archive: zipfile.ZipFile, alias: str) -> list[str]:
    """One that was replaced since the database was copied counts as missing too: other rows may point at it."""
    missing = []
    for name in _picture_files(alias):
        try:
            with default_storage.open(name) as picture:
                archive.writestr(UPLOADS + name, picture.read(), zipfile.ZIP_STORED)
        except FileNotFoundError:
            missing.append(name)
    return missing


def _picture_files(alias: str) -> list[str]:
    """A backup made just before an upgrade may have no such table yet."""
    if Picture._meta.db_table not in connections[alias].introspection.table_names():
        return []
    return [path for picture in Picture.objects.using(alias).only("key") for path in picture.paths]


def _photos_held(alias: str, missing: list[str]) -> int:
    """A picture counts once, by its full size."""
    names = [*Photo.objects.using(alias).values_list("file", flat=True), *_picture_files(alias)]
    return sum(SMALL not in name for name in set(names) - set(missing))


def _summary(alias: str, missing: list[str], earlier: Path | None = None) -> Summary:
    return Summary(
        players=Player.objects.using(alias).count(),
        campaigns=Campaign.objects.using(alias).count(),
        photos=_photos_held(alias, missing),
        missing=missing,
        earlier=earlier,
    )


def restore(source: Path, *, overwrite: bool) -> Summary:
    """Nothing on the site changes until the backup has been read through and brought up to date."""
    with _opened(source) as backup:
        schema.upgrade()
        earlier = None
        if Player.objects.exists() or Campaign.objects.exists():
            if not overwrite:
                raise RuleError(
                    "This site already has players or campaigns. Add --overwrite to replace them."
                )
            earlier = schema.kept("before-restore.zip")
            write(earlier)
        _drop_printouts(backup.alias)
        parts.discard(Part.objects.all())  # nothing would list their files afterwards
        with ExitStack() as on_failure:
            missing = _restore_photos(backup, on_failure)
            replace_rows(backup.alias, DEFAULT_DB_ALIAS)
            on_failure.pop_all()
        return _summary(backup.alias, missing, earlier)


def _drop_printouts(alias: str) -> None:
    """They are made again on demand. Plain SQL, since deleting through Django would delete files too."""
    with connections[alias].cursor() as cursor:
        cursor.execute(f"DELETE FROM {Printout._meta.db_table}")
        cursor.execute(f"DELETE FROM {Part._meta.db_table}")
        cursor.execute(f"DELETE FROM {Job._meta.db_table} WHERE kind = %s", [Job.Kind.PRINTOUT.value])


def _restore_photos(backup: OpenBackup, on_failure: ExitStack) -> list[str]:
    """Returns the names of those that are neither in the backup nor here already."""
    archive = backup.archive
    packed = set(archive.namelist()) if archive else set()
    missing = []
    photos = Photo.objects.using(backup.alias).values_list("file", flat=True)
    for name in [*photos, *_picture_files(backup.alias)]:
        if archive and UPLOADS + name in packed:
            _restore_photo(name, archive.read(UPLOADS + name), on_failure)
        elif not default_storage.exists(name):
            missing.append(name)
    return missing


def _restore_photo(name: str, content: bytes, on_failure: ExitStack) -> None:
    """One that is here already is left alone, so that a disk that fills up cannot cost it."""
    if default_storage.exists(name):
        with default_storage.open(name) as here:
            if here.read() == content:
                return
        default_storage.delete(name)  # or `save` would choose another name
    else:
        on_failure.callback(default_storage.delete, name)
    default_storage.save(name, ContentFile(content))


@contextmanager
def _opened(source: Path) -> Iterator[OpenBackup]:
    """A backup, or a bare SQLite file such as `serve` keeps before an upgrade."""
    with ExitStack() as stack:
        folder = stack.enter_context(TemporaryDirectory(dir=settings.DATA_DIR))
        file = stack.enter_context(source.open("rb"))
        database = Path(folder, DATABASE)
        archive = None
        try:
            if file.read(len(SQLITE_SIGNATURE)) == SQLITE_SIGNATURE:
                schema.copy_sqlite(database, source)
            else:
                archive = stack.enter_context(zipfile.ZipFile(file))
                _check_archive(archive)
                with archive.open(DATABASE) as packed, database.open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
            alias = stack.enter_context(schema.opened(database))
            _bring_up_to_date(alias)
        except RuleError:  # a ValueError too, but one that already says what is wrong
            raise
        except SIGNS_OF_DAMAGE as error:
            if sqlite_disk_trouble(error):
                raise
            raise RuleError(f"{source} is not an Outrider backup, or it is damaged.") from error
        yield OpenBackup(alias, archive)


def _check_archive(archive: zipfile.ZipFile) -> None:
    manifest = json.loads(archive.read(MANIFEST))
    if manifest["format"] != FORMAT:
        raise ValueError("The manifest is another program's.")
    if damaged := archive.testzip():
        raise zipfile.BadZipFile(f"{damaged} fails its checksum.")
    if manifest["version"] > VERSION:
        raise RuleError("This backup was made by a newer Outrider. Upgrade this one to open it.")


def _bring_up_to_date(alias: str) -> None:
    tables = connections[alias].introspection.table_names()
    if Campaign._meta.db_table not in tables:
        raise ValueError("The database is another program's.")
    if schema.is_behind(alias):
        schema.migrate(alias)
