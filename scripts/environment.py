"""Makes `.venv` and installs a requirements file into it, once."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def prepare(requirements: str) -> str:
    """Returns the environment's Python."""
    if sys.version_info < (3, 11):  # noqa: UP036 (any Python may be running this script)
        sys.exit("Outrider needs Python 3.11 or later.")
    fingerprint = _requirements_fingerprint()
    stamp = VENV / f"{requirements}.installed"
    up_to_date = PYTHON.exists() and stamp.exists() and stamp.read_text() == fingerprint
    if not up_to_date:
        _install(requirements)
        stamp.write_text(fingerprint)
    return str(PYTHON)


def _requirements_fingerprint() -> str:
    """Of every requirements file, since one includes another."""
    digest = hashlib.sha256()
    for path in sorted(ROOT.glob("requirements*.txt")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _install(requirements: str) -> None:
    print(f"Installing {requirements} into .venv. This happens once.", flush=True)
    has_pip = any(PYTHON.parent.glob("pip*"))  # an environment that was left half made has none
    if not (PYTHON.exists() and has_pip):
        venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
    pip_install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    status = subprocess.call([*pip_install, "-r", str(ROOT / requirements)])
    if status != 0:
        sys.exit("The install failed; pip says why above. Run this again to retry.")
