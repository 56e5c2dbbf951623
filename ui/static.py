"""Static files served straight from the source tree, with no collecting step."""

import hashlib
from functools import cache
from pathlib import Path

from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage


@cache
def _fingerprint(name: str) -> str:
    found = finders.find(name)
    return (
        hashlib.sha256(Path(found).read_bytes()).hexdigest()[:10] if found and Path(found).is_file() else ""
    )


class VersionedStorage(StaticFilesStorage):
    """Puts a file's hash in its address, so that browsers can keep it for good."""

    def url(self, name: str | None) -> str:
        version = _fingerprint(name or "")
        return super().url(name) + (f"?v={version}" if version else "")
