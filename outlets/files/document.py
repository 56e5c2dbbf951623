"""The file's layout, and writing it. A change to a listed table needs a new version and a way up from the old."""

import base64
import json
from contextlib import suppress
from datetime import datetime
from typing import Any

from django.apps import apps
from django.db.models import Field, Model, Q

from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.formats import format_of
from campaigns.models import Photo

FORMAT, VERSION = "outrider-campaign", 1
HEAD = ("name", "format", "game", "about", "options")
_MISSION = ("sortie__campaign", "match__campaign")

# In an order in which they can be inserted: the model, the ways to its campaign, and the columns left behind.
TABLES: dict[str, tuple[str, tuple[str, ...], tuple[str, ...]]] = {
    "seats": ("campaigns.Seat", ("campaign",), ("player",)),
    "enlistments": ("campaigns.Enlistment", ("seat__campaign",), ()),
    "missions": ("missions.Mission", _MISSION, ("key", "owner")),
    "retinues": ("missions.EnemyRetinue", ("mission__sortie__campaign",), ()),
    "taps": ("missions.Tap", tuple(f"mission__{way}" for way in _MISSION), ()),
    "rounds": ("campaigns.Round", ("campaign",), ("clock_started", "clock_minutes")),
    "games": ("campaigns.Match", ("campaign",), ()),
    "awards": ("no_rest.Award", ("seat__campaign",), ()),
    "spendings": ("league.Spending", ("seat__campaign",), ()),
    "investigations": ("solo.Investigation", ("campaign",), ()),
    "members": ("solo.Member", ("campaign",), ()),
    "ledger": ("solo.LedgerLine", ("campaign",), ()),
    "sorties": ("solo.Sortie", ("campaign",), ()),
    "reports": ("campaigns.Report", ("campaign",), ()),
    "photos": ("campaigns.Photo", ("report__campaign",), ("file",)),
    "journal": ("campaigns.JournalEntry", ("campaign",), ("changes", "kind", "scope")),
}


def columns(table: str) -> "list[Field[Any, Any]]":
    label, _, left = TABLES[table]
    return [f for f in apps.get_model(label)._meta.concrete_fields if f.name not in ("id", "campaign", *left)]


def export(request: Request) -> bytes:
    """Under the campaign's lock, so that it is of one moment. It holds nothing that is hidden in play."""
    with act(request, organiser) as action:
        campaign, seat = action.campaign, action.access.seat
        tables: dict[str, list[Model]] = {}
        for table, (label, ways, _) in TABLES.items():
            belongs = Q(*((way, campaign) for way in ways), _connector=Q.OR)
            tables[table] = list(apps.get_model(label).objects.filter(belongs).order_by("pk"))
        format_of(campaign).redact([row for rows in tables.values() for row in rows])
    document = {
        "format": FORMAT,
        "version": VERSION,
        "campaign": {name: getattr(campaign, name) for name in HEAD} | {"lots": campaign.lot_seed},
        "exported_by": seat and seat.pk,
        **{table: _written(table, rows) for table, rows in tables.items() if rows},
    }
    return json.dumps(document, default=datetime.isoformat, separators=(",", ":")).encode()


def _written(table: str, rows: list[Model]) -> list[dict[str, Any]]:
    fields, found = columns(table), []
    for row in rows:
        entry = {"id": row.pk} | {field.name: getattr(row, field.attname) for field in fields}
        with suppress(FileNotFoundError):
            if isinstance(row, Photo):
                with row.file.open("rb") as photo:
                    entry["jpeg"] = base64.b64encode(photo.read()).decode()
            found.append(entry)
    return found
