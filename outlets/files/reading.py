"""Making a campaign from a file, which may have been edited or damaged on the way."""

import io
import logging
import re
from collections import defaultdict
from tempfile import TemporaryFile
from typing import IO, Any, TypeGuard

from django.db import OperationalError, transaction
from django.db.models import Field, Model

from campaigns import banners
from campaigns.access import Access, Request, organiser
from campaigns.door import act
from campaigns.formats import Damaged, all_formats, format_named, format_of
from campaigns.models import Campaign, JournalEntry, Photo, Seat
from campaigns.reports.storing import PhotoFiles, photo_files
from jobs import scratch
from outlets.files import parsing, photos, pictures
from outlets.files.document import FORMAT
from outlets.files.tables import HEAD, Table, tables_of
from pictures.storing import StorageFailed
from players.models import Player
from rules.games import GAMES
from rules.roster_size import check_size
from rules.values import RuleError
from stored.files import upgrade_campaign
from stored.records import Json
from stored.steps import VERSION
from veterans.experience.vetting import vet_experience
from workshop import copies

ROWS_AT_ONCE = 20
MAX_OBJECTS_IN_VERSION_1 = 150_000  # it leaves out defaults, so its upgrade makes each object far larger
SLUG = re.compile(r"[a-z0-9_-]{1,32}")
LONGEST_NAME = 100  # of a campaign
RECORD = JournalEntry.Kind.RECORD
IMPORTED = "Imported the campaign from a file."
NewIds = dict[type[Model], dict[int, int]]  # for each model, from a row's id in the file to its id here
log = logging.getLogger(__name__)


def import_campaign(
    player: Player, content: bytes | IO[bytes], key: str, *, mark_copy: bool = False
) -> Campaign:
    """A private campaign with a new seed, in which the importer has the exporter's seat.

    With `mark_copy`, its name is made to differ from those of the importer's other campaigns.
    """
    if imported := Campaign.objects.filter(key=key).first():  # a second click
        return imported
    file = io.BytesIO(content) if isinstance(content, bytes) else content
    try:
        with TemporaryFile(dir=scratch.folder()) as parking:
            document = _parsed(file, parking)
            _require_format_and_game(document)
            campaign = _import(document, parking, player, key, mark_copy)
    except OSError as error:
        log.exception("Could not unpack a campaign file")
        raise StorageFailed from error
    format_of(campaign).resume(campaign)
    return campaign


def _mark_copy(head: Json, player: Player) -> None:
    """Makes `Spring` into `Spring (copy)`, and then `Spring (copy 2)`."""
    name = head["name"]
    taken = set(Campaign.objects.filter(seats__player=player).values_list("name", flat=True))
    copies_made = 0
    while head["name"] in taken:
        copies_made += 1
        mark = " (copy)" if copies_made == 1 else f" (copy {copies_made})"
        head["name"] = name[: LONGEST_NAME - len(mark)] + mark


def changed_by_import(campaign: Campaign) -> str:
    """What its format had to change, if anything. The journal has it, so a second click is told as well."""
    entry = campaign.journal.filter(kind=RECORD, text__startswith=IMPORTED).order_by("number").last()
    return entry.text.removeprefix(IMPORTED).strip() if entry else ""


def _import(document: Json, parking: IO[bytes], player: Player, key: str, mark_copy: bool) -> Campaign:
    try:
        tables = tables_of(format_named(document["campaign"]["format"]))
        models = {table.name: table.model._meta.label_lower for table in tables}
        upgrade_campaign(document, document["version"], models)
        if mark_copy:
            _mark_copy(document["campaign"], player)
        with photo_files() as files:
            # What is slow and needs no database comes before the lock.
            _check_values(document, tables)
            _store_photos(document, parking, files)
            unpacked = pictures.unpack(document, parking, files, player, key)
            with transaction.atomic():
                imported = Campaign.objects.filter(key=key).first()
                if imported is None:
                    return _insert(document, tables, player, key, unpacked)
            files.discard()  # a second click overtook this one
            return imported
    except (OperationalError, OSError, StorageFailed):  # the site's fault, and not the file's
        raise
    except Exception as error:  # whatever a bad value breaks, the answer is the same
        log.info("Refused a campaign file", exc_info=True)
        fault = f" {error}" if isinstance(error, Damaged) else ""
        raise RuleError(
            f"This campaign file is damaged, so nothing was imported.{fault} Export it again.", "file"
        ) from error


