"""The secret key that a site makes for itself."""

import os
import secrets
import tempfile
from pathlib import Path


def stored_key(path: Path) -> str:
    if not path.exists():
        _create_key(path)
    return path.read_text().strip()


def _create_key(path: Path) -> None:
    """Written whole and then linked into place, so that processes that start together agree on one key."""
    descriptor, draft_name = tempfile.mkstemp(dir=path.parent)
    draft = Path(draft_name)
    with os.fdopen(descriptor, "w") as file:
        file.write(secrets.token_urlsafe(50))
    try:
        os.link(draft, path)
    except FileExistsError:  # another process was first, and its key stands
        pass
    except OSError:  # a file system with no hard links
        draft.replace(path)
    draft.unlink(missing_ok=True)
