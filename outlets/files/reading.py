"""Making a campaign from a file, which may have been edited or damaged on the way."""

import base64
import io
import json
import logging
import re
from collections import defaultdict
from typing import Any, TypeGuard

from django.core.files.base import ContentFile
from django.db import OperationalError, transaction
from django.db.models import Field, Model

from campaigns.access import Access, Request, organiser
from campaigns.door import act
from campaigns.formats import all_formats, format_named, format_of
from campaigns.matches.snapshot import snapshot_of
from campaigns.models import Campaign, JournalEntry, Photo, Seat
from campaigns.reports.media import clean_photo
from outlets.files.document import FORMAT
from outlets.files.tables import HEAD, Table, tables_of
from players.models import Player
from rules.games import GAMES
from rules.values import RuleError
from stored.files import upgrade_campaign
from stored.records import Json
from stored.steps import VERSION
from ui.keys import new_key

MAX_MEGABYTES = 50
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024
SLUG = re.compile(r"[a-z0-9_-]{1,32}")
RECORD = JournalEntry.Kind.RECORD
NewIds = dict[type[Model], dict[int, int]]  # for each model, from a row's id in the file to its id here
log = logging.getLogger(__name__)


def import_campaign(player: Player, content: bytes, key: str) -> Campaign:
    """A private campaign with a new seed, in which the importer has the exporter's seat."""
    document = _parsed(content)
    _require_format_and_game(document)
    try:
        format = format_named(document["campaign"]["format"])
        tables = tables_of(format)
        models = {table.name: table.model._meta.label_lower for table in tables}
        upgrade_campaign(document, document["version"], models)
        photos = _cleaned_photos(document)  # slow, so before any lock
        with transaction.atomic():
            if imported := Campaign.objects.filter(key=key).first():  # a second click
                return imported
            campaign = _insert(document, tables, player, key, photos)
    except OperationalError:  # the database's fault, and not the file's
        raise
    except Exception as error:  # whatever a bad value breaks, the answer is the same
        log.info("Refused a campaign file", exc_info=True)
        raise RuleError(
            "This campaign file is damaged, so nothing was imported. Export it again.", "file"
        ) from error
    format.resume(campaign)
    return campaign


def _parsed(content: bytes) -> Json:
    if len(content) > MAX_BYTES:
        raise RuleError(
            f"This file is over {MAX_MEGABYTES} MB. Move a campaign of that size with a backup.", "file"
        )
    try:
        document = json.loads(content)
    except (ValueError, RecursionError):
        document = None
    if not _is_campaign_file(document):
        raise RuleError(
            "This is not a whole Outrider campaign file. Export one from a campaign's settings.", "file"
        )
    if document["version"] > VERSION:
        raise RuleError(
            "This campaign was exported by a newer Outrider. Upgrade this site to open it.", "file"
        )
    return document


def _is_campaign_file(document: object) -> TypeGuard[Json]:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        return False
    version = document.get("version")
    return isinstance(version, int) and version >= 1


def _require_format_and_game(document: Json) -> None:
    """A sound file may come from a site that has added one. Anything but a slug is left to fail as damage."""
    head = document.get("campaign")
    if not isinstance(head, dict):
        return
    for column, installed in (("format", all_formats()), ("game", GAMES)):
        slug = head.get(column)
        if isinstance(slug, str) and SLUG.fullmatch(slug) and slug not in installed:
            raise RuleError(
                f"This campaign needs the {column} “{slug}”, which this site does not have. "
                "Ask the site's owner to add it, or import the file on a site that has it.",
                "file",
            )


def _cleaned_photos(document: Json) -> dict[int, bytes]:
    """By their ids in the file. They get the same checks as an upload."""
    photos = {}
    for entry in document.get("photos", []):
        file = io.BytesIO(base64.b64decode(entry["jpeg"]))
        jpeg, _width, _height = clean_photo(file, "A photo")
        photos[entry["id"]] = jpeg
    return photos


def _insert(
    document: Json, tables: list[Table], player: Player, key: str, photos: dict[int, bytes]
) -> Campaign:
    campaign = _insert_campaign(document, key)
    new_ids: NewIds = defaultdict(dict)
    for table in tables:
        entries = document.get(table.name, [])
        new_ids[table.model] = _insert_rows(campaign, table, entries, new_ids)
    campaign.journal.update(kind=RECORD)  # what they changed was left behind, so they cannot be undone
    exporters_seat = new_ids[Seat][document["exported_by"]]
    campaign.seats.filter(pk=exporters_seat).update(player=player, organises=True)
    _try_out(campaign, player)

    # Files come last, since a rollback would leave them behind.
    for old_id, jpeg in photos.items():
        photo = Photo.objects.get(pk=new_ids[Photo][old_id])
        photo.file.save(f"{new_key()}.jpg", ContentFile(jpeg))
    with act(Request(campaign, player), organiser, kind=RECORD) as action:
        action.say("Imported the campaign from a file.")
    return action.campaign


def _insert_campaign(document: Json, key: str) -> Campaign:
    head = document["campaign"]
    columns = {name: head[name] for name in HEAD}
    campaign = Campaign(key=key, lots=head["lots"], **columns)
    campaign.clean_fields(exclude=["options"])  # which may be empty, and are checked on saving
    campaign.version = max((entry["number"] for entry in document["journal"]), default=0)
    campaign.save()
    return campaign


def _insert_rows(campaign: Campaign, table: Table, entries: list[Json], new_ids: NewIds) -> dict[int, int]:
    """Returns each row's id here, by its id in the file."""
    model = table.model
    columns = table.columns
    owner = {"campaign": campaign} if hasattr(model, "campaign_id") else {}
    rows = []
    for entry in entries:
        values = {column.attname: _checked(column, entry[column.name], new_ids) for column in columns}
        rows.append(model(**owner, **values))
    model._default_manager.bulk_create(rows)
    return {entry["id"]: row.pk for entry, row in zip(entries, rows, strict=True)}


def _checked(column: "Field[Any, Any]", value: Any, new_ids: NewIds) -> object:
    """A value from the file, as its column stores it. One that does not fit raises an error."""
    if value is None:
        return None  # the database refuses it where it is not allowed
    if isinstance(column.related_model, type):  # a foreign key
        return new_ids[column.related_model][value]  # so it can only name a row of this file

    default = column.get_default()
    if isinstance(default, dict | list) and type(value) is not type(default):
        raise TypeError(f"{column.name} must be a {type(default).__name__}.")
    value = column.to_python(value)
    column.run_validators(value)
    if column.choices:
        column.validate(value, None)
    return value


def _try_out(campaign: Campaign, player: Player) -> None:
    """Read everything that the pages will, so that a bad value fails now."""
    format = format_of(campaign)
    format.vet(campaign)
    snapshot = snapshot_of(campaign, rosters=True)
    for viewer in (player, None):
        format.steps([Access.of(campaign, viewer)])
    format.chronicle(campaign)
    format.digest(campaign)
    for seat in snapshot.seats.values():
        format.roster(seat)
    for match in campaign.matches.all():
        campaign.rules.play.title(match.prepared)
    for entry in campaign.journal.all():
        _ = entry.rolls
