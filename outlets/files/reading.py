"""Making a campaign from a file, which may have been edited or damaged on the way."""

import base64
import io
import json
import logging
from collections import defaultdict
from typing import Any

from django.core.files.base import ContentFile
from django.db import OperationalError, transaction
from django.db.models import Model

from campaigns.access import Access, Request, organiser
from campaigns.door import act
from campaigns.formats import format_named, format_of
from campaigns.matches.snapshot import snapshot_of
from campaigns.models import Campaign, JournalEntry, Photo, Seat
from campaigns.reports.media import clean_photo
from outlets.files.document import FORMAT
from outlets.files.tables import HEAD, Table, tables_of
from players.models import Player
from rules.values import RuleError
from stored.files import upgrade_campaign
from stored.steps import VERSION
from ui.keys import new_key

MAX_BYTES = 50 * 1024 * 1024
RECORD = JournalEntry.Kind.RECORD
Ids = dict[type[Model], dict[int, int]]  # from the file's to ours
log = logging.getLogger(__name__)


def import_campaign(player: Player, content: bytes, key: str) -> Campaign:
    """A private campaign with a new seed, in which the importer has the exporter's seat."""
    document = _parsed(content)
    try:
        tables = tables_of(format_named(document["campaign"]["format"]))
        models = {table.name: table.model._meta.label_lower for table in tables}
        upgrade_campaign(document, document["version"], models)
        photos = {row["id"]: _photo(row) for row in document.get("photos", [])}  # slow, so before any lock
        with transaction.atomic():
            if made := Campaign.objects.filter(key=key).first():  # a second click
                return made
            campaign = _insert(document, tables, player, key, photos)
    except OperationalError:
        raise
    except Exception as error:  # whatever a bad value breaks, the answer is the same
        log.info("Refused a campaign file", exc_info=True)
        raise RuleError(
            "This campaign file is damaged, so nothing was imported. Export it again.", "file"
        ) from error
    format_of(campaign).resume(campaign)
    return campaign


def _parsed(content: bytes) -> dict[str, Any]:
    if len(content) > MAX_BYTES:
        raise RuleError("This file is over 50 MB. Move a campaign of that size with a backup.", "file")
    try:
        document = json.loads(content)
    except (ValueError, RecursionError):
        document = None
    if (
        not isinstance(document, dict)
        or document.get("format") != FORMAT
        or not isinstance(document.get("version"), int)
        or document["version"] < 1
    ):
        raise RuleError(
            "This is not a whole Outrider campaign file. Export one from a campaign's settings.", "file"
        )
    if document["version"] > VERSION:
        raise RuleError(
            "This campaign was exported by a newer Outrider. Upgrade this site to open it.", "file"
        )
    return document


def _photo(row: dict[str, Any]) -> bytes:
    return clean_photo(io.BytesIO(base64.b64decode(row["jpeg"])), "A photo")[0]


def _insert(
    document: dict[str, Any], tables: list[Table], player: Player, key: str, photos: dict[int, bytes]
) -> Campaign:
    campaign = Campaign(key=key, **{name: document["campaign"][name] for name in (*HEAD, "lots")})
    campaign.clean_fields(exclude=["options"])
    campaign.version = max((entry["number"] for entry in document["journal"]), default=0)
    campaign.save()
    ids: Ids = defaultdict(dict)
    for table in tables:
        model, entries = table.model, document.get(table.name, [])
        owner = {"campaign": campaign} if hasattr(model, "campaign_id") else {}
        rows = model._default_manager.bulk_create(
            model(**owner, **_values(table, entry, ids)) for entry in entries
        )
        ids[model] = {entry["id"]: row.pk for entry, row in zip(entries, rows, strict=True)}
    campaign.journal.update(kind=RECORD)  # what they changed was left behind, so they cannot be undone
    campaign.seats.filter(pk=ids[Seat][document["exported_by"]]).update(player=player, organises=True)
    _try_out(campaign, player)
    for at, content in photos.items():
        Photo.objects.get(pk=ids[Photo][at]).file.save(f"{new_key()}.jpg", ContentFile(content))
    with act(Request(campaign, player), organiser, kind=RECORD) as action:
        action.say("Imported the campaign from a file.")
    return action.campaign


def _values(table: Table, entry: dict[str, Any], ids: Ids) -> dict[str, Any]:
    values = {}
    for field in table.columns:
        value = entry[field.name]
        if value is not None and isinstance(field.related_model, type):
            value = ids[field.related_model][value]  # so it can only name a row of this file
        elif value is not None:
            if isinstance(empty := field.get_default(), dict | list) and type(value) is not type(empty):
                raise TypeError(field.name)
            value = field.to_python(value)
            field.run_validators(value)
            if field.choices:
                field.validate(value, None)
        values[field.attname] = value
    return values


def _try_out(campaign: Campaign, player: Player) -> None:
    """Read everything that the pages will, so that a bad value fails now."""
    kind, snapshot = format_of(campaign), snapshot_of(campaign, rosters=True)
    for viewer in (player, None):
        kind.steps([Access.of(campaign, viewer)])
    kind.chronicle(campaign)
    kind.digest(campaign)
    for seat in snapshot.seats.values():
        kind.roster(seat)
    for match in campaign.matches.all():
        campaign.rules.play.title(match.prepared)
    for entry in campaign.journal.all():
        str(entry.rolls)
