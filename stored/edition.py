"""The name of the installed code, for marking whatever it works out and keeps."""

from hashlib import sha256
from pathlib import Path

ROOT = Path(__file__).parent.parent
# Those whose code or data can bear on anything that is kept.
PACKAGES = (
    "formats",
    "club",
    "workshop",
    "veterans",
    "campaigns",
    "missions",
    "rosters",
    "ui",
    "stored",
    "rules",
)
SOURCES = (".py", ".toml", ".typ")
LENGTH = 16  # of a kept row's `edition`


def edition_of(root: Path) -> str:
    """It goes by names and contents alone, so every machine with the same code has the same one."""
    paths = [path for package in PACKAGES for path in (root / package).rglob("*") if path.suffix in SOURCES]
    digest = sha256()
    for name in sorted(path.relative_to(root).as_posix() for path in paths if path.is_file()):
        digest.update(name.encode())
        digest.update((root / name).read_bytes())
    return digest.hexdigest()[:LENGTH]


EDITION = edition_of(ROOT)
