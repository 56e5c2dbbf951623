"""Reading a campaign file's JSON a little at a time, and weighing it before anything is built.

Photos go to disk, so there may be any number. Everything else has to be in memory at once, for the upgrade
steps, and so it has limits. An export is held to the same ones.
"""

import base64
import codecs
import json
import sys
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import IO, Any, NamedTuple

from ui.sizes import MB

CHUNK = 64 * 1024

MAX_DEPTH = 100
MAX_LETTERS = 100_000  # in one text
MAX_TOKEN_BYTES = 6 * MB  # as written; a photo of ours is under 4 MB
MAX_ROW_WEIGHT = 20 * MB
MAX_WEIGHT = 170 * MB

# Roughly the bytes that each takes once it is built and checked. Text adds its own size.
WEIGHTS = {"start_map": 250, "start_array": 80, "end_map": 0, "end_array": 0, "map_key": 20, "photo": 200}
VALUE_WEIGHT = 20
NEW_KEY_WEIGHT = 150  # one that has been seen before is shared
LONGEST_SHARED_KEY = 40
ROW_WEIGHT = 1000
ROW_DEPTH = 3  # in a list, in the document
PHOTO_LISTS = ("photos", "pictures")


class NotJson(Exception):
    pass


class TooLarge(Exception):
    """Its text says what the campaign has too much of."""


class Event(NamedTuple):
    kind: str  # as ijson names them, or "photo"
    value: Any
    depth: int  # how many lists and objects are open after it


class ParkedPhoto(NamedTuple):
    """Stands in the document for a photo, which waits in a temporary file."""

    start: int
    length: int

    def read(self, parking: IO[bytes]) -> bytes:
        parking.seek(self.start)
        return base64.b64decode(parking.read(self.length))


def chunks_of(file: IO[bytes]) -> Iterator[bytes]:
    """From the start, and as UTF-8, however an editor may have saved it."""
    file.seek(0)
    encoding = json.detect_encoding(file.read(4))
    file.seek(0)
    chunks = iter(lambda: file.read(CHUNK), b"")
    for text in codecs.iterdecode(chunks, encoding):
        yield text.encode()


def require_within_limits(chunks: Iterable[bytes]) -> None:
    keys: set[str] = set()
    weight = 0
    weight_before_row = 0
    for kind, value, depth in _events(chunks):
        weight += WEIGHTS.get(kind, VALUE_WEIGHT)
        if kind == "start_map" and depth == ROW_DEPTH:
            weight_before_row = weight
            weight += ROW_WEIGHT
        elif kind == "string":
            weight += _text_weight(value)
        elif kind == "number":
            weight += sys.getsizeof(value)
        elif kind == "map_key" and value not in keys:
            weight += NEW_KEY_WEIGHT + _text_weight(value)
            if len(value) <= LONGEST_SHARED_KEY:
                keys.add(value)

        if weight - weight_before_row > MAX_ROW_WEIGHT:
            raise TooLarge(f"a roster or other record that unpacks to over {MAX_ROW_WEIGHT // MB} MB")
        if weight > MAX_WEIGHT:
            raise TooLarge(f"records that unpack to over {MAX_WEIGHT // MB} MB, not counting photos")


def _text_weight(text: str) -> int:
    if len(text) > MAX_LETTERS:
        raise TooLarge(f"a text of over {MAX_LETTERS:,} letters")
    return sys.getsizeof(text) + 2 * len(json.dumps(text))  # it is copied twice on its way to the database


def count_objects(chunks: Iterable[bytes]) -> int:
    return sum(event.kind == "start_map" for event in _events(chunks))


def build(chunks: Iterable[bytes], parking: IO[bytes]) -> object:
    """The document, with a `ParkedPhoto` for each photo. Check its limits first."""
    import ijson

    builder = ijson.ObjectBuilder()
    for kind, value, _depth in _events(chunks):
        if kind == "photo":
            start = parking.tell()
            value = ParkedPhoto(start, length=parking.write(value.encode()))
        elif kind == "map_key":
            value = sys.intern(value)
        elif isinstance(value, Decimal):  # ijson's own floats would also put a limit on whole numbers
            value = float(value)
        builder.event(kind, value)
    return builder.value


def _events(chunks: Iterable[bytes]) -> Iterator[Event]:
    depth = 0
    table = ""
    column = ""
    for kind, value in _tokens(chunks):
        if kind in ("start_map", "start_array"):
            depth += 1
            if depth > MAX_DEPTH:
                raise TooLarge(f"lists nested over {MAX_DEPTH} deep")
        elif kind in ("end_map", "end_array"):
            depth -= 1
        elif kind == "map_key":
            column = value
            if depth == 1:
                table = value
        elif kind == "string" and (depth, column) == (ROW_DEPTH, "jpeg") and table in PHOTO_LISTS:
            kind = "photo"
        yield Event(kind, value, depth)


def _tokens(chunks: Iterable[bytes]) -> Iterator[tuple[str, Any]]:
    import ijson

    found = ijson.sendable_list()
    parser = ijson.basic_parse_coro(found)
    held = 0  # the parser keeps an unfinished token's bytes
    try:
        for chunk in chunks:
            parser.send(chunk)
            held = 0 if found else held + len(chunk)
            if held > MAX_TOKEN_BYTES:
                raise TooLarge(f"a photo or text of over {MAX_TOKEN_BYTES // MB} MB")
            yield from found
            found.clear()
        parser.close()
    except (ijson.JSONError, ValueError, ArithmeticError) as error:
        raise NotJson from error
    except SystemError as error:  # how ijson fails on a number with more digits than Python will read
        found.clear()
        raise NotJson from error
    yield from found
