#!/usr/bin/env python3
"""Write docs/rulings.md from rules/data/rulings.toml."""

import subprocess

from environment import ROOT, prepare

if __name__ == "__main__":
    code = "from rules.rulings import as_markdown; print(as_markdown(), end='')"
    text = subprocess.check_output([prepare("requirements.txt"), "-X", "utf8", "-c", code], cwd=ROOT)
    (ROOT / "docs" / "rulings.md").write_bytes(text)
