"""Writing a campaign file."""

import base64
import json
from datetime import datetime

from django.db.models import Model

from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.formats import format_of
from campaigns.models import Photo
from outlets.files.tables import HEAD, Table, tables_of
from stored.owners import rows_under
from stored.records import Json
from stored.steps import VERSION

FORMAT = "outrider-campaign"


def export(request: Request) -> bytes:
    """It holds nothing that is hidden in play."""
    format = format_of(request.campaign)
    tables = tables_of(format)
    with act(request, organiser) as action:  # for the lock, so that the file is of one moment
        campaign = action.campaign
        exporter = action.access.seat
        queries = rows_under(campaign, [table.model for table in tables])
        rows = {table: list(queries[table.model].order_by("pk")) for table in tables}
        format.redact([row for table in tables for row in rows[table]])

    head = {name: getattr(campaign, name) for name in HEAD}
    document = {
        "format": FORMAT,
        "version": VERSION,
        "campaign": head | {"lots": campaign.lot_seed},
        "exported_by": exporter.pk if exporter else None,
    }
    for table in tables:
        if rows[table]:
            document[table.name] = _entries(table, rows[table])
    return json.dumps(document, default=datetime.isoformat, separators=(",", ":")).encode()


def _entries(table: Table, rows: list[Model]) -> list[Json]:
    columns = table.columns
    entries = []
    for row in rows:
        entry = {"id": row.pk} | {column.name: getattr(row, column.attname) for column in columns}
        if isinstance(row, Photo):
            try:
                with row.file.open("rb") as photo:
                    entry["jpeg"] = base64.b64encode(photo.read()).decode()
            except FileNotFoundError:
                continue  # a lost photo must not cost the whole export
        entries.append(entry)
    return entries
