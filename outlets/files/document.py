"""Writing a campaign file."""

import base64
import io
import json
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from typing import IO, Any

from django.db.models import JSONField, Model, QuerySet

from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.formats import format_of
from campaigns.models import Campaign, Photo, Seat
from outlets.files import pictures
from outlets.files.parsing import TooLarge, chunks_of, require_within_limits
from outlets.files.photos import is_importable
from outlets.files.tables import HEAD, Table, tables_of
from rules.values import RuleError
from stored.owners import rows_under
from stored.records import Json
from stored.steps import VERSION

FORMAT = "outrider-campaign"
ROWS_AT_ONCE = 20  # a roster is a large row


def export(request: Request) -> bytes:
    file = io.BytesIO()
    write_export(request, file)
    return file.getvalue()


def write_export(request: Request, file: IO[bytes]) -> None:
    """It holds nothing that is hidden in play. `file` must be empty, and open for reading too."""
    try:
        _require_room_for_rows(request.campaign)
        file.writelines(_document(request))
        require_within_limits(chunks_of(file))
    except TooLarge as error:
        raise RuleError(
            f"This campaign has {error}, so no site could import its file. Move it with a backup of the site."
        ) from error


def _require_room_for_rows(campaign: Campaign) -> None:
    """Weighs them a few at a time, before they are all read at once."""
    queries = _queries(campaign)
    entries = {table.name: _entries(table, query.iterator(ROWS_AT_ONCE)) for table, query in queries.items()}
    require_within_limits(_json(_head(campaign, exporter=None), entries))


def _document(request: Request) -> Iterator[bytes]:
    with act(request, organiser) as action:  # for the lock, so that the file is of one moment
        queries = _queries(action.campaign)
        rows = {table: list(query.iterator(ROWS_AT_ONCE)) for table, query in queries.items()}
        format_of(action.campaign).redact([row for table in rows for row in rows[table]])

    entries = {}
    for table in rows:
        if rows[table]:
            write = _photo_entries if table.model is Photo else _entries
            entries[table.name] = write(table, rows[table])
    entries[pictures.NAME] = pictures.entries_of(action.campaign)
    return _json(_head(action.campaign, action.access.seat), entries)


def _queries(campaign: Campaign) -> dict[Table, QuerySet[Any]]:
    tables = tables_of(format_of(campaign))
    under = rows_under(campaign, [table.model for table in tables])
    queries = {}
    for table in tables:
        # Undo's records are left out of the file, and can be far larger than all that is in it.
        unread = [name for name in table.left_out if isinstance(table.model._meta.get_field(name), JSONField)]
        queries[table] = under[table.model].defer(*unread).order_by("pk")
    return queries


def _head(campaign: Campaign, exporter: Seat | None) -> Json:
    columns = {name: getattr(campaign, name) for name in HEAD}
    return {
        "format": FORMAT,
        "version": VERSION,
        "campaign": columns | {"lots": campaign.lot_seed},
        "exported_by": exporter.pk if exporter else None,
    }


def _entries(table: Table, rows: Iterable[Model]) -> Iterator[Json]:
    columns = table.columns
    for row in rows:
        entry = {"id": row.pk} | {column.name: getattr(row, column.attname) for column in columns}
        if isinstance(row, Seat):  # a seat without one takes its colour from its id, which an import changes
            entry["colour"] = row.shown_colour.name
        yield entry


def _photo_entries(table: Table, photos: Iterable[Any]) -> Iterator[Json]:
    for photo in photos:
        try:
            with photo.file.storage.open(photo.file.name) as file:
                jpeg = file.read()
        except FileNotFoundError:
            continue  # a lost photo must not cost the whole export
        if is_importable(jpeg):  # nor a damaged one the whole import
            (entry,) = _entries(table, [photo])
            yield entry | {"jpeg": base64.b64encode(jpeg).decode()}


def _json(head: Json, entries: Mapping[str, Iterator[Json]]) -> Iterator[bytes]:
    """One JSON object, a row at a time."""
    yield _encoded(head).removesuffix(b"}")
    for name in entries:
        yield b"," + _encoded(name) + b":["
        for index, entry in enumerate(entries[name]):
            separator = b"," if index else b""
            yield separator + _encoded(entry)
        yield b"]"
    yield b"}"


def _encoded(value: object) -> bytes:
    return json.dumps(value, default=datetime.isoformat, separators=(",", ":")).encode()
