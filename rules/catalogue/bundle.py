"""The files of one upload: which factions they hold, and each of those read when it is asked for."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache, partial
from typing import NamedTuple

from rules.catalogue import battlescribe, legion_hq
from rules.catalogue.data import Book
from rules.catalogue.elements import MOST_ELEMENTS, Element, as_number, root_of, tidy
from rules.catalogue.linking import Faction, join
from rules.catalogue.sources import WANTED, Source, digest_of
from rules.values import RuleError

OPENING = re.compile(r"[<{]|^\[")  # of XML or JSON, below any title
BOOKS_KEPT = 4  # in memory, since factions share their game system and libraries


class Heading(NamedTuple):
    """What a file says of itself before it is read."""

    id: str
    name: str
    revision: int
    system_id: str  # its own id, on a game system
    is_faction: bool
    source: Source
    read: Callable[[str], Book]  # given the game system's id for points


class Edition(NamedTuple):
    faction: Faction
    digest: str  # the same wherever the same files are loaded


class Bundle:
    def __init__(self, sources: list[Source]) -> None:
        self.notes: list[str] = []  # on files that were passed over
        self.headings: dict[str, Heading] = {}
        self._book = lru_cache(BOOKS_KEPT)(self._read_book)
        self._digest = cache(Source.digest)  # factions share their biggest files
        for source in sources:
            try:
                for heading in _headings(source):
                    self._keep_newest(heading, source)
            except RuleError as error:
                self.notes.append(f"{source.name} was passed over: {error}.")
        self.factions = self._playable_factions()
        if not self.factions:
            reasons = " ".join(self.notes[:3]) or "A game system is not enough by itself."
            raise RuleError(f"No faction was found. {reasons} Give {WANTED}.")
        self.system_id = self.factions[0].system_id
        self.name = self.headings[self.system_id].name

    def _keep_newest(self, heading: Heading, source: Source) -> None:
        other = self.headings.get(heading.id)
        if other and other.source.digest() != source.digest():
            self.notes.append(f"{source.name} has the same id as {other.name}. The higher revision is used.")
        if not other or heading.revision > other.revision:
            self.headings[heading.id] = heading

    def _playable_factions(self) -> list[Heading]:
        factions = []
        for heading in self.headings.values():
            if heading.is_faction and heading.system_id in self.headings:
                factions.append(heading)
            elif heading.is_faction:
                self.notes.append(f"{heading.name} needs its game system, the .gst or .gstz, beside it.")
        return sorted(factions, key=lambda heading: (heading.name.casefold(), heading.id))

    def read(self, id: str) -> Edition:
        """A `RuleError` says which of the faction's files cannot be read, and why."""
        system_id = self.headings[id].system_id
        system = self._book(system_id, "")
        books = {id: self._book(id, system.points_id)}
        imported = {id}
        notes = []
        waiting = [id]
        while waiting:
            book = books[waiting.pop(0)]
            for link in book.links:
                if link.target not in self.headings:
                    notes.append(
                        f"{book.name}: It links to {link.name or link.target}, which is not among the files."
                    )
                    continue
                if link.target == id:
                    notes.append(
                        f"{book.name}: Its link back to {books[id].name} is circular, and is left out."
                    )
                if link.imports_roots and book.id in imported:
                    imported.add(link.target)
                if link.target not in books:
                    books[link.target] = self._book(link.target, system.points_id)
                    waiting.append(link.target)
                    _check_parts([system, *books.values()])

        own, *linked = books.values()
        faction = join(own, system, linked, [book for book in linked if book.id in imported])
        faction.notes.extend(notes)
        sources = {self.headings[each].source for each in (system_id, *books)}
        return Edition(faction, digest_of(sources, self._digest))

    def _read_book(self, id: str, points_id: str) -> Book:
        heading = self.headings[id]
        try:
            return heading.read(points_id)
        except RuleError as error:
            raise RuleError(f"{heading.name} cannot be read: {error}.") from error


def systems_missing_from(sources: list[Source]) -> set[str]:
    """The ids of game systems that some of these files need, and none of them is."""
    roots = _roots(sources).values()
    return {root.get("gamesystemid") for root in roots} - {root.get("id") for root in roots} - {""}


def updated(old: list[Source], new: list[Source]) -> list[Source]:
    """The old files, with the new ones in place of those that have their ids."""
    replaced = {root.get("id") for root in _roots(new).values()}
    return [*(source for source, root in _roots(old).items() if root.get("id") not in replaced), *new]


def _roots(sources: list[Source]) -> dict[Source, Element]:
    roots = {}
    for source in sources:
        with suppress(RuleError):  # which a bundle reports
            roots[source] = root_of(source)
    return roots


def _check_parts(books: list[Book]) -> None:
    if sum(book.parts for book in books) > MOST_ELEMENTS:
        name = books[1].name
        raise RuleError(
            f"{name} and the files that it links to have over {MOST_ELEMENTS:,} parts, too many to read."
        )


def _headings(source: Source) -> list[Heading]:
    start = next(source.text(), "").lstrip()
    if not start:
        raise RuleError("it is empty")
    opening = OPENING.search(start[:200])
    if opening is None:
        raise RuleError("it is neither XML nor JSON")
    if opening[0] != "<":
        return _legion_headings(source)

    root = root_of(source)
    if root.tag == "roster":
        raise RuleError("it is an army list, which is imported as a roster")
    if root.tag not in ("catalogue", "gamesystem") or not root.get("id"):
        raise RuleError("it is not a BattleScribe catalogue")
    if root.get("battlescribeversion").startswith("1."):
        raise RuleError("it is from BattleScribe 1. Open and save it in a later data editor")
    is_system = root.tag == "gamesystem"
    heading = Heading(
        id=root.get("id"),
        name=tidy(root.get("name")) or source.name,
        revision=max(0, int(as_number(root.get("revision")) or 0)),
        system_id=root.get("id") if is_system else root.get("gamesystemid"),
        is_faction=not is_system,  # even a library, since some small armies are kept only as one
        source=source,
        read=partial(battlescribe.read, source),
    )
    return [heading]


def _legion_headings(source: Source) -> list[Heading]:
    """One small file holds every faction, so it is read at once."""
    system, *factions = legion_hq.read(source)
    return [
        Heading(book.id, book.name, 0, system.id, book is not system, source, partial(_already_read, book))
        for book in (system, *factions)
    ]


def _already_read(book: Book, points_id: str) -> Book:
    return book
