"""Unpacking whatever was uploaded into catalogue files, within limits."""

import codecs
import gzip
import hashlib
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from rules.uploads import BYTE_ORDER_MARKS, ZIP_ENTRY_START, ZIP_METHODS, ZIP_STARTS
from rules.values import RuleError

MB = 1024 * 1024
MOST_UNPACKED = 256 * MB
MOST_PACKED = 64 * MB  # once we have packed it, which is how it is held in memory. Real data shrinks tenfold
MOST_FILES = 5000
DEEPEST_ZIP = 3  # a zip file of a .bsr of .catz files
LONGEST_NAME = 200
CHUNK = 256 * 1024

ENDINGS = (".gst", ".gstz", ".cat", ".catz", ".json", ".zip", ".bsr")
WANTED = "a .gst or .gstz with its .cat or .catz files, a zip or .bsr of them, or Legion HQ's card JSON"
SIGNS_OF_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)
HIDDEN = re.compile(r"(^|/)(__MACOSX/|\.[^./])")
DECLARED_ENCODING = re.compile(
    rb"<\?xml[^>]{1,60}encoding=[\"']((?:iso-8859|windows)-[0-9]{1,4})", re.IGNORECASE
)


class Source(NamedTuple):
    """One file of a catalogue."""

    name: str
    packed: bytes  # with gzip

    def digest(self) -> str:
        """Of the file itself, since another version of gzip may pack it differently."""
        with gzip.open(io.BytesIO(self.packed)) as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    def text(self) -> Iterator[str]:
        """A little at a time, since one file can be most of the limit."""
        with gzip.open(io.BytesIO(self.packed)) as file:
            chunk = file.read(CHUNK)
            decoder = codecs.getincrementaldecoder(_encoding_of(chunk))(errors="outrider-cp1252")
            while chunk:
                yield decoder.decode(chunk)
                chunk = file.read(CHUNK)


def _encoding_of(start: bytes) -> str:
    """An editor that saves in another encoding leaves the declaration as it was, so the bytes come first."""
    for mark, encoding in BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start[:2]:
        return "utf-16-be" if start.startswith(b"\0") else "utf-16-le"
    if declared := DECLARED_ENCODING.search(start[:200]):
        try:
            return codecs.lookup(declared[1].decode()).name
        except LookupError:
            pass
    return "utf-8-sig"


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    """What is not UTF-8 was most likely saved by Windows."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("outrider-cp1252", _as_cp1252)


def unpack(files: Iterable[tuple[str, IO[bytes]]]) -> list[Source]:
    """Each file comes with its name. Of what is inside a zip file, only catalogue files are kept."""
    unpacking = _Unpacking()
    for name, file in files:
        unpacking.add(name, file, depth=0)
    if not unpacking.sources:
        raise RuleError(f"There is no catalogue in that. Give {WANTED}.")
    return unpacking.sources


def digest_of(sources: Iterable[Source], digest: Callable[[Source], str] = Source.digest) -> str:
    """The same for the same files, in any order and under any names."""
    digests = sorted({digest(source) for source in sources})
    return hashlib.sha256(" ".join(digests).encode()).hexdigest()[:16]


def unpack_path(path: Path) -> list[Source]:
    """A file, or a folder with everything below it."""
    try:
        return unpack(_files_at(path))
    except OSError as error:
        raise RuleError(f"Cannot read {error.filename or path}: {error.strerror}.") from error


def _files_at(path: Path) -> Iterator[tuple[str, IO[bytes]]]:
    paths = [path]
    if path.is_dir():
        below = sorted(path.rglob("*"))
        paths = [each for each in below if _is_wanted(each.relative_to(path).as_posix()) and each.is_file()]
    for each in paths:
        with each.open("rb") as file:
            yield each.name, file


def _is_wanted(name: str) -> bool:
    return name.lower().endswith(ENDINGS) and not HIDDEN.search(name)


class _Unpacking:
    def __init__(self) -> None:
        self.sources: list[Source] = []
        self.files = 0
        self.unpacked = 0
        self.packed = 0

    def add(self, name: str, file: IO[bytes], depth: int) -> None:
        name = "".join(filter(str.isprintable, PurePosixPath(name).name))[-LONGEST_NAME:]
        is_zip = file.read(4) in ZIP_STARTS
        file.seek(0)
        if is_zip:
            self._add_zip(name, file, depth + 1)
        else:
            self._count_files(0 if depth else 1)  # those in a zip file were counted with it
            self._add_plain(name, file)

    def _add_plain(self, name: str, file: IO[bytes]) -> None:
        packed = io.BytesIO()
        with gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=3) as packer:
            while chunk := file.read(CHUNK):
                packer.write(chunk)
                self.unpacked += len(chunk)
                _check_size(self.unpacked, self.packed + packed.tell())
        self.packed += packed.tell()
        self.sources.append(Source(name, packed.getvalue()))

    def _add_zip(self, name: str, file: IO[bytes], depth: int) -> None:
        if depth > DEEPEST_ZIP:
            raise RuleError(f"{name} is a zip file inside too many others. Unzip it first.")
        try:
            if depth > 1:
                file = self._in_memory(file)  # seeking backwards in a zipped file unpacks it all again
            self._check_directory(file)
            with zipfile.ZipFile(file) as archive:
                self._add_members(name, archive, depth)
        except RuleError:  # which is a ValueError, but already says what is wrong
            raise
        except SIGNS_OF_DAMAGE as error:
            raise RuleError(f"{name} is damaged, cut off or has a password. Download it again.") from error

    def _add_members(self, name: str, archive: zipfile.ZipFile, depth: int) -> None:
        members = [member for member in archive.infolist() if not member.is_dir()]
        if len(members) > 1:  # the one file in a .catz can be called anything
            members = [member for member in members if _is_wanted(member.filename)]
        _check_size(self.unpacked + sum(member.file_size for member in members), self.packed)
        for member in members:
            if member.compress_type not in ZIP_METHODS:
                raise RuleError(f"{name} is packed in an unusual way. Unzip it, and give what is inside.")
            with archive.open(member) as inner:
                self.add(member.filename, inner, depth)

    def _in_memory(self, file: IO[bytes]) -> IO[bytes]:
        content = file.read(MOST_PACKED + 1)
        self.unpacked += len(content)
        _check_size(self.unpacked, len(content))
        return io.BytesIO(content)

    def _check_directory(self, file: IO[bytes]) -> None:
        """`zipfile` holds the whole list of files in memory, so they are counted before it opens one."""
        while chunk := file.read(CHUNK):
            self._count_files(chunk.count(ZIP_ENTRY_START))

    def _count_files(self, files: int) -> None:
        self.files += files
        if self.files > MOST_FILES:
            raise RuleError(f"That holds over {MOST_FILES:,} files. Give one game's catalogues at a time.")


def check_packed(sources: list[Source]) -> None:
    """For files that were unpacked at different times."""
    _check_size(0, sum(len(source.packed) for source in sources))


def _check_size(unpacked: int, packed: int) -> None:
    if unpacked > MOST_UNPACKED or packed > MOST_PACKED:
        raise RuleError(
            f"A catalogue can be {MOST_UNPACKED // MB} MB unpacked and {MOST_PACKED // MB} MB zipped, "
            "and that is more. Leave out the factions that no one plays."
        )
