"""Telling trouble with the disk from a damaged backup, and saying so in one line."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import DatabaseError

from rules.values import RuleError

NO_ROOM = "The disk is full. Free some space, and try again."
MAYBE_NO_ROOM = "The disk cannot be written to. Check that it has room, and try again."
# A full disk gives the second when SQLite cannot grow the files that it keeps beside a database.
SQLITE_TROUBLES = {"SQLITE_FULL": NO_ROOM, "SQLITE_IOERR": MAYBE_NO_ROOM}


def sqlite_disk_trouble(error: BaseException) -> str:
    """What to tell the user, or nothing if this is some other error."""
    original = error.__cause__ if isinstance(error, DatabaseError) else error  # Django wraps SQLite's
    name: str = getattr(original, "sqlite_errorname", "")
    for family, advice in SQLITE_TROUBLES.items():
        if name.startswith(family):
            return advice
    return ""


@contextmanager
def trouble_as_refusal(head: str) -> Iterator[None]:
    """`head` says what could not be done."""
    try:
        yield
    except OSError as error:
        reason = NO_ROOM if error.errno == errno.ENOSPC else f"{error.strerror or error}."
        raise RuleError(f"{head}: {reason}") from error
    except (sqlite3.Error, DatabaseError) as error:
        reason = sqlite_disk_trouble(error) or f"The database cannot be used: {error}"
        raise RuleError(f"{head}: {reason}") from error
