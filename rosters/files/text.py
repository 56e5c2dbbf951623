"""From bytes to text, the one place where encodings are decided."""

import codecs
import unicodedata

from rules.values import RuleError

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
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
NOT_TEXT = (
    (b"%PDF", "a PDF"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\xd0\xcf\x11\xe0", "an old Office file (.xls or .doc), or one with a password"),
    (b"{\\rtf", "a word processor's document"),
)


def what_else(data: bytes) -> str:
    """What a file is, if it is a known kind that holds no list we can read."""
    return next((kind for mark, kind in NOT_TEXT if data.lstrip()[:8].startswith(mark)), "")


def decode(data: bytes, warnings: list[str], encoding: str = "") -> str:
    """A file that is not Unicode does not say what it is, so the guess is put in `warnings`."""
    if not (encoding or _marked(data)):
        data = _mended(data, warnings)
    encoding = _marked(data) or encoding or _guess(data, warnings)
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise RuleError(f"There is no text encoding called {encoding!r}.", "encoding") from error
    except ValueError as error:
        raise RuleError(f"This file is not whole {encoding} text. Save it again as UTF-8.") from error
    if "\0" in text:
        raise RuleError("This is not a text file, a workbook or a zipped roster.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text.lstrip("\ufeff").rstrip("\x1a"))


def _marked(data: bytes) -> str:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > len(head) // 4 + 1:
            return encoding
    return ""


def _mended(data: bytes, warnings: list[str]) -> bytes:
    """UTF-8 with a few bad bytes is still UTF-8: other encodings seldom form its sequences by chance."""
    text = data.decode("utf-8", "replace")
    bad = text.count("\ufffd") - data.count("\ufffd".encode())
    if not bad or bad > len(text) - len(text.encode("ascii", "ignore")) - bad or bad > 3:
        return data
    warnings.append("A few bytes of the file are not text, and appear as \ufffd.")
    return text.encode()


def _guess(data: bytes, warnings: list[str]) -> str:
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data, final=len(data) < 1000)
    except UnicodeDecodeError:
        pass
    else:
        return "utf-8"
    # Western text has an accent here and there; whole words of high bytes are another alphabet.
    sample = data[:50_000]
    high = [byte > 127 for byte in sample]
    runs = sum(a and b and c for a, b, c in zip(high, high[1:], high[2:], strict=False))
    encoding = "cp1252"
    if runs * 5 > sum(high) or any(byte in b"\x81\x8d\x8f\x90\x9d" for byte in sample):
        from charset_normalizer import from_bytes

        best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
        encoding = best.encoding if best else "mac_roman"
    warnings.append(
        f"The file does not say how its letters are encoded, so it was read as {CODE_PAGES.get(encoding, encoding)}. "
        "If names look wrong, choose another encoding or save it as UTF-8."
    )
    return encoding


def tidy(text: str, most: int = 200) -> str:
    """One line of printable text."""
    kept = "".join(
        ch for ch in text[: most * 4] if unicodedata.category(ch) not in ("Cc", "Cs") or ch.isspace()
    )
    return " ".join(kept.replace("\u200b", "").replace("\ufeff", "").split())[:most]
