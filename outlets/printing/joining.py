"""Joining PDFs end to end, with only one of them in memory at a time.

pypdf can join them, but keeps every page until it writes, and a big league's pack has thousands.

A PDF is numbered objects that refer to each other, then an index of where each starts (ISO 32000, 7.5).
So each part's objects are copied out under new numbers, and its tree of pages becomes a branch of ours.
"""

from typing import BinaryIO, NamedTuple

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    Destination,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NullObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

HEADER = b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"  # the second line tells programs that the file is not text

# The numbers of our own objects.
CATALOG = 1
PAGES = 2
OUTLINE = 3


class Bookmark(NamedTuple):
    title: str
    page: int  # the number of its object


class Joiner:
    """`add` each part, then `finish`. A part must be one that pypdf wrote, with bookmarks on one level."""

    def __init__(self, target: BinaryIO) -> None:
        self.target = target
        self.starts: dict[int, int] = {}  # where in the file each object is, by its number
        self.last_number = OUTLINE
        self.branches: list[int] = []
        self.page_count = 0
        self.bookmarks: list[Bookmark] = []
        target.write(HEADER)

    def add(self, part: PdfReader) -> None:
        shift = self.last_number
        self.page_count += len(part.pages)
        for mark in part.outline:
            assert isinstance(mark, Destination) and isinstance(mark.page, IndirectObject)
            self.bookmarks.append(Bookmark(str(mark.title), mark.page.idnum + shift))

        branch = part.root_object.raw_get("/Pages").idnum
        self.branches.append(branch + shift)
        for number in sorted(part.xref[0]):
            item = _renumbered(part.get_object(number), shift)
            if number == branch:
                assert isinstance(item, DictionaryObject)
                item[NameObject("/Parent")] = _reference(PAGES)
            self._write(number + shift, item)

    def finish(self) -> None:
        kids = ArrayObject(_reference(branch) for branch in self.branches)
        pages = _dictionary(Type=NameObject("/Pages"), Kids=kids, Count=NumberObject(self.page_count))
        catalog = _dictionary(
            Type=NameObject("/Catalog"), Pages=_reference(PAGES), Outlines=_reference(OUTLINE)
        )
        self._write(PAGES, pages)
        self._write(CATALOG, catalog)
        self._write_bookmarks()
        self._write_index()

    def _write(self, number: int, item: PdfObject) -> None:
        self.starts[number] = self.target.tell()
        self.last_number = max(self.last_number, number)
        self.target.write(b"%d 0 obj\n" % number)
        item.write_to_stream(self.target)
        self.target.write(b"\nendobj\n")

    def _write_bookmarks(self) -> None:
        """They form a chain, in which each names its neighbours."""
        first = self.last_number + 1
        last = self.last_number + len(self.bookmarks)
        for number, bookmark in enumerate(self.bookmarks, start=first):
            whole_page = ArrayObject([_reference(bookmark.page), NameObject("/Fit")])
            item = _dictionary(
                Title=TextStringObject(bookmark.title), Parent=_reference(OUTLINE), Dest=whole_page
            )
            if number > first:
                item.update(_dictionary(Prev=_reference(number - 1)))
            if number < last:
                item.update(_dictionary(Next=_reference(number + 1)))
            self._write(number, item)

        outline = _dictionary(Type=NameObject("/Outlines"))
        if self.bookmarks:
            count = NumberObject(len(self.bookmarks))
            outline.update(_dictionary(First=_reference(first), Last=_reference(last), Count=count))
        self._write(OUTLINE, outline)

    def _write_index(self) -> None:
        index_start = self.target.tell()
        size = self.last_number + 1
        self.target.write(b"xref\n0 %d\n" % size)
        for number in range(size):  # each line is exactly 20 bytes
            if number in self.starts:
                self.target.write(b"%010d 00000 n \n" % self.starts[number])
            else:
                self.target.write(b"0000000000 65535 f \n")
        self.target.write(b"trailer\n<< /Size %d /Root %d 0 R >>\n" % (size, CATALOG))
        self.target.write(b"startxref\n%d\n%%%%EOF\n" % index_start)


def _renumbered(item: PdfObject | None, shift: int) -> PdfObject:
    """With `shift` added to every reference in it. Dictionaries and arrays are changed in place."""
    if isinstance(item, IndirectObject):
        return _reference(item.idnum + shift)
    if isinstance(item, DictionaryObject):
        for key, value in list(item.items()):
            item[key] = _renumbered(value, shift)
    elif isinstance(item, ArrayObject):
        item[:] = [_renumbered(value, shift) for value in item]
    return NullObject() if item is None else item


def _reference(number: int) -> IndirectObject:
    return IndirectObject(number, 0, None)


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})
