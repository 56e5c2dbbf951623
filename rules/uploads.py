"""What the first bytes of an upload say about it, whether it holds a roster or a catalogue."""

import codecs
import zipfile

ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")  # the second is an empty zip file
ZIP_ENTRY_START = b"PK\x01\x02"
# `zipfile` can unpack only these a little at a time.
ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
