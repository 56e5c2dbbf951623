"""Limits that no honest file exceeds, which bound the work that an upload can cause."""

import io
import zipfile

from rules.roster import MAX_FIGURES
from rules.values import RuleError

MB = 1024 * 1024
MAX_UPLOAD = 10 * MB
MAX_UNPACKED = 50 * MB
MAX_DEPTH = 64  # levels of nesting
MAX_NODES = 300_000  # XML elements
MAX_NUMBER = 1_000_000  # any cost or count

CUT_OFF = "It may have been cut off. Export or download it again."
TOO_DEEP = f"This file nests more than {MAX_DEPTH} levels deep, which no roster does."


def check_size(size: int) -> None:
    if size > MAX_UPLOAD:
        raise RuleError(f"This file is over {MAX_UPLOAD // MB} MB, the most that can be uploaded.")


def check_figures(count: int) -> None:
    if count > MAX_FIGURES:
        raise RuleError(f"This list has more than {MAX_FIGURES:,} figures, the most that a roster holds.")


def open_zip(data: bytes) -> zipfile.ZipFile:
    """`zipfile` never reads past a member's stated size, so the sum of those bounds the work."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as error:  # a damaged directory raises half a dozen kinds
        raise RuleError(f"This is a damaged zip file. {CUT_OFF}") from error
    unpacked_size = sum(member.file_size for member in archive.infolist())
    if unpacked_size > MAX_UNPACKED:
        raise RuleError(f"This file unpacks to over {MAX_UNPACKED // MB} MB, the most that can be read.")
    return archive
