"""From bytes to text, the one place where encodings are decided."""

import codecs
import re
import unicodedata
from itertools import islice

from rules.uploads import BYTE_ORDER_MARKS
from rules.values import RuleError

CODE_PAGES = {
    "cp1252": "Western European (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp932": "Japanese",
    "gb18030": "Chinese",
}
# How files start that people upload by mistake.
NOT_TEXT = (
    (b"%PDF", "a PDF"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\xd0\xcf\x11\xe0", "an old Office file (.xls or .doc), or one with a password"),
    (b"{\\rtf", "a word processor's document"),
)
UNUSED_IN_CP1252 = b"\x81\x8d\x8f\x90\x9d"

BYTE_ORDER_MARK = "\ufeff"
ZERO_WIDTH_SPACE = "\u200b"
REPLACEMENT = "\ufffd"  # what a bad byte is decoded as
DOS_END_OF_FILE = "\x1a"
UNPRINTABLE_CATEGORIES = ("Cc", "Cs")  # control characters, and halves of surrogate pairs

MAX_BAD_BYTES = 3
UTF16_SAMPLE = 200  # bytes
CODE_PAGE_SAMPLE = 50_000
SHORT_FILE = 1000
LONGEST_LINE = 4000  # characters
MAX_LINES = 20_000
MOST_ACCENTS = 30  # on one letter, as in Unicode's Stream-Safe Text Format
LINE_BREAK = re.compile("[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]")  # all that `str.splitlines` knows


def what_else(data: bytes) -> str:
    """What a file is, if it is a known kind that holds no list we can read."""
    content = data.lstrip()
    for signature, description in NOT_TEXT:
        if content.startswith(signature):
            return description
    return ""


def decode(data: bytes, warnings: list[str], encoding: str = "") -> str:
    """A file that is not Unicode does not say what it is, so the guess is put in `warnings`."""
    if not encoding and not _evident_encoding(data):
        data = _mended(data, warnings)
    encoding = _evident_encoding(data) or encoding or _guessed_encoding(data, warnings)
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise RuleError(f"There is no text encoding called {encoding!r}.", "encoding") from error
    except ValueError as error:
        raise RuleError(f"This file is not whole {encoding} text. Save it again as UTF-8.") from error
    if "\0" in text:
        raise RuleError("This is not a text file, a workbook or a zipped roster.")
    for line_ending in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_ending, "\n")
    text = text.lstrip(BYTE_ORDER_MARK).rstrip(DOS_END_OF_FILE)
    _check_accents(text)
    return unicodedata.normalize("NFC", text)


def _check_accents(text: str) -> None:
    """Normalising sorts each letter's accents, in a time that grows with the square of their number."""
    if text.isascii():
        return
    accents = "".join(letter for letter in set(text) if unicodedata.category(letter).startswith("M"))
    if accents and re.search(f"[{accents}]{{{MOST_ACCENTS + 1}}}", text):
        raise RuleError(f"This file has a letter with over {MOST_ACCENTS} accents on it. Remove them.")


def _evident_encoding(data: bytes) -> str:
    """From a byte-order mark, or from the zero that UTF-16 puts beside every Latin letter."""
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:UTF16_SAMPLE]
    half_the_letters = len(sample) // 4 + 1  # at two bytes each
    if sample[1::2].count(0) > half_the_letters:
        return "utf-16-le"
    if sample[0::2].count(0) > half_the_letters:
        return "utf-16-be"
    return ""


def _mended(data: bytes, warnings: list[str]) -> bytes:
    """UTF-8 with a few bad bytes is still UTF-8: other encodings seldom form its sequences by chance."""
    text = data.decode("utf-8", "replace")
    bad_bytes = text.count(REPLACEMENT) - data.count(REPLACEMENT.encode())
    if not 0 < bad_bytes <= MAX_BAD_BYTES:
        return data
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    good_sequences = beyond_ascii - bad_bytes
    if good_sequences < bad_bytes:
        return data
    warnings.append(f"A few bytes of the file are not text, and appear as {REPLACEMENT}.")
    return text.encode()


def _guessed_encoding(data: bytes, warnings: list[str]) -> str:
    if _is_utf8(data):
        return "utf-8"
    encoding = _likeliest_code_page(data[:CODE_PAGE_SAMPLE])
    name = CODE_PAGES.get(encoding, encoding)
    warnings.append(
        f"The file does not say how its letters are encoded, so it was read as {name}. "
        "If names look wrong, choose another encoding or save it as UTF-8."
    )
    return encoding


def _is_utf8(data: bytes) -> bool:
    """A long file that fails only in its last letter is UTF-8 that was cut off. A short one proves too little."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        decoder.decode(data, final=len(data) < SHORT_FILE)
    except UnicodeDecodeError:
        return False
    return True


def _likeliest_code_page(sample: bytes) -> str:
    if _looks_western(sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best else "mac_roman"


def _looks_western(sample: bytes) -> bool:
    """Western text has an accent here and there; whole words of high bytes are another alphabet."""
    if any(byte in UNUSED_IN_CP1252 for byte in sample):
        return False
    high_bytes = 0
    within_words = 0  # those that follow two others
    run = 0
    for byte in sample:
        if byte < 128:
            run = 0
            continue
        high_bytes += 1
        run += 1
        if run >= 3:
            within_words += 1
    return within_words <= high_bytes / 5


def checked_lines(content: str) -> list[str]:
    """They are counted before the text is split, which for millions would take much memory."""
    if any(islice(LINE_BREAK.finditer(content), MAX_LINES, None)):
        raise RuleError(
            f"This text has over {MAX_LINES:,} lines, the most that can be read. Copy only the list."
        )
    return content.splitlines()


def tidy(text: str, most: int = 200) -> str:
    """One line of printable text."""
    text = text[: most * 4]  # bounds the work, and leaves room for what is dropped
    if not text.isprintable():
        text = "".join(character for character in text if _is_kept(character))
    return " ".join(text.split())[:most]


def _is_kept(character: str) -> bool:
    if character in (ZERO_WIDTH_SPACE, BYTE_ORDER_MARK):
        return False
    return character.isspace() or unicodedata.category(character) not in UNPRINTABLE_CATEGORIES
