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
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Outrider needs Python 3.11 or later.")
    wanted = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt"))))
    stamp = VENV / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted.hexdigest():
        return str(PYTHON)
    print(f"Installing {requirements} into .venv. This happens once.", flush=True)
    if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
        venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-r", str(ROOT / requirements)]):
        sys.exit("The install failed; pip says why above. Run this again to retry.")
    stamp.write_text(wanted.hexdigest())
    return str(PYTHON)
