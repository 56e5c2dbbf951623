"""The files that a printout has in storage while it is being made."""

import logging
from typing import IO

from django.core.files import File
from django.core.files.storage import default_storage
from django.db.models import QuerySet

from jobs.models import Part
from ui.keys import new_key

log = logging.getLogger(__name__)


def store(part: Part, content: IO[bytes]) -> None:
    """Save a new part, and `content` as its file."""
    part.file = f"printouts/{new_key()}.pdf"
    part.save()
    row = Part.objects.filter(pk=part.pk)
    try:
        part.file = default_storage.save(part.file, File(content))
    except Exception:
        discard(row)  # on a full disk, half a file would take the last of the room
        raise
    still_wanted = row.update(file=part.file, saved=True)
    if not still_wanted:
        default_storage.delete(part.file)


def discard(parts: QuerySet[Part]) -> None:
    """One whose file cannot be deleted keeps its row, so that a later sweep finds it."""
    for part in parts:
        try:
            default_storage.delete(part.file)
        except Exception as error:  # each kind of storage has errors of its own
            log.warning("Could not delete %s: %s", part.file, error)
        else:
            part.delete()
