#!/usr/bin/env python3
"""Set everything up and serve the site. Arguments go to `outrider serve`."""

import os
import subprocess
import sys

from environment import ROOT, prepare

if __name__ == "__main__":
    python = prepare("requirements.txt")
    command = [python, str(ROOT / "manage.py"), "serve", *sys.argv[1:]]
    if os.name == "nt":  # Windows cannot replace one process with another
        sys.exit(subprocess.call(command))
    os.execv(python, command)
