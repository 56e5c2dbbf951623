"""The secret key that a site makes for itself."""

import os
import secrets
import tempfile
from pathlib import Path


def stored_key(path: Path) -> str:
    if not path.exists():
        # Written whole and then linked, so processes that start together agree on one key.
        handle, draft = tempfile.mkstemp(dir=path.parent)
        with os.fdopen(handle, "w") as file:
            file.write(secrets.token_urlsafe(50))
        try:
            os.link(draft, path)
        except FileExistsError:
            pass
        except OSError:  # a file system with no hard links
            Path(draft).replace(path)
        Path(draft).unlink(missing_ok=True)
    return path.read_text().strip()
