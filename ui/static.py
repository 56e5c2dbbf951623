"""Static files served straight from the source tree, with no collecting step."""

import hashlib
from functools import cache
from pathlib import Path

from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage

FINGERPRINT_LENGTH = 10


@cache
def _fingerprint(name: str) -> str:
    path = finders.find(name)
    if not path or not Path(path).is_file():
        return ""
    content = Path(path).read_bytes()
    return hashlib.sha256(content).hexdigest()[:FINGERPRINT_LENGTH]


class VersionedStorage(StaticFilesStorage):
    """Puts a file's hash in its address, so that browsers can keep it for good."""

    def url(self, name: str | None) -> str:
        url = super().url(name)
        version = _fingerprint(name or "")
        return f"{url}?v={version}" if version else url
