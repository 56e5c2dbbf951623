"""Limits that no honest file exceeds, which bound the work that an upload can cause."""

import io
import zipfile

from rules.roster import MAX_FIGURES, Figure, Unit
from rules.roster_size import LARGEST, items_of
from rules.uploads import ZIP_ENTRY_START, ZIP_METHODS
from rules.values import RuleError
from ui.sizes import MB

MAX_UPLOAD = 10 * MB
MAX_UNPACKED = 50 * MB  # of which no more than MAX_UPLOAD is ever read
MAX_ZIPPED_FILES = 1000
MAX_DEPTH = 64  # levels of nesting
MAX_NODES = 300_000  # XML elements
MAX_JSON_VALUES = 500_000
MAX_NUMBER = 1_000_000  # any cost or count

ONE_LIST = "Export one list at a time."
CUT_OFF = "It may have been cut off. Export or download it again."
TOO_DEEP = f"This file nests more than {MAX_DEPTH} levels deep, which no roster does."


def check_size(size: int) -> None:
    if size > MAX_UPLOAD:
        raise RuleError(f"This file is over {MAX_UPLOAD // MB} MB, the most that can be uploaded.")


def check_figures(count: int) -> None:
    if count > MAX_FIGURES:
        raise RuleError(f"This list has more than {MAX_FIGURES:,} figures, the most that a roster holds.")


def check_items(count: int) -> None:
    if count > LARGEST.items:
        raise RuleError(
            f"This list has more than {LARGEST.items:,} items of wargear, the most that a roster holds. "
            "Remove some, or split it into several lists."
        )


class ItemCount:
    """A running total, which stops a reader before a few lines of a file have made a million items."""

    def __init__(self) -> None:
        self.items = 0

    def add(self, items: int) -> None:
        self.items += items
        check_items(self.items)

    def add_figures(self, *figures: Figure) -> None:
        self.add(sum(items_of(figure) for figure in figures))

    def add_units(self, *units: Unit) -> None:
        for unit in units:
            self.add(len(unit.gear))
            self.add_figures(*unit.figures)


def open_zip(data: bytes) -> zipfile.ZipFile:
    """Read its members with a size: without one, `zipfile` unpacks all there is, whatever size is stated."""
    if data.count(ZIP_ENTRY_START) > MAX_ZIPPED_FILES:
        raise RuleError(f"This zip file holds over {MAX_ZIPPED_FILES:,} files. Upload only the list.")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as error:  # a damaged directory raises half a dozen kinds
        raise RuleError(f"This is a damaged zip file. {CUT_OFF}") from error
    unpacked_size = sum(member.file_size for member in archive.infolist())
    if unpacked_size > MAX_UNPACKED:
        raise RuleError(f"This file unpacks to over {MAX_UNPACKED // MB} MB, the most that can be read.")
    if any(member.compress_type not in ZIP_METHODS for member in archive.infolist()):
        raise RuleError("This zip file is packed in an unusual way. Unzip it, and upload what is inside.")
    return archive
