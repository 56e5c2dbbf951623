"""The club's name, emblem and welcome. Every page needs them, so a process reads them only now and then."""

from contextlib import suppress
from dataclasses import dataclass
from time import monotonic
from typing import NamedTuple

from django import db

from club.models import USUAL_NAME
from pictures.models import SMALL, Picture
from ui.addresses import address
from ui.rows import tuples

FRESH_FOR = 5.0  # seconds, and so how long another process takes to hear of a change
READ = """
    SELECT name, welcome, joining, (SELECT "key" FROM pictures_picture WHERE subject = '' AND kind = %s LIMIT 1)
    FROM club_club
"""


class Identity(NamedTuple):
    name: str = ""
    welcome: str = ""  # Markdown
    joining: str = ""  # likewise
    emblem: str | None = None  # its picture's key

    def __str__(self) -> str:
        return self.name or USUAL_NAME

    @property
    def emblem_url(self) -> str:
        return address("club-emblem", self.emblem) if self.emblem else ""

    @property
    def small_emblem_url(self) -> str:
        return address("club-emblem", self.emblem + SMALL) if self.emblem else ""


@dataclass
class _Memory:
    club: Identity
    until: float = 0.0


_memory = _Memory(Identity())


def the_club() -> Identity:
    if monotonic() >= _memory.until:
        with suppress(db.Error):  # the page that says that the database is down has a masthead too
            read_again()
    return _memory.club


def read_again() -> Identity:
    # First, so that a database that is down is not asked by every page.
    _memory.until = monotonic() + FRESH_FOR
    found = tuples(READ, Picture.Kind.EMBLEM.value)
    _memory.club = Identity(*found[0]) if found else Identity()
    return _memory.club
