"""Joining PDFs into one file, with only one of them in memory at a time.

pypdf's own writer keeps every page until the end. This copies each part's objects straight to the file,
under new numbers, and ends with the few objects that tie them together (ISO 32000-1, 7.5 and 7.7).
"""

import io
from collections.abc import Iterator
from typing import IO, Any, NamedTuple

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    Destination,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)


class Bookmark(NamedTuple):
    title: str
    place: ArrayObject  # a page, and where on it


class JoinedPdf:
    """For our own PDFs, whose pages inherit nothing: `add` each in turn, and then `finish`."""

    def __init__(self, file: IO[bytes], title: str) -> None:
        self._file = file
        self._title = title
        self._offsets: list[int] = []  # of each object in the file; the first is number 1
        self._pages: list[IndirectObject] = []
        self._bookmarks: list[Bookmark] = []
        self._page_tree = self._reserve()
        self._paper = ArrayObject()  # the last page's size
        file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    @property
    def page_count(self) -> int:
        return len(self._pages)

    def add(self, content: bytes) -> None:
        with PdfReader(io.BytesIO(content)) as reader:
            copies: dict[int, IndirectObject] = {}  # by their numbers in the part
            for page in reader.pages:
                assert page.indirect_reference
                copies[page.indirect_reference.idnum] = self._reserve()
            pages = list(copies.values())
            for page, copy in zip(reader.pages, pages, strict=True):
                self._paper = ArrayObject(page.mediabox)
                del page["/Parent"]
                self._renumber(page, copies)
                page[NameObject("/Parent")] = self._page_tree
                self._write(copy, page)
            self._pages += pages

            for heading in _flattened(reader.outline):
                old_page, *where = heading.dest_array
                place = ArrayObject([copies[old_page.idnum], *where])
                self._bookmarks.append(Bookmark(str(heading.title), place))

    def start_a_sheet(self) -> None:
        """Leave a page blank if the next would be printed on the back of the last."""
        if self.page_count % 2:
            blank = _dictionary(
                Type=NameObject("/Page"),
                Parent=self._page_tree,
                MediaBox=self._paper,
                Resources=_dictionary(),
            )
            self._pages.append(self._write(self._reserve(), blank))

    def finish(self) -> None:
        kids = ArrayObject(self._pages)
        tree = _dictionary(Type=NameObject("/Pages"), Kids=kids, Count=NumberObject(len(kids)))
        self._write(self._page_tree, tree)
        catalog = _dictionary(
            Type=NameObject("/Catalog"),
            Pages=self._page_tree,
            Outlines=self._write_bookmarks(),
            Lang=TextStringObject("en-GB"),
        )
        root = self._write(self._reserve(), catalog)
        info = self._write(self._reserve(), _dictionary(Title=TextStringObject(self._title)))

        start = self._file.tell()
        size = len(self._offsets) + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        for offset in self._offsets:
            self._file.write(b"%010d 00000 n \n" % offset)
        self._file.write(b"trailer\n")
        _dictionary(Size=NumberObject(size), Root=root, Info=info).write_to_stream(self._file)
        self._file.write(b"\nstartxref\n%d\n%%%%EOF\n" % start)

    def _renumber(self, value: Any, copies: dict[int, IndirectObject]) -> Any:
        """Copy whatever the value refers to, and make it refer to the copies."""
        if isinstance(value, IndirectObject):
            if value.pdf is self:
                return value
            if value.idnum not in copies:
                copies[value.idnum] = self._reserve()
                self._write(copies[value.idnum], self._renumber(value.get_object(), copies))
            return copies[value.idnum]
        if isinstance(value, DictionaryObject | ArrayObject):
            for key, item in list(value.items()):
                value[key] = self._renumber(item, copies)
        return value

    def _write_bookmarks(self) -> IndirectObject:
        outline = self._reserve()
        links = [self._reserve() for _ in self._bookmarks]
        for index, bookmark in enumerate(self._bookmarks):
            item = _dictionary(Title=TextStringObject(bookmark.title), Parent=outline, Dest=bookmark.place)
            if index > 0:
                item.update(_dictionary(Prev=links[index - 1]))
            if index + 1 < len(links):
                item.update(_dictionary(Next=links[index + 1]))
            self._write(links[index], item)
        ends = {"First": links[0], "Last": links[-1]} if links else {}
        return self._write(outline, _dictionary(Count=NumberObject(len(links)), **ends))

    def _reserve(self) -> IndirectObject:
        """A number for an object that will be written later."""
        self._offsets.append(0)
        return IndirectObject(len(self._offsets), 0, self)

    def _write(self, link: IndirectObject, value: PdfObject) -> IndirectObject:
        self._offsets[link.idnum - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % link.idnum)
        value.write_to_stream(self._file)
        self._file.write(b"\nendobj\n")
        return link


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{name}"): value for name, value in entries.items()})


def _flattened(outline: list[Any]) -> Iterator[Destination]:
    for entry in outline:
        if isinstance(entry, list):
            yield from _flattened(entry)
        else:
            yield entry
