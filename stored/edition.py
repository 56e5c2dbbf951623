"""The name of the installed code, for marking whatever it works out and keeps."""

import os
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path

ROOT = Path(__file__).parent.parent
# All of ours. Once installed, they share `ROOT` with every library.
PACKAGES = (
    *("config", "outlets", "formats", "club", "alerts", "workshop", "veterans", "catalogues", "profiles"),
    *("campaigns", "missions", "rosters", "pictures", "players", "jobs", "manual", "ui", "stored", "rules"),
)
SOURCES = (".py", ".toml", ".typ")
LENGTH = 16  # of a kept row's `edition`


def edition_of(root: Path) -> str:
    """It goes by names and contents alone, so every machine with the same code has the same one."""
    digest = sha256()
    for name in sorted(_sources(root)):
        digest.update(name.encode())
        # Every command runs this, and a `Path` for each file would take longer than reading it.
        with open(f"{root}/{name}", "rb", buffering=0) as file:  # noqa: PTH123
            digest.update(file.read().replace(b"\r", b""))  # which Git adds on Windows
    return digest.hexdigest()[:LENGTH]


def _sources(root: Path) -> Iterator[str]:
    """Such as `rules/dice.py`. Hidden files are an editor's or the system's."""
    for package in PACKAGES:
        for folder, subfolders, files in os.walk(root / package):
            subfolders[:] = [name for name in subfolders if name != "__pycache__"]
            place = Path(folder).relative_to(root).as_posix()
            for name in files:
                if name.endswith(SOURCES) and not name.startswith("."):
                    yield f"{place}/{name}"


EDITION = edition_of(ROOT)
