#!/usr/bin/env python3
"""Write docs/rulings.md from rules/data/rulings.toml."""

import subprocess

from environment import ROOT, prepare

if __name__ == "__main__":
    python = prepare("requirements.txt")  # the rules need its packages, which this Python may lack
    code = "from rules.rulings import as_markdown; print(as_markdown(), end='')"
    text = subprocess.check_output([python, "-X", "utf8", "-c", code], cwd=ROOT)
    (ROOT / "docs" / "rulings.md").write_bytes(text)