def _parsed(file: IO[bytes], parking: IO[bytes]) -> Json:
    try:
        parsing.require_within_limits(parsing.chunks_of(file))
        document = parsing.build(parsing.chunks_of(file), parking)
    except parsing.TooLarge as error:
        raise RuleError(
            f"This file has {error}. Export it again, or move the campaign with a backup of its site.", "file"
        ) from error
    except parsing.NotJson:
        document = None
    if not _is_campaign_file(document):
        raise RuleError(
            "This is not a whole Outrider campaign file. Export one from a campaign's settings.", "file"
        )
    if document["version"] > VERSION:
        raise RuleError(
            "This campaign was exported by a newer Outrider. Upgrade this site to open it.", "file"
        )
    if document["version"] == 1 and parsing.count_objects(parsing.chunks_of(file)) > MAX_OBJECTS_IN_VERSION_1:
        raise RuleError(
            "This file is from an older Outrider, and is too large to upgrade here. "
            "Upgrade the site that it came from, and export it again.",
            "file",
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


def _check_values(document: Json, tables: list[Table]) -> None:
    """Turn each value into what its column stores, in place. Foreign keys wait for the new ids."""
    for table in tables:
        columns = [column for column in table.columns if not column.is_relation]
        for entry in document.get(table.name, []):
            for column in columns:
                entry[column.name] = _checked(column, entry[column.name])


def _store_photos(document: Json, parking: IO[bytes], files: PhotoFiles) -> None:
    for entry in document.get("photos", []):
        stored = files.store(photos.cleaned(entry["jpeg"].read(parking)))
        entry.update(file=stored.file.name, width=stored.width, height=stored.height)


def _insert(
    document: Json, tables: list[Table], player: Player, key: str, unpacked: pictures.Unpacked
) -> Campaign:
    campaign = _insert_campaign(document, key)
    new_ids: NewIds = defaultdict(dict)
    for table in tables:
        entries = document.get(table.name, [])
        while entries:
            new_ids[table.model] |= _insert_rows(campaign, table, entries[:ROWS_AT_ONCE], new_ids)
            del entries[:ROWS_AT_ONCE]  # which makes room for trying the campaign out
    campaign.journal.update(kind=RECORD)  # what they changed was left behind, so they cannot be undone
    exporters_seat = new_ids[Seat][document["exported_by"]]
    campaign.seats.filter(pk=exporters_seat).update(player=player, organises=True)
    pictures.insert(unpacked, player, new_ids[Seat])
    Campaign.objects.filter(pk=campaign.pk).update(banner=banners.slot_of(campaign).pictures.first())
    changed = format_of(campaign).vet(campaign)
    _try_out(campaign, player)
    with act(Request(campaign, player), organiser, kind=RECORD) as action:
        action.say(IMPORTED)
        action.say(changed or "")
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
        values = {column.attname: _stored(column, entry[column.name], new_ids) for column in columns}
        if model is Photo:
            values["file"] = entry["file"]
        rows.append(model(**owner, **values))
    model._default_manager.bulk_create(rows)
    return {entry["id"]: row.pk for entry, row in zip(entries, rows, strict=True)}


def _stored(column: "Field[Any, Any]", value: Any, new_ids: NewIds) -> object:
    if value is not None and isinstance(column.related_model, type):  # a foreign key
        return new_ids[column.related_model][value]  # so it can only name a row of this file
    return value


def _checked(column: "Field[Any, Any]", value: Any) -> object:
    """A value from the file, as its column stores it. One that does not fit raises an error."""
    if value is None:
        return None  # the database refuses it where it is not allowed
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
    copies.vet(campaign, player)
    for viewer in (player, None):
        format.steps([Access.of(campaign, viewer)])
    format.chronicle(campaign)
    format.digest(campaign)
    vet_experience(campaign)
    for seat in campaign.seats.select_related("enlistment").iterator(ROWS_AT_ONCE):
        roster = format.roster(seat)
        if roster:
            check_size(roster)
    for match in campaign.matches.iterator(ROWS_AT_ONCE):
        campaign.rules.play.title(match.prepared)
    for entry in campaign.journal.iterator(ROWS_AT_ONCE):
        _ = entry.rolls
