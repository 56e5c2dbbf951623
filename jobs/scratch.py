"""Where big temporary files go: in the data folder, because the system's own may be held in memory."""

import shutil
import time
from pathlib import Path

from django.conf import settings

STALE_SECONDS = 24 * 3600


def folder() -> Path:
    return Path(settings.FILE_UPLOAD_TEMP_DIR)


def clear_stale() -> None:
    """What a killed process left behind."""
    for file in folder().iterdir():
        try:
            if file.stat().st_mtime > time.time() - STALE_SECONDS:
                continue
            if file.is_dir():
                shutil.rmtree(file)
            else:
                file.unlink()
        except FileNotFoundError:
            continue  # another process got there first
